"""What a plant costs over its life. Money comes in and goes out at each year's end."""

from typing import Annotated

import numpy as np

from xl_pelton.hydro.function import spreadsheet_function, unchecked
from xl_pelton.hydro.kinds import Head, Number
from xl_pelton.hydro.ops import BLANK, Value, step
from xl_pelton.hydro.spec import Spec

SECANT_STEPS = 9
NEAR_ZERO = 1e-5  # below this rate the closed forms lose their digits
COST_CURVE_LIMIT_KW = 2000

Investment = Annotated[Value, Spec("Investment", "", 0, above=True)]
DiscountRate = Annotated[Value, Spec("Yearly discount rate, as a fraction", "", 0, 1)]
Years = Annotated[Value, Spec("Life of the plant", "years", 1, 100, whole=True)]


def annuity_factor(rate: Value, years: Value) -> Value:
    """What 1 a year is worth today."""
    near_zero = years * (1 - rate * (years + 1) / 2)
    return np.where(np.abs(rate) < NEAR_ZERO, near_zero, (1 - (1 + rate) ** -years) / rate)


def growing_annuity_factor(rate: Value, growth: Value, years: Value) -> Value:
    """What 1 in the first year is worth today, if it grows each year after."""
    return annuity_factor(step("rate net of growth", (rate - growth) / (1 + growth)), years) / (1 + growth)


@spreadsheet_function("Capital recovery; ITDG's 10 % over 20 years", (50_000, 1000, 40_000), 0.171825)
def levelised_cost(
    investment: Investment,
    upkeep: Annotated[Value, Spec("Yearly running cost, without depreciation and interest")],
    energy: Annotated[Value, Spec("Energy used each year", "kWh", 0, above=True)],
    rate: DiscountRate = 0.1,
    years: Years = 20,
) -> Annotated[Value, Spec("result", "money per kWh")]:
    """Cost of each kWh over the plant's life."""
    return (investment / annuity_factor(rate, years) + upkeep) / energy


def cash_flow_return(
    outlay: Value, sales: Value, growth: Value, upkeep: Value, years: Value, payment: Value = 0, term: Value = 1
) -> Value:
    """The rate at which growing sales repay an outlay, the upkeep, and a loan's payments over its term.

    Secant steps on v = ln(1 + rate) bring ln(money in / money out), which is nearly straight, to 0. They start from
    above, to meet the higher of two rates where late years lose money. Blank if no rate balances the two.
    """
    drift = step("ln(1 + growth)", np.log(1 + growth))
    # Even sales and upkeep are netted, so that a thin margin keeps its digits.
    running = step("upkeep that is not netted", np.where(growth == 0, 0, upkeep) / outlay)
    earned = step("sales over the outlay", (sales - upkeep) / outlay + running)
    loan = step("loan payment over the outlay", payment * (1 / outlay))

    def annuity(v: Value, length: Value) -> Value:
        return (1 - np.exp(-length * v)) / (np.exp(v) - 1)

    def gap(v: Value) -> Value:
        spent = step("money out, over the outlay", 1 + running * annuity(v, years) + loan * annuity(v, term))
        return step("ln(in / out)", np.log(earned * annuity(v - drift, years) / spent) - drift)

    income = np.maximum(earned - running, 0)
    # The odd offsets keep the first steps off v = 0, where an annuity is 0 / 0.
    start = np.log(1 + np.maximum(income - loan, 0) + income / (1 + loan * term) / 2)
    last = step("ln(1 + rate), from above", start + np.maximum(growth, 0) + 0.01234)
    v = step("ln(1 + rate)", 0.9 * last - 0.01357)
    last_gap, this_gap = gap(last), gap(v)
    for _ in range(SECANT_STEPS):
        change = this_gap - last_gap
        better = np.clip(v - this_gap * (v - last) / change, -30 / years, 10)
        last, v = v, step("ln(1 + rate)", np.where(np.abs(change) < 1e-12, v, better))
        last_gap, this_gap = this_gap, gap(v)
    return np.where(np.abs(this_gap) < 1e-6, np.exp(v) - 1, BLANK)


def rate_of_return(payback: Value, years: Value) -> Value:
    """The rate at which an even income repays an investment of `payback` times that income."""
    with unchecked():
        return cash_flow_return(payback, 1, 0, 0, years)


@spreadsheet_function("Ogayar and Vidal, 2009, as others quote it", (100, 100), 902.4)
def pelton_cost_curve(
    power: Annotated[Value, Spec("Power", "kW", 0, COST_CURVE_LIMIT_KW, above=True)], head: Head
) -> Number:
    """Published cost of Pelton electro-mechanical equipment, in euros of 2009 per kW."""
    return 17693 * power**-0.3644725 * head**-0.281735
