"""A Banki's runner, blades and nozzle, and their limits."""

import numpy as np

from xl_pelton.hydro import banki, geometry
from xl_pelton.hydro.ops import say
from xl_pelton.scheme.limits import span_check
from xl_pelton.scheme.model import Check, Quantity, Section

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
