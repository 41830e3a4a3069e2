"""Measuring a stream's flow."""

from typing import Annotated

import numpy as np

from xl_pelton.hydro.constants import GRAVITY
from xl_pelton.hydro.function import Rule, spreadsheet_function
from xl_pelton.hydro.kinds import CubicMetresPerSecond, size
from xl_pelton.hydro.ops import SLACK, Value, between, bracket, pick, step
from xl_pelton.hydro.spec import Spec
from xl_pelton.hydro.tables import table
from xl_pelton.units import CUBIC_FOOT, FOOT, INCH

WEIR_TABLE = table("weir")
WEIR_TABLE_WIDTHS_FT = range(3, 10)
FLOAT_FACTOR = 0.85

Seconds = Annotated[Value, Spec("Time taken", "s", 0, 86_400, above=True)]
Volume = Annotated[Value, Spec("Volume of the container", "m³", 0, 1000, above=True)]
WeirWidth = Annotated[Value, size("Width of the opening")]
WeirDepth = Annotated[Value, size("Height of the pond above the crest", 10)]
Contractions = Annotated[Value, Spec("Sides on which the opening is narrower than the stream", "", 0, 2, whole=True)]
TableWidth = Annotated[Value, Spec("Width of the opening, 3 to 9 ft", "m", 3 * FOOT - SLACK, 9 * FOOT + SLACK)]
TableDepth = Annotated[Value, Spec("Height above the crest, 1 to 12 in", "m", INCH - SLACK / 10, FOOT + SLACK)]
NotchAngle = Annotated[Value, Spec("Angle of the notch", "°", 20, 100)]
SectionArea = Annotated[Value, Spec("Area of the stream's cross-section", "m²", 0, 10_000, above=True)]
Reach = Annotated[Value, size("Distance that the float travels", 1000)]
FloatFactor = Annotated[Value, Spec("Mean velocity over surface velocity", "", 0.2, 1)]


@spreadsheet_function("Breslin, flow method 1", (0.2, 10), 0.02)
def container_flow(volume: Volume, seconds: Seconds) -> CubicMetresPerSecond:
    """Flow that fills a container in a measured time."""
    return volume / seconds


def weir_crest(width: Value, depth: Value, contractions: Value) -> Value:
    return width - 0.1 * contractions * depth


@spreadsheet_function(
    "Francis' formula",
    (1, 0.2),
    0.157819,
    Rule(
        "width must exceed 0.1 × contractions × depth",
        lambda width, depth, contractions: weir_crest(width, depth, contractions) > 0,
    ),
)
def weir_flow(width: WeirWidth, depth: WeirDepth, contractions: Contractions = 2) -> CubicMetresPerSecond:
    """Flow over a sharp-crested rectangular weir."""
    return 1.838 * weir_crest(width, depth, contractions) * depth**1.5


@spreadsheet_function("Breslin, flow method 2", (1.2192, 0.1524), 0.133089)
def weir_table_flow(width: TableWidth, depth: TableDepth) -> CubicMetresPerSecond:
    """Flow over a rectangular weir from Breslin's table, which leaves out end contractions."""
    row, share = bracket(WEIR_TABLE["depth_in"], depth / INCH, lambda inches: inches**1.5)
    flow = 0
    for feet in WEIR_TABLE_WIDTHS_FT:
        column = WEIR_TABLE[f"wide_{feet}_ft"]
        # Only the two columns beside the width carry any weight.
        weight = np.maximum(1 - np.abs(width / FOOT - feet), 0)
        flow = flow + step(
            f"part of the {feet} ft column", weight * between(pick(column, row), pick(column, row + 1), share)
        )
    return flow * CUBIC_FOOT


@spreadsheet_function("Kindsvater and Shen's formula", (0.2,), 0.024687)
def vnotch_flow(depth: WeirDepth, angle: NotchAngle = 90) -> CubicMetresPerSecond:
    """Flow over a sharp V-notch.

    The coefficient and the head correction are interpolated in Shen's figures for 20° to 100°.
    """
    notches = table("notches")
    row, share = bracket(notches["angle"], angle)
    coefficient, correction = (
        step(heading, between(pick(notches[heading], row), pick(notches[heading], row + 1), share))
        for heading in ("coefficient", "correction_m")
    )
    return coefficient * 8 / 15 * np.sqrt(2 * GRAVITY) * np.tan(np.radians(angle) / 2) * (depth + correction) ** 2.5


@spreadsheet_function("Breslin, flow method 3", (0.5, 10, 20), 0.2125)
def float_flow(
    area: SectionArea, distance: Reach, seconds: Seconds, factor: FloatFactor = FLOAT_FACTOR
) -> CubicMetresPerSecond:
    """Flow from the time that a float takes over a straight reach."""
    return factor * area * distance / seconds
