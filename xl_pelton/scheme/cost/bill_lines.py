"""The lines of the bill of materials: what the design needs of each, and what its default rate is made of."""

from typing import Any

import numpy as np

from xl_pelton.hydro.ops import Value, cases, only_if, or_else, rounded
from xl_pelton.model.rows import Compute, Scope
from xl_pelton.model.workbook_model import GridRow
from xl_pelton.scheme.cost import line_labels
from xl_pelton.scheme.cost.country import local_factor
from xl_pelton.scheme.cost.supply import COMPLETE, GENERATING_SET, PARTS, TURBINE

ALLOWANCE = "allowance"
LISTED_RPM = 1500


def line_of(s: Scope, key: str) -> GridRow:
    return GridRow(s, "lines", LINE_KEYS.index(key))


def has_option(s: Scope, line: str, option: str) -> Value:
    """As a line's `option` says, but without comparing a word for each of a million sites."""
    if line == "penstock":
        metals = {"steel": s.is_steel, "ductile iron": s.is_iron}
        return metals.get(option, s.is_plastic & (s.work_is_pvc if option == "PVC" else ~s.work_is_pvc))
    if line == "protection":
        return s.work_has_deflector if option == "deflector" else s.work_has_trip_valve
    if line == "drive":
        return s.is_direct if option == "direct" else s.is_belted
    return PARTS.has_option(s, line, option)


def _power(s: Scope) -> Value:
    return s.power_kw


def _generated(s: Scope) -> Value:
    return only_if(s.has_generator, lambda: s.power_kw, 0)


def _generator_frame(s: Scope) -> Value:
    """In kVA at 1,500 rpm. A slower machine needs more torque; that its price follows the root is our rule.

    The rating that is needed counts, not the next stock size, or a little lost head could save a whole size.
    """
    return only_if(
        s.has_generator, lambda: s.least_generator_kva * np.sqrt(np.maximum(LISTED_RPM / s.generator_rpm, 0.8)), 0
    )


def _flow(s: Scope) -> Value:
    return s.design_flow_m3s * 1000


def _bore(s: Scope) -> Value:
    return s.penstock_bore_m * 1000


def _one(s: Scope) -> Value:
    return 1


def _one_if(gate: str) -> Compute:
    return lambda s: only_if(s[gate], lambda: 1, 0)


def _unless_battery(s: Scope) -> Value:
    return only_if(s.is_battery, lambda: 0, 1)


def _tenths(exact: Compute) -> Compute:
    """But never down to nothing. So the quantity that is printed is the one that is priced."""

    def to_a_tenth(s: Scope) -> Value:
        value = exact(s)
        return only_if(value > 0, lambda: np.maximum(rounded(value, 1), 0.1), 0)

    return to_a_tenth


def _upper_pipe(s: Scope, name: str) -> Value:
    """Of the plastic above a metal pipe."""
    return only_if(s.work_is_mixed, lambda: s[name], 0)


def _main_pipe(s: Scope, whole: Value, name: str) -> Value:
    return whole - only_if(line_of(s, "upper_penstock").covered, lambda: 0, _upper_pipe(s, name))


def _main_pipe_length(s: Scope) -> Value:
    return _main_pipe(s, s.penstock_length_m, "work_plastic_length_m")


def _main_pipe_kg_m(s: Scope) -> Value:
    return _main_pipe(s, s.penstock_mass_kg, "work_plastic_mass_kg") / np.maximum(_main_pipe_length(s), 0.001)


def _fittings(s: Scope) -> Value:
    return np.where(s.vent_dia_m > 0, 1, 0) + s.air_valves + s.drain_valves + s.expansion_joints


def _built(*structures: str) -> dict[str, Compute]:
    def of_all(work: str) -> Compute:
        return lambda s: sum(s[f"{structure}_{work}_m3"] for structure in structures)

    return {work: of_all(work) for work in ("concrete", "excavation")}


def _line(key: str, name: str, needed: Compute | float, unit: Any, **more: Any) -> dict[str, Any]:
    """`option`, `size` and `width` choose the row of Prices, and `per_unit` is its units in each of the line's.

    The default rate is that row's, or `default_rate`, or else built up: `made_of` has the whole line's quantity of each
    unit rate on Prices. A line with `sold_as` is priced by its unit, but quoted as one of that. A line `within` another
    is covered by the user's price for that one.
    """
    return {"key": key, "name": name, "item": name.capitalize(), "needed": needed, "unit": unit, **more}


def _by_the_kw(key: str, name: str, kilowatts: Compute, **more: Any) -> dict[str, Any]:
    """Our price is for the `unrounded` power, since a tenth of a kW is much of a small set."""
    return _line(key, name, _tenths(kilowatts), "kW", unrounded=kilowatts, size=_power, **more)


def _allowed(key: str, name: str, share: float, needed: Compute | float = 1, **more: Any) -> dict[str, Any]:
    """A lot that nothing is designed for. It stays in the allowance until the user prices it or asks for it."""
    return _line(key, name, needed, "lot", size=_power, within=ALLOWANCE, made_of={ALLOWANCE: lambda s: share}, **more)


_TURBINE = [
    _line(
        "runner",
        "runner",
        _tenths(PARTS.runner_count),
        PARTS.runner_unit,
        item=PARTS.runner_item,
        sold_as="piece",
        option=PARTS.runner_option,
        size=lambda s: 1000 * PARTS.runner_size(s),
        width=lambda s: 1000 * PARTS.runner_width(s),
    ),
    _line("disc", "runner disc and hub", _tenths(PARTS.disc_kg), "kg", sold_as="piece"),
    _line(
        "nozzles",
        "nozzles",
        _tenths(PARTS.nozzle_count),
        PARTS.nozzle_unit,
        item=PARTS.nozzle_item,
        sold_as=PARTS.nozzles_sold_as,
        option=PARTS.nozzle_option,
        size=lambda s: 1000 * PARTS.nozzle_size(s),
    ),
    _line("casing", "steel casing", _tenths(PARTS.casing_kg), "kg", item=PARTS.casing_item, sold_as="piece"),
    _line("shaft", "shaft", _tenths(lambda s: s.shaft_kg), "kg", item=line_labels.shaft, sold_as="piece"),
    _line("bearings", "bearings", 2, "piece", item=line_labels.bearing, size=lambda s: s.shaft_dia_m * 1000),
    _line("guide_vane", "guide vanes and their controls", PARTS.guide_vanes, "set"),
    _line(
        "manifold",
        "manifold",
        lambda s: np.where(PARTS.jets(s) > 1, PARTS.jets(s), 0),
        "branch",
        item="Manifold, with a branch to each nozzle",
        sold_as="piece",
        size=_bore,
    ),
    _line("labour", "machining, assembly and testing", lambda s: s.workshop_hours, "h", sold_as="lot"),
]
_GENERATING_SET = [
    _by_the_kw("drive", "drive", _power, item=line_labels.drive, sold_as="set", option=lambda s: s.drive_type),
    _by_the_kw(
        "generator",
        "generator",
        _generated,
        item=line_labels.generator,
        sold_as="piece",
        made_of={"generator_kva": _generator_frame},
    ),
    _by_the_kw("controller", "controls", _generated, item=line_labels.controller, sold_as="set"),
    _by_the_kw("ballast", "ballast load", lambda s: s.ballast_kw, item=line_labels.ballast, sold_as="piece"),
    _line(
        "protection",
        "overspeed protection",
        lambda s: only_if(s.work_is_guarded, lambda: np.where(s.work_has_deflector, PARTS.jets(s), 1), 0),
        "set",
        item=line_labels.protection,
        option=lambda s: s.overspeed_guard,
    ),
    _line("valve", "shut-off valve", 1, "piece", item=line_labels.valve, size=_bore),
]
_PENSTOCK = [
    _line(
        "penstock",
        "penstock",
        _tenths(_main_pipe_length),
        "m",
        item=line_labels.pipe,
        option=lambda s: s.pipe_material,
        size=_bore,
        per_unit=_main_pipe_kg_m,
    ),
    _line(
        "upper_penstock",
        "upper penstock",
        _tenths(lambda s: _upper_pipe(s, "work_plastic_length_m")),
        "m",
        item=line_labels.upper_pipe,
        within="penstock",
        made_of={"polyethylene_pipe": lambda s: s.work_plastic_mass_kg},
    ),
    _line(
        "welding",
        "pipe welding and coating",
        _tenths(lambda s: only_if(s.is_steel, lambda: s.work_metal_mass_kg, 0)),
        "kg",
        sold_as="lot",
        size=_bore,
    ),
    _line(
        "vent", "air vent and pipe fittings", _fittings, "piece", item=line_labels.fittings, sold_as="lot", size=_bore
    ),
    _line(
        "trench",
        "trench and pipe laying",
        _tenths(lambda s: s.penstock_length_m),
        "m",
        item=lambda s: cases(
            (line_of(s, "anchors").covered, "Trench, anchors and pipe laying"),
            (s.trench_excavation_m3 > 0, "Trench and pipe laying"),
            otherwise="Pipe laying, on the ground",
        ),
        size=_bore,
        made_of={"excavation": lambda s: s.trench_excavation_m3, "laying": lambda s: s.penstock_mass_kg},
    ),
    _line(
        "anchors",
        "anchor blocks and piers",
        _tenths(lambda s: s.anchor_concrete_m3),
        "m³",
        sold_as="lot",
        within="trench",
        made_of=_built("anchor"),
    ),
]
_CIVIL_WORKS = [
    _line("weir", "weir", 1, "lot", item=line_labels.weir, size=_flow, made_of=_built("weir") | {"diversion": _one}),
    _line("channel", "channel", _tenths(lambda s: s.channel_length_m), "m", size=_flow, made_of=_built("channel")),
    _line(
        "intake",
        "intake",
        _tenths(lambda s: s.basin_area_m2),
        "m²",
        item="Intake and settling basin",
        sold_as="lot",
        size=_flow,
        made_of=_built("intake", "basin") | {"gates": _one},
    ),
    _line(
        "forebay",
        "forebay tank",
        _tenths(lambda s: s.forebay_volume_m3),
        "m³",
        sold_as="lot",
        size=_flow,
        made_of=_built("forebay"),
    ),
    _line(
        "powerhouse",
        "powerhouse",
        1,
        "lot",
        item=line_labels.powerhouse,
        size=_power,
        made_of=_built("powerhouse") | {"building": lambda s: s.powerhouse_area_m2},
    ),
    _allowed("access", "access to the site", 0.08, _unless_battery),
    _line("track", "new access track", _tenths(lambda s: s.track_length_m), "m"),
]
_POWER_LINE = [
    _line(
        "cable",
        "power line",
        _tenths(lambda s: only_if(s.has_generator, lambda: s.cable_length_m, 0)),
        "m",
        item=line_labels.cable,
        size=_power,
        default_rate=lambda s: s.line_cost_chf_m * s.franc_of_2024 * local_factor(s),
    ),
    _line(
        "transformers",
        "transformers",
        lambda s: s.transformer_count,
        "piece",
        item=line_labels.transformer,
        size=lambda s: or_else(s.transformer_kva, 0),
        default_rate=lambda s: s.transformer_cost_chf * s.franc_of_2024 * local_factor(s),
    ),
    _allowed("distribution", "village network", 0.12, _one_if("is_island")),
    _line(
        "connections",
        "house connections",
        lambda s: only_if(s.has_demand, lambda: s.households_used, 0),
        "house",
        within="distribution",
    ),
    _allowed("grid_connection", "grid connection", 0.12, _one_if("is_grid")),
]
_SERVICES = [
    _allowed("survey", "survey and engineering", 0.3),
    _allowed("permits", "permits", 0.1, _unless_battery, item="Permits and environmental study"),
    _allowed("transport", "transport", 0.15),
    _allowed("installation", "installation and commissioning", 0.25),
    _line(
        ALLOWANCE,
        ALLOWANCE,
        lambda s: only_if(s.work_allowance_share > 0, lambda: 1, 0),
        "lot",
        item="Allowance for services and work not yet designed",
        made_of={ALLOWANCE: lambda s: s.work_allowance_share},
    ),
]

_GROUPS = {
    "Turbine": (TURBINE, _TURBINE),
    "Drive and equipment": (GENERATING_SET, _GENERATING_SET),
    "Penstock": (COMPLETE, _PENSTOCK),
    "Civil works": (COMPLETE, _CIVIL_WORKS),
    "Electrical works": (COMPLETE, _POWER_LINE),
    "Services": (COMPLETE, _SERVICES),
}
GROUPS = [*_GROUPS, "Further items"]  # the last holds the user's own lines
LINES: list[dict[str, Any]] = [
    line | {"tier": tier, "group": number} for number, (tier, lines) in enumerate(_GROUPS.values(), 1) for line in lines
]
LINE_KEYS: list[str] = [line["key"] for line in LINES]
