"""Plans and sections of the settling basin, the forebay and an anchor block. `site` gives the results by name."""

import math
from typing import Any

from xl_pelton.hydro import anchors
from xl_pelton.reports.shapes import Dimension, Drawing, Label, Path, Point, Shape, formatter, scale_for
from xl_pelton.scheme.waterways.headworks.forebay import SILL_PER_BORE, inlet_bore
from xl_pelton.scheme.waterways.headworks.quantities import wall_thickness

ROOM = (140, 100)  # on paper, for a plan and a section without their dimensions
GAP = 42  # on paper, between the two
OUTLINE_ONLY = "Inside sizes are designed. Walls are a rule of thumb: have them and their steel checked for the ground."


def _box(left: float, bottom: float, right: float, top: float, layer: str = "OUTLINE") -> Path:
    return Path([(left, bottom), (right, bottom), (right, top), (left, top)], layer, closed=True)


def _line(start: Point, end: Point, layer: str) -> Path:
    return Path([start, end], layer)


def _along(start: float, end: float, y: float, level: float, text: str = "<>") -> Dimension:
    return Dimension((start, y), (end, y), "x", level, text)


def _upright(x: float, bottom: float, top: float, level: float, text: str = "<>") -> Dimension:
    return Dimension((x, bottom), (x, top), "y", level, text)


def _tank_section(length: float, height: float, water: float, wall: float, scale: float) -> list[Shape]:
    """Its floor's top lies at y = 0, and its upstream wall's inside at x = 0."""
    inside = [(0, height), (0, 0), (length, 0), (length, height)]
    outside = [(length + wall, height), (length + wall, -wall), (-wall, -wall), (-wall, height)]
    return [
        Path([*inside, *outside], "OUTLINE", closed=True),
        _line((0, water), (length, water), "WATER"),
        _upright(-wall, 0, height, -wall - 14 * scale, "Depth <>"),
        _upright(-wall, 0, water, -wall - 6 * scale, "Water <>"),
        Label("SECTION", (-wall, -wall - 8 * scale)),
    ]


def _spillway(end: float, length: float, side: float, wall: float, scale: float, name: str) -> list[Shape]:
    """In plan: a lowered length of the wall whose inside lies at y = `side`."""
    return [
        _box(end - length, side, end, side + wall, "JETS"),
        _along(end - length, end, side + wall, side + wall + 6 * scale, f"{name} <>"),
    ]


def _quantities(site: Any, structure: str) -> str:
    show = formatter(site)
    concrete, excavation = (show(getattr(site, f"{structure}_{kind}_m3"), "m³") for kind in ("concrete", "excavation"))
    return f"Concrete or masonry {concrete}, excavation {excavation}."


def basin(site: Any) -> Drawing:
    show = formatter(site)
    width, height, wall = (
        1000 * site.basin_width_m,
        1000 * site.basin_depth_m,
        1000 * wall_thickness(site.basin_depth_m),
    )
    length = width + 1000 * site.basin_length_m  # with the inlet
    water = height - 1000 * site.tank_freeboard_m
    silt = water - 1000 * site.basin_flow_depth_m
    scale = scale_for(length + 2 * wall, width + height + 3 * wall, ROOM)
    half, mouth = width / 2, width / 6
    axis = height + GAP * scale + wall + half

    def plan(offset: float) -> Path:
        side = [(-offset, mouth + offset), (width - offset / 3, half + offset), (length + offset, half + offset)]
        return Path([(x, axis + y) for x, y in side] + [(x, axis - y) for x, y in side[::-1]], "OUTLINE", closed=True)

    below = axis - half - wall
    shapes: list[Shape] = [
        *_tank_section(length, height, water, wall, scale),
        _line((width, silt), (length, silt), "SCHEMATIC"),
        *[_upright(length + wall, 0, silt, length + wall + 8 * scale, "Silt <>")] * (site.silt_volume_m3 > 0),
        plan(0),
        plan(wall),
        _line((-wall - 4 * scale, axis), (length + wall + 4 * scale, axis), "CENTRE"),
        _along(0, width, below, below - 8 * scale, "Inlet <>"),
        _along(width, length, below, below - 16 * scale, "Settling length <>"),
        _upright(length + wall, axis - half, axis + half, length + wall + 8 * scale, "Width <>"),
        Label("PLAN", (-wall, axis + half + wall + 6 * scale)),
    ]
    spillway = "No flood is allowed for: type the flood flow to size the spillway."
    if site.basin_spillway_m:
        shapes += _spillway(
            length, min(1000 * site.basin_spillway_m, length - width), axis + half, wall, scale, "Spillway"
        )
        spillway = f"The spillway needs {show(site.basin_spillway_m, 'm', 2)} of crest at the water level. What one "
        spillway += "wall cannot give goes in the other, or along the inlet."
    notes = [
        "The water flows from left to right, and leaves by a notch in the end wall.",
        f"It settles sand down to {show(site.sand_grain_m, 'mm', 2)}, and stores {show(site.silt_volume_m3, 'm³')} of "
        f"silt: flush it every {site.flush_interval_used:g} h in the flood season.",
        "Let the floor fall 1 in 20 to a flushing gate.",
        spillway,
        f"Walls and floor {show(wall / 1000, 'm', 2)} thick. {_quantities(site, 'basin')}",
        OUTLINE_ONLY,
    ]
    return Drawing("settling-basin", "Settling basin", scale, shapes, notes, unit="m")


def forebay(site: Any) -> Drawing:
    show = formatter(site)
    length, width, water = (1000 * size for size in (site.forebay_length_m, site.forebay_width_m, site.forebay_depth_m))
    height, bore = water + 1000 * site.tank_freeboard_m, 1000 * inlet_bore(site)
    wall, sill = 1000 * wall_thickness(height / 1000), SILL_PER_BORE * bore
    scale = scale_for(length + 2 * wall, width + height + 3 * wall, ROOM)
    near = height + GAP * scale + wall
    axis, stub, rack = near + width / 2, length + wall + 14 * scale, max(length - height / 3 - bore, 0)
    shapes: list[Shape] = [
        *_tank_section(length, height, water, wall, scale),
        _box(length, sill, stub, sill + bore, "SLOTS"),
        _line((rack, 0), ((rack + 3 * length) / 4, height), "SCHEMATIC"),
        Label("Rack", ((rack + 3 * length) / 4, height + 2 * scale), centred=True),
        _upright(length + wall, sill + bore, water, length + wall + 8 * scale, "Submergence <>"),
        _upright(stub, sill, sill + bore, stub + 7 * scale, "Bore <>"),
        _box(0, near, length, near + width),
        _box(-wall, near - wall, length + wall, near + width + wall),
        _box(length, axis - bore / 2, stub, axis + bore / 2, "SLOTS"),
        _line((-wall - 4 * scale, axis), (stub + 4 * scale, axis), "CENTRE"),
        *_spillway(
            1000 * site.forebay_overflow_m, 1000 * site.forebay_overflow_m, near + width, wall, scale, "Overflow"
        ),
        _along(0, length, near - wall, near - wall - 8 * scale, "Length <>"),
        _upright(-wall, near, near + width, -wall - 6 * scale, "Width <>"),
        Label("PLAN", (-wall, near + width + wall + 13 * scale)),
    ]
    notes = [
        "The water comes in on the left. The penstock leaves on the right, "
        f"{show(sill / 1000, 'm', 2)} above the floor.",
        f"The overflow's crest is at the water level, and passes {show(site.design_flow_m3s, 'l/s')}. Lead that back "
        "to the stream, clear of the penstock.",
        f"Keep at least {show(site.submergence_m, 'm', 2)} of water above the pipe.",
        f"Rack: bars {show(site.rack_spacing_m, 'mm', 0)} apart, at least {show(site.rack_area_m2, 'm²')} open.",
        f"Walls and floor {show(wall / 1000, 'm', 2)} thick. {_quantities(site, 'forebay')}",
        OUTLINE_ONLY,
    ]
    return Drawing("forebay", "Forebay", scale, shapes, notes, unit="m")


def anchor_block(site: Any) -> Drawing:
    """The one above the powerhouse. The section's origin is where the pipe's axis bends."""
    show = formatter(site)
    side, height, radius = 1000 * site.anchor_side_m, 1000 * site.anchor_height_m, 500 * site.penstock_outside_m
    scale = scale_for(1.4 * side, side + 1.4 * height, ROOM)
    half, top, angle = side / 2, height / 2, math.asin(site.work_end_sine)
    stub = half + 10 * scale
    reach = min(stub / math.cos(angle), (top + 10 * scale) / max(abs(math.sin(angle)), 0.01))

    def pipe(offset: float, layer: str) -> Path:
        start = (offset * math.sin(angle) - reach * math.cos(angle), offset * math.cos(angle) + reach * math.sin(angle))
        return Path([start, (offset * math.tan(angle / 2), offset), (stub, offset)], layer)

    axis = top + GAP * scale + half
    shapes: list[Shape] = [
        _box(-half, -top, half, top),
        pipe(radius, "SLOTS"),
        pipe(-radius, "SLOTS"),
        pipe(0, "CENTRE"),
        _line((-stub - 6 * scale, -top), (stub + 6 * scale, -top), "GROUND"),
        _upright(half, -top, 0, stub + 7 * scale, "Axis <>"),
        _upright(half, -top, top, stub + 15 * scale, "Height <>"),
        Label("SECTION", (-half, -top - 8 * scale)),
        _box(-half, axis - half, half, axis + half),
        _box(-stub, axis - radius, stub, axis + radius, "SLOTS"),
        _line((-stub - 4 * scale, axis), (stub + 4 * scale, axis), "CENTRE"),
        _along(-half, half, axis - half, axis - half - 8 * scale, "Length <>"),
        _upright(half, axis - half, axis + half, stub + 15 * scale, "Width <>"),
        Label("PLAN", (-half, axis + half + 4 * scale)),
    ]
    notes = [
        f"The penstock comes from the left, and falls at {math.degrees(angle):.0f}°. The powerhouse is on the right.",
        f"It holds {show(site.anchor_force_kn, 'kN')} with {show(site.anchor_volume_m3, 'm³')} of concrete.",
        f"Safety against sliding {site.anchor_sliding_factor:.2f}, at a friction of {anchors.GROUND_FRICTION}. "
        "The resultant lies in the middle third.",
        f"Ground pressure {site.anchor_bearing_kpa:.0f} kPa: found it on firm, drained ground that carries "
        f"{anchors.MAX_GROUND_PRESSURE} kPa.",
        "Fix a thrust collar to the pipe inside the block, and hoop the pipe with steel bars.",
    ]
    return Drawing("anchor-block", "Anchor block at the powerhouse", scale, shapes, notes, unit="m")


def views(site: Any) -> list[Drawing]:
    wanted = ((basin, site.work_has_basin), (forebay, True), (anchor_block, site.work_has_pipe))
    return [view(site) for view, applies in wanted if applies]
