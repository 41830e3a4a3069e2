"""The Cost sheet: the bill of materials, and the way from cost to price."""

import numpy as np

from xl_pelton.hydro.ops import (
    BLANK,
    Value,
    cases,
    count_of,
    count_unmatched,
    find,
    given,
    only_if,
    or_else,
    pick,
    rounded,
    say,
    smallest,
    total,
    total_where,
)
from xl_pelton.scheme.book import Row
from xl_pelton.scheme.cost import budget, money, parts
from xl_pelton.scheme.cost.money import LIST_CURRENCY
from xl_pelton.scheme.cost.prices import RATE, YOURS
from xl_pelton.scheme.limits import inputs_gate
from xl_pelton.scheme.model import (
    ANY_TEXT,
    MONEY,
    WORD,
    Check,
    Field,
    Gate,
    Grid,
    Input,
    Quantity,
    Scope,
    Section,
    Sheet,
    amount,
    choice,
)

SHARE = amount("%", 0, 1)
LEFT_OUT, PRICED, UNPRICED = 0, 1, 2


def _is_ours(r: Row) -> bool:
    return r.index < len(parts.LINES)


def _quantity(s: Scope, r: Row) -> Value:
    if _is_ours(r):
        return or_else(r.quantity, r.needed)
    return or_else(r.quantity, np.where((r.item != "") | given(r.rate), 1, BLANK))


def _price_row(s: Scope, r: Row) -> Value:
    if not _is_ours(r):
        return 0
    yours = only_if(s.has_added_rates, lambda: find(s.prices_serves, -r.number), 0)
    return np.where(yours > 0, yours, find(s.prices_serves, r.number))


def _rate(s: Scope, r: Row) -> Value:
    if not _is_ours(r):
        return or_else(r.rate, BLANK)
    listed = pick(s.prices_in_use, r.row)
    per_unit = r.per_unit if "per_unit" in parts.LINES[r.index] else 1
    return or_else(r.rate, np.where(r.row > 0, np.where(given(listed), listed * per_unit, BLANK), BLANK))


def _state(s: Scope, r: Row) -> Value:
    wanted = r.include != "no"
    if _is_ours(r):
        wanted = (r.include == "yes") | (wanted & (r.tier <= s.scope_rank))
    return np.where(wanted & (or_else(r.count, 0) > 0), np.where(given(r.unit_cost), PRICED, UNPRICED), LEFT_OUT)


def _basis(s: Scope, r: Row) -> Value:
    if not _is_ours(r):
        return cases((r.state == PRICED, YOURS), (r.state == UNPRICED, "NO PRICE"), otherwise="")
    return cases(
        (r.state == LEFT_OUT, np.where(r.count > 0, "left out", "none needed")),
        (given(r.rate), YOURS),
        (r.row == 0, "NO PRICE: beyond list"),
        (r.state == UNPRICED, "NO PRICE: see Prices"),
        (given(pick(s.prices_rate, r.row)), YOURS),
        otherwise=pick(s.prices_basis, r.row),
    )


def _unconfirmed(s: Scope, r: Row) -> Value:
    if not _is_ours(r):
        return 0
    return np.where((r.state == PRICED) & ~given(r.rate), np.where(given(pick(s.prices_rate, r.row)), 0, r.amount), 0)


def _if_priced(r: Row, value: Value) -> Value:
    return only_if(r.state == PRICED, value, BLANK)


def _money(s: Scope, value: Value) -> Value:
    return rounded(value, s.decimals_used)


BILL = Grid(
    "lines",
    "Bill of materials",
    [
        Field("item", "Item", WORD, spec=ANY_TEXT),
        Field("basis", "Rests on", WORD, _basis),
        Field("rate", "Your rate", MONEY, spec=RATE),
        Field("include", "Include", WORD, spec=choice("yes", "no", true="yes", false="no", y="yes", n="no")),
        Field("quantity", "Your quantity", spec=amount("", 0)),
        Field("unit", "Unit", WORD, spec=ANY_TEXT),
        Field("count", "Quantity", "", _quantity, digits=1),
        Field("unit_cost", "Rate", MONEY, _rate),
        Field("cost", "Cost", MONEY, lambda s, r: _if_priced(r, lambda: r.count * r.unit_cost)),
        Field(
            "unit_price",
            "Unit price",
            MONEY,
            lambda s, r: _if_priced(r, lambda: rounded(r.unit_cost * s.markup, np.maximum(s.decimals_used, 2))),
        ),
        Field("amount", "Amount", MONEY, lambda s, r: _if_priced(r, lambda: _money(s, r.count * r.unit_price))),
        Field("key", "Line", WORD, helper=True),
        Field("option", "Option", WORD, helper=True),
        Field("size", "Size", digits=1, helper=True),
        Field("width", "Width", digits=1, helper=True),
        Field("needed", "Design's quantity", digits=1, helper=True),
        Field("per_unit", "List units in each", helper=True),
        Field("tier", "Scope", digits=0, helper=True),
        Field("number", "Number", "", lambda s, r: r.index + 1, digits=0, helper=True, when=""),
        Field(
            "row",
            "Row of Prices",
            "",
            _price_row,
            digits=0,
            helper=True,
        ),
        Field("state", "0 out, 1 priced, 2 not", "", _state, digits=0, helper=True),
        Field("unconfirmed", "Not confirmed", MONEY, _unconfirmed, helper=True),
        Field("order", "Order", "", f'IF(N(@state)>{LEFT_OUT},ROW(),"")', digits=0, helper=True),
    ],
    parts.LINES,
    note="Your rate and quantity overrule ours. Add lines in the empty rows; a build makes more. "
    "Steel masses and hours are our estimates.",
    spare=8,
    key="key",
    when="cost_ok",
)

TERMS = Section(
    "From cost to price",
    [
        money.CURRENCY,
        money.RATE_IN_USE,
        Input("contingency", "Contingency", SHARE, "On the cost. 10 % is a placeholder.", default=0.1),
        Input(
            "margin", "Margin", amount("%", 0, 5), "Added to cost and contingency. 15 % is a placeholder.", default=0.15
        ),
        Input("discount", "Discount", SHARE, "Off the subtotal.", default=0),
        Input("tax", "Tax", SHARE, "On the subtotal less the discount.", default=0),
        inputs_gate("prices_ok", "Every cost input is usable", ("Cost", "Prices")),
    ],
)

WORKINGS = Section(
    "Pricing",
    [
        Gate("cost_ok", "There is a price", lambda s: s.prices_ok, when="design_ok"),
        Gate("has_added_rates", "A row added to Prices fits", lambda s: smallest(s.prices_serves) < 0, when="cost_ok"),
        Quantity("markup", "Price over cost", "", lambda s: (1 + s.contingency_used) * (1 + s.margin_used)),
        Quantity(
            "scope_rank",
            "Scope",
            "",
            lambda s: cases(*((s.scope_used == name, n) for n, name in enumerate(parts.SCOPES, 1)), otherwise=0),
            digits=0,
        ),
    ],
    when="prices_ok",
    working=True,
)


def _scope_amount(s: Scope) -> Value:
    return sum(total_where(s.lines_amount, s.lines_tier, scope) for scope in (parts.TURBINE, parts.GENERATING_SET))


TOTALS = Section(
    "Price",
    [
        Quantity("total_cost", "Your cost", MONEY, lambda s: total(s.lines_cost), "It stays off the quote."),
        Quantity(
            "subtotal_price",
            "Subtotal",
            MONEY,
            lambda s: _money(s, total(s.lines_amount)),
            "With contingency and margin.",
        ),
        Quantity("discount_amount", "Discount", MONEY, lambda s: _money(s, s.subtotal_price * s.discount_used)),
        Quantity("tax_amount", "Tax", MONEY, lambda s: _money(s, (s.subtotal_price - s.discount_amount) * s.tax_used)),
        Quantity(
            "total_price",
            "Total price",
            MONEY,
            lambda s: _money(s, s.subtotal_price - s.discount_amount + s.tax_amount),
            lambda s: np.where(s.unpriced_lines > 0, "INCOMPLETE: it leaves out the lines with no price.", ""),
        ),
        *budget.RANGE,
        Quantity(
            "unconfirmed_share",
            "Share on rates that you have not confirmed",
            "%",
            lambda s: np.where(s.subtotal_price > 0, total(s.lines_unconfirmed) / s.subtotal_price, 0),
            "Our placeholders and prices of 1990. Your own rate confirms one.",
        ),
        Quantity("unpriced_lines", "Lines with no price", "", lambda s: count_of(s.lines_state, UNPRICED), digits=0),
        Quantity("equipment_price", "Turbine and generating set alone", MONEY, _scope_amount),
    ],
    when="cost_ok",
)

CHECKS = [
    Check(
        "unconfirmed_rates",
        lambda s: s.unconfirmed_share > 0,
        lambda s: say(
            "{:1} % of the price rests on placeholders or on list prices of 1990. Type your rates on the Prices sheet.",
            100 * s.unconfirmed_share,
        ),
        "Every rate is your own.",
        when="cost_ok",
    ),
    Check(
        "unpriced_lines",
        lambda s: s.unpriced_lines > 0,
        lambda s: say(
            "The total leaves out {:0} line(s) with no price. On the Cost sheet, give each a rate or exclude it.",
            s.unpriced_lines,
        ),
        "Every line has a price.",
        when="cost_ok",
    ),
    Check(
        "exchange_rate",
        lambda s: ~s.has_exchange & (s.unconfirmed_share > 0),
        lambda s: say(
            f"Our rates are in {LIST_CURRENCY}, and are taken one for one as {{}}. Type the exchange rate.",
            s.currency_used,
        ),
        "Our rates are converted to the quote's currency.",
        when="cost_ok",
        status="failed",
    ),
    Check(
        "inserted_rows",
        lambda s: count_unmatched(s.lines_rate, s.lines_number) + count_unmatched(s.prices_rate, s.prices_serves) > 0,
        "A row inserted on Cost or Prices has no formulas, so the total leaves it out. Build the workbook again.",
        "Every row of Cost and Prices has its formulas.",
        when="cost_ok",
        status="failed",
    ),
]

COST = Sheet(
    "Cost",
    "For you, not for the customer. The lines follow the design, and their rates come from the Prices sheet.",
    [
        TOTALS,
        BILL,
        parts.CHOICES,
        TERMS,
        money.MONEY_INPUTS,
        WORKINGS,
        money.MONEY_WORKINGS,
        money.EXCHANGE_RATES,
        budget.SHOWN,
        parts.MASSES,
    ],
    checks=CHECKS,
    widths=(44, 21, 16, 9, 13, 8, 11, 12, 14, 12, 15),
)
