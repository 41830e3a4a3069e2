"""The Prices sheet: our starting rates, and the user's own beside them."""

import datetime
from typing import Any

import numpy as np

from xl_pelton.hydro.ops import BLANK, Value, cases, find, given, look_up, only_if, or_else, same_text
from xl_pelton.hydro.tables import table
from xl_pelton.scheme.book import Row
from xl_pelton.scheme.model import (
    ANY_DATE,
    ANY_TEXT,
    DATE,
    MONEY,
    WORD,
    Field,
    Grid,
    Scope,
    Sheet,
    amount,
    choice,
)
from xl_pelton.scheme.parts import LINE_KEYS

LIST_CURRENCY = "CHF"
PLACEHOLDER, OLD_LIST, YOURS = "PLACEHOLDER", "1990 list price", "your rate"
RATE = amount("", 0, 1e13)
EXCHANGE = amount("", 0, 1e9, above=True)
LIST: list[dict[str, Any]] = [
    row
    | {"list_date": datetime.date.fromisoformat(row["list_date"])}
    | {"basis": PLACEHOLDER if row["list_origin"] == PLACEHOLDER else OLD_LIST}
    for row in table("prices")
]


def _need(s: Scope, r: Row, field: str) -> Value:
    """What the bill of materials asks of this row's line."""
    if r.index < len(LIST):
        return getattr(Row(s, "lines", LINE_KEYS.index(LIST[r.index]["line"])), field)
    return look_up(s.lines_key, r.line, s[f"lines_{field}"])


def _serves(s: Scope, r: Row) -> Value:
    """The number of the line that this row could price, or 0. It is negative for a row of the user's."""

    def number() -> Value:
        fits = (r.option == "") | same_text(r.option, _need(s, r, "option"))
        for field in ("size", "width"):
            fits = fits & only_if(given(getattr(r, field)), lambda f=field: _reaches(s, r, f), True)  # type: ignore[misc]
        return np.where(fits, _need(s, r, "number") * (1 if r.index < len(LIST) else -1), 0)

    return number() if r.index < len(LIST) else only_if((r.line != "") & (find(s.lines_key, r.line) > 0), number, 0)


def _reaches(s: Scope, r: Row, field: str) -> Value:
    return or_else(_need(s, r, field), 0) <= getattr(r, field) * 1.000001


def _exchange(s: Scope, r: Row) -> Value:
    return cases(
        ((r.currency == "") | same_text(r.currency, s.currency_used), 1),
        (given(r.exchange), r.exchange),
        (same_text(r.currency, LIST_CURRENCY), s.exchange_rate_used),
        otherwise=BLANK,
    )


def _in_use(s: Scope, r: Row) -> Value:
    yours = np.where(given(r.factor), r.rate * r.factor, BLANK)
    if r.index >= len(LIST):
        return np.where(given(r.rate), yours, BLANK)
    escalation = 1 if LIST[r.index]["basis"] == PLACEHOLDER else s.escalation_used
    return np.where(given(r.rate), yours, r.list_rate * s.list_exchange * escalation)


RATES = Grid(
    "prices",
    "Rates",
    [
        Field("item", "Item", WORD, spec=ANY_TEXT),
        Field("unit", "Per", WORD, spec=ANY_TEXT),
        Field("rate", "Your rate", MONEY, spec=RATE),
        Field("currency", "Its currency", WORD, spec=ANY_TEXT),
        Field("exchange", "Its exchange rate", spec=EXCHANGE),
        Field("date", "Its date", DATE, spec=ANY_DATE),
        Field("origin", "Its origin", WORD, spec=ANY_TEXT),
        Field("in_use", "Rate in use", MONEY, _in_use),
        Field("list_rate", f"Our rate, {LIST_CURRENCY}", MONEY),
        Field("list_date", "Its date", DATE),
        Field("list_origin", "Its origin", WORD),
        Field("line", "For the line", WORD, spec=choice(*LINE_KEYS)),
        Field("option", "Option", WORD, spec=ANY_TEXT),
        Field("size", "Up to size", spec=amount("", 0)),
        Field("width", "Up to width", spec=amount("", 0)),
        Field("key", "Key", WORD),
        Field("factor", "Exchange in use", "", _exchange, helper=True),
        Field("serves", "Serves line", "", _serves, digits=0, helper=True, when="cost_ok"),
        Field("basis", "Our rate is", WORD, helper=True),
    ],
    LIST,
    note="A line takes the first row that has its option and reaches its size (mm, kW or l/s); the Cost sheet shows "
    "both. Rows that you add at the end are tried before ours. A blank currency is the quote's.",
    spare=12,
    key="key",
    when="prices_ok",
)

PRICES = Sheet(
    "Prices",
    "Type your own rates here. Ours are Swiss list prices of 1990, or placeholders that are nobody's prices.",
    [RATES],
    widths=(38, 7, 12, 10, 10, 11, 18, 12, 11, 11, 18, 13, 21, 9, 7, 19),
    landscape=True,
)
