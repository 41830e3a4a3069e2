"""The Banki (cross-flow) turbine, after Breslin."""

import math

import numpy as np

from xl_pelton.hydro.function import spreadsheet_function
from xl_pelton.hydro.kinds import Flow, Head, Metres, Rpm, RunnerDiameter
from xl_pelton.hydro.ops import Value, round_up, step
from xl_pelton.units import CUBIC_FOOT, FOOT, HORSEPOWER_KW, INCH

# Breslin's 210 and 73.1, taken from feet and inches to SI.
NOZZLE_FACTOR = 210 * INCH**2 * math.sqrt(FOOT) / CUBIC_FOOT
SPEED_FACTOR = 73.1 * math.sqrt(FOOT)

# His table III.
HEADS = (3 * FOOT, 650 * FOOT)
FLOWS = (0.5 * CUBIC_FOOT, 250 * CUBIC_FOOT)
POWERS = (HORSEPOWER_KW, 1000 * HORSEPOWER_KW)

# His runner. Larger ones are scaled from it.
RUNNER_DIA = 12 * INCH
BLADES = 20
BLADE_PIPE_DIA = 0.1
PLATE = 0.0065
SHAFT_DIA = 0.045
SHAFT_OVERHANG = 0.3
RUNNER_CLEARANCE = INCH
NARROWEST_NOZZLE = 0.05
WIDEST_NOZZLE_RATIO = 1.2
MOST_DEFAULT_EFFICIENCY = 0.7
BLADE_WALL = 0.003  # ours: he gives none

# Banki's blade meets the rim at 30° and ends along the radius. With Breslin's pipe that gives his 63 mm blade.
BLADE_ANGLE = math.radians(30)
JET_ANGLE = math.atan(math.tan(BLADE_ANGLE) / 2)
BLADE_RADIUS_RATIO = BLADE_PIPE_DIA / RUNNER_DIA
INNER_RATIO = math.sqrt(1 - 2 * BLADE_RADIUS_RATIO * math.cos(BLADE_ANGLE))
# Seen from the shaft: the angle between a blade's two ends. Seen from its own centre: the arc that it spans.
BLADE_SWEEP = math.atan(BLADE_RADIUS_RATIO / INNER_RATIO) - math.asin(
    BLADE_RADIUS_RATIO * math.sin(BLADE_ANGLE) / math.hypot(INNER_RATIO, BLADE_RADIUS_RATIO)
)
BLADE_ARC = math.pi / 2 - BLADE_ANGLE + BLADE_SWEEP


@spreadsheet_function("Breslin", (0.0793, 7.62, 0.3048), 0.24896)
def banki_nozzle_width(flow: Flow, head: Head, runner_dia: RunnerDiameter) -> Metres:
    """Width of a cross-flow nozzle, along the shaft."""
    return NOZZLE_FACTOR * flow / (runner_dia * np.sqrt(head))


@spreadsheet_function("Breslin", (0.0792872, 7.62, 0.3048), 0.27432)
def banki_runner_width(flow: Flow, head: Head, runner_dia: RunnerDiameter) -> Metres:
    """Width of a cross-flow runner between its end plates."""
    return banki_nozzle_width(flow, head, runner_dia) + RUNNER_CLEARANCE


@spreadsheet_function("Breslin", (7.62, 0.3048), 365.5)
def banki_rpm(head: Head, runner_dia: RunnerDiameter) -> Rpm:
    """Best speed of a cross-flow runner."""
    return SPEED_FACTOR * np.sqrt(head) / runner_dia


@spreadsheet_function("Breslin's runner; our rule for enlarging it", (0.0793, 7.62), 0.3048)
def banki_runner_dia(flow: Flow, head: Head) -> Metres:
    """12 in, or the next 10 mm at which the nozzle is at most 1.2 diameters wide."""
    least = step("least Banki runner", np.sqrt(banki_nozzle_width(flow, head, 1) / WIDEST_NOZZLE_RATIO))
    return np.where(least <= RUNNER_DIA, RUNNER_DIA, round_up(least, 0.01))


def within_limits(flow: Value, head: Value, power: Value) -> Value:
    """Breslin's table III. Its least power is left to a warning, since nothing else suits those sites."""
    return (head >= HEADS[0]) & (head <= HEADS[1]) & (flow >= FLOWS[0]) & (flow <= FLOWS[1]) & (power <= POWERS[1])
