"""Dimensions of Pelton buckets and nozzles."""

from typing import Annotated, NamedTuple

import numpy as np

from xl_pelton.hydro.function import spreadsheet_function
from xl_pelton.hydro.kinds import Flow, Head, JetDiameter, Jets, Metres, Number, RunnerDiameter, size
from xl_pelton.hydro.ops import SLACK, Value, first_at_least, look_up, pick, step
from xl_pelton.hydro.pelton import JET_FITS, MICRO, MINI, NozzleCoefficient
from xl_pelton.hydro.spec import Spec
from xl_pelton.hydro.tables import table

STOCK = table("stock_buckets")
SHAPES = table("bucket_shapes")
NOZZLE_SHAPES = table("nozzle_shapes")
ORIFICE_RATIO = 1.25
EFFLUX_COEFFICIENT = 0.84
NOZZLE_ANGLE = 80
SPEED_RATIO = round(MICRO["ku"] / MICRO["kc"], 4)
SPLITTER_REACH = 0.93  # of its tip beyond the pitch circle, in jet diameters
# Nine strips of the jet, each weighted by its chord (Gauss-Chebyshev), come within 0.1 % of the flow of a fine sum.
_STRIPS = [(round(float(np.cos(a)), 6), round(float(np.sin(a)) ** 2 / 5, 6)) for a in np.pi / 10 * np.arange(1, 10)]


class Span(NamedTuple):
    least: float
    most: float

    @property
    def middle(self) -> float:
        return (self.least + self.most) / 2


# Eisenring's F4 to F8 and F11, in jet diameters. What he calls the height runs along the radius: the length here.
MICRO_SHAPE = {
    "width": Span(2.5, 3.2),
    "length": Span(2.1, 2.7),
    "h1": Span(0, 0.35),
    "h2": Span(0.85, 1.5),
    "depth": Span(0.9, 0.9),
    "notch width": Span(1.2, 1.2),
}
OFFSET_PER_RUNNER_DIA = Span(0.1, 0.17)  # F12

WidthRatio = Annotated[Value, Spec("Bucket width over jet diameter", "", 1.5, 6)]
OrificeRatio = Annotated[Value, Spec("Orifice bore over jet diameter: 1.05 if well rounded, 1.6 if sharp", "", 1, 2)]
BucketCount = Annotated[Value, Spec("Number of buckets", "", 3, 60, whole=True)]
SpeedRatio = Annotated[Value, Spec("Bucket velocity over jet velocity", "", 0.1, 0.9)]
Efflux = Annotated[Value, Spec("Efflux coefficient, usually 0.8 to 0.88", "", 0.5, 1)]
NozzleAngle = Annotated[Value, Spec("Angle α of the nozzle", "°", 30, 90)]


@spreadsheet_function("Eisenring F4", (0.0253,), 0.072105)
def bucket_width(
    jet_dia: Annotated[Value, Spec("Jet diameter, in any unit", "", 0, 1e5, above=True)],
    ratio: WidthRatio = MICRO["width_ratio"],
) -> Annotated[Value, Spec("result", "the jet's unit")]:
    """Inside width of a bucket."""
    return ratio * jet_dia


@spreadsheet_function("Eisenring, table 3", (0.0179,), 0.06)
def stock_bucket_width(jet_dia: JetDiameter, ratio: WidthRatio = MICRO["width_ratio"]) -> Metres:
    """Width of the standard bucket for a jet of up to 30 mm, and the calculated width beyond."""
    jet_mm = jet_dia * 1000 - SLACK
    stock = pick(STOCK["width_mm"], first_at_least(STOCK["largest_jet_mm"], jet_mm)) / 1000
    return np.where(jet_mm <= STOCK["largest_jet_mm"].values[-1], stock, bucket_width(jet_dia, ratio))


@spreadsheet_function("Myanmar 220 kW paper, section III", ("length", 0.175), 0.1435)
def bucket_dimension(
    dimension: Annotated[Value, Spec("Which dimension", choices=tuple(SHAPES["name"].values.tolist()))],
    width: Annotated[Value, size("Bucket width")],
) -> Metres:
    """One of a larger bucket's dimensions, from its width."""
    return width * look_up(SHAPES["name"], dimension, SHAPES["per_width"])


@spreadsheet_function("Eisenring F14", (0.24, 0.043), 0.2916)
def pelton_outside_dia(runner_dia: RunnerDiameter, length: Annotated[Value, size("Bucket length")]) -> Metres:
    """Diameter over the buckets' tips."""
    return runner_dia + 1.2 * length


@spreadsheet_function("Our geometry of the jet and the splitter's tip", (0.16, 0.02, 13), 0.0234551, JET_FITS)
def pelton_missed_water(
    runner_dia: RunnerDiameter,
    jet_dia: JetDiameter,
    buckets: BucketCount,
    speed_ratio: SpeedRatio = SPEED_RATIO,
) -> Number:
    """Share of the jet that passes between the buckets and meets none."""
    pitch = step("pitch circle, in jet diameters", runner_dia / jet_dia)
    tip = step("circle of the splitters' tips", pitch + 2 * SPLITTER_REACH)
    flight = step("turn of the runner while water crosses that radius", tip / pitch * speed_ratio)

    def missed(offset: float, weight: float) -> Value:
        cosine = step("cosine of half the arc in which a tip dips into this strip", (pitch + offset) / tip)
        caught = (np.arccos(cosine) - np.sqrt(1 - cosine**2) * flight) * (buckets / np.pi)
        return step("water missed in this strip", weight * np.clip(1 - caught, 0, 1))

    return sum(missed(*strip) for strip in _STRIPS)


@spreadsheet_function("Eisenring 3.4", (0.017876,), 0.022345)
def orifice_dia(jet_dia: JetDiameter, ratio: OrificeRatio = ORIFICE_RATIO) -> Metres:
    """Bore of the orifice that gives a jet."""
    return ratio * jet_dia


@spreadsheet_function("Myanmar 220 kW paper, equation 16", (0.135, 213), 0.0643353)
def nozzle_outlet_dia(
    flow: Flow,
    head: Head,
    jets: Jets = 1,
    kc: NozzleCoefficient = MINI["kc"],
    efflux: Efflux = EFFLUX_COEFFICIENT,
    angle: NozzleAngle = NOZZLE_ANGLE,
) -> Metres:
    """Outlet diameter of a nozzle with a needle in it."""
    return np.sqrt(flow / jets * np.sin(np.radians(angle)) / (2.66 * efflux * kc * np.sqrt(head)))


@spreadsheet_function("Myanmar 220 kW paper, table IV", ("D1", 0.064), 0.1856)
def nozzle_dimension(
    dimension: Annotated[Value, Spec("The paper's letter", choices=tuple(NOZZLE_SHAPES["name"].values.tolist()))],
    outlet_dia: Annotated[Value, size("Outlet diameter of the nozzle")],
) -> Metres:
    """One dimension of the nozzle and needle."""
    return outlet_dia * look_up(NOZZLE_SHAPES["name"], dimension, NOZZLE_SHAPES["per_outlet"])
