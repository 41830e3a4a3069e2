"""The type, the power, the runner's size and speed, and the drive."""

import numpy as np

from xl_pelton.hydro import energy, power
from xl_pelton.hydro.ops import Value, or_else, say
from xl_pelton.scheme.design import layouts
from xl_pelton.scheme.model import WORD, Check, Echo, Quantity, Scope, Section
from xl_pelton.scheme.site.choice import FASTEST_MICRO_POLE_PAIRS

MOST_PULLEY_RATIO = 6
MOST_BELT_KW = 500


def _generator_rpm(s: Scope) -> Value:
    belted = or_else(s.typed_rpm, power.synchronous_rpm(FASTEST_MICRO_POLE_PAIRS, s.frequency_hz))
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
]
