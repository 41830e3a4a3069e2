import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import broken, design, entered, example, random_designs
from xl_pelton.errors import InputError
from xl_pelton.project.results import DesignResults


def spread(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


def test_the_10_kw_site_gives_eisenrings_turbine():
    site = example("alpine-10kw")
    assert [round(site.net_head_m, 2), round(site.power_kw, 2)] == [86.04, 10.13]
    assert [site.jet_count, round(site.jet_dia_m, 4), round(site.runner_dia_m, 4)] == [2, 0.0179, 0.2406]
    assert [site.speed_rpm, site.buckets] == [1500, 21]


@pytest.mark.parametrize(
    ("name", "turbine", "rpm"),
    [
        ("jostedal", "pelton", 428.6),
        ("khimti", "pelton", 600),
        ("myanmar-220kw", "pelton", 1000),
        ("thresher", "banki", 365.5),
    ],
)
def test_each_method_chooses_its_sources_speed(name, turbine, rpm):
    site = example(name, "efficiency=", "generator_speed=")
    assert (site.turbine_type, round(site.speed_rpm, 1)) == (turbine, rpm)


@pytest.mark.parametrize("kind_of_head", ["net_head", "gross_head"])
@pytest.mark.parametrize(
    ("head", "flow", "turbine"),
    [
        (18.5, 0.0016, "pelton"),
        (300, 0.002, "pelton"),
        (60, 0.06, "pelton"),
        (400, 1, "pelton"),
        (3, 0.1, "banki"),
        (30, 0.3, "banki"),
    ],
)
def test_ordinary_sites_fail_no_check(kind_of_head, head, flow, turbine):
    site = design(**{kind_of_head: head}, design_flow=flow)
    assert site.turbine_type == turbine
    assert not broken(site, "failed")


def test_a_site_that_suits_neither_type_is_refused():
    with pytest.raises(InputError, match="Neither type suits"):
        design(net_head=4, design_flow=40)


def limits_broken(site):
    """The sources' limits, by the name of the check that has to speak."""
    limits = {
        "penstock_loss": site.pipe_loss_share > 0.1,
        "water_hammer": site.peak_pressure_bar > site.pipe_rating_bar * 1.000001,
    }
    if site.turbine_type == "banki":
        limits |= {
            "banki_head": site.net_head_m > 198.2,
            "banki_flow": site.is_breslin and not 0.0141 < site.design_flow_m3s < 7.08,
        }
        limits["banki_nozzle"] = site.nozzle_width_m > (
            2.01 * max(site.runner_dia_m, 0.5) if site.is_t12 else 1.21 * site.runner_dia_m
        )
    else:
        ratio, is_micro = site.runner_dia_m / site.jet_dia_m, site.pelton_method == "micro"
        limits |= {
            "bucket_count": is_micro and site.buckets < 16,
            "jet_size": is_micro and not 0.00399 < site.jet_dia_m < 0.0801,
            "jet_ratio_low": not is_micro and ratio < 9.499,
            "pelton_speed": site.speed_rpm < 149.9,
            "jet_ratio_high": ratio > 25.001,
            "speed_number": not is_micro and (math.pi / 4) ** 0.5 / ratio > 0.0901,
            "jets_per_axis": site.jet_count > (2 if site.shaft_axis == "horizontal" else 4 if is_micro else 6),
        }
    return {name for name, is_broken in limits.items() if is_broken}


@settings(max_examples=80)
@given(
    spread(2, 2000),
    spread(0.0002, 50),
    st.fixed_dictionaries(
        {},
        optional={
            "turbine": st.sampled_from(["pelton", "banki"]),
            "method": st.sampled_from(["micro", "mini", "large", "fitted"]),
            "jets": st.integers(1, 6),
            "axis": st.sampled_from(["horizontal", "vertical"]),
            "generator_speed": st.sampled_from([750, 1500, 1800]),
            "penstock_length": spread(10, 5000),
            "penstock_material": st.sampled_from(["PVC", "steel", "polyethylene"]),
        },
    ),
)
def test_any_site_is_refused_with_a_cause_or_gets_a_sound_design(head, flow, more):
    try:
        site = design(gross_head=head, design_flow=flow, **more)
    except InputError as refusal:
        key, _, cause = str(refusal).partition(": ")
        assert key in ("turbine", "runner_dia", "penstock_bore")
        assert len(cause) > 30
        assert "nan" not in cause
        return
    assert all(math.isfinite(value) for value in site.results().values() if isinstance(value, float))
    assert min(site.runner_dia_m, site.speed_rpm, site.total_price, site.annual_energy_kwh) > 0
    assert 0 < site.power_kw < 9.81 * flow * head
    assert limits_broken(site) <= broken(site)


def test_the_survey_feeds_the_design_in_feet():
    site = entered(level_unit="ft", weir_width="4 ft", weir_depth="6 in", residual_flow="1 cfs")
    site.entries["levels"] = [{"backsight": 15, "foresight": 2}, {"backsight": 13, "foresight": 1}]
    outcome = DesignResults(site)
    assert outcome.gross_head_m == pytest.approx(7.62)
    assert outcome.design_flow_m3s / 0.3048**3 == pytest.approx(3.33 * 3.9 * 0.5**1.5 - 1, rel=1e-3)


def test_what_the_user_fixes_is_kept_and_the_checks_say_what_it_breaks():
    site = example("alpine-10kw", "jets=1")
    assert (site.jet_count, site.speed_rpm, site.buckets) == (1, 1500, 15)
    assert broken(site, "failed") == {"bucket_count"}
    assert example("alpine-10kw", "nozzle_coefficient=0.5").jet_velocity_ms == pytest.approx(
        0.5 * (19.62 * 86.043) ** 0.5, rel=1e-4
    )
    assert design(net_head=86, design_flow=0.02, grid_frequency=60).speed_rpm == 1800


def test_the_table_of_layouts_recommends_what_a_search_of_its_rows_would():
    for site in random_designs(seed=2, count=80):
        run = site.run
        if not site.uses_layout:
            continue
        rows = zip(run.layouts_jets, run.layouts_rpm, run.layouts_passes, run.layouts_rank, strict=True)
        possible = [(int(jets), float(rpm)) for jets, rpm, passes, rank in rows if passes and rank < 999]
        if site.pelton_method == "micro":
            possible.sort(key=lambda layout: (-layout[1], layout[0]))
        elif not site.speed_is_fixed:
            possible.sort(key=lambda layout: (layout[1] < 750, layout[0] * (1 if layout[1] >= 750 else -1), -layout[1]))
        assert [(site.jet_count, site.layout_rpm)][: len(possible)] == possible[:1]
        assert [str(verdict)[:4] for verdict in run.layouts_verdict].count("RECO" if possible else "KEPT") == 1


@pytest.mark.parametrize(
    "typed",
    [
        {"gross_head": 49, "design_flow": 0.796, "penstock_length": 307, "jets": 1},
        {"gross_head": 62.5, "design_flow": 5.8, "penstock_length": 134, "allowed_loss": 0.15},
    ],
)
def test_room_for_losses_does_not_take_a_pelton_under_its_lowest_speed(typed):
    assert design(**typed).speed_rpm >= 150
