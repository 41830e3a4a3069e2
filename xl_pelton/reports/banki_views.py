"""A Banki's end plate and nozzle. `site` gives the design's results by name."""

import math
from typing import Any

from xl_pelton.hydro import banki, geometry
from xl_pelton.reports.shapes import (
    Circle,
    Dimension,
    Drawing,
    Path,
    Point,
    Shape,
    cross,
    diameter,
    in_mm,
    scale_for,
)

BLADE_STEPS = 16
NOZZLE_STEPS = 24
NOT_SKATS = "The main sizes are a T12's. The shapes are ours: prefer SKAT's drawings."


def _slots(site: Any) -> list[Shape]:
    half = banki.BLADE_WALL / site.runner_dia_m  # half the wall, in runner radii
    shares = [step / BLADE_STEPS for step in range(BLADE_STEPS + 1)]
    sides = [(share, half) for share in shares] + [(share, -half) for share in reversed(shares)]
    slot = [geometry.blade_point(share, site.runner_dia_m, offset) for share, offset in sides]
    angles = [2 * math.pi * number / site.blades for number in range(int(site.blades))]
    return [Path(in_mm([geometry.turned(point, angle) for point in slot]), "SLOTS", True) for angle in angles]


def end_plate(site: Any) -> Drawing:
    rim, inner = 500 * site.runner_dia_m, 500 * site.inner_dia_m
    # The plate reaches past the blades' tips, so that each slot is a closed hole.
    plate = rim + 1000 * max(site.plate_m, 2 * banki.BLADE_WALL)
    scale = scale_for(2 * plate, 2 * plate, (160, 160))
    shapes: list[Shape] = [
        *cross(plate + 2 * scale),
        Circle(plate, "OUTLINE"),
        Circle(500 * site.shaft_dia_m, "OUTLINE"),
        Circle(rim, "PITCH"),
        Circle(inner, "CENTRE"),
        *_slots(site),
        diameter(500 * site.shaft_dia_m, "x", -500 * site.shaft_dia_m - 9 * scale, "Shaft hole"),
        diameter(inner, "y", -plate - 6 * scale, "Blades' inner ends"),
        diameter(rim, "y", plate + 9 * scale, "Blades' tips"),
        diameter(plate, "y", plate + 17 * scale, "Plate"),
    ]
    inner_discs = site.runner_discs - 2
    notes = [
        *[NOT_SKATS] * site.is_t12,
        f"Cut {site.runner_discs}, from {1000 * site.plate_m:.1f} plate. Cut only the layers OUTLINE and SLOTS.",
        *[f"Space {inner_discs} of them evenly between the end plates, to hold the blades."] * (inner_discs > 0),
        f"{site.blades} slots, {360 / site.blades:g}° apart and {1000 * banki.BLADE_WALL:g} wide, for the blades.",
        f"Blades: {1000 * site.blade_arc_m:.0f} of arc, from pipe of Ø{1000 * site.blade_pipe_m:.0f} at mid-wall. "
        f"They meet the rim at {math.degrees(banki.BLADE_ANGLE):.0f}° and end along a radius.",
        "Measure your pipe's wall before you cut.",
        f"{1000 * site.runner_width_m:.1f} between the end plates. It turns anticlockwise.",
        "The rim beyond the tips is ours, to close the slots. The hub and its bolts are not designed here.",
    ]
    return Drawing("end-plate", "Banki end plate", scale, shapes, notes)


def arrangement(site: Any, room: Point = (165, 135)) -> Drawing:
    rim = 500 * site.runner_dia_m
    floor, roof = map(in_mm, geometry.banki_nozzle_walls(site.runner_dia_m, NOZZLE_STEPS, site.is_t12))
    scale = scale_for(max(rim, *(-x for x, _ in roof)) + roof[-1][0], rim + max(y for _, y in roof), room)
    middle = (floor[-1][1] + roof[-1][1]) / 2
    shapes: list[Shape] = [
        *cross(rim + 2 * scale),
        Circle(rim, "PITCH"),
        Circle(500 * site.shaft_dia_m, "OUTLINE"),
        *_slots(site),
        Path(floor, "SCHEMATIC"),
        Path(roof, "SCHEMATIC"),
        Path([(roof[-1][0], middle), (floor[0][0], middle)], "JETS"),
        Dimension(floor[-1], roof[-1], "y", roof[-1][0] + 8 * scale, "Jet <>"),
        Dimension((0, 0), floor[-1], "y", roof[-1][0] + 17 * scale, "Floor above the shaft <>"),
        diameter(rim, "x", -rim - 8 * scale, "Runner"),
    ]
    notes = [
        f"Seen along the shaft. It turns anticlockwise at {site.speed_rpm:.0f} rpm.",
        f"The nozzle is {1000 * site.nozzle_width_m:.1f} wide inside, and the runner {1000 * site.runner_width_m:.1f}.",
        f"The water meets the rim at {math.degrees(banki.JET_ANGLE):.0f}°.",
        "The nozzle's walls are SCHEMATIC: a spiral roof that keeps that angle.",
        "Leave a running clearance at both lips.",
        *["Two cells, split 1:2. Their guide vanes are not drawn.", NOT_SKATS] * site.is_t12,
    ]
    return Drawing("nozzle", "Banki runner and nozzle", scale, shapes, notes)
