"""The Offer sheet, where the seller types the quote's details, and the Quote sheet that the customer gets."""

import numpy as np

from xl_pelton.hydro.ops import Value, say
from xl_pelton.scheme.model import (
    ANY_DATE,
    ANY_TEXT,
    MONEY,
    SENTENCE,
    WORD,
    Field,
    Formula,
    Grid,
    Input,
    Quantity,
    Scope,
    Section,
    Sheet,
    Text,
    amount,
    choice,
)

FACTS = ("quote_machine", "quote_runner", "quote_water", "quote_output")

DETAILS = Section(
    "Seller, customer and terms",
    [
        Input("seller", "Seller", ANY_TEXT),
        Input("seller_address", "Seller's address and contact", ANY_TEXT, lines=3),
        Input("logo", "Logo for the PDF (PNG or JPEG file)", ANY_TEXT),
        Input("customer_address", "Customer's address", ANY_TEXT, lines=3),
        Input("quote_number", "Quote number", ANY_TEXT),
        Input("quote_date", "Date", ANY_DATE, "Left blank, the PDF takes the day on which it is made."),
        Input("validity", "Valid for", amount("days", 1, 3650, whole=True), default=30),
        Input("terms", "Terms: delivery, payment, warranty", ANY_TEXT, lines=6),
        Input("paper", "Paper", choice("A4", "Letter"), "For the PDF, and for the sheets after a build.", default="A4"),
    ],
)


def _machine(s: Scope) -> Value:
    pelton = say(
        "{:0}-jet Pelton turbine with {:0} buckets; jet diameter {:1} mm", s.jet_count, s.buckets, s.jet_dia_m * 1000
    )
    return np.where(s.is_pelton, pelton, say("Banki (cross-flow) turbine, {:0} mm wide", s.runner_width_m * 1000))


def _caution(s: Scope) -> Value:
    return say(
        "{}{}{}",
        np.where(s.failed_checks > 0, say("NOT FOR ORDER: {:0} check(s) failed. ", s.failed_checks), ""),
        np.where(s.unpriced_lines > 0, "INCOMPLETE: the total leaves out the lines with no price. ", ""),
        np.where(s.unconfirmed_share > 0, "ESTIMATE ONLY: prices rest on placeholders or on list prices of 1990.", ""),
    )


WORDING = Section(
    "Wording of the quote",
    [
        Quantity("quote_caution", "Caution", SENTENCE, _caution),
        Quantity("quote_machine", "Turbine", SENTENCE, _machine),
        Quantity(
            "quote_runner",
            "Runner",
            SENTENCE,
            lambda s: say(
                "Runner of {:0} mm at {:0} rpm; {} drive, generator at {:0} rpm",
                s.runner_dia_m * 1000,
                s.speed_rpm,
                s.drive_type,
                s.generator_rpm,
            ),
        ),
        Quantity(
            "quote_water",
            "Water",
            SENTENCE,
            lambda s: say("Design flow {:2} l/s at a net head of {:1} m", s.design_flow_m3s * 1000, s.net_head_m),
        ),
        Quantity(
            "quote_output",
            "Output",
            SENTENCE,
            lambda s: say(
                "Output {:2} kW, and an estimated {:0} kWh a year{}",
                s.power_kw,
                s.annual_energy_kwh,
                np.where(s.has_curve, "", " if the flow is constant"),
            ),
        ),
    ],
    when="cost_ok",
    working=True,
)

OFFER = Sheet(
    "Offer", "What the quote says besides the prices. The customer's name is with the site.", [DETAILS, WORDING]
)


def _of_line(column: str, blank: str = '""') -> str:
    return f'IF(@row="","",IF(INDEX(lines_{column},@row)="",{blank},INDEX(lines_{column},@row)))'


def _percent(share: str) -> str:
    return f'IF({share}="","",ROUND(100*{share},3)&" %")'


LINES = Grid(
    "quoted",
    "",
    [
        Field("item", "Item", WORD, _of_line("item", '"Further item"')),
        Field("count", "Quantity", "", _of_line("count"), digits=-1),
        Field("unit", "Unit", WORD, _of_line("unit")),
        Field("unit_price", "Unit price", MONEY, _of_line("unit_price")),
        Field("amount", "Amount", MONEY, _of_line("amount", '"no price"')),
        Field("number", "Number", "", lambda s, r: r.index + 1, digits=0, helper=True),
        Field(
            "row",
            "Line",
            "",
            'IF(@number>COUNT(lines_order),"",MATCH(SMALL(lines_order,@number),lines_order,0))',
            digits=0,
            helper=True,
        ),
    ],
    like="lines",
    style="open",
)

TOTALS = Grid(
    "quote_totals",
    "",
    [Field("label", "", WORD, span=4), Field("value", "", MONEY)],
    [
        {"label": "Subtotal", "value": Formula("subtotal_price")},
        {
            "label": Formula(f'"Discount "&{_percent("discount_used")}'),
            "value": Formula('IF(cost_ok,0-discount_amount,"")'),
        },
        {"label": Formula(f'"Tax "&{_percent("tax_used")}'), "value": Formula("tax_amount")},
        {"label": Formula('"Total, "&currency_used'), "value": Formula("total_price")},
    ],
    style="totals",
)

# TEXT's date codes differ with Excel's language, so the date is put together from its parts.
_DATE = 'YEAR(quote_date_used)&"-"&RIGHT("0"&MONTH(quote_date_used),2)&"-"&RIGHT("0"&DAY(quote_date_used),2)'
_DATED = f'IF(quote_date_used="","","Dated "&{_DATE}&". ")&"Valid for "&validity_used&" days."'

QUOTE = Sheet(
    "Quote",
    "",
    [
        Text('seller&""', name="quote_seller", style="title"),
        Text('seller_address&""', name="quote_seller_address", lines=3),
        Text('TRIM("Quote "&quote_number)&IF(name="","",": "&name)', name="quote_title", style="heading"),
        Text('IF(cost_ok,quote_caution,"NO PRICE YET. "&problem)', name="quote_warning", style="alert", lines=2),
        Text(_DATED, name="quote_dated"),
        Text("Customer", style="heading"),
        Text('customer&""', name="quote_customer"),
        Text('customer_address&""', name="quote_customer_address", lines=3),
        Text("Technical summary", style="heading"),
        *(Text(fact, name=f"{fact}_line") for fact in FACTS),
        LINES,
        TOTALS,
        Text('terms&""', name="quote_terms", lines=6),
    ],
    widths=(58, 12, 9, 16, 20),
    letter=True,
)
