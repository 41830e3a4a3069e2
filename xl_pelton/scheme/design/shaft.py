"""Shaft, bearings, and the generator's ballast."""

import numpy as np

from xl_pelton.hydro import banki, mechanics, pelton, power
from xl_pelton.hydro.ops import Value, round_up
from xl_pelton.scheme.model import Input, Quantity, Scope, Section

THINNEST_SHAFT = 0.02
BELT_PULL = 3  # times the driving force, for a pulley as large as the runner


def _shaft(s: Scope) -> Value:
    least = np.where(s.is_banki, banki.SHAFT_DIA * np.minimum(s.runner_dia_m / banki.RUNNER_DIA, 1), THINNEST_SHAFT)
    return round_up(np.maximum(mechanics.shaft_dia(s.power_kw, s.speed_rpm), least), 0.005)


def _bearing_load(s: Scope) -> Value:
    driving = (
        1000 * power.hydro_power(s.design_flow_m3s, s.net_head_m, 1) / pelton.rim_velocity(s.runner_dia_m, s.best_rpm)
    )
    return driving * np.where(s.is_direct, 1, 1 + BELT_PULL)


SHAFT = Section(
    "Shaft, bearings and generator",
    [
        Quantity(
            "torque_nm",
            "Torque at rated output",
            "N·m",
            lambda s: mechanics.shaft_torque(s.power_kw, s.speed_rpm),
            "The shaft also carries the losses of drive and generator.",
            "T",
        ),
        Quantity(
            "shaft_dia_m",
            "Shaft diameter",
            "mm",
            _shaft,
            "For torsion, up to the next 5 mm. Check bending and whirling.",
            digits=0,
        ),
        Input(
            "runaway_ratio",
            "Runaway speed over best speed",
            pelton.RunawayRatio,
            "Eisenring: 1.8 to 1.9.",
            default=pelton.RUNAWAY_RATIO,
        ),
        Quantity(
            "runaway_speed_rpm",
            "Runaway speed",
            "rpm",
            lambda s: pelton.runaway_rpm(s.best_rpm, s.runaway_ratio_used),
            "Runner, drive and generator must all stand it.",
        ),
        Input(
            "bearing_load",
            "Load on a bearing",
            mechanics.Force,
            "Our estimate: the water's whole force and any belt's pull. Add a heavy runner's weight.",
            default=_bearing_load,
            when="design_ok",
        ),
        Quantity(
            "bearing_rating_kn",
            "Bearing rating for 100,000 hours",
            "kN",
            lambda s: mechanics.bearing_rating(s.bearing_load_used, s.speed_rpm) / 1000,
            "The L10 life of ball bearings; Eisenring 3.10",
            "C",
        ),
        Quantity(
            "pole_pairs",
            "Generator's pole pairs",
            "",
            lambda s: power.nearest_pole_pairs(s.generator_rpm, s.frequency_hz),
            digits=0,
        ),
        Quantity(
            "ballast_kw",
            "Least ballast load",
            "kW",
            lambda s: s.power_kw,
            "It takes the whole output when the consumers take none.",
        ),
        Quantity(
            "load_step_kw",
            "Largest load to switch at once",
            "kW",
            lambda s: s.power_kw / 4,
            "Eisenring: a quarter of the output, without a flywheel.",
        ),
    ],
    when="design_ok",
)
