"""Generators, their capacitors, and a line with one load at its end."""

from typing import Annotated

import numpy as np

from xl_pelton.hydro.function import Rule, spreadsheet_function
from xl_pelton.hydro.kinds import Frequency, Power
from xl_pelton.hydro.ops import Value
from xl_pelton.hydro.spec import Spec

DC = 0  # in place of a number of phases
CONTROLLER_FACTOR = 0.83  # our allowance for the harmonics of a thyristor load controller

Voltage = Annotated[Value, Spec("Voltage at the source; between the lines, for three phases", "V", 6, 800_000)]
Phases = Annotated[Value, Spec("Phases: 1, 3, or 0 for DC", "", 0, 3, whole=True)]
PowerFactor = Annotated[Value, Spec("Power factor, lagging", "", 0.3, 1)]
Resistance = Annotated[Value, Spec("Resistance of one wire, one way", "ohm", 0, 1e6)]
Reactance = Annotated[Value, Spec("Reactance of one wire, one way", "ohm", 0, 1e6)]
Altitude = Annotated[Value, Spec("Height above sea level", "m", -500, 7000)]
AirTemperature = Annotated[Value, Spec("Highest air temperature", "°C", -70, 70)]


def reactive_share(power_factor: Value) -> Value:
    """Reactive power over active power."""
    return np.sqrt(1 / power_factor**2 - 1)


def loop_factor(phases: Value) -> Value:
    """With two wires the current goes there and back. Three phases need no return."""
    return np.where(phases == 3, 1, 2)


def current_at(kva: Value, voltage: Value, phases: Value) -> Value:
    return 1000 * kva / (voltage * np.where(phases == 3, 3**0.5, 1))


def _load(power: Value, voltage: Value, resistance: Value, reactance: Value, factor: Value, phases: Value) -> Value:
    """The power factor that counts, and the terms b and c of the square of the load's voltage: u² - 2bu + c² = 0."""
    factor, reactance = np.where(phases == DC, 1, factor), np.where(phases == DC, 0, reactance)
    per_ohm = 1000 * power * loop_factor(phases) / voltage**2
    b = 0.5 - per_ohm * (resistance + reactance * reactive_share(factor))
    return factor, b, per_ohm * np.hypot(resistance, reactance) / factor


def _can_carry(
    power: Value, voltage: Value, resistance: Value, reactance: Value, power_factor: Value, phases: Value
) -> Value:
    _, b, c = _load(power, voltage, resistance, reactance, power_factor, phases)
    return (phases != 2) & (b >= c)


CAN_CARRY = Rule("phases must be 0, 1 or 3, and the line must be able to carry the power at this voltage", _can_carry)
TWO_BUS = "The exact load flow of one line and one load"
EXAMPLE = (20, 400, 0.5939, 0.3, 0.8)


@spreadsheet_function(TWO_BUS, EXAMPLE, 46.4028, CAN_CARRY)
def voltage_drop(
    power: Power,
    voltage: Voltage,
    resistance: Resistance,
    reactance: Reactance = 0,
    power_factor: PowerFactor = 1,
    phases: Phases = 3,
) -> Annotated[Value, Spec("result", "V")]:
    """Voltage lost along a line. The power and its factor are those at the load."""
    _, b, c = _load(power, voltage, resistance, reactance, power_factor, phases)
    return voltage * (1 - np.sqrt(b + np.sqrt(b**2 - c**2)))


@spreadsheet_function(TWO_BUS, EXAMPLE, 40.8198, CAN_CARRY)
def line_current(
    power: Power,
    voltage: Voltage,
    resistance: Resistance = 0,
    reactance: Reactance = 0,
    power_factor: PowerFactor = 1,
    phases: Phases = 3,
) -> Annotated[Value, Spec("result", "A")]:
    """Current in each wire of a line. The power and its factor are those at the load."""
    at_load = voltage - voltage_drop(power, voltage, resistance, reactance, power_factor, phases)
    return current_at(power / np.where(phases == DC, 1, power_factor), at_load, phases)


@spreadsheet_function(TWO_BUS, EXAMPLE, 2.96876, CAN_CARRY)
def line_loss(
    power: Power,
    voltage: Voltage,
    resistance: Resistance,
    reactance: Reactance = 0,
    power_factor: PowerFactor = 1,
    phases: Phases = 3,
) -> Annotated[Value, Spec("result", "kW")]:
    """Power lost in all the wires of a line. The power and its factor are those at the load."""
    current = line_current(power, voltage, resistance, reactance, power_factor, phases)
    return np.where(phases == 3, 3, 2) * current**2 * resistance / 1000


# A design knows the power that is sent, not that which arrives. The next three work per unit of that power and its
# voltage: `r` and `x` are the loop's ohms times P / V², and the loss is r times the square of the current.


def current_squared(reactive: Value, x: Value) -> Value:
    """Solves u = 1 + (reactive + u x)²."""
    return (
        2
        * (1 + reactive**2)
        / np.maximum(1 - 2 * reactive * x + np.sqrt(np.maximum(1 - 4 * x * (reactive + x), 0)), 0.01)
    )


def current_at_drop(active: Value, reactive: Value, x: Value) -> Value:
    """With the two parts of the load's voltage, in step with the current and ahead of it.

    The current is approached from above, which errs on the safe side.
    """
    current = 1 / active
    for _ in range(3):
        current = 1 / np.sqrt(np.maximum(1 - (reactive + current * x) ** 2, 0.01))
    return current


def resistance_for_drop(active: Value, current: Value) -> Value:
    return (1 / current - active) / current


def derating(altitude: Value, air_temperature: Value) -> Value:
    """3 % for each 500 m above 1,000 m, and for each 5 °C above 40 °C (Stamford)."""
    return (1 - 0.03 * np.maximum(altitude - 1000, 0) / 500) * (1 - 0.03 * np.maximum(air_temperature - 40, 0) / 5)


@spreadsheet_function("Derating after Stamford; our allowance for a controller", (22, 0.8, 2000, 45, 1), 36.3375)
def alternator_kva(
    power: Power,
    power_factor: PowerFactor = 0.8,
    altitude: Altitude = 0,
    air_temperature: AirTemperature = 40,
    load_controller: Annotated[Value, Spec("1 with a thyristor load controller, else 0", "", 0, 1, whole=True)] = 0,
) -> Annotated[Value, Spec("result", "kVA")]:
    """Least rating of a generator for an output, derated for altitude, heat and a load controller."""
    controller = np.where(load_controller == 1, CONTROLLER_FACTOR, 1)
    return power / (power_factor * derating(altitude, air_temperature) * controller)


@spreadsheet_function("The power triangle", (2.5, 0.8), 1.875)
def compensation_kvar(
    power: Power,
    power_factor: PowerFactor,
    wanted_factor: Annotated[Value, Spec("Power factor to reach", "", 0.3, 1)] = 1,
) -> Annotated[Value, Spec("result", "kvar")]:
    """Capacitors that raise a power factor. To excite an induction generator, give its rated input as a motor."""
    return power * np.maximum(reactive_share(power_factor) - reactive_share(wanted_factor), 0)


@spreadsheet_function("Q = 2 pi f C V²", (1.875, 400), 12.434)
def capacitance(
    reactive_power: Annotated[Value, Spec("Reactive power of all the capacitors", "kvar", 0, 1e9)],
    voltage: Annotated[Value, Spec("Voltage across each; in delta, that between the lines", "V", 6, 800_000)],
    frequency: Frequency = 50,
    capacitors: Annotated[Value, Spec("Number of equal capacitors", "", 1, 1000, whole=True)] = 3,
) -> Annotated[Value, Spec("result", "µF")]:
    """Size of each capacitor for a reactive power."""
    return 1e9 * reactive_power / (capacitors * 2 * np.pi * frequency * voltage**2)
