"""Design and price small Pelton and Banki water turbines.

Every spreadsheet function is here under its name in lower case. Only numpy is loaded, because Excel waits for it.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

# Importing a subject publishes its functions.
from xl_pelton.hydro import (  # noqa: F401
    banki,
    buckets,
    casing,
    channel,
    economics,
    energy,
    friction,
    gauging,
    intake,
    mechanics,
    pelton,
    pipes,
    power,
)
from xl_pelton.hydro.function import PUBLIC

__version__ = "0.1.0"
__all__ = ["screen", *PUBLIC]
globals().update(PUBLIC)

if TYPE_CHECKING:
    import pandas as pd

    def __getattr__(name: str) -> Callable[..., Any]: ...


def screen(sites: "pd.DataFrame") -> "pd.DataFrame":
    """One design for each row. Columns are named by input key, with or without a unit: `Gross head (ft)`."""
    from xl_pelton.files.screening import screen_frame

    return screen_frame(sites)
