"""The Quote sheet, which the customer gets."""

from xl_pelton.scheme.cost.offer import FACTS
from xl_pelton.scheme.model import (
    MONEY,
    WORD,
    Field,
    Formula,
    Grid,
    Sheet,
    Text,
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
