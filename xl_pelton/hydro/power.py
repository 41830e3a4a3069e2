"""Power from water, and the speeds of generators."""

from typing import Annotated

import numpy as np

from xl_pelton.hydro.constants import GRAVITY
from xl_pelton.hydro.function import Rule, spreadsheet_function
from xl_pelton.hydro.kinds import (
    CubicMetresPerSecond,
    Efficiency,
    Flow,
    Frequency,
    Head,
    Kilowatts,
    Metres,
    Number,
    Power,
    Rpm,
    Speed,
    size,
)
from xl_pelton.hydro.ops import Value, bracket, nearest, pick, step
from xl_pelton.hydro.spec import Spec
from xl_pelton.hydro.tables import Column, table

EFFICIENCIES = table("efficiencies")
# Keyed by output, so that a target power and the flow found for it get the same efficiency.
_OUTPUT_KW = Column("efficiencies", "output_kw", EFFICIENCIES["water_kw"].values * EFFICIENCIES["share"].values)
EFFICIENCIES.columns[_OUTPUT_KW.heading] = _OUTPUT_KW

GENERATOR_EFFICIENCIES = table("generator_efficiencies")

GrossHead = Annotated[Value, size("Gross head", 3000)]
HeadLoss = Annotated[Value, Spec("Head lost at the design flow", "m", 0, 3000)]


def spouting_velocity(head: Value) -> Value:
    return np.sqrt(2 * GRAVITY * head)


def power_at_any_flow(flow: Value, head: Value, efficiency: Value) -> Value:
    """A stopped turbine has no flow, which the public function would refuse."""
    return GRAVITY * flow * head * efficiency


@spreadsheet_function("Eisenring F15", (0.02, 86, 0.6), 10.1239)
def hydro_power(flow: Flow, head: Head, efficiency: Efficiency) -> Kilowatts:
    """Power from a flow falling through a net head."""
    return power_at_any_flow(flow, head, efficiency)


@spreadsheet_function("Eisenring F15", (10, 86, 0.6), 0.0197552)
def flow_for_power(power: Power, head: Head, efficiency: Efficiency) -> CubicMetresPerSecond:
    """Flow that gives a power at a net head."""
    return power / hydro_power(1, head, efficiency)


@spreadsheet_function(
    "Eisenring 3.3",
    (96, 9.96),
    86.04,
    Rule("head_loss must be less than gross_head", lambda gross_head, head_loss: head_loss < gross_head),
)
def net_head_from_gross(gross_head: GrossHead, head_loss: HeadLoss) -> Metres:
    """Head that is left at the nozzle."""
    return gross_head - head_loss


def _efficiency_at(column: Column, power: Value, shares: Column = EFFICIENCIES["share"]) -> Value:
    row, share = bracket(column, power, np.log)
    low = pick(shares, row)
    return low * (pick(shares, row + 1) / low) ** share


def typical_efficiency_at(water_power: Value) -> Value:
    return _efficiency_at(EFFICIENCIES["water_kw"], water_power)


def generator_efficiency(water_power: Value) -> Value:
    return _efficiency_at(GENERATOR_EFFICIENCIES["water_kw"], water_power, GENERATOR_EFFICIENCIES["share"])


@spreadsheet_function("Our curve through the sources' plants", (0.135, 213), 0.78)
def typical_efficiency(flow: Flow, head: Head) -> Number:
    """Water-to-wire efficiency that a Pelton set of this size usually reaches on its net head."""
    return typical_efficiency_at(step("water power", hydro_power(flow, head, 1)))


def typical_efficiency_for(power: Value) -> Value:
    return _efficiency_at(_OUTPUT_KW, power)


@spreadsheet_function("Jostedal slides, step 9", (7,), 428.571)
def synchronous_rpm(
    pole_pairs: Annotated[Value, Spec("Pairs of generator poles", "", 1, 10_000, whole=True)], frequency: Frequency = 50
) -> Rpm:
    """Speed of a synchronous generator."""
    return 60 * frequency / pole_pairs


def pole_pairs_at(rpm: Value, frequency: Value) -> Value:
    return 60 * frequency / rpm


def nearest_pole_pairs(rpm: Value, frequency: Value, fewest: Value = 1) -> Value:
    return np.maximum(nearest(pole_pairs_at(rpm, frequency)), fewest)


@spreadsheet_function("Eisenring F10; Breslin", (365.5, 1800), 4.92476)
def pulley_ratio(turbine_rpm: Speed, driven_rpm: Speed) -> Number:
    """Diameter of the turbine's pulley over that of the driven machine's."""
    return driven_rpm / turbine_rpm


@spreadsheet_function("Myanmar 220 kW paper, equation 3", (1000, 220, 213), 18.2279)
def specific_speed(rpm: Speed, power: Power, head: Head) -> Number:
    """Specific speed in rpm, kW and m. For a Pelton, give the power of one jet."""
    return rpm * np.sqrt(power) / head**1.25
