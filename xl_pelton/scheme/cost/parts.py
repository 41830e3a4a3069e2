"""The lines of the bill of materials: what the design needs of each, and how much."""

from typing import Any

import numpy as np

from xl_pelton.hydro import banki
from xl_pelton.hydro.constants import GRAVITY, STEEL_DENSITY
from xl_pelton.hydro.ops import Value, cases, or_else, rounded, say
from xl_pelton.hydro.tables import table
from xl_pelton.scheme.model import WORD, Compute, Content, Gate, Input, Quantity, Scope, Section, choice

# How much is quoted. Each scope takes in the ones before it.
TURBINE, GENERATING_SET, COMPLETE = 1, 2, 3
SCOPES = ("turbine", "generating set", "complete")
BRESLIN_HOURS = 88
NOZZLE_WORDS = {"needle": "hand-set needle", "motor needle": "motor-set needle", "fixed": "fixed orifice"}
RUNNER_OPTIONS = dict.fromkeys(row["option"] for row in table("prices") if row["line"] == "runner")
del RUNNER_OPTIONS["banki"]

CHOICES = Section(
    "What is supplied",
    [
        Input("scope", "Scope", choice(*SCOPES), "Include, on each line, overrules it.", default="complete"),
        Input("runner_make", "Pelton runner", choice(*RUNNER_OPTIONS), used="typed_runner_make"),
        Quantity(
            "runner_make_used",
            "Runner that is quoted",
            WORD,
            lambda s: np.where(s.typed_runner_make == "", "stainless buckets", s.typed_runner_make),
        ),
        Input("nozzle_type", "Pelton nozzles", choice(*NOZZLE_WORDS), default="needle"),
    ],
)


def _steel(name: str, label: str, volume: Compute, when: str) -> Quantity:
    return Quantity(name, label, "kg", lambda s: STEEL_DENSITY * volume(s), "Our estimate", when=when)


def _banki_runner(s: Scope) -> Value:
    plates = np.pi / 2 * s.runner_dia_m**2 * s.plate_m
    return plates + s.blades * s.blade_arc_m * s.runner_width_m * banki.BLADE_WALL


def _banki_box(s: Scope, height: float) -> Value:
    """The four sides of a box that is 1.5 runner diameters long."""
    return 2 * height * s.runner_dia_m * (1.5 * s.runner_dia_m + s.runner_width_m) * s.plate_m


MASSES = Section(
    "Masses to be priced",
    [
        Gate("is_one_piece", "The runner is cast whole", lambda s: s.is_pelton & _is_one_piece(s), when="design_ok"),
        _steel("disc_kg", "Disc", lambda s: np.pi / 4 * s.runner_dia_m**2 * s.bucket_width_m / 4, "is_pelton"),
        _steel("banki_runner_kg", "Banki runner", _banki_runner, "is_banki"),
        _steel("banki_nozzle_kg", "Banki nozzle", lambda s: _banki_box(s, 0.3), "is_banki"),
        _steel("banki_casing_kg", "Banki casing", lambda s: _banki_box(s, 1.5), "is_banki"),
        _steel(
            "shaft_kg",
            "Shaft",
            lambda s: (
                np.pi / 4 * s.shaft_dia_m**2 * or_else(s.shaft_length_m, s.casing_width_m + 2 * banki.SHAFT_OVERHANG)
            ),
            "design_ok",
        ),
    ],
    working=True,
)


def _is_one_piece(s: Scope) -> Value:
    return (s.runner_make_used == "one-piece stainless") | (s.runner_make_used == "one-piece bronze")


def _runner_item(s: Scope) -> Value:
    return cases(
        (s.is_banki, say("Welded runner, {:0} mm", s.runner_dia_m * 1000)),
        (s.is_one_piece, say("Runner, {}, {:0} mm", s.runner_make_used, s.runner_dia_m * 1000)),
        otherwise=say("Runner: {} for a {:1} mm jet", s.runner_make_used, s.jet_dia_m * 1000),
    )


def _nozzle_item(s: Scope) -> Value:
    kind = cases(*((s.nozzle_type_used == key, words) for key, words in NOZZLE_WORDS.items()), otherwise="")
    return np.where(s.is_banki, say("Welded nozzle, {:0} mm wide", s.nozzle_width_m * 1000), say("Nozzle, {}", kind))


def _power(s: Scope) -> Value:
    return s.power_kw


def _flow(s: Scope) -> Value:
    return s.design_flow_m3s * 1000


def _bore(s: Scope) -> Value:
    return s.penstock_bore_m * 1000


def _to_a_tenth(exact: Compute) -> Compute:
    """But never down to nothing. So the quantity that is printed is the one that is priced."""
    return lambda s: np.where(exact(s) > 0, np.maximum(rounded(exact(s), 1), 0.1), 0)


def _line(
    key: str, scope: int, item: Compute | str, needed: Compute | float, unit: Content, **price: Content
) -> dict[str, Content]:
    """`option`, `size` and `width` choose the row of the price list. `per_unit` is its units in each of ours."""
    needed = _to_a_tenth(needed) if callable(needed) else needed
    return {"key": key, "tier": scope, "item": item, "needed": needed, "unit": unit, **price}


def _piece_or_kg(s: Scope) -> Value:
    return np.where(s.is_banki, "kg", "piece")


LINES: list[dict[str, Any]] = [
    _line(
        "runner",
        TURBINE,
        _runner_item,
        lambda s: cases((s.is_banki, s.banki_runner_kg), (s.is_one_piece, 1), otherwise=s.buckets),
        _piece_or_kg,
        option=lambda s: np.where(s.is_banki, "banki", s.runner_make_used),
        size=lambda s: 1000 * np.where(s.is_banki | s.is_one_piece, s.runner_dia_m, s.jet_dia_m),
        width=lambda s: 1000 * or_else(s.bucket_width_m, 0),
    ),
    _line("disc", TURBINE, "Runner disc and hub", lambda s: np.where(s.is_one_piece, 0, or_else(s.disc_kg, 0)), "kg"),
    _line(
        "nozzles",
        TURBINE,
        _nozzle_item,
        lambda s: or_else(s.jet_count, s.banki_nozzle_kg),
        _piece_or_kg,
        option=lambda s: np.where(s.is_banki, "banki", s.nozzle_type_used),
        size=lambda s: 1000 * or_else(s.orifice_dia_m, s.nozzle_width_m),
    ),
    _line(
        "casing",
        TURBINE,
        "Steel casing",
        lambda s: np.where(s.is_banki, s.banki_casing_kg, s.casing_weight_kn * 1000 / GRAVITY),
        "kg",
    ),
    _line("shaft", TURBINE, lambda s: say("Shaft, {:0} mm", s.shaft_dia_m * 1000), lambda s: s.shaft_kg, "kg"),
    _line("bearings", TURBINE, "Bearing in its housing", 2, "piece", size=lambda s: s.shaft_dia_m * 1000),
    _line(
        "labour",
        TURBINE,
        "Workshop labour",
        lambda s: rounded(BRESLIN_HOURS * np.maximum(s.runner_dia_m / banki.RUNNER_DIA, 1), 0),
        "h",
    ),
    _line(
        "drive",
        GENERATING_SET,
        lambda s: np.where(s.is_direct, "Coupling and guard", "Pulleys, belt and guard"),
        _power,
        "kW",
        option=lambda s: s.drive_type,
        size=_power,
    ),
    _line(
        "generator",
        GENERATING_SET,
        lambda s: say("Generator, {:0} rpm, {:0} Hz", s.generator_rpm, s.frequency_hz),
        _power,
        "kW",
        size=_power,
    ),
    _line("controller", GENERATING_SET, "Load controller and switchgear", _power, "kW", size=_power),
    _line("ballast", GENERATING_SET, "Ballast load", lambda s: s.ballast_kw, "kW", size=_power),
    _line("valve", GENERATING_SET, "Shut-off valve", 1, "piece", size=_bore),
    _line(
        "penstock",
        COMPLETE,
        lambda s: say("Penstock, {}, {:0} mm bore, {:1} bar", s.pipe_material, _bore(s), s.pipe_rating_bar),
        lambda s: s.penstock_length_m,
        "m",
        option=lambda s: s.pipe_material,
        size=_bore,
        per_unit=lambda s: s.penstock_mass_kg / np.maximum(s.penstock_length_m, 0.001),
    ),
    _line("channel", COMPLETE, "Channel", lambda s: s.channel_length_m, "m", size=_flow),
    _line("intake", COMPLETE, "Intake, rack and settling basin", lambda s: s.basin_area_m2, "m²", size=_flow),
    _line("forebay", COMPLETE, "Forebay tank", lambda s: s.forebay_volume_m3, "m³", size=_flow),
    _line("powerhouse", COMPLETE, "Powerhouse", 1, "lot", size=_power),
    _line("cable", COMPLETE, "Cable", lambda s: s.cable_length_m, "m", size=_power),
    _line("transport", COMPLETE, "Transport", 1, "lot", size=_power),
    _line("survey", COMPLETE, "Survey and design", 1, "lot", size=_power),
    _line("installation", COMPLETE, "Installation and commissioning", 1, "lot", size=_power),
]
LINE_KEYS: list[str] = [line["key"] for line in LINES]
