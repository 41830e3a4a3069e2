"""How the bill and the quote name the lines that are not the turbine's own."""

import numpy as np

from xl_pelton.hydro.ops import SLACK, Value, cases, only_if, say, step
from xl_pelton.model.display import with_unit
from xl_pelton.model.rows import Scope
from xl_pelton.model.workbook_model import GridRow
from xl_pelton.scheme.waterways.penstock.slope import LEGS


def shaft(s: Scope) -> Value:
    return say("Shaft, {}", with_unit(s, s.shaft_dia_m, "mm", 0))


def bearing(s: Scope) -> Value:
    return say("Bearing and housing, {}, {}", s.bearing_kind, with_unit(s, s.shaft_dia_m, "mm", 0))


def drive(s: Scope) -> Value:
    return np.where(s.is_direct, "Coupling and guard", "Pulleys, belt and guard")


def generator(s: Scope) -> Value:
    def sized() -> Value:
        rating = s.generator_kva, s.generator_voltage_v, s.generator_kind, np.ceil(s.generator_runaway_rpm - SLACK)
        return say("Generator, {:2} kVA, {:0} V, {}, runaway {:0} rpm", *rating)

    return only_if(s.has_generator, sized, "Generator")


def controller(s: Scope) -> Value:
    return cases(
        (s.work_has_battery, say("Rectifier, controller and fuses for a {:0} V battery", s.battery_voltage_v)),
        (~s.has_ballast, "Governor, protection and switchgear"),
        otherwise="Load controller and switchgear",
    )


def ballast(s: Scope) -> Value:
    return np.where(s.has_ballast, say("Ballast load, {:1} kW", s.ballast_kw), "Ballast load")


def protection(s: Scope) -> Value:
    return cases(
        (s.work_has_deflector, "Overspeed trip with a jet deflector"),
        (s.work_has_trip_valve, "Overspeed trip that shuts the valve by a weight"),
        otherwise="Overspeed protection",
    )


def valve(s: Scope) -> Value:
    size = only_if(s.work_us_units & s.is_plastic, lambda: "to suit the pipe", with_unit(s, s.penstock_size_m, "mm", 0))
    bar = np.maximum(s.design_pressure_bar, np.minimum(s.slam_pressure_bar, s.pipe_rating_bar))
    return say(
        "{} valve, {}, for {}{}",
        np.where(s.work_slam_overloads, "Geared", "Shut-off"),
        step("size of the valve", size),
        with_unit(s, step("its pressure", np.ceil(bar)), "bar", 0),
        np.where(s.least_closing_time_s > 0, say(", to close in at least {:1} s", s.least_closing_time_s), ""),
    )


def pipe(s: Scope) -> Value:
    in_steel = say("{}, up to {}", s.work_metal_text, GridRow(s, "pipe_legs", LEGS - 1).grade)
    return say("Pipe, {}", np.where(s.work_is_mixed, in_steel, s.pipe_to_buy))


def upper_pipe(s: Scope) -> Value:
    in_plastic = say("Pipe, {}, from {}", s.work_plastic_text, GridRow(s, "pipe_legs", 0).grade)
    return np.where(s.work_is_mixed, in_plastic, "Pipe of the upper part, if it differs")


def fittings(s: Scope) -> Value:
    valves = s.air_valves + s.drain_valves
    return say(
        "Air vent, {}{}{}",
        with_unit(s, s.vent_dia_m, "mm", -1),
        np.where(valves > 0, say("; {:0} air or drain valves", valves), ""),
        np.where(s.expansion_joints > 0, say("; {:0} slip joint(s)", s.expansion_joints), ""),
    )


def weir(s: Scope) -> Value:
    return say("{}, {}", np.where(s.has_dam, "Dam", "Weir"), with_unit(s, s.weir_concrete_m3, "m³", 1))


def powerhouse(s: Scope) -> Value:
    floor = with_unit(s, s.powerhouse_area_m2, "m²", 0)
    return np.where(s.is_battery, "Base and weather cover", say("Powerhouse, {}", floor))


def cable(s: Scope) -> Value:
    def sized() -> Value:
        laying = np.where(s.is_overhead, "on poles", "buried")
        return say("Power line, {:0} V, {}, {}", s.line_voltage_v, s.line_conductor, laying)

    return only_if(s.is_wired, sized, "Power line")


def transformer(s: Scope) -> Value:
    def sized() -> Value:
        volts = s.generator_voltage_v, s.battery_voltage_v, s.open_circuit_voltage_v
        alternating = say("Transformer, {:0} kVA, with switchgear", s.transformer_kva)
        direct = only_if(
            s.work_has_battery,
            lambda: say("Step-down controller, {:0} to {:0} V, {:0} V max", *volts),
            "DC converter",
        )
        return np.where(s.is_dc, direct, alternating)

    return only_if(s.has_transformer, sized, "Transformer")
