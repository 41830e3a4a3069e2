"""Load rejection and batteries on seeded sites, with the physics worked out here."""

import re

import numpy as np
import pytest

import xl_pelton
from tests.support import broken, design
from xl_pelton.model.calculation import Calculation
from xl_pelton.project.workbook import CHECKS, project_model

COUNT = 3000
GRID_PELTON = {"gross_head": 300, "design_flow": 0.1, "penstock_length": 1000}
BELTED_BANKI = {"gross_head": 30, "design_flow": 1, "penstock_length": 90}
HOME = {"gross_head": 42, "design_flow": 0.001, "penstock_length": 120}


def by_key(plant, grid, field):
    return {
        str(key): str(text) for key, text in zip(plant.run[f"{grid}_key"], plant.run[f"{grid}_{field}"], strict=True)
    }


@pytest.fixture(scope="module")
def sweep():
    random = np.random.default_rng(22)

    def spread(low, high):
        return np.exp(random.uniform(np.log(low), np.log(high), COUNT))

    head = spread(3, 900)
    typed = {
        "gross_head": head,
        "design_flow": spread(0.0003, 5),
        "penstock_length": head * spread(1.2, 10),
        "cable_length": np.where(random.random(COUNT) < 0.5, np.nan, spread(10, 2000)),
        "scheme": random.choice(["auto", "auto", "grid", "island", "mechanical"], COUNT),
    }
    with np.errstate(all="ignore"):
        s = Calculation(project_model(), typed)
        failed = [s[check.when] & s.of(check.broken) for check in CHECKS if check.status == "failed"]
    sound = s.design_ok & ~np.logical_or.reduce(np.broadcast_arrays(*failed))
    assert sound.sum() > COUNT / 2
    return lambda name: np.broadcast_to(typed[name] if name in typed else s[name], COUNT)[sound]


def test_the_generator_runs_away_as_the_rim_nears_the_speed_of_the_water(sweep):
    rim = (
        sweep("generator_runaway_rpm") / np.nan_to_num(sweep("belt_ratio"), nan=1) * np.pi * sweep("runner_dia_m") / 60
    )
    share = rim / np.sqrt(2 * 9.81 * sweep("net_head_m"))
    assert (sweep("belt_ratio") > 2).any()
    assert 0.78 < share.min() <= share.max() < 0.92


def test_every_grid_set_and_every_large_set_has_a_trip_that_its_type_can_have(sweep):
    guard, is_pelton = sweep("overspeed_guard"), sweep("turbine_type") == "pelton"
    needs_one = (sweep("scheme_kind") == "grid") | (sweep("power_kw") >= 20)
    assert set(guard[needs_one & is_pelton]) == {"deflector"}
    assert set(guard[needs_one & ~is_pelton]) == {"valve"}
    with_no_loss = sweep("power_kw") * (sweep("gross_head_m") / sweep("net_head_m")) ** 1.1  # more efficient too
    assert set(guard[~needs_one & (with_no_loss < 20)]) == {"none"}


def test_a_battery_is_standard_and_only_a_measured_line_has_a_higher_voltage(sweep):
    charges = sweep("scheme_kind") == "battery"
    battery, line = sweep("battery_voltage_v")[charges], sweep("generator_voltage_v")[charges]
    assert set(battery) == {24, 48}
    assert set(sweep("transformer_count")[charges][line > battery]) == {1}
    assert (line == battery)[np.isnan(sweep("cable_length")[charges])].all()


@pytest.mark.parametrize("site", [GRID_PELTON, BELTED_BANKI])
def test_the_generators_line_of_the_bill_states_its_runaway_speed(site):
    plant = design(**site)
    item = by_key(plant, "lines", "item")["generator"]
    stated = [float(rpm.replace(",", "")) for rpm in re.findall(r"([\d,]+) rpm", item)]
    assert max(stated) == pytest.approx(1.8 * plant.generator_rpm, rel=0.1)


@pytest.mark.parametrize(
    ("site", "protection", "stands", "holds"),
    [
        (GRID_PELTON, "none", 2250, False),
        (GRID_PELTON, "none", 3000, True),
        (GRID_PELTON, "auto", 2250, True),
        (GRID_PELTON, "auto", 1800, False),
        (GRID_PELTON, "valve", 2250, False),
        (BELTED_BANKI, "deflector", 2250, False),
    ],
)
def test_only_a_deflector_is_quick_enough_for_a_stock_alternator(site, protection, stands, holds):
    plant = design(**site, overspeed_protection=protection, generator_overspeed=stands)
    assert ("overspeed" not in broken(plant, "failed")) == holds
    assert ("overspeed" in broken(plant)) == (stands < 2700)  # a deflector can stick


@pytest.mark.parametrize(
    ("typed", "battery", "generator"),
    [
        ({"voltage": 12}, 12, 12),
        ({"voltage": 120}, 24, 120),
        ({"voltage": 48, "line_voltage": 120}, 48, 120),
        ({"line_voltage": 36}, 24, 36),
        ({"voltage": 48, "design_flow": 0.008}, 48, 48),
    ],
)
def test_a_typed_voltage_above_the_batterys_goes_to_a_charge_controller(typed, battery, generator):
    plant = design(**HOME | typed)
    assert (plant.battery_voltage_v, plant.generator_voltage_v) == (battery, generator)
    assert (plant.controller_kind, plant.transformer_count) == ("charge controller", generator > battery)


def test_the_commissioning_list_has_the_closing_time_the_vent_and_the_trip():
    plant = design(gross_head=34, design_flow=0.86, penstock_length=100)
    checks = by_key(plant, "commissioning", "check")
    assert plant.least_closing_time_s > 1
    assert f"at least {np.ceil(plant.least_closing_time_s):.0f} s" in checks["valve"]
    assert f"{plant.vent_dia_m * 1000:.0f} mm" in checks["vent"]
    assert "the valve shuts itself" in checks["trip"]


def test_a_route_high_in_the_mountains_derates_the_generator_and_the_quote_says_so():
    def routed(top):
        return xl_pelton.design(
            route=[{"distance": 0, "elevation": top}, {"distance": 300, "elevation": top - 100}], design_flow=0.05
        )

    low, high = routed(100), routed(3600)
    assert low.least_generator_kva / high.least_generator_kva == pytest.approx(1 - 5 * 0.03)
    assert "an altitude up to 3500 m" in high.work_quote_guarantee
