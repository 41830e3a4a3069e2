"""The Design sheet: the main dimensions, the sketch, and the Banki's detail."""

import numpy as np

from xl_pelton.hydro import banki, buckets, casing, energy, geometry, pelton, power
from xl_pelton.hydro.ops import Value, or_else, say
from xl_pelton.scheme import housing, layouts, machine, pelton_checks, runner, sketch
from xl_pelton.scheme.limits import span_check
from xl_pelton.scheme.model import WORD, Check, Echo, Quantity, Scope, Section, Sheet

MOST_PULLEY_RATIO = 6
MOST_BELT_KW = 500


def _bucket_count(s: Scope) -> Value:
    return np.where(
        s.is_micro,
        pelton.bucket_count(s.runner_dia_m, s.jet_dia_m),
        pelton.bucket_count_taygun(s.runner_dia_m, s.jet_dia_m),
    )


def _generator_rpm(s: Scope) -> Value:
    belted = or_else(s.typed_rpm, power.synchronous_rpm(layouts.FASTEST_MICRO_POLE_PAIRS, s.frequency_hz))
    return np.where(s.is_direct, s.coupled_rpm, belted)


MAIN = Section(
    "Main dimensions",
    [
        Quantity("turbine_type", "Turbine", WORD, lambda s: s.chosen_type),
        layouts.REASON,
        Echo("net_head_m"),
        Echo("design_flow_m3s"),
        Quantity(
            "overall_efficiency",
            "Efficiency, water to wire",
            "%",
            lambda s: or_else(s.typed_efficiency, energy.default_efficiency(s.pelton_efficiency, s.is_banki)),
            "As typed, or what the sources' plants of this size reach.",
            "η",
        ),
        Quantity(
            "power_kw",
            "Power",
            "kW",
            lambda s: power.hydro_power(s.design_flow_m3s, s.net_head_m, s.overall_efficiency),
            symbol="P",
        ),
        Quantity(
            "runner_dia_m",
            "Runner diameter",
            "mm",
            layouts.runner_dia,
            "A Pelton's pitch circle (Eisenring F9), or a Banki's rim.",
            "D",
        ),
        Quantity(
            "speed_rpm",
            "Runner speed",
            "rpm",
            lambda s: np.where(s.is_direct, s.coupled_rpm, s.best_rpm),
            "The Layouts sheet compares the speeds.",
            "n",
        ),
        Quantity("drive_type", "Drive", WORD, lambda s: np.where(s.is_direct, "direct", "belt")),
        Quantity("generator_rpm", "Generator speed", "rpm", _generator_rpm),
        Quantity(
            "belt_ratio",
            "Turbine pulley over generator pulley",
            "",
            lambda s: power.pulley_ratio(s.speed_rpm, s.generator_rpm),
            symbol="i",
            when="is_belted",
        ),
    ],
    when="design_ok",
)

PELTON = Section(
    "Pelton",
    [
        Quantity(
            "pelton_method", "Method", WORD, lambda s: s.design_method, "Its coefficients are at the end of this sheet."
        ),
        Quantity("jet_count", "Jets", "", layouts.jet_count, digits=0),
        Quantity(
            "shaft_axis",
            "Shaft axis",
            WORD,
            lambda s: np.where(casing.is_vertical(s.axis_used, s.jet_count), "vertical", "horizontal"),
        ),
        Quantity(
            "jet_dia_m",
            "Jet diameter",
            "mm",
            lambda s: pelton.pelton_jet_dia(s.design_flow_m3s, s.net_head_m, s.jet_count, s.kc),
            symbol="d",
        ),
        Quantity(
            "buckets",
            "Buckets",
            "",
            _bucket_count,
            "micro: πD/2d (Eisenring F13). Otherwise 0.5 D/d + 15.",
            "z",
            digits=0,
        ),
        Quantity(
            "bucket_width_m",
            "Bucket width",
            "mm",
            lambda s: buckets.bucket_width(s.jet_dia_m, s.width_ratio_used),
            runner.allowed("width"),
            "b",
        ),
        Quantity(
            "stock_bucket_width_m",
            "Stock bucket width",
            "mm",
            lambda s: buckets.stock_bucket_width(s.jet_dia_m, s.width_ratio_used),
            "Eisenring, table 3. For jets above 30 mm, the width above.",
        ),
    ],
    when="is_pelton",
)

BANKI = Section(
    "Banki",
    [
        Quantity(
            "nozzle_width_m",
            "Nozzle width",
            "mm",
            lambda s: banki.banki_nozzle_width(s.design_flow_m3s, s.net_head_m, s.runner_dia_m),
        ),
        Quantity(
            "runner_width_m",
            "Runner width between the end plates",
            "mm",
            lambda s: banki.banki_runner_width(s.design_flow_m3s, s.net_head_m, s.runner_dia_m),
        ),
        Quantity("blades", "Blades", "", lambda s: banki.BLADES, "Breslin", digits=0),
    ],
    when="is_banki",
)

BANKI_DETAIL = Section(
    "Banki: blades, plates and nozzle",
    [
        Quantity(
            "blade_pipe_m",
            "Pipe that the blades are cut from",
            "mm",
            lambda s: banki.BLADE_RADIUS_RATIO * s.runner_dia_m,
            "Breslin's 100 mm, scaled with the runner.",
        ),
        Quantity(
            "blade_arc_m",
            "Blade width, along its arc",
            "mm",
            lambda s: banki.BLADE_ARC / 2 * s.blade_pipe_m,
            "From 30° at the rim to radial inside. Breslin cuts 63 mm.",
        ),
        Quantity("inner_dia_m", "Circle of the blades' inner ends", "mm", lambda s: banki.INNER_RATIO * s.runner_dia_m),
        Quantity(
            "plate_m",
            "End plate thickness",
            "mm",
            lambda s: banki.PLATE * s.runner_dia_m / banki.RUNNER_DIA,
            "Breslin's 6.5 mm, scaled. Not checked for strength.",
        ),
        Quantity(
            "shaft_length_m",
            "Shaft length",
            "mm",
            lambda s: s.runner_width_m + 2 * banki.SHAFT_OVERHANG,
            "Breslin: the runner's width and 600 mm.",
        ),
        Quantity(
            "jet_thickness_m",
            "Jet thickness",
            "mm",
            lambda s: geometry.banki_jet_thickness(s.design_flow_m3s, s.net_head_m, s.nozzle_width_m),
            "Continuity, with a nozzle coefficient of 0.98.",
        ),
    ],
    when="is_banki",
)

BEYOND_BRESLIN = "That is beyond Breslin's table III: ask a maker."
CHECKS = [
    Check(
        "efficiency",
        lambda s: (
            s.overall_efficiency > np.minimum(power.typical_efficiency(s.design_flow_m3s, s.net_head_m) + 0.15, 0.93)
        ),
        "The efficiency is well above what sets of this size reach. Clear it, unless a maker guarantees it.",
        "The efficiency is plausible for the size.",
        when="design_ok",
    ),
    Check(
        "runner_speed",
        lambda s: ~s.is_near_speed,
        lambda s: say(
            "The runner is held at {:0} rpm but is best at {:0} rpm, so it gives less power than shown. Use a belt.",
            s.speed_rpm,
            s.best_rpm,
        ),
        "The runner turns within 10 % of its best speed.",
        when="is_direct",
        status="failed",
    ),
    Check(
        "generator_speed",
        lambda s: np.abs(s.generator_rpm / power.synchronous_rpm(s.pole_pairs, s.frequency_hz) - 1) > 0.06,
        lambda s: say(
            "No generator gives {:0} Hz at {:0} rpm. Change one of them, unless it drives a machine.",
            s.frequency_hz,
            s.generator_rpm,
        ),
        "The generator's speed suits the frequency.",
        when="design_ok",
    ),
    Check(
        "belt",
        lambda s: (np.maximum(s.belt_ratio, 1 / s.belt_ratio) > MOST_PULLEY_RATIO) | (s.power_kw > MOST_BELT_KW),
        lambda s: say(
            f"A ratio of {{:1}} at {{:1}} kW is beyond one belt (our limits: {MOST_PULLEY_RATIO}, {MOST_BELT_KW} kW). "
            "Use two stages, a gearbox or another generator speed.",
            s.belt_ratio,
            s.power_kw,
        ),
        "One belt can carry the ratio and the power.",
        when="is_belted",
    ),
    span_check("banki_head", "The net head", lambda s: s.net_head_m, banki.HEADS, "m", BEYOND_BRESLIN, when="is_banki"),
    span_check(
        "banki_flow", "The flow", lambda s: s.design_flow_m3s, banki.FLOWS, "m³/s", BEYOND_BRESLIN, when="is_banki"
    ),
    span_check("banki_power", "The power", lambda s: s.power_kw, banki.POWERS, "kW", BEYOND_BRESLIN, when="is_banki"),
    Check(
        "banki_nozzle",
        lambda s: (
            (s.nozzle_width_m < banki.NARROWEST_NOZZLE)
            | (s.nozzle_width_m > banki.WIDEST_NOZZLE_RATIO * 1.001 * s.runner_dia_m)
        ),
        lambda s: say(
            "The nozzle is {:0} mm wide; Breslin's run from 50 mm to 1.2 runner diameters. Type a {} runner.",
            s.nozzle_width_m * 1000,
            np.where(s.nozzle_width_m < banki.NARROWEST_NOZZLE, "smaller", "larger"),
        ),
        "The nozzle is between 50 mm and 1.2 runner diameters wide.",
        when="is_banki",
    ),
]

DESIGN = Sheet(
    "Design",
    "Main dimensions first, detail below. The rows of the type that was not chosen stay blank.",
    [
        MAIN,
        PELTON,
        BANKI,
        sketch.CHARTS,
        *runner.BLOCKS,
        BANKI_DETAIL,
        *machine.BLOCKS,
        *housing.BLOCKS,
        runner.COEFFICIENTS,
    ],
    checks=[*pelton_checks.CHECKS, *housing.CHECKS, *CHECKS],
)
