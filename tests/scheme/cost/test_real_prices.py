"""Our prices against reported ones. The rates were set with these in view: docs/validation.md says how far.

`python -m tests.scheme.cost.test_real_prices` prints the fit again.
"""

from functools import cache

import numpy as np
import pytest

from tests.support import design, published
from xl_pelton import pelton_cost_curve
from xl_pelton.scheme.cost.prices import FITTED

SWISS_SINCE_1990 = 1.40
EURO_OF_2009 = 1.42 * 0.831356 / 0.884969  # in CHF of 2025: the euro's inflation, and that year's exchange rates


@cache
def schemes():
    """Each with its reported cost and our design, in dollars of 2025."""
    keys = {"target_power": "power_kw", "gross_head": "gross_head_m", "penstock_length": "penstock_length_m"}
    return [
        (float(row["usd_2025"]), design(currency="USD", **{key: float(row[column]) for key, column in keys.items()}))
        for row in published("scheme_costs")
    ]


def shares():
    """Of each reported cost: what the lines on "our fit" come to, and what the rest do."""
    fitted = [
        sum(
            amount for amount, basis in zip(site.run.lines_amount, site.run.lines_basis, strict=True) if basis == FITTED
        )
        / real
        for real, site in schemes()
    ]
    return np.array(fitted), np.array([site.total_price / real for real, site in schemes()]) - fitted


def best_factor(fitted, rest):
    """The one fitted number: the factor on those lines with the least squared error in the ratios' logarithms."""
    factors = np.arange(0.2, 3, 0.005)
    return factors[(np.log(rest + factors[:, None] * fitted) ** 2).sum(axis=1).argmin()]


def each_left_out():
    fitted, rest = shares()
    return rest + fitted * [best_factor(np.delete(fitted, n), np.delete(rest, n)) for n in range(len(rest))]


def test_the_listed_rates_are_near_the_best_fit():
    """They are a little below it, which brings the median nearer to 1."""
    assert best_factor(*shares()) == pytest.approx(1, abs=0.2)


@pytest.mark.parametrize("ratios", [lambda: sum(shares()), each_left_out])
def test_most_reported_schemes_are_met_within_a_factor_of_two(ratios):
    assert ((ratios() > 0.5) & (ratios() < 2)).sum() >= 8
    assert 0.8 < np.median(ratios()) < 1.25


def test_the_budget_holds_four_reported_schemes_in_five():
    assert sum(site.budget_low < real < site.budget_high for real, site in schemes()) >= 8


@pytest.mark.parametrize(("kw", "francs"), [(1, 2200), (2, 3500), (5, 10_800), (15, 21_600), (30, 32_400)])
def test_small_equipment_is_within_a_factor_of_two_of_eisenrings_list(kw, francs):
    for head in (30, 80, 200):
        assert 0.5 < design(target_power=kw, net_head=head).equipment_price / (francs * SWISS_SINCE_1990) < 2


@pytest.mark.parametrize("kw", [100, 300, 1000])
def test_large_equipment_is_within_a_factor_of_two_of_the_published_curve(kw):
    for head in (60, 200, 500):
        curve = kw * pelton_cost_curve(kw, head) * EURO_OF_2009
        assert 0.5 < design(target_power=kw, net_head=head).equipment_price / curve < 2


if __name__ == "__main__":
    print("best factor", best_factor(*shares()))
    for label, ratios in (("as listed", sum(shares())), ("each left out", each_left_out())):
        print(label, ratios.round(2), "median", np.median(ratios).round(2))
