"""Buckets, shaft and casing."""

import numpy as np
import pandas as pd
import pytest

import xl_pelton as xp
from tests.engines import differences_from_python, typed_into_libreoffice
from tests.support import broken, design, example

PLASTIC = {"net_head": 400, "design_flow": 0.005, "runner_make": "plastic buckets"}


@pytest.mark.parametrize(
    ("inputs", "material", "fails"),
    [
        (PLASTIC, "reinforced plastic", True),
        ({"net_head": 30, "design_flow": 0.002, "runner_make": "plastic buckets"}, "reinforced plastic", False),
        ({"net_head": 400, "design_flow": 0.005}, "stainless steel", False),
        ({"net_head": 400, "design_flow": 0.005, "casting": "aluminium"}, "aluminium", True),
        ({"net_head": 400, "design_flow": 0.2, "runner_make": "cast iron buckets"}, "grey cast iron", True),
        ({"net_head": 590, "design_flow": 0.005}, "stainless steel", False),
        ({"net_head": 900, "design_flow": 0.005}, "stainless steel", True),
        ({"net_head": 900, "design_flow": 0.005, "runner_make": "one-piece stainless"}, "stainless steel", False),
        ({"net_head": 1200, "design_flow": 2}, "stainless steel", False),
    ],
)
def test_bolted_buckets_fail_beyond_their_materials_head(inputs, material, fails):
    site = design(**inputs)
    assert site.bucket_material == material
    assert ("bucket_strength" in broken(site, "failed")) == fails
    assert ("bucket_strength" in xp.screen(pd.DataFrame([inputs])).failed[0]) == fails


def test_the_quoted_runner_overrules_the_casting_and_says_so():
    site = design(**PLASTIC, casting="stainless steel")
    assert {"bucket_strength", "bucket_material"} <= broken(site)


def test_the_stems_stress_is_that_of_a_cantilever():
    site = example("alpine-10kw")
    width = site.bucket_width_m * 1000
    modulus = (0.31 * width) * (0.5 * width) ** 2 / 6
    assert site.stem_stress_mpa == pytest.approx(site.jet_force_n * width / 2 / modulus)
    assert 600 < site.allowable_head_m < 825


def missed_by_counting(jet_ratio, buckets, speed_ratio=0.46 / 0.97):
    """Particles fly through the circle of the tips. One is caught if the tip before it is still in its way."""
    random, pitch = np.random.default_rng(1), jet_ratio / 2
    tip = pitch + 0.93
    y = pitch + 0.5 * np.sqrt(random.random(200_000)) * np.cos(2 * np.pi * random.random(200_000))
    entry = np.arccos(y / tip)
    tip_ahead = -entry + random.random(y.size) * 2 * np.pi / buckets
    flight = 2 * np.sqrt(tip**2 - y**2)
    return np.mean(tip_ahead + flight * speed_ratio / pitch > entry)


@pytest.mark.parametrize(("ratio", "buckets", "share"), [(10, 19, 0), (10, 16, 0.003), (8, 13, 0.023), (6, 9, 0.154)])
def test_missed_water_agrees_with_a_count_of_particles(ratio, buckets, share):
    missed = xp.pelton_missed_water(ratio * 0.02, 0.02, buckets)
    assert missed == pytest.approx(share, abs=0.001)
    assert missed == pytest.approx(missed_by_counting(ratio, buckets), abs=0.003)


def test_too_few_buckets_warn():
    usual, few = example("alpine-10kw"), example("alpine-10kw", "number_of_buckets=11")
    assert (usual.missed_water_share, few.buckets) == (0, 11)
    assert "missed_water" in broken(few) - broken(usual)


def test_a_belt_thickens_the_shaft_and_a_thin_shaft_fails():
    direct, belted = (design(net_head=150, design_flow=0.06, runner_dia=0.32, drive=way) for way in ("direct", "belt"))
    assert belted.least_shaft_m > direct.least_shaft_m
    shear = 16 * np.hypot(1.5 * belted.bending_moment_nm, belted.torque_nm) / (np.pi * belted.shaft_dia_m**3)
    assert shear < 42e6
    assert "shaft_strength" in broken(example("alpine-10kw", "shaft_diameter=15 mm"), "failed")


def test_a_long_thin_shaft_whirls():
    site = example("alpine-10kw", "bearing_span=1.2", "shaft_diameter=40 mm")
    weight = 9.81 * (site.runner_mass_kg + 7850 * np.pi * 0.02**2 * 1.2 / 2)
    sag = weight * 1.2**3 / (48 * 210e9 * np.pi * 0.04**4 / 64)
    assert site.whirling_speed_rpm == pytest.approx(946 / np.sqrt(1000 * sag), rel=0.002)  # the handbooks' rule
    assert "shaft_whirling" in broken(site) - broken(example("alpine-10kw"))


def test_a_small_casing_is_weighed_from_its_plates_without_a_warning():
    site = example("alpine-10kw")
    area = 2 * np.pi * (site.casing_dia_m / 2) ** 2 + np.pi * site.casing_dia_m * site.casing_width_m
    assert site.casing_kg == pytest.approx(1.25 * 7850 * area * site.casing_dia_m / 200)
    assert "casing_weight" not in broken(site)


@pytest.mark.parametrize("axis", ["horizontal", "vertical"])
def test_the_casings_mass_never_falls_as_the_runner_grows(axis):
    sizes = np.geomspace(0.25, 12, 40)
    masses = [design(net_head=200, design_flow=0.02, jets=1, axis=axis, runner_dia=size).casing_kg for size in sizes]
    assert masses == sorted(masses)


def test_libreoffice_fails_the_plastic_buckets_too(tmp_path):
    site = design(**PLASTIC, number_of_buckets=14)
    (sheet,) = typed_into_libreoffice([site], tmp_path)
    assert differences_from_python(sheet, site) == []
    assert sheet.column("checks_status")[sheet.column("checks_key").index("bucket_strength")] == "failed"


def test_the_casings_mass_has_no_jump_where_the_built_machines_begin():
    sites = [design(net_head=70, design_flow=0.125, jets=3, runner_dia=size) for size in np.arange(0.38, 0.47, 0.01)]
    assert {site.casing_is_small for site in sites} == {True, False}
    assert np.diff(np.log([site.casing_kg for site in sites])).max() < 0.2
