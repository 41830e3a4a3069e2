"""Writes laid-out pages as a workbook file, with every formula's result stored."""

import datetime
import io
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from xl_pelton import __version__
from xl_pelton.addins import lambdas, vba
from xl_pelton.addins.functions_sheet import functions_page
from xl_pelton.excel import stamp
from xl_pelton.excel.bare import bare_workbook
from xl_pelton.excel.charts import add_chart
from xl_pelton.excel.engine import Results, recalculate
from xl_pelton.excel.layout import BACKSTAGE, BY_ADDRESS, Layout, lay_out
from xl_pelton.excel.look import (
    FLAGS,
    GROUP_ROW,
    HELPER_WIDTH,
    NORMAL_STYLE,
    TAB_COLOURS,
    Look,
    number_format,
)
from xl_pelton.excel.page import Page, Spot
from xl_pelton.excel.printing import set_up_printing
from xl_pelton.excel.recorder import Written
from xl_pelton.files.text import write_text
from xl_pelton.palette import MUTED, RED
from xl_pelton.scheme.book import Book
from xl_pelton.scheme.entered import Entered
from xl_pelton.scheme.model import MONEY, START, Grid

PROTECTION = dict.fromkeys(("format_cells", "format_columns", "format_rows", "insert_rows", "objects"), True)


class _Text(str):
    """A result that XlsxWriter stores as text, even if it is empty or spells an error."""

    __hash__ = str.__hash__

    def __eq__(self, other: object) -> bool:
        return False


def workbook_bytes(book: Book, entered: Entered, edition: str = "plain") -> bytes:
    layout = lay_out(book, entered, Written('""', vba.SET_UP_WARNING) if edition == "xlwings" else None)
    if edition != "plain":
        layout.pages.append(functions_page(layout.names, edition))
    # The engine works on the other core while all but the formulas is written.
    with ThreadPoolExecutor(1) as pool:
        results = pool.submit(recalculate, bare_workbook(layout))
        writer = _Writer(layout, edition)
        writer.all_but_formulas(entered.text("paper") or "A4")
        return writer.finished(results.result())


class _Writer:
    def __init__(self, layout: Layout, edition: str) -> None:
        self.layout, self.edition = layout, edition
        self.file = io.BytesIO()
        self.workbook = xlsxwriter.Workbook(self.file, {"in_memory": True, "default_format_properties": NORMAL_STYLE})
        self.format = cache(lambda look: self.workbook.add_format(look.properties))
        self.checksums: list[tuple[str, str]] = []
        self.sheets = [(page, self.workbook.add_worksheet(page.sheet.name)) for page in layout.pages]
        for name, address in layout.defined_names().items():
            self.workbook.define_name(name, f"={address}")

    def all_but_formulas(self, paper: str) -> None:
        for page, worksheet in self.sheets:
            self._cells(page, worksheet)
            self._dress(page, worksheet)
            set_up_printing(page, worksheet, paper)
        if self.edition == "lambda":
            for name, definition in lambdas.definitions().items():
                self.workbook.define_name(name, f"={definition}")
        elif self.edition == "xlwings":
            vba.add_project(self.workbook)
        self._stamp()
        self.workbook.set_properties({"title": "xl_pelton", "created": datetime.datetime.now(datetime.UTC)})

    def finished(self, results: Results) -> bytes:
        for page, worksheet in self.sheets:
            for spot in page.spots:
                if isinstance(spot.content, Written):
                    self._formula(page, worksheet, spot, results(page.sheet.name, spot.row, spot.column))
        self.workbook.close()
        return self.file.getvalue()

    def _text(self, formula: Written) -> str:
        return formula.plain if self.edition == "plain" else formula.called

    def _cells(self, page: Page, worksheet: Any) -> None:
        checksums = []
        for spot in page.spots:
            look = self.format(spot.look)
            if spot.content is None and spot.look.role != "band" and page.sheet.name in BACKSTAGE:
                continue  # it saves time, and a formatted blank among a chart's points has them stored as text
            if spot.content is None and not spot.typed:  # merged cells are slow to open, and these need not be
                worksheet.write_row(spot.row, spot.column, [None] * spot.span, look)
                continue
            if spot.span > 1:
                worksheet.merge_range(spot.row, spot.column, spot.row, spot.column + spot.span - 1, "", look)
            if to := page.links.get((spot.row, spot.column)):
                worksheet.write_url(spot.row, spot.column, f"internal:{to}", look)
            if isinstance(spot.content, Written):
                # A column's formulas differ only in their addresses, and so share one checksum.
                text = self._text(spot.content)
                checksums.append(stamp.checksum(BY_ADDRESS.sub("A1", text) if "[" in text else text, True))
                continue
            if isinstance(spot.content, str):
                write_text(worksheet, spot.row, spot.column, spot.content, look)
            else:
                worksheet.write(spot.row, spot.column, spot.content, look)
            if spot.content is not None and not spot.typed:
                checksums.append(stamp.checksum(spot.content, False))
        self.checksums += stamp.checksum_rows(page.sheet.name, checksums)

    def _formula(self, page: Page, worksheet: Any, spot: Spot, result: Any) -> None:
        at, formula, look = (spot.row, spot.column), spot.content, self.format(spot.look)
        text = self.layout.addressed(self._text(formula), page.sheet.name)
        result = _Text(result) if isinstance(result, str) else result
        if self.edition == "lambda" and formula.called != formula.plain:
            worksheet.write_dynamic_array_formula(*at, *at, text, look, result)
        else:
            worksheet.write_formula(*at, text, look, result)

    def _dress(self, page: Page, worksheet: Any) -> None:
        worksheet.hide_gridlines(2)
        for column, width in enumerate(page.sheet.widths):
            look = page.column_looks.get(column)
            worksheet.set_column(column, column, width, look and self.format(look))
        last_column = max(spot.column for spot in page.spots)
        if last_column >= page.width:
            worksheet.set_column(page.width, page.width + 1, 3, None, {"hidden": True})
            worksheet.set_column(
                page.width + 2,
                max(last_column, page.width + 2),
                HELPER_WIDTH,
                None,
                {"hidden": page.sheet.work == START or page.sheet.letter},
            )
        for row, height in page.heights.items():
            # A row's own format keeps the columns' input look out of the heading.
            worksheet.set_row(row, height, self.format(Look("plain")) if row < page.frozen_rows else None)
        if page.frozen_rows:
            worksheet.freeze_panes(page.frozen_rows, 0)
        if page is self.layout.pages[0] and (first := next((spot for spot in page.spots if spot.typed), None)):
            worksheet.set_selection(first.row, first.column, first.row, first.column)
        for area, rule in page.validations:
            worksheet.data_validation(*area[1:], rule | ({"source": f"={rule['source']}"} if "source" in rule else {}))
        for area, condition in page.marks:
            struck = self.workbook.add_format({"font_color": RED, "font_strikeout": True, "num_format": 'General" ?"'})
            worksheet.conditional_format(*area[1:], {"type": "formula", "criteria": f"={condition}", "format": struck})
        for placed in page.charts:
            add_chart(self.workbook, worksheet, placed, self.layout.names)
        if page.sheet.name not in BACKSTAGE and not page.column_looks:
            self._flags(page, worksheet)
        worksheet.set_tab_color(TAB_COLOURS.get(page.sheet.work, MUTED))
        if page.sheet.protected:
            worksheet.protect("", PROTECTION)

    def _flags(self, page: Page, worksheet: Any) -> None:
        everything = (page.frozen_rows, 0, page.row, page.width - 1)
        for word, look in FLAGS.items():
            rule = {"type": "text", "criteria": "begins with", "value": word, "format": self.workbook.add_format(look)}
            worksheet.conditional_format(*everything, rule)
        for grid in page.sheet.blocks:
            if isinstance(grid, Grid) and grid.style == "grouped":
                flags = self.layout.names[f"{grid.name}_heading"]
                rule = {
                    "type": "formula",
                    "criteria": f"=N({xl_rowcol_to_cell(flags.row, flags.column, col_abs=True)})>0",
                }
                rule["format"] = self.workbook.add_format(GROUP_ROW)
                worksheet.conditional_format(flags.row, 0, flags.last_row, page.width - 1, rule)
        money = [spot for spot in page.spots if spot.look.number == number_format(MONEY) and spot.column < page.width]
        if money and "decimals_used" in self.layout.names:
            cells = [xl_range(spot.row, spot.column, spot.row, spot.column) for spot in money]
            thousandths = self.workbook.add_format({"num_format": number_format(MONEY, 3)})
            rule = {"type": "formula", "criteria": "=decimals_used=3", "format": thousandths}
            worksheet.conditional_format(cells[0], rule | {"multi_range": " ".join(cells)})

    def _stamp(self) -> None:
        worksheet = self.workbook.add_worksheet(stamp.FORMAT_SHEET)
        head = [("Format version", stamp.FORMAT_VERSION), ("Edition", self.edition), ("Written by", __version__)]
        for row, cells in enumerate([*head, *self.checksums]):
            worksheet.write_row(row, 0, cells)
        self.workbook.define_name(stamp.VERSION_NAME, f"={stamp.FORMAT_SHEET}!$B$1")
        worksheet.hide()
