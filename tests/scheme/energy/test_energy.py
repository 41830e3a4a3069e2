import numpy as np
import pytest

from tests.support import command, entered, example, settings, shared, shared_rows
from xl_pelton.files.record import load_record
from xl_pelton.scheme.outcome import Outcome


def day_by_day(site, flows):
    """From the published shapes, without the package's formulas."""
    load = np.clip((flows - site.residual_flow_m3s) / site.design_flow_m3s, 0, 1)
    jets = site.jet_count or 1

    def shape(x):
        if site.turbine_type == "banki":
            return 0.79 - 0.15 * (1 - x) - 1.37 * (1 - x) ** 14
        return 1 - (1.31 + 0.025 * jets) * abs(1 - x / (0.662 + 0.001 * jets)) ** (5.6 + 0.4 * jets)

    efficiency = np.where(load < 1 / 6 / jets, 0, site.overall_efficiency * np.maximum(shape(load), 0) / shape(1))
    head = site.gross_head_m - (site.gross_head_m - site.net_head_m) * load**2
    return (9.81 * load * site.design_flow_m3s * head * efficiency).mean() * 8760 * 0.95


@pytest.mark.parametrize("number", range(7))
def test_the_tables_energy_is_within_2_percent_of_day_by_day(number):
    row = shared_rows("flows/expected.csv")[number]
    site = entered(
        gross_head=150,
        penstock_length=500,
        flow_record=shared(f"flows/{row['file']}"),
        flow_record_unit=row["unit_to_give"],
    )
    flows, errors = load_record(site).flows, []
    for turbine in ("pelton", "banki"):
        for share in range(20, 91, 10):
            site.set("turbine", turbine)
            site.set("design_exceedance", share / 100)
            outcome = Outcome(site)
            assert outcome.design_flow_m3s == pytest.approx(np.quantile(flows, 1 - share / 100))
            errors.append(outcome.annual_energy_kwh / day_by_day(outcome, flows) - 1)
    print(f"{row['file']}: at most {max(map(abs, errors)):.2%}")
    assert max(map(abs, errors)) < 0.02


def test_a_constant_flow_gives_power_times_hours_times_availability():
    site = example("alpine-10kw", "availability=0.9")
    assert site.annual_energy_kwh == site.power_kw * 8760 * 0.9
    assert "constant flow" in site.energy_basis
    site.entered.entries["duration"] = [{"flow": 0.02}] * 21
    assert Outcome(site.entered).annual_energy_kwh == pytest.approx(site.annual_energy_kwh, rel=1e-12)


def test_monthly_flows_are_scaled_and_leave_the_residual_flow():
    site = entered(
        net_head=86, design_flow=0.02, residual_flow=0.005, gauge_catchment="10 km2", site_catchment="100 ha"
    )
    site.entries["months"] = [{"flow": 0.25}] * 9 + [{"flow": 0.05}] * 3
    outcome = Outcome(site)
    assert outcome.capacity_factor == pytest.approx(0.75 * 0.95)
    assert (outcome.days_stopped, outcome.firm_power_kw) == (pytest.approx(365 / 4), 0)


def test_the_driest_year_comes_from_the_dated_record(tmp_path):
    days = np.arange("2001-01-01", "2004-02-01", dtype="datetime64[D]")
    flows = [0 if "2002-07" <= str(day) < "2003" or str(day) > "2004" else 30 for day in days]
    (tmp_path / "synthetic.csv").write_text("date,flow (l/s)\n" + "".join(map("{},{}\n".format, days, flows)), "utf-8")
    arguments = settings(net_head=86, design_flow=0.02, flow_record=tmp_path / "synthetic.csv")
    result = command("build", *arguments, "--json").json
    assert result["driest_year"] == 2002
    assert result["driest_year_kwh"] == round(result["power_kw"] * 181 * 24 * 0.95)
