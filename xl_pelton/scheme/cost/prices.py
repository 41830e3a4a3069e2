"""The Prices sheet: our starting rates, and the user's own beside them."""

import datetime
import math
import operator
from functools import reduce
from typing import Any

import numpy as np

from xl_pelton.hydro.ops import BLANK, Value, cases, find, given, only_if, pick, same_text
from xl_pelton.hydro.tables import table
from xl_pelton.scheme.book import Row
from xl_pelton.scheme.cost.money import EXCHANGE, LIST_CURRENCY
from xl_pelton.scheme.cost.parts import LINE_KEYS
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

PLACEHOLDER, OLD_LIST, YOURS = "PLACEHOLDER", "1990 list price", "your rate"
TOLERANCE = 1.000001  # a jet of exactly the listed size still fits
RATE = amount("", 0)
LIST: list[dict[str, Any]] = [
    row
    | {"list_date": datetime.date.fromisoformat(row["list_date"])}
    | {"basis": PLACEHOLDER if row["list_origin"] == PLACEHOLDER else OLD_LIST}
    for row in table("prices")
]


def _line_row(s: Scope, r: Row) -> Value:
    if r.index < len(LIST):
        return LINE_KEYS.index(LIST[r.index]["line"]) + 1
    return np.where(r.line == "", 0, find(s.lines_key, r.line))


def _need(s: Scope, r: Row, field: str) -> Value:
    """What the bill of materials asks of this row's line."""
    if r.index < len(LIST):
        return getattr(Row(s, "lines", _line_row(s, r) - 1), field)
    return pick(s[f"lines_{field}"], r.line_row)


def _serves(s: Scope, r: Row) -> Value:
    """The number of the line that this row could price, or 0. It is negative for a row of the user's."""

    def number() -> Value:
        # Our rows are asked only for the limits that they have.
        limits = [key for key in ("option", "size", "width") if r.index >= len(LIST) or _has(LIST[r.index][key])]
        fits = reduce(operator.and_, (_meets(s, r, key) for key in limits), True)
        return np.where(fits, np.int8(_line_row(s, r)) if r.index < len(LIST) else -_need(s, r, "number"), 0)

    # Without a design it is 0, not blank: every line searches this column, and small integers are quick to search.
    return only_if(s.cost_ok if r.index < len(LIST) else s.cost_ok & (r.line_row > 0), number, 0)


def _has(limit: str | float) -> bool:
    return limit != "" if isinstance(limit, str) else not math.isnan(limit)


def _meets(s: Scope, r: Row, key: str) -> Value:
    limit, need = getattr(r, key), _need(s, r, key)
    if r.index < len(LIST):
        return need == limit if key == "option" else need <= limit * TOLERANCE
    if key == "option":
        return (limit == "") | same_text(limit, need)
    return np.where(given(limit) & given(need), need <= limit * TOLERANCE, True)


def _exchange(s: Scope, r: Row) -> Value:
    return cases(
        ((r.currency == "") | same_text(r.currency, s.currency_used), 1),
        (given(r.exchange), r.exchange),
        (same_text(r.currency, LIST_CURRENCY), np.where(s.has_exchange, s.list_exchange, BLANK)),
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
        Field("factor", "Exchange in use", "", _exchange, helper=True, fill_down=True),
        Field("line_row", "Its line", "", _line_row, digits=0, helper=True, when=""),
        Field("serves", "Serves line", "", _serves, digits=0, helper=True, when=""),
        Field("basis", "Our rate is", WORD, helper=True),
    ],
    LIST,
    note="A line takes the first row that has its option and reaches its size (mm, kW or l/s). "
    "Rows that you add at the end are tried before ours. A blank currency is the quote's.",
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
