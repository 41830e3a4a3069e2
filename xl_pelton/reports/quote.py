"""The customer's quote as a PDF."""

import datetime
from pathlib import Path

from fpdf.fonts import FontFace

from xl_pelton.errors import InputError
from xl_pelton.excel.quoted import Quoted
from xl_pelton.reports.document import ACCENT, INK, MUTED, RED, RULE, Document
from xl_pelton.reports.drawings import arrangement
from xl_pelton.reports.plot import Plot
from xl_pelton.reports.shapes import extent

MARGIN = 18
LOGO = (55, 22)
COLUMNS = (86, 20, 14, 26, 30)
SKETCH_ROOM = (125, 110)


class _Letter(Document):
    reference = ""

    def footer(self) -> None:
        self.set_y(-13)
        self.pen(8, colour=MUTED)
        self.cell(self.epw - 20, 5, self.reference)
        self.cell(20, 5, f"Page {self.page_no()}", align="R")

    def heading(self, text: str, room: float = 18) -> None:
        if self.will_page_break(room):
            self.add_page()
        else:
            self.ln(4)
        self.pen(11, True, ACCENT)
        self.paragraph(text, leading=6)
        self.pen()


def _head(pdf: _Letter, quoted: Quoted) -> None:
    sheet = quoted.sheet
    if quoted.logo:
        try:
            pdf.image(quoted.logo.read_bytes(), pdf.w - MARGIN - LOGO[0], MARGIN, *LOGO, keep_aspect_ratio=True)
        except Exception as error:  # Pillow raises whatever it meets
            reason = getattr(error, "strerror", None) or "it is not a PNG or JPEG picture"
            raise InputError(f"the logo {quoted.logo} cannot be used: {reason}") from None
    pdf.pen(16, True, ACCENT)
    pdf.paragraph(sheet.text("quote_seller"), pdf.epw - LOGO[0], 7.5)
    pdf.pen(9, colour=MUTED)
    pdf.paragraph(sheet.text("quote_seller_address"), pdf.epw - LOGO[0], 4.4)
    pdf.set_y(max(pdf.y, MARGIN + LOGO[1] * bool(quoted.logo)) + 5)
    pdf.pen(14, True)
    pdf.paragraph(sheet.text("quote_title"), leading=7)
    pdf.pen()
    last_day = quoted.date + datetime.timedelta(days=sheet.validity_used or 0)
    pdf.paragraph(f"Dated {quoted.date}. Valid for {sheet.validity_used:g} days, until {last_day}.")
    if sheet.quote_warning:
        pdf.ln(2)
        pdf.pen(9.5, True, RED)
        pdf.paragraph(sheet.quote_warning)
        pdf.pen(9.5, colour=RED)
        pdf.paragraph("\n".join(f"Not met: {check}" for check in quoted.failed_checks))
    if sheet.quote_customer or sheet.quote_customer_address:
        pdf.heading("Customer")
        pdf.paragraph(sheet.text("quote_customer"))
        pdf.paragraph(sheet.text("quote_customer_address"))


def _number(value: float | str, decimals: int) -> str:
    return value if isinstance(value, str) else f"{value:,.{decimals}f}"


def _prices(pdf: _Letter, quoted: Quoted) -> None:
    decimals = int(quoted.sheet.decimals_used)
    pdf.heading(f"Prices in {quoted.sheet.currency_used}", 30)
    pdf.pen(9)
    pdf.set_draw_color(*RULE)
    pdf.set_line_width(0.15)
    with pdf.table(
        col_widths=COLUMNS,
        text_align=("LEFT", "RIGHT", "LEFT", "RIGHT", "RIGHT"),
        borders_layout="HORIZONTAL_LINES",
        headings_style=FontFace(emphasis="BOLD", color=(255, 255, 255), fill_color=ACCENT),
        line_height=5.1,
    ) as table:
        table.row(["Item", "Quantity", "Unit", "Unit price", "Amount"])
        for item, quantity, unit, unit_price, amount in quoted.lines:
            count = quantity if isinstance(quantity, str) else f"{quantity:,.12g}"
            cells = item, count, unit, _number(unit_price, max(decimals, 2)), _number(amount, decimals)
            table.row([pdf.legible(cell) for cell in cells])
    subtotal, *changes, total = quoted.totals
    rows = [subtotal, *(row for row in changes if row[1]), total]
    if pdf.will_page_break(6 * len(rows) + 2):
        pdf.add_page()
    pdf.ln(1)
    for row in rows:
        pdf.pen(10.5 if row is total else 9, row is total)
        pdf.set_draw_color(*INK)
        pdf.set_x(pdf.w - MARGIN - 85)
        pdf.cell(45, 5.8, pdf.legible(row[0]), "T" if row is total else 0)
        pdf.cell(
            40, 5.8, _number(row[1], decimals), "T" if row is total else 0, align="R", new_x="LMARGIN", new_y="NEXT"
        )


def _sketch(pdf: _Letter, quoted: Quoted) -> None:
    drawing = arrangement(quoted.sheet, SKETCH_ROOM)
    (left, bottom), (right, top) = ((x / drawing.scale, y / drawing.scale) for x, y in extent(drawing.shapes))
    pdf.heading("General arrangement", top - bottom + 35)
    pdf.pen(9, colour=MUTED)
    pdf.paragraph(f"{drawing.notes[0]} Millimetres. Contours are schematic, and not for manufacture.")
    Plot(pdf, ((pdf.w - left - right) / 2, pdf.y + 9 + top), drawing.scale).draw(drawing.shapes)


def quote_pdf(quoted: Quoted, font: Path | None = None) -> bytes:
    pdf = _Letter(quoted.sheet.paper_used, font)
    pdf.set_margins(MARGIN, MARGIN)
    pdf.set_auto_page_break(True, MARGIN)
    pdf.set_title(quoted.sheet.text("quote_title"))
    pdf.reference = pdf.legible(" ".join(quoted.sheet.text("quote_title").split())[:90])
    pdf.add_page()
    _head(pdf, quoted)
    pdf.heading("Technical summary")
    pdf.paragraph("\n".join(quoted.facts))
    _prices(pdf, quoted)
    if quoted.sheet.quote_terms:
        pdf.heading("Terms")
        pdf.paragraph(quoted.sheet.quote_terms)
    _sketch(pdf, quoted)
    return pdf.finished()
