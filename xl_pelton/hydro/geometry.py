"""Outlines seen along the shaft, which the sheet's sketch and the drawings share. The runner turns anticlockwise.

A part's points are (along the radius, ahead of it), and `turned` puts them in place. Angles are in radians.
"""

import math

import numpy as np

from xl_pelton.hydro import banki
from xl_pelton.hydro.ops import Value
from xl_pelton.hydro.power import spouting_velocity

Point = tuple[Value, Value]
BANKI_NOZZLE_COEFFICIENT = 0.98
BANKI_NOZZLE_REACH = 0.8  # runner diameters from the shaft
BANKI_ENTRY_ANGLE = math.pi / 2 - banki.JET_ANGLE  # here a level jet meets the rim at the right angle


def turned(point: Point, angle: Value) -> Point:
    radial, ahead = point
    return radial * np.cos(angle) - ahead * np.sin(angle), radial * np.sin(angle) + ahead * np.cos(angle)


def bucket_point(share: float, outside_dia: Value, length: Value, depth: Value) -> Point:
    """A bucket's back, from its tip (0) to its root (1), as half an ellipse. The sources fix only its extent."""
    along, across = (round(part, 6) for part in ((1 - math.cos(math.pi * share)) / 2, math.sin(math.pi * share)))
    return outside_dia / 2 - along * length, across * depth


def jet_angle(number: int, spacing_degrees: Value) -> Value:
    """Where a jet touches the pitch circle. The first, number 0, runs level below the shaft."""
    return -np.radians(90 + number * spacing_degrees)


def jet_length(runner_dia: Value, outside_dia: Value, jet_dia: Value) -> Value:
    """From the nozzle to the pitch circle, for a nozzle two jet diameters clear of the buckets."""
    return np.sqrt((outside_dia / 2 + 2 * jet_dia) ** 2 - (runner_dia / 2) ** 2)


def blade_point(share: float, runner_dia: Value, offset: float = 0) -> Point:
    """A Banki blade, from its inner end (0) to the rim (1). `offset` widens its arc, in runner radii."""
    angle, radius = share * banki.BLADE_ARC, banki.BLADE_RADIUS_RATIO + offset
    radial = banki.INNER_RATIO + radius * math.sin(angle)
    return radial / 2 * runner_dia, (radius * math.cos(angle) - banki.BLADE_RADIUS_RATIO) / 2 * runner_dia


def banki_jet_thickness(flow: Value, head: Value, nozzle_width: Value) -> Value:
    return flow / (nozzle_width * BANKI_NOZZLE_COEFFICIENT * spouting_velocity(head))


def banki_nozzle_walls(runner_dia: Value, steps: int, is_t12: bool = False) -> tuple[list[Point], list[Point]]:
    """Floor and roof of a nozzle whose roof is a spiral, so that the water meets the whole arc at one angle."""
    width = banki.t12_inlet_width if is_t12 else banki.banki_nozzle_width
    thickness = banki_jet_thickness(1, 1, width(1, 1, 1))  # the same share of every runner
    # The roof spans the arc over which it rises to the jet's thickness above the lip.
    arc = math.log(1 + 2 * thickness / math.sin(BANKI_ENTRY_ANGLE)) / math.tan(banki.JET_ANGLE)
    lip = turned((0.5, 0), BANKI_ENTRY_ANGLE)
    roof = [
        turned((0.5 * math.exp(math.tan(banki.JET_ANGLE) * back), 0), BANKI_ENTRY_ANGLE + arc - back)
        for back in np.linspace(0, arc, steps)
    ]
    walls = [lip], roof
    floor, roof = ([*wall, (BANKI_NOZZLE_REACH, wall[-1][1])] for wall in walls)
    return [(x * runner_dia, y * runner_dia) for x, y in floor], [(x * runner_dia, y * runner_dia) for x, y in roof]
