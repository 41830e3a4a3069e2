"""Choosing the drive: direct, or a belt."""

import numpy as np

from xl_pelton.hydro import banki, pelton, power
from xl_pelton.hydro.ops import (
    Value,
    or_else,
)
from xl_pelton.scheme.model import Gate, Quantity, Scope, Section

SPEED_TOLERANCE = 0.1


def _nearest_synchronous(s: Scope) -> Value:
    pairs = power.nearest_pole_pairs(s.best_rpm, s.frequency_hz)
    return or_else(s.typed_rpm, power.synchronous_rpm(pairs, s.frequency_hz))


DRIVE = Section(
    "Choosing the drive",
    [
        Quantity(
            "best_rpm",
            "Best speed of the runner",
            "rpm",
            lambda s: np.where(
                s.is_banki,
                banki.banki_rpm(s.net_head_m, s.runner_dia_m),
                pelton.pelton_rpm(s.net_head_m, s.runner_dia_m, s.ku),
            ),
        ),
        Quantity("coupled_rpm", "Speed if coupled directly", "rpm", _nearest_synchronous),
        Gate(
            "is_near_speed",
            "That is near the best speed",
            lambda s: np.abs(s.coupled_rpm / s.best_rpm - 1) <= SPEED_TOLERANCE,
        ),
        Gate(
            "is_direct",
            "The drive is direct",
            lambda s: (s.drive_used == "direct") | ((s.drive_used == "auto") & s.uses_layout & s.is_near_speed),
        ),
        Gate("is_belted", "The drive is a belt", lambda s: ~s.is_direct),
    ],
    when="design_ok",
    working=True,
)
