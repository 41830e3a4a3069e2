"""A battery bank of 12, 24 or 48 V. A higher voltage on the line goes to a charge controller, which steps it down."""

import numpy as np

from xl_pelton.hydro.ops import Value, cases, or_else
from xl_pelton.model.rows import Check, Gate, Quantity, Scope, Section

MAX_BATTERY_V = 60  # a higher typed voltage is the generator's
MAX_24_V_KW = 0.2
# Our own rule. Without its load a permanent-magnet generator loses its inner drop, and then runs away.
OPEN_CIRCUIT_RATIO = 3


def _has_battery(s: Scope) -> Value:
    return s.is_battery | (s.is_dc & (or_else(s.typed_voltage_v, s.low_line_voltage_v) <= MAX_BATTERY_V))


def _voltage(s: Scope) -> Value:
    line = s.low_line_voltage_v  # 0 unless typed
    usual = cases(
        (line == 0, np.where(s.work_sizing_kw <= MAX_24_V_KW, 24, 48)), (line < 24, 12), (line < 48, 24), otherwise=48
    )
    return np.where(or_else(s.typed_voltage_v, MAX_BATTERY_V + 1) <= MAX_BATTERY_V, s.typed_voltage_v, usual)


HAS_BATTERY = Gate("work_has_battery", "The set charges a battery", _has_battery)

BATTERY = Section(
    "Battery",
    [
        Quantity("battery_voltage_v", "Battery voltage", "V", _voltage, "12, 24 or 48 V.", digits=0),
        Quantity(
            "open_circuit_voltage_v",
            "Generator voltage with no load",
            "V",
            lambda s: OPEN_CIRCUIT_RATIO * s.generator_voltage_v,
            "Our estimate, at runaway. The charge controller must stand it.",
            digits=0,
        ),
    ],
    when="work_has_battery",
)

CHECKS = [
    Check(
        "battery_voltage",
        lambda s: (s.battery_voltage_v != 12) & (s.battery_voltage_v != 24) & (s.battery_voltage_v != 48),
        "Batteries and their controllers are made for 12, 24 or 48 V. Type one of those on Electrical.",
        "The battery has a standard voltage.",
        settled_at="voltage",
        when="work_has_battery",
        status="failed",
    )
]
