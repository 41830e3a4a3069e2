"""Small dams, the intake and the settling basin."""

from typing import Annotated

import numpy as np

from xl_pelton.hydro.constants import GRAVITY
from xl_pelton.hydro.friction import Temperature, water_viscosity
from xl_pelton.hydro.function import spreadsheet_function
from xl_pelton.hydro.kinds import Flow, Metres, MetresPerSecond, size
from xl_pelton.hydro.ops import Value, look_up, step
from xl_pelton.hydro.spec import Spec
from xl_pelton.hydro.tables import table
from xl_pelton.units import FOOT

DAMS = table("dams")
SAND_BUOYANT_GRAVITY = 1.65 * GRAVITY  # quartz weighs 2.65 times as much as water
GRAIN = 0.0002
TURBULENCE_ALLOWANCE = 2
# Our rules of thumb.
BASIN_LENGTH_RATIO = 6
BASIN_VELOCITY = 0.2
SHALLOWEST_BASIN = 0.3
RACK_VELOCITY = 0.5
FOREBAY_SECONDS = 30

DamType = Annotated[Value, Spec("What the dam is built of", choices=tuple(DAMS["name"].values.tolist()))]
DamHeight = Annotated[Value, size("Height of the dam")]
Grain = Annotated[Value, Spec("Smallest sand grain to settle", "m", 0.00002, 0.005)]


@spreadsheet_function("Breslin, appendix II", (2, "concrete"), 3)
def dam_base_width(height: DamHeight, dam_type: DamType) -> Metres:
    """Thickness of a small dam at its base."""
    return height * look_up(DAMS["name"], dam_type, DAMS["base_per_height"])


def dam_height_limit(dam_type: Value) -> Value:
    return look_up(DAMS["name"], dam_type, DAMS["max_height_ft"]) * FOOT


@spreadsheet_function("Ferguson and Church's formula for natural sand", (0.0002, 20), 0.02319)
def settling_velocity(grain: Grain = GRAIN, temperature: Temperature = 10) -> MetresPerSecond:
    """Speed at which a sand grain sinks in still water."""
    drag = 18 * water_viscosity(temperature) + np.sqrt(0.75 * SAND_BUOYANT_GRAVITY * grain**3)
    return SAND_BUOYANT_GRAVITY * grain**2 / drag


@spreadsheet_function("Flow over settling velocity, doubled for turbulence", (0.02, 0.0002, 20), 1.725)
def settling_area(
    flow: Flow, grain: Grain = GRAIN, temperature: Temperature = 10
) -> Annotated[Value, Spec("result", "m²")]:
    """Water surface of a basin that settles sand down to a grain size."""
    return TURBULENCE_ALLOWANCE * flow / step("settling velocity", settling_velocity(grain, temperature))


def basin_width(area: Value) -> Value:
    return np.sqrt(area / BASIN_LENGTH_RATIO)


def basin_depth(flow: Value, width: Value) -> Value:
    return np.maximum(flow / (width * BASIN_VELOCITY), SHALLOWEST_BASIN)


def submergence(velocity: Value, bore: Value) -> Value:
    """Water above a pipe's inlet that keeps vortices out, by Gordon's rule for an uneven approach."""
    return 0.7245 * velocity * np.sqrt(bore)
