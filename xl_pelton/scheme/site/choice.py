"""What the choice of turbine rests on. The rules are ours: see docs/methods.md."""

import numpy as np

from xl_pelton.hydro.ops import (
    Value,
)

SPEEDS_TRIED = 3
FASTEST_MICRO_POLE_PAIRS = 2
SLOWEST_MICRO_POLE_PAIRS = FASTEST_MICRO_POLE_PAIRS + SPEEDS_TRIED - 1
MOST_MICRO_KW = 100
LEAST_PELTON_HEAD, LEAST_LARGE_PELTON_HEAD = 10, 50


def is_micro_size(kilowatts: Value) -> Value:
    return kilowatts <= MOST_MICRO_KW + 0.01  # a flow found for exactly 100 kW gives a hair more or less


def least_head(kilowatts: Value) -> Value:
    return np.where(is_micro_size(kilowatts), LEAST_PELTON_HEAD, LEAST_LARGE_PELTON_HEAD)
