"""A Banki's runner and nozzle."""

import numpy as np

from xl_pelton.hydro import banki, geometry
from xl_pelton.model.rows import WORD, Quantity, Section
from xl_pelton.scheme.design.banki import blade_strength, machine

RUNNER = Section(
    "Banki: runner and nozzle",
    [
        Quantity(
            "banki_kind",
            "Banki method",
            WORD,
            lambda s: np.where(s.is_t12, "t12", "breslin"),
            lambda s: np.where(
                s.is_t12,
                "SKAT's T12 or T15. Build it from their drawings.",
                "Built from Breslin's manual, it gives the workshop's power.",
            ),
        ),
        Quantity(
            "nozzle_width_m",
            "Nozzle width",
            "mm",
            lambda s: machine.nozzle_width(s, s.net_head_m, s.runner_dia_m),
            lambda s: np.where(s.is_t12, f"{banki.T12_SOURCE}. Two cells, split 1:2.", "Breslin"),
        ),
        Quantity(
            "jet_thickness_m",
            "Jet thickness",
            "mm",
            lambda s: geometry.banki_jet_thickness(s.design_flow_m3s, s.net_head_m, s.nozzle_width_m),
            "Continuity, with a nozzle coefficient of 0.98.",
        ),
        Quantity(
            "runner_width_m",
            "Runner width between the end plates",
            "mm",
            lambda s: s.nozzle_width_m + banki.RUNNER_CLEARANCE,
            "The nozzle's width and Breslin's clearance of 1 in.",
        ),
        Quantity(
            "runner_discs",
            "Discs, end plates included",
            "",
            blade_strength.discs,
            "Evenly spaced, and welded to every blade.",
            digits=0,
        ),
        Quantity(
            "plate_m",
            "Disc thickness",
            "mm",
            lambda s: banki.PLATE * s.runner_dia_m / banki.RUNNER_DIA,
            "Breslin's 6.5 mm, scaled. Take the next thicker plate.",
        ),
        Quantity("blades", "Blades", "", lambda s: np.where(s.is_t12, banki.T12_BLADES, banki.BLADES), digits=0),
        Quantity(
            "blade_thickness_m",
            "Blade thickness",
            "mm",
            blade_strength.thickness,
            "As typed; else enough for the welds.",
        ),
        Quantity(
            "blade_pipe_m",
            "Pipe for the blades, diameter at mid-wall",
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
            "shaft_length_m",
            "Shaft length",
            "mm",
            lambda s: s.runner_width_m + 2 * banki.SHAFT_OVERHANG,
            "The runner's width and Breslin's 600 mm.",
        ),
        Quantity(
            "most_banki_flow_m3s",
            "Largest flow for one Banki at this head",
            "l/s",
            machine.max_flow,
            f"A runner of {machine.RUNNER_SIZES[-1]} m, {banki.T12_WIDEST} m wide.",
        ),
    ],
    when="is_banki",
)
