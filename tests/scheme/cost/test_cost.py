import numpy_financial as npf
import pytest

from tests.hand_priced import hand_total
from tests.support import broken, example


@pytest.mark.parametrize("name", ["alpine-10kw", "thresher"])
def test_the_total_is_the_sum_worked_out_by_hand(name):
    assert example(name).total_price == hand_total(name)
    assert example(name, "margin=0.3", "discount=5 %", "tax=8.1 %").total_price == hand_total(
        name, "0.3", "0.05", "0.081"
    )


@pytest.mark.parametrize("tariff", [0.05, 0.12, 0.3, 2])
def test_economics_match_numpy_financial(tariff):
    site = example("alpine-10kw", f"tariff={tariff}")
    used, upkeep = 0.4 * site.annual_energy_kwh, 0.03 * site.total_price
    cash = [-site.total_price] + [tariff * used - upkeep] * 20
    assert site.cost_per_kwh == pytest.approx((upkeep - npf.pmt(0.1, 20, site.total_price)) / used)
    assert site.net_present_value == pytest.approx(npf.npv(0.1, cash))
    assert site.internal_return == pytest.approx(npf.irr(cash))
    assert site.payback_years == pytest.approx(-cash[0] / cash[1])


def test_a_size_beyond_the_list_is_shown_and_not_counted_in_silence():
    site = example("jostedal")
    assert site["lines_basis[0]"] == "NO PRICE: beyond list"
    assert "unpriced_lines" in broken(site)
    assert "INCOMPLETE" in site.quote_caution
    assert site.cost_per_kwh is None


def test_lines_can_be_left_out_and_overruled():
    plain = ["contingency=0", "margin=0", "scope=turbine", "lines.labour.include=no", "lines.transport.include=yes"]
    site = example("alpine-10kw", *plain, "lines.casing.quantity=40", "prices.casing=5", "lines.nozzles.rate=300")
    assert site.total_price == 21 * 96 + 4.5 * 25 + 2 * 300 + 40 * 5 + 3 * 20 + 2 * 100 + 500
    assert site.unconfirmed_share == pytest.approx(1 - 800 / site.total_price)


def test_escalation_moves_only_the_prices_of_1990_and_exchange_moves_all_of_ours():
    site = example("alpine-10kw", "currency=USD", "exchange_rate=1.5", "escalation=2", "prices.shaft=7")
    assert [site[f"lines_unit_cost[{row}]"] for row in (0, 3, 4)] == [96 * 3, 10 * 1.5, 7]
    assert not broken(site, "failed")


def test_a_missing_exchange_rate_is_never_silent():
    assert broken(example("alpine-10kw", "currency=USD"), "failed") == {"exchange_rate"}
    assert example("alpine-10kw", "prices.casing=5", "prices.casing.currency=EUR").unpriced_lines == 1
