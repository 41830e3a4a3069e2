"""The forebay, from which the penstock draws."""

import numpy as np

from xl_pelton.hydro import intake
from xl_pelton.hydro.ops import Value, step
from xl_pelton.model.rows import Quantity, Scope, Section
from xl_pelton.model.workbook_model import GridRow
from xl_pelton.scheme.waterways.headworks.basin import spillway_for

LENGTH_RATIO = 3
MIN_WIDTH = 0.3
SILL_PER_BORE = 0.3  # keeps silt out of the pipe
FASTEST_INLET = 5  # m/s


def inlet_bore(s: Scope) -> Value:
    """The top stretch has the thinnest wall."""
    return GridRow(s, "work_legs", 0).bore


def _depth(s: Scope) -> Value:
    """Deep enough for the narrowest usual pipe too, so that the tank does not depend on the size that is bought."""
    narrowest = step("narrowest usual bore", np.sqrt(s.design_flow_m3s / (np.pi / 4 * FASTEST_INLET)))
    for_narrowest = intake.submergence(FASTEST_INLET, narrowest) + (1 + SILL_PER_BORE) * narrowest
    return np.maximum(s.submergence_m + (1 + SILL_PER_BORE) * inlet_bore(s), for_narrowest)


FOREBAY = Section(
    "Forebay",
    [
        Quantity(
            "forebay_volume_m3",
            "Least volume of the forebay",
            "m³",
            lambda s: s.design_flow_m3s * intake.FOREBAY_SECONDS,
            f"Rule of thumb: {intake.FOREBAY_SECONDS} seconds of the flow.",
        ),
        Quantity(
            "submergence_m",
            "Least water above the pipe's inlet",
            "m",
            lambda s: intake.submergence(s.pipe_velocity_ms, s.penstock_bore_m),
            "Gordon's rule against vortices",
        ),
        Quantity("forebay_depth_m", "Depth of water in the forebay", "m", _depth, "Add the freeboard."),
        Quantity(
            "forebay_overflow_m",
            "Length of the forebay's overflow",
            "m",
            lambda s: spillway_for(s, s.design_flow_m3s),
            "It passes the design flow when the turbine stops.",
        ),
        Quantity(
            "forebay_length_m",
            "Length of the forebay",
            "m",
            lambda s: np.maximum(
                np.sqrt(LENGTH_RATIO * s.forebay_volume_m3 / s.forebay_depth_m),
                np.maximum(s.forebay_overflow_m, MIN_WIDTH),
            ),
        ),
        Quantity(
            "forebay_width_m",
            "Width of the forebay",
            "m",
            lambda s: np.maximum(np.maximum(s.forebay_length_m / LENGTH_RATIO, MIN_WIDTH), 1.5 * inlet_bore(s)),
        ),
    ],
    when="site_ok",
)
