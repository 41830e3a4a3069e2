"""Choosing the line: for each of a few voltages the smallest conductor that keeps the limits, and then the cheapest."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from xl_pelton.hydro import electrical
from xl_pelton.hydro.ops import (
    BLANK,
    Value,
    cases,
    either,
    find,
    first_at_least,
    given,
    only_if,
    or_else,
    pick,
    row_of,
    smallest,
    step,
)
from xl_pelton.hydro.tables import Table
from xl_pelton.model.rows import MONEY, WORD, Compute, Field, Gate, Grid, Quantity, Scope, Section
from xl_pelton.model.workbook_model import GridRow
from xl_pelton.scheme.electrical import catalogue
from xl_pelton.scheme.electrical.catalogue import CABLE, CONDUCTORS, LINE_CLASSES, LOW_VOLTAGE, OVERHEAD, Laying

UNFIT = 1e15  # ranks a line that breaks a limit behind every line that keeps them


class Option(NamedTuple):
    label: str
    laying: Laying
    voltage: Compute
    suits: Compute


def _stepped_up(volts: int, laying: Laying, min_kw: float = 0) -> Option:
    """A DC cable ends at a step-down charge controller, and an overhead line at transformers."""

    def suits(s: Scope) -> Value:
        is_free = ~given(s.typed_line_voltage_v) & (s.supply_voltage_v < volts) & (s.work_line_kw > min_kw)
        to_controller = s.is_dc & s.work_line_is_measured & (s.first_line_voltage_v == s.supply_voltage_v)
        return is_free & (~s.is_dc if laying.overhead else to_controller)

    return Option(
        f"{volts / 1000:g} kV overhead" if laying.overhead else f"{volts} V DC cable", laying, lambda s: volts, suits
    )


OPTIONS = [
    Option("Cable", CABLE, lambda s: s.first_line_voltage_v, lambda s: True),
    Option("Overhead", OVERHEAD, lambda s: s.first_line_voltage_v, lambda s: True),
    _stepped_up(120, CABLE),
    _stepped_up(240, CABLE),
    _stepped_up(11_000, OVERHEAD),
    _stepped_up(33_000, OVERHEAD),
    _stepped_up(132_000, OVERHEAD, 1000),
    _stepped_up(400_000, OVERHEAD, 50_000),
]


def conductor_count(s: Scope, voltage: Value) -> Value:
    """Three phases at low voltage bring a neutral."""
    return np.where(s.phases_used == 3, np.where(voltage > LOW_VOLTAGE, 3, 4), 2)


def transformers(s: Scope, voltage: Value) -> Value:
    """One to reach the line's voltage, and one to bring it down to the consumers, unless they are a grid."""
    differs = voltage != s.supply_voltage_v
    return np.where(differs, 1, 0) + np.where(s.steps_down & (differs | (voltage > LOW_VOLTAGE)), 1, 0)


def transformer_price(s: Scope, line_class: Value) -> Value:
    return s.bare_transformer_chf + np.where(s.is_dc, 0, pick(LINE_CLASSES["switchgear_chf"], line_class))


def outgrows_grid(s: Scope, kilowatts: Value, line_class: Value) -> Value:
    return s.is_grid & (kilowatts > pick(LINE_CLASSES["most_grid_kw"], line_class))


def _if_tried(compute: Callable[[Scope, Any, Laying], Value]) -> Callable[[Scope, GridRow], Value]:
    return lambda s, r: only_if(given(r.voltage), lambda: compute(s, r, OPTIONS[r.index].laying), BLANK)


def _voltage(s: Scope, r: GridRow) -> Value:
    option = OPTIONS[r.index]
    return np.where(option.suits(s) & (s.barred_laying != option.laying.overhead), option.voltage(s), BLANK)


def _reactance(s: Scope, r: GridRow, laying: Laying) -> Value:
    return np.where(s.is_dc, 0, laying.reactance_ohm_km * s.frequency_hz / 50 * r.per_ohm)


def _current(s: Scope, r: GridRow, laying: Laying) -> Value:
    return electrical.current_at(s.work_line_kva, r.voltage, s.phases_used)


def _drop_current(s: Scope, r: GridRow, laying: Laying) -> Value:
    return electrical.current_at_drop(s.least_active_v, s.least_reactive_v, r.x)


def _max_ohms(s: Scope, r: GridRow, laying: Laying) -> Value:
    for_drop = electrical.resistance_for_drop(s.least_active_v, r.drop_current)
    for_loss = s.allowed_line_loss_used / electrical.current_squared(s.least_reactive, r.x)
    return np.maximum(np.minimum(for_drop, for_loss) / r.per_ohm, 1e-9)


def _conductor(s: Scope, r: GridRow, laying: Laying) -> Value:
    def smallest_of(sizes: Table) -> Value:
        size = np.maximum(first_at_least(sizes["km_ohm"], 1 / r.most_ohms), first_at_least(sizes["amps"], r.amps))
        return pick(sizes["row"], size)

    chosen = either(
        s.work_us_units, lambda: step("US size", smallest_of(laying.us_sizes)), lambda: smallest_of(laying.sizes)
    )
    return np.where(s.typed_conductor_row > 0, s.typed_conductor_row, chosen)


def _rate(s: Scope, r: GridRow, laying: Laying) -> Value:
    works = pick(LINE_CLASSES["poles_chf_m"], r.level) if laying.overhead else catalogue.TRENCH_CHF_M
    return conductor_count(s, r.voltage) * pick(CONDUCTORS["chf_m"], r.conductor) + works


def _price(s: Scope, r: GridRow, laying: Laying) -> Value:
    return r.rate * s.cable_length_m + transformers(s, r.voltage) * transformer_price(s, r.level)


def _utilisation(s: Scope, r: GridRow, laying: Laying) -> Value:
    """Above 1, a limit is broken."""
    ohms, amps = (pick(CONDUCTORS[column], r.conductor) for column in ("ohm_km", "amps"))
    strain = np.maximum(ohms / r.most_ohms, r.amps / amps)
    return strain if laying.overhead else np.where(r.voltage > LOW_VOLTAGE, UNFIT, strain)


def _rank(s: Scope, r: GridRow, laying: Laying) -> Value:
    """Where no line keeps the limits, the one that comes nearest is taken."""
    is_too_low = outgrows_grid(s, s.work_line_kw, r.level)
    return cases((r.strain > 1, UNFIT * r.strain), (is_too_low, UNFIT / 2 + r.price), otherwise=r.price)


LINES_COMPARED = Grid(
    "routes",
    "Lines compared",
    [
        Field("label", "Line", WORD),
        Field("voltage", "Voltage, V", "", _voltage, digits=0),
        Field("most_ohms", "Maximum ohm/km", "", _if_tried(_max_ohms)),
        Field("amps", "Minimum rating, A", "", _if_tried(lambda s, r, _: catalogue.breaker_for(r.current)), digits=0),
        Field("conductor", "Conductor's row", "", _if_tried(_conductor), digits=0),
        Field("rate", "CHF/m", "", _if_tried(_rate)),
        Field("price", "CHF of 2024, with transformers", MONEY, _if_tried(_price)),
        Field("rank", "Rank", "", _if_tried(_rank), helper=True),
        Field(
            "level",
            "Voltage class",
            "",
            _if_tried(lambda s, r, _: first_at_least(LINE_CLASSES["up_to_v"], r.voltage)),
            digits=0,
            helper=True,
        ),
        Field(
            "per_ohm",
            "Per unit, for 1 ohm/km",
            "",
            _if_tried(lambda s, r, _: s.line_moment / r.voltage**2),
            helper=True,
        ),
        Field("current", "Current, A", "", _if_tried(_current), helper=True),
        Field("drop_current", "Current at the allowed drop, per unit", "", _if_tried(_drop_current), helper=True),
        Field("strain", "Utilisation", "%", _if_tried(_utilisation), helper=True),
        Field("x", "Reactance, per unit", "", _if_tried(_reactance), helper=True),
    ],
    [{"label": option.label} for option in OPTIONS],
    when="is_wired",
    working=True,
)


def _transformer_size(s: Scope) -> Value:
    def converter() -> Value:
        needed = step("rating that a converter needs", s.least_generator_kva * s.work_line_kw / s.power_kw)
        return step("its stock size", catalogue.standard_size(catalogue.GENERATOR_KVA, needed))

    return either(s.is_dc, converter, lambda: catalogue.standard_size(catalogue.TRANSFORMER_KVA, s.work_line_kva))


def _transformer_alone(s: Scope) -> Value:
    return np.where(
        s.is_dc,
        catalogue.CONVERTER_CHF + catalogue.CONVERTER_CHF_KW * s.transformer_size_kva,
        catalogue.TRANSFORMER_CHF * s.transformer_size_kva**catalogue.TRANSFORMER_EXPONENT,
    )


def _barred_laying(s: Scope) -> Value:
    return np.where(s.typed_conductor_row > 0, 1 - pick(CONDUCTORS["overhead"], s.typed_conductor_row), -1)


CHOOSING = Section(
    "Choosing the line",
    [
        Gate("steps_down", "Consumers need a transformer of their own", lambda s: ~s.is_grid & ~s.is_dc),
        Quantity(
            "first_line_voltage_v",
            "Line voltage without a step up",
            "V",
            lambda s: or_else(s.typed_line_voltage_v, or_else(s.typed_voltage_v, s.supply_voltage_v)),
        ),
        Quantity(
            "typed_conductor_row",
            "Typed conductor's row in the table",
            "",
            lambda s: np.where(s.conductor_used == "auto", 0, row_of(CONDUCTORS["name"], s.conductor_used)),
            digits=0,
        ),
        Quantity(
            "barred_laying", "Laying that the conductor rules out: 0 cable, 1 overhead", "", _barred_laying, digits=0
        ),
        Quantity(
            "work_line_kw",
            "Power that the line is chosen for",
            "kW",
            lambda s: np.where(s.typed_conductor_row > 0, s.power_kw, s.work_sizing_kw),
        ),
        Quantity("work_line_kva", "The same as apparent power", "kVA", lambda s: s.work_line_kw / s.line_power_factor),
        Quantity(
            "line_moment",
            "Power times the loop's length",
            "kW·m",
            lambda s: s.work_line_kw * electrical.loop_factor(s.phases_used) * np.maximum(s.cable_length_m, 1e-6),
        ),
        Quantity(
            "line_reactive_share",
            "Reactive over active power",
            "",
            lambda s: electrical.reactive_share(s.line_power_factor),
        ),
        Quantity(
            "least_active_v",
            "Minimum voltage at the load: active part",
            "",
            lambda s: (1 - s.allowed_drop_used) * s.line_power_factor,
        ),
        Quantity(
            "least_reactive_v",
            "Minimum voltage at the load: reactive part",
            "",
            lambda s: s.least_active_v * s.line_reactive_share,
        ),
        Quantity(
            "least_reactive",
            "Reactive power at the greatest loss",
            "",
            lambda s: (1 - s.allowed_line_loss_used) * s.line_reactive_share,
        ),
        Quantity("transformer_size_kva", "Rating of any transformer or converter", "kVA", _transformer_size),
        Quantity(
            "bare_transformer_chf",
            "Price of a transformer without switchgear",
            "CHF",
            _transformer_alone,
            "Of 2024. Transformers: fitted to Brazil's SINAPI schedule. A DC converter: PLACEHOLDER.",
        ),
        Quantity(
            "chosen_route",
            "Chosen row of the lines compared",
            "",
            lambda s: find(s.routes_rank, smallest(s.routes_rank)),
            digits=0,
        ),
    ],
    when="is_wired",
    working=True,
)
