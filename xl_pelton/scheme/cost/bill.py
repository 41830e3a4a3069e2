"""The bill of materials: each line's quantity, rate and amount, and the subtotal of each group."""

import operator
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np

from xl_pelton.hydro.ops import (
    BLANK,
    Value,
    cases,
    either,
    find,
    given,
    only_if,
    or_else,
    pick,
    rounded,
    say,
    step,
    total_where,
)
from xl_pelton.model.rows import ANY_TEXT, FLAG, MONEY, WORD, Field, Grid, Scope, amount, choice
from xl_pelton.model.workbook_model import GridRow
from xl_pelton.scheme.cost import bill_lines
from xl_pelton.scheme.cost.bill_lines import ALLOWANCE, LINES, line_of
from xl_pelton.scheme.cost.prices import FITTED, PLACEHOLDER, RATE, ROWS_OF_LINE, YOURS, first_serving, listed, price_of

LEFT_OUT, PRICED, UNPRICED = 0, 1, 2
WITHIN = {
    ALLOWANCE: "in the allowance",
    "penstock": "in the pipe's price",
    "trench": "in the trench's price",
    "distribution": "in village network",
}
MAX_PRICE_TIMES_OFF = 20  # a whole line's price cannot be mistaken for a rate, so only a lost zero or currency is told
UNIT_PRICE = "rate"  # a number format that shows parts of a cent


def _line(r: GridRow) -> dict[str, Any]:
    """Empty for a line that the user adds."""
    return LINES[r.index] if r.index < len(LINES) else {}


def _typed_or(typed: Value, otherwise: Callable[[], Value]) -> Value:
    return either(given(typed), lambda: typed, otherwise)


def _quantity(s: Scope, r: GridRow) -> Value:
    if _line(r):
        return _typed_or(
            r.quantity, lambda: only_if(given(r.price), lambda: np.where(r.needed > 0, r.needed, 1), r.needed)
        )
    return or_else(r.quantity, np.where((r.item != "") | r.yours, 1, BLANK))


def _price_row(s: Scope, r: GridRow) -> Value:
    if not _line(r):
        return 0
    yours = only_if(s.has_added_rates, lambda: find(s.prices_serves, -r.number), np.int8(0))
    return only_if(yours > 0, lambda: yours, first_serving(s, r))


def _is_yours(s: Scope, r: GridRow) -> Value:
    typed = given(r.price) | given(r.rate)
    if not _line(r):
        return typed
    return typed | only_if(
        s.has_own_rates, lambda: only_if(r.row > 0, lambda: given(listed(s, r, "rate")), False), False
    )


def _listed_rate(s: Scope, r: GridRow, field: str) -> Value:
    rate = listed(s, r, field)
    return only_if(given(rate), lambda: rate * r.per_unit, BLANK) if "per_unit" in _line(r) else rate


def _built_up_rate(s: Scope, r: GridRow, field: str) -> Value:
    line = _line(r)

    def whole() -> Value:
        return sum(quantity(s) * getattr(price_of(s, key), field) for key, quantity in line["made_of"].items())

    return whole() if line["unit"] == "lot" else only_if(r.needed > 0, lambda: whole() / r.needed, BLANK)


def _unit_rates_have(s: Scope, r: GridRow, field: str) -> Value:
    return reduce(operator.and_, (given(getattr(price_of(s, key), field)) for key in _line(r)["made_of"]))


def _default_rate(s: Scope, r: GridRow) -> Value:
    line = _line(r)
    if "made_of" in line:
        return _built_up_rate(s, r, "ours")
    if "default_rate" in line:
        return only_if(r.needed > 0, lambda: line["default_rate"](s), BLANK)

    def from_the_list() -> Value:
        rate = _listed_rate(s, r, "ours")
        if "unrounded" not in line:
            return rate
        return rate * only_if(r.needed > 0, lambda: line["unrounded"](s) / r.needed, 1)

    return only_if(r.row > 0, from_the_list, BLANK) if line else BLANK


def _rate(s: Scope, r: GridRow) -> Value:
    def built_up() -> Value:
        rate = only_if(_unit_rates_have(s, r, "in_use"), lambda: _built_up_rate(s, r, "in_use"), BLANK)
        return step("Built up from the rates in use", rate)

    def from_prices() -> Value:
        otherwise = only_if(s.has_own_rates, built_up, r.ours) if "made_of" in _line(r) else r.ours
        return only_if(r.yours, lambda: _listed_rate(s, r, "in_use"), otherwise) if _line(r) else BLANK

    return either(
        given(r.price), lambda: r.price / np.where(r.count > 0, r.count, 1), lambda: _typed_or(r.rate, from_prices)
    )


def _covered_at(index: int, s: Scope) -> Value:
    r = GridRow(s, "lines", index)
    key = _line(r)["within"]
    is_untouched = ~r.yours & ~given(r.quantity) & (r.include == "")
    if key == ALLOWANCE:
        return is_untouched
    whole = line_of(s, key)
    is_settled = given(whole.price) | given(whole.rate) if "per_unit" in _line(whole) else whole.yours
    return is_untouched & (is_settled | (whole.include == "no"))


def allowance_share(s: Scope) -> Value:
    """That of the lots which the allowance still holds."""
    lots = [line for line in LINES if line.get("within") == ALLOWANCE]
    shares = [(line_of(s, line["key"]), line["made_of"][ALLOWANCE](s)) for line in lots]
    return sum(lot.covered * share * lot.needed for lot, share in shares)


def _state(s: Scope, r: GridRow) -> Value:
    wanted = r.include != "no"
    if _line(r):
        wanted = (r.include == "yes") | (wanted & (r.tier <= s.scope_rank))
    if "within" in _line(r):
        wanted = wanted & ~r.covered

    def if_needed() -> Value:
        state = np.where(given(r.unit_cost), np.int8(PRICED), np.int8(UNPRICED))  # bytes are quick to compare
        return (r.count > 0) * state if _line(r) else (given(r.count) & (r.count > 0)) * state

    return only_if(wanted, if_needed, np.int8(LEFT_OUT))


def _is_priced_elsewhere(s: Scope, r: GridRow) -> Value:
    return r.covered & (line_of(s, _line(r)["within"]).state > LEFT_OUT)


def _default_basis(s: Scope, r: GridRow) -> Value:
    line = _line(r)
    if "made_of" in line:
        return np.where(_unit_rates_have(s, r, "rate"), YOURS, FITTED if ALLOWANCE in line["made_of"] else "built up")
    if "default_rate" in line or not ROWS_OF_LINE[r.index]:
        return f"{PLACEHOLDER} in part"
    basis = pick(s.prices_basis, r.row)
    if line["key"] not in ("runner", "nozzles"):
        return basis
    return np.where((basis != PLACEHOLDER) & (s.duty_factor != 1), say("{}, scaled", basis), basis)


def _basis(s: Scope, r: GridRow) -> Value:
    yours = np.where(given(r.price), "your price", YOURS)
    if not (line := _line(r)):
        return cases((r.state == PRICED, yours), (r.state == UNPRICED, "NO PRICE"), otherwise="")
    left_out = np.where(r.tier > s.scope_rank, "outside the scope", "left out")
    if "within" in line:
        left_out = np.where(_is_priced_elsewhere(s, r), WITHIN[line["within"]], left_out)
    return cases(
        (r.state == LEFT_OUT, step("Why it is not priced", np.where(r.count > 0, left_out, "none needed"))),
        (r.state == UNPRICED, np.where(r.yours, "NO PRICE: see Prices", "NO PRICE")),
        (r.yours, yours),
        otherwise=_default_basis(s, r),
    )


def _unconfirmed(s: Scope, r: GridRow) -> Value:
    if not _line(r):
        return 0
    is_yours = r.yours | _unit_rates_have(s, r, "rate") if "made_of" in _line(r) else r.yours
    return only_if(~is_yours, lambda: r.amount, 0)


def _times_off(s: Scope, r: GridRow) -> Value:
    """A rate of 0 is a gift, not a slip."""

    def compared() -> Value:
        times = np.where(r.unit_cost * r.ours > 0, np.maximum(r.unit_cost / r.ours, r.ours / r.unit_cost), 1)
        times = step("Times the default, or its part", times)
        return np.where(given(r.price) & (times < MAX_PRICE_TIMES_OFF), 1, times)

    return only_if((r.state == PRICED) & given(r.ours), compared, 1)


def _if_priced(r: GridRow, value: Value) -> Value:
    return only_if(r.state == PRICED, value, BLANK)


def in_money(s: Scope, value: Value) -> Value:
    return rounded(value, s.decimals_used)


def _unit_price(s: Scope, r: GridRow) -> Value:
    """Below 1 it keeps four figures, since a cent would be a large part of it."""
    price = r.unit_cost * s.markup
    decimals = only_if((price < 1) & (price > 0), lambda: 3 - np.floor(np.log10(price)), np.maximum(s.decimals_used, 2))
    return rounded(price, decimals)


def _amount(s: Scope, r: GridRow) -> Value:
    return in_money(s, either(given(r.price), lambda: r.price * s.markup, lambda: r.count * r.unit_price))


def _left_out(s: Scope, r: GridRow) -> Value:
    """The lines down to this one that the design needs and the quote leaves out."""
    if not (line := _line(r)):
        return ""
    if line["key"] == ALLOWANCE:  # its lots are named
        return r.above.left_out
    is_missing = (r.state == LEFT_OUT) & (r.count > 0)
    own = np.where(
        is_missing & ~_is_priced_elsewhere(s, r) if "within" in line else is_missing, f"{line['name']}; ", ""
    )
    return say("{}{}", r.above.left_out, own) if r.index else own


def _helper(
    key: str, label: str, unit: str, compute: Callable[[Scope, GridRow], Value], when: str | None = None
) -> Field:
    """A working column that is the same in every row."""
    return Field(key, label, unit, compute, helper=True, fill_down=True, when=when)


# A quote of groups alone still shows a line that has no price.
_ORDER = f'IF(N(@state)>IF(quote_detail_used="groups",{PRICED},{LEFT_OUT}),ROW(),"")'

BILL = Grid(
    "lines",
    "Bill of materials",
    [
        Field("item", "Item", WORD, spec=ANY_TEXT),
        Field("basis", "Basis of the cost", WORD, _basis),
        Field("price", "Your price for the whole line", MONEY, spec=RATE),
        Field("rate", "Or your rate", MONEY, spec=RATE),
        Field("unit", "Per", WORD, spec=ANY_TEXT),
        Field("quantity", "Your quantity", spec=amount("", 0)),
        Field("count", "Quantity", "", _quantity, digits=1),
        Field("unit_cost", "Rate", MONEY, _rate),
        Field("cost", "Cost", MONEY, lambda s, r: _if_priced(r, lambda: r.count * r.unit_cost), fill_down=True),
        Field("include", "Include", WORD, spec=choice("yes", "no", true="yes", false="no", y="yes", n="no")),
        _helper("unit_price", "Quoted unit price", UNIT_PRICE, lambda s, r: _if_priced(r, lambda: _unit_price(s, r))),
        _helper("amount", "Quoted amount", MONEY, lambda s, r: _if_priced(r, lambda: _amount(s, r))),
        Field("key", "Line", WORD, helper=True),
        Field("option", "Option", WORD, helper=True),
        Field("size", "Size", digits=1, helper=True),
        Field("width", "Width", digits=1, helper=True),
        Field("needed", "Design's quantity", digits=1, helper=True),
        Field("per_unit", "List units in each", helper=True),
        Field("tier", "Scope", digits=0, helper=True),
        Field("number", "Number", "", lambda s, r: r.index + 1, digits=0, helper=True, when=""),
        Field("group", "Group", "", lambda s, r: len(bill_lines.GROUPS), digits=0, helper=True, when=""),
        Field("sold_as", "Quoted as one", WORD, helper=True),
        Field("row", "Row of Prices", "", _price_row, digits=0, helper=True, when=""),
        Field("yours", "You price it", FLAG, _is_yours, helper=True),
        Field("covered", "Within another line", FLAG, helper=True),
        Field("ours", "Default rate", MONEY, _default_rate, helper=True),
        _helper("times_off", "Times off the default", "", _times_off, "work_has_own_prices"),
        Field("state", "0 out, 1 priced, 2 not", "", _state, digits=0, helper=True),
        Field("unconfirmed", "On default rates", MONEY, _unconfirmed, helper=True),
        Field("order", "Order", "", _ORDER, digits=0, helper=True),
        Field("left_out", "Left out so far", WORD, _left_out, helper=True),
    ],
    [line | {"covered": partial(_covered_at, index)} if "within" in line else line for index, line in enumerate(LINES)],
    note="Type what a whole line costs you, before contingency and margin. A rate is multiplied by the quantity. "
    "Add lines in the empty rows; xl-pelton build adds more.",
    spare=6,
    key="key",
    when="cost_ok",
)


GROUPS = Grid(
    "groups",
    "Price by group",
    [
        Field("item", "Group", WORD),
        Field(
            "amount", "Amount", MONEY, lambda s, r: in_money(s, total_where(s.lines_amount, s.lines_group, r.index + 1))
        ),
    ],
    [{"item": name} for name in bill_lines.GROUPS],
    when="cost_ok",
    working=True,
)
