"""The Design sheet: the main dimensions, then what is built, then its strength, then figures to compare."""

from xl_pelton.model.rows import Sheet
from xl_pelton.scheme.design import bearings, drive, machine, main_dimensions, peak_pressure, powerhouse, shaft, sketch
from xl_pelton.scheme.design.banki import sheet as banki
from xl_pelton.scheme.design.pelton import sheet as pelton

DESIGN = Sheet(
    "Design",
    "Main dimensions first, then the parts to build, then detail. Sections of the other type stay blank.",
    [
        main_dimensions.MAIN,
        sketch.CHARTS,
        machine.GATES,
        *pelton.PARTS,
        *banki.PARTS,
        main_dimensions.POWERS,
        drive.CHOICE,
        drive.BELT,
        shaft.SHAFT,
        shaft.LOADS,
        bearings.BEARINGS,
        *powerhouse.BLOCKS,
        peak_pressure.PEAK_PRESSURE,
        *pelton.DETAIL,
        main_dimensions.SIZING,
        *sketch.BLOCKS,
    ],
    checks=[*pelton.CHECKS, *banki.CHECKS, *shaft.CHECKS, *bearings.CHECKS, *main_dimensions.CHECKS, *drive.CHECKS],
    aliases={"casting_used": "bucket_material", "looks_banki": "is_banki"},
    printed_blocks=12,  # up to the shaft
)
