"""The scope of supply, and the sizes that the default rates follow."""

import numpy as np

from xl_pelton.hydro import power
from xl_pelton.hydro.ops import Value, cases, rounded
from xl_pelton.model.rows import Input, Quantity, Scope, Section, amount, choice
from xl_pelton.scheme.design.banki import bill as banki
from xl_pelton.scheme.design.pelton import bill as pelton
from xl_pelton.scheme.site.turbine_type import ByType

# How much is quoted. Each scope takes in the ones before it.
TURBINE, GENERATING_SET, COMPLETE = 1, 2, 3
SCOPES = ("turbine", "generating set", "complete")
ORDINARY_EFFICIENCY = 0.65  # from the gross head to the terminals

PARTS = ByType(pelton=pelton, banki=banki)
PARTS_SECTIONS = [*pelton.SECTIONS, *banki.SECTIONS]

SCOPE = Input(
    "scope", "Scope of supply", choice(*SCOPES), "The bill's Include column overrides it.", default="complete"
)
TRACK = Input("track_length", "Length of a new access track", amount("m", 0, 100_000), default=0)


def _hours(s: Scope) -> Value:
    return rounded(np.maximum(20 * s.work_site_kw**0.6, PARTS.min_hours(s)), 0)


WORKINGS = Section(
    "What is priced",
    [
        Quantity(
            "scope_rank",
            "Scope: 1 turbine, 2 generating set, 3 complete",
            "",
            lambda s: cases(*((s.scope_used == name, n) for n, name in enumerate(SCOPES, 1)), otherwise=0),
            digits=0,
            when="prices_ok",
        ),
        Quantity(
            "work_site_kw",
            "Output of an ordinary plant on this head and flow",
            "kW",
            lambda s: power.hydro_power(s.design_flow_m3s, s.gross_head_m, ORDINARY_EFFICIENCY),
            "Rates follow it, so that wasting head or power saves nothing.",
        ),
        Quantity("workshop_hours", "Workshop labour", "h", _hours, "Our estimate"),
    ],
    when="design_ok",
    working=True,
)
