"""A Pelton's casing: the one that is drawn and priced, and other published rules."""

from collections.abc import Callable

import numpy as np

from xl_pelton.hydro import casing
from xl_pelton.hydro.constants import GRAVITY, STEEL_DENSITY
from xl_pelton.hydro.ops import Value, cases, given, pick, step
from xl_pelton.model.rows import Check, Compute, Gate, Input, Quantity, Scope, Section, amount

FREQUENCY_MARGIN = 1.3
MIN_PLATE, DIAMETER_PER_PLATE = 0.003, 200
WITH_FLANGES = 1.25  # and ribs and feet
KG_PER_KN = 1000 / GRAVITY
AIR_SHARES = (0.06, 0.6)


def _by_de_siervo(name: str, label: str, rule: Callable[..., Value]) -> Quantity:
    return Quantity(
        f"{name}_siervo_m",
        f"{label}, de Siervo",
        "mm",
        lambda s: rule(s.outside_dia_m, "de Siervo"),
        "From large machines: too much for small ones.",
        digits=0,
    )


def _of_fit(s: Scope, heading: str) -> Value:
    return pick(casing.FITS[heading], s.casing_fit_row)


def _is_small(s: Scope) -> Value:
    """Below the large vertical machines come the small ones, not our plates."""
    return (s.casing_factor < _of_fit(s, "least_f")) & (s.casing_factor < casing.SMALL_VERTICAL["most_f"])


def _plates(s: Scope) -> Value:
    depth = step("depth of the drum", np.where(s.work_is_vertical, 2 * s.casing_height_m, s.casing_width_m))
    area = np.pi * s.casing_dia_m * (s.casing_dia_m / 2 + depth)
    return WITH_FLANGES * STEEL_DENSITY * s.casing_plate_m * area


def _mass(s: Scope) -> Value:
    """A drum of plate, which grows into the smallest built machine of the fit without a jump."""
    built = step("mass of the smallest built casing", casing.least_fitted_weight(s.work_is_vertical) * KG_PER_KN)
    small = np.clip(s.work_casing_plates_kg, built * np.minimum(s.casing_factor / _of_fit(s, "least_f"), 1) ** 3, built)
    return np.where(s.casing_is_small, small, s.casing_weight_kn * KG_PER_KN)


def _mass_note(s: Scope) -> Value:
    return cases(
        (~s.casing_is_small, "By CASING_WEIGHT, which is fitted to 44 built machines."),
        (s.casing_kg > s.work_casing_plates_kg, "Scaled from built machines, which weigh more than the drum as drawn."),
        otherwise=f"Plates, and {100 * (WITH_FLANGES - 1):.0f} % for flanges. CASING_WEIGHT is for larger machines.",
    )


def _size(name: str, label: str, compute: Compute, note: str) -> Quantity:
    return Quantity(name, label, "mm", compute, note, digits=0)


SIZE = Section(
    "Pelton: casing",
    [
        _size(
            "casing_dia_m", "Casing diameter", lambda s: casing.casing_dia(s.outside_dia_m), "2.5 Da, as it is drawn."
        ),
        _size(
            "casing_width_m",
            "Casing width, for a horizontal shaft",
            lambda s: 3.5 * s.bought_bucket_width_m,
            "Eisenring: 3 to 4 bucket widths.",
        ),
        _size(
            "casing_height_m",
            "Roof above the jets, for a vertical shaft",
            lambda s: casing.casing_height(s.outside_dia_m),
            "Quaranta and Trivedi, equation 2",
        ),
        _size(
            "clearance_m",
            "Runner above the highest tailwater",
            lambda s: casing.tailwater_clearance(s.outside_dia_m),
            "The textbooks' minimum. Leave the outlet open to the air.",
        ),
        Quantity(
            "casing_plate_m",
            "Casing plate",
            "mm",
            lambda s: np.maximum(s.casing_dia_m / DIAMETER_PER_PLATE, MIN_PLATE),
            f"Our rule: 1/{DIAMETER_PER_PLATE} of the diameter, at least {MIN_PLATE * 1000:g} mm.",
        ),
        Quantity("casing_kg", "Casing mass, as in the bill", "kg", _mass, _mass_note),
    ],
    when="is_pelton",
)

FIT = Section(
    "Casing weight: which machines are alike",
    [
        Quantity(
            "casing_factor",
            "Size factor f",
            "",
            lambda s: casing.size_factor(s.runner_dia_m, s.design_flow_m3s, s.jet_count, s.net_head_m),
            digits=5,
        ),
        Quantity(
            "casing_fit_row",
            "Row of the fit",
            "",
            lambda s: casing.fit_row(s.work_is_vertical, s.casing_factor),
            digits=0,
        ),
        Quantity("work_casing_plates_kg", "Mass of the drum as drawn, with flanges", "kg", _plates),
        Gate("casing_is_small", "The casing is smaller than any built one", _is_small),
        Gate(
            "casing_extrapolated",
            "The casing is outside the built ones' sizes",
            lambda s: (s.casing_factor < _of_fit(s, "least_f")) | (s.casing_factor > _of_fit(s, "most_f")),
        ),
    ],
    when="is_pelton",
    working=True,
)

BY_THE_SOURCES = Section(
    "Pelton: the casing by other rules, and its vibration",
    [
        _by_de_siervo("casing_dia", "Casing diameter", casing.casing_dia),
        _size(
            "casing_dia_lecture_m",
            "Casing diameter, Jostedal slides",
            lambda s: s.runner_dia_m + s.housing_factor_used * s.bucket_width_m,
            "D + K b",
        ),
        Input(
            "housing_factor",
            "Housing factor K of the Jostedal slides",
            amount("", 1, 30),
            "The Jostedal plant implies 8.5.",
            default=8.5,
        ),
        _size(
            "casing_width_review_m",
            "Casing width, Quaranta and Trivedi",
            lambda s: 15 * s.jet_dia_m,
            "Beside the jet: 12 to 18 jet diameters.",
        ),
        _by_de_siervo("casing_height", "Roof above the jets", casing.casing_height),
        _by_de_siervo("clearance", "Runner above tailwater", casing.tailwater_clearance),
        _size(
            "clearance_lecture_m",
            "Runner above tailwater, Jostedal slides",
            lambda s: 3.5 * s.bucket_width_m,
            "3.5 bucket widths. Their other rule is one runner diameter.",
        ),
        Quantity(
            "casing_weight_kn",
            "Casing weight by CASING_WEIGHT",
            "kN",
            lambda s: casing.casing_weight(s.runner_dia_m, s.design_flow_m3s, s.jet_count, s.net_head_m, s.axis_used),
            lambda s: cases(
                (s.casing_is_small, "Fitted to larger machines, so the bill weighs the plates instead."),
                (s.casing_extrapolated, "Extrapolated beyond the 44 built machines that it is fitted to."),
                otherwise="Fitted to 44 built machines.",
            ),
            "G",
        ),
        Quantity(
            "casing_weight_low_kn",
            "Casing weight, low estimate",
            "kN",
            lambda s: s.casing_weight_kn * _of_fit(s, "low"),
            "How far the built machines lie from the fit.",
        ),
        Quantity(
            "casing_weight_high_kn",
            "Casing weight, high estimate",
            "kN",
            lambda s: s.casing_weight_kn * _of_fit(s, "high"),
        ),
        Quantity("rotation_hz", "Rotation frequency", "Hz", lambda s: casing.passing_frequency(s.speed_rpm)),
        Quantity(
            "bucket_passing_hz",
            "Bucket passing frequency",
            "Hz",
            lambda s: casing.passing_frequency(s.speed_rpm, s.buckets),
        ),
        Quantity(
            "natural_frequency_hz",
            "Lowest natural frequency allowed",
            "Hz",
            lambda s: FREQUENCY_MARGIN * casing.passing_frequency(s.runaway_speed_rpm),
            "Quaranta and Trivedi: 30 % above the runaway speed.",
        ),
    ],
    when="is_pelton",
)

COUNTERPRESSURE = Section(
    "Pelton: running against a counterpressure",
    [
        Input(
            "tailwater_lift",
            "Height that the outflow must rise",
            casing.Lift,
            "Its head is lost too: count it in the nozzle height.",
        ),
        Gate("has_lift", "The casing is under pressure", lambda s: given(s.tailwater_lift_m), when="is_pelton"),
        Quantity(
            "casing_pressure_bar",
            "Air pressure in the casing",
            "bar",
            lambda s: casing.counterpressure(s.tailwater_lift_m),
        ),
        Quantity(
            "air_low_m3s",
            "Air to supply, at least",
            "l/s",
            lambda s: AIR_SHARES[0] * s.design_flow_m3s,
            "Quaranta and Trivedi: 6 to 60 % of the water's flow.",
        ),
        Quantity("air_high_m3s", "Air to supply, at most", "l/s", lambda s: AIR_SHARES[1] * s.design_flow_m3s),
    ],
    when="has_lift",
)

CHECKS = [
    Check(
        "casing_weight",
        lambda s: s.casing_extrapolated & ~s.casing_is_small,
        "None of the 44 built machines has a casing of this size, so its weight is rough. Type your own on Cost.",
        "The casing is weighed from its plates, or from built machines of its size.",
        when="is_pelton",
    ),
]
