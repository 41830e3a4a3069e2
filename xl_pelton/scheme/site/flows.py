"""The Flows sheet, and the stream's flow at any exceedance."""

import numpy as np

from xl_pelton.hydro import energy
from xl_pelton.hydro.ops import (
    Value,
    count,
    given,
    look_up,
    percentile,
)
from xl_pelton.scheme.model import (
    ANY_TEXT,
    WORD,
    Field,
    Gate,
    Grid,
    Input,
    Quantity,
    Scope,
    Section,
    Sheet,
    amount,
    choice,
    unit_table,
)

FLOW_UNITS = unit_table("m³/s")
STREAM_FLOW = amount("m³/s", 0)
MONTH_NAMES = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
]

MONTHS = len(MONTH_NAMES)
SHARES = [step / 20 for step in range(21)]


def flow_at(s: Scope, share: Value) -> Value:
    """The table's steps are even, so a percentile of it interpolates along the duration curve."""
    flow = np.where(s.has_months, percentile(s.months_flow, 1 - share), percentile(s.duration_flow, 1 - share))
    return flow * s.flow_scale


STREAM = Section(
    "The stream's flows",
    [
        Gate(
            "flows_ok",
            "One flow table is whole, or both are empty",
            lambda s: (
                ((count(s.duration_flow) == 0) & ((count(s.months_flow) == 0) | s.has_months))
                | ((count(s.duration_flow) == len(SHARES)) & (count(s.months_flow) == 0))
            ),
            when="weir_ok",
            beside="flow_table_unit",
            refusal=f"Fill in all {len(SHARES)} flows of the duration table, or all 12 months, but not both.",
        ),
        Gate(
            "curve_ok",
            "Both catchments are given, or neither",
            lambda s: given(s.gauge_catchment_m2) == given(s.site_catchment_m2),
            when="flows_ok",
            beside="site_catchment",
            refusal="To scale the flows, give the catchments of both the gauge and the site.",
        ),
        Gate("has_months", "Monthly flows are given", lambda s: count(s.months_flow) == MONTHS),
        Gate("has_curve", "The flow varies", lambda s: s.has_months | (count(s.duration_flow) > 0), when="curve_ok"),
        Quantity(
            "catchment_ratio",
            "Site's catchment over the gauge's",
            "",
            lambda s: np.where(given(s.site_catchment_m2), s.site_catchment_m2 / s.gauge_catchment_m2, 1),
            when="has_curve",
        ),
        Quantity(
            "flow_scale",
            "From the table's flow to the site's, in m³/s",
            "",
            lambda s: s.catchment_ratio * look_up(FLOW_UNITS["name"], s.flow_table_unit_used, FLOW_UNITS["factor"]),
            digits=5,
            when="has_curve",
        ),
        Quantity(
            "curve_flow_m3s",
            "Flow at the design exceedance",
            "m³/s",
            lambda s: flow_at(s, s.design_exceedance_used),
            when="has_curve",
        ),
    ],
    working=True,
)

TABLE_FLOW = Field("flow", "Flow", spec=STREAM_FLOW, unit_from="flow_table_unit")
FLOWS = Sheet(
    "Flows",
    "Optional. Fill in one of the two tables, or let a build fill the second from a flow record.",
    [
        Section(
            "Flow record",
            [
                Input("flow_record", "Flow record (file, read by a build)", ANY_TEXT),
                Input("flow_record_unit", "Its unit, if the file names none", ANY_TEXT),
                Input("flow_record_column", "Its column, if several could be the flow", ANY_TEXT),
                Input("flow_record_date_order", "Its date order, if unclear: dmy or mdy", ANY_TEXT),
                Input(
                    "residual_flow",
                    "Residual flow",
                    energy.ResidualFlow,
                    "It stays in the stream.",
                    default=0,
                    shown="l/s",
                ),
            ],
        ),
        Section(
            "Unit",
            [
                Input(
                    "flow_table_unit",
                    "Unit of both tables",
                    choice(*FLOW_UNITS["name"].values.tolist()),
                    default="m³/s",
                )
            ],
        ),
        Grid(
            "months",
            "Monthly flows",
            [Field("month", "Month", WORD), TABLE_FLOW],
            [{"month": month} for month in MONTH_NAMES],
            key="month",
        ),
        Grid(
            "duration",
            "Flow-duration table",
            [Field("share", "Time exceeded", "%", digits=0), TABLE_FLOW],
            [{"share": share} for share in SHARES],
            key="share",
        ),
        STREAM,
    ],
)
