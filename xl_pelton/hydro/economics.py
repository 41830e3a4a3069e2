"""What a plant costs over its life. Money comes in and goes out at each year's end."""

from typing import Annotated

import numpy as np

from xl_pelton.hydro.function import spreadsheet_function
from xl_pelton.hydro.kinds import Head, Number
from xl_pelton.hydro.ops import Value, step
from xl_pelton.hydro.spec import Spec

NEWTON_STEPS = 7
NEAR_ZERO = 1e-5  # below this rate the closed forms lose their digits
COST_CURVE_LIMIT_KW = 2000

Investment = Annotated[Value, Spec("Investment", "", 0, above=True)]
DiscountRate = Annotated[Value, Spec("Yearly discount rate, as a fraction", "", 0, 1)]
Years = Annotated[Value, Spec("Life of the plant", "years", 1, 100, whole=True)]


def annuity_factor(rate: Value, years: Value) -> Value:
    """What 1 a year is worth today."""
    return np.where(rate < NEAR_ZERO, years * (1 - rate * (years + 1) / 2), (1 - (1 + rate) ** -years) / rate)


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


def rate_of_return(payback: Value, years: Value) -> Value:
    """The rate at which an even income repays the investment, by Newton's method on v = ln(1 + rate).

    The logarithm of the annuity is convex in v, so the steps close in from one side whatever the start.
    """
    growth = step("ln(1 + rate), first step", 2 * np.log(years / payback) / (years + 1))
    for number in range(2, NEWTON_STEPS + 1):
        annuity = (1 - np.exp(-years * growth)) / (np.exp(growth) - 1)
        mean_year = 1 / (1 - np.exp(-growth)) - years / (np.exp(years * growth) - 1)
        better = np.where(np.abs(growth) < NEAR_ZERO, growth, growth + np.log(annuity / payback) / mean_year)
        growth = step(f"ln(1 + rate), step {number}", better)
    return np.exp(growth) - 1


@spreadsheet_function("Ogayar and Vidal, 2009, as others quote it", (100, 100), 902.4)
def pelton_cost_curve(
    power: Annotated[Value, Spec("Power", "kW", 0, COST_CURVE_LIMIT_KW, above=True)], head: Head
) -> Number:
    """Published cost of Pelton electro-mechanical equipment, in euros of 2009 per kW."""
    return 17693 * power**-0.3644725 * head**-0.281735
