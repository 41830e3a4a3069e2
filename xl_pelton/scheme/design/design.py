"""The Design sheet: the main dimensions and the sketch, then the detail."""

from xl_pelton.scheme.design import (
    banki,
    blocked_nozzle,
    casing,
    machine,
    main_dimensions,
    pelton_checks,
    runner,
    shaft,
    sketch,
    strength,
)
from xl_pelton.scheme.design.nozzle import NOZZLE
from xl_pelton.scheme.design.pelton import PELTON
from xl_pelton.scheme.model import Sheet

DESIGN = Sheet(
    "Design",
    "Main dimensions first, detail below. There, the rows of the other type stay blank.",
    [
        main_dimensions.MAIN,
        sketch.CHARTS,
        machine.GATES,
        PELTON,
        runner.BUCKETS,
        strength.NUMBER,
        NOZZLE,
        runner.VELOCITIES,
        banki.BANKI,
        main_dimensions.POWERS,
        shaft.SHAFT,
        shaft.LOADS,
        strength.LOADS,
        *casing.BLOCKS,
        blocked_nozzle.PEAK_PRESSURE,
        runner.COEFFICIENTS,
        *sketch.BLOCKS,
    ],
    checks=[
        *pelton_checks.CHECKS,
        *strength.CHECKS,
        *shaft.CHECKS,
        *casing.CHECKS,
        *main_dimensions.CHECKS,
        *banki.CHECKS,
    ],
    printed_blocks=2,
)
