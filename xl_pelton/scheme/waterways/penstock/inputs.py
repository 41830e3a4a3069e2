"""What the user types of the penstock."""

import numpy as np

from xl_pelton.hydro import friction, kinds, pipes
from xl_pelton.hydro.ops import given
from xl_pelton.hydro.spec import spec_of
from xl_pelton.model.rows import Input, Section, amount

USUAL_FITTINGS = 1.0  # entry 0.5, bends 0.3, valve 0.2
DIAMETER = amount("m", 0.001, 20)

USUAL = Section(
    "Penstock: leave blank what should be chosen for you",
    [
        Input(
            "penstock_length",
            "Penstock length",
            kinds.Length,
            "Along the pipe. Or fill in the Route sheet.",
            used="work_typed_length_m",
        ),
        Input(
            "penstock_material",
            "Penstock material",
            spec_of(pipes.PipeMaterial).but(choices=("auto", *spec_of(pipes.PipeMaterial).choices)),
            "auto is polyethylene up to its pressure limit, then steel.",
            default="auto",
        ),
        Input(
            "penstock_size",
            "Catalogue size",
            DIAMETER,
            "Plastic's OD, DN or US size. Type no flow, and the best flow is used.",
            shown="mm",
            used="typed_size_m",
        ),
        Input(
            "penstock_bore",
            "Bore",
            DIAMETER,
            "Inside diameter of the whole pipe. It overrides a size.",
            shown="mm",
            used="typed_bore_m",
        ),
        Input(
            "penstock_rating",
            "Pressure rating (PN)",
            amount("bar", 1, 1000),
            "For the whole pipe. Left blank, each stretch gets the lowest class that holds.",
        ),
        Input(
            "allowed_loss",
            "Head loss allowed in the penstock",
            amount("%", 0.001, 0.3),
            "Friction and fittings, as a share of the head. 1 to 5 % is usual.",
            default=0.05,
        ),
    ],
)

RARE = Section(
    "Penstock: further settings",
    [
        Input(
            "fittings",
            "Loss coefficients of the fittings",
            friction.FittingCoefficient,
            "Their sum. Left blank: entry 0.5, bends 0.3 and valve 0.2, unless other losses are typed.",
            default=lambda s: np.where(given(s.typed_other_losses_m) | (s.penstock_length_m == 0), 0, USUAL_FITTINGS),
            when="inputs_ok",
        ),
        Input(
            "other_losses",
            "Other head losses",
            amount("m", 0, 1000),
            "Trash rack, bends and valves, at the design flow.",
            used="typed_other_losses_m",
        ),
        Input(
            "closing_time",
            "Closing time of the valve",
            pipes.ClosingTime,
            "From fully open to shut. Type 0.1 for a valve that can slam.",
            default=10,
        ),
        Input(
            "pipe_velocity_limit",
            "Highest velocity in the penstock",
            amount("m/s", 0.5, 15),
            "It sets the size of a short pipe.",
            default=5,
        ),
        Input(
            "penstock_roughness",
            "Wall roughness",
            friction.Roughness,
            "Left blank, that of the material in service.",
            shown="mm",
            used="typed_roughness_m",
        ),
        Input(
            "water_temperature",
            "Water temperature",
            friction.Temperature,
            "The warmest. Plastic holds less above 20 °C.",
            default=10,
        ),
        Input(
            "steel_stress",
            "Hoop stress allowed in steel, N/mm²",
            pipes.Stress,
            "About half the yield strength.",
            default=pipes.STEEL_STRESS_MPA,
        ),
        Input(
            "corrosion_allowance",
            "Corrosion allowance on steel",
            pipes.Corrosion,
            default=pipes.CORROSION_ALLOWANCE,
            shown="mm",
        ),
    ],
)
