"""Design and price small Pelton and Banki water turbines.

Every spreadsheet function is here under its name in lower case. Only numpy is loaded, because Excel waits for it.
"""

import os
from typing import TYPE_CHECKING, Any

from xl_pelton import functions
from xl_pelton.errors import InputError
from xl_pelton.functions import *  # noqa: F403

if TYPE_CHECKING:
    import pandas as pd

    from xl_pelton.designed import Design

__version__ = "0.1.0"
__all__ = ["InputError", "design", "screen"]
__all__ += functions.__all__


def design(site: str | os.PathLike[str] | None = None, **inputs: Any) -> "Design":
    """One whole design, from a site file or workbook, from input keys, or from both.

    `design(gross_head=96, design_flow="20 l/s", penstock_length=300).power_kw`. Bad input raises `InputError`.
    """
    from xl_pelton.designed import open_design

    return open_design(site, inputs)


def screen(sites: "pd.DataFrame") -> "pd.DataFrame":
    """One design for each row. Columns are named by input key, with or without a unit: `Gross head (ft)`."""
    from xl_pelton.files.screening import screen_frame

    return screen_frame(sites)
