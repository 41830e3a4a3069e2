"""The Energy sheet: yearly energy from a flow-duration table."""

import numpy as np

from xl_pelton.hydro import energy
from xl_pelton.hydro.constants import HOURS_PER_YEAR
from xl_pelton.hydro.ops import (
    BLANK,
    Value,
    cases,
    kth_largest,
    or_else,
    say,
    total_where,
    weighted_total,
)
from xl_pelton.scheme.book import Row
from xl_pelton.scheme.model import (
    ANY_TEXT,
    SENTENCE,
    WORD,
    Chart,
    Charts,
    Check,
    Field,
    Gate,
    Grid,
    Input,
    Quantity,
    Scope,
    Section,
    Series,
    Sheet,
    amount,
)
from xl_pelton.scheme.site.flows import MONTHS, SHARES, flow_at

AREA = amount("m²", 0, above=True)
FIRM_SHARE = 0.95
OTHER_DESIGNS = (90, 70, 50, 30, 20, 10)


def factor_at(s: Scope, load: Value) -> Value:
    return energy.relative_efficiency(load, s.is_banki, s.curve_jets)


def power_at(s: Scope, load: Value, factor: Value, design_flow: Value) -> Value:
    return energy.power_at_load(load, factor, design_flow, s.net_head_m, s.varying_loss_m, s.overall_efficiency)


def energy_at(s: Scope, mean_power: Value) -> Value:
    return mean_power * HOURS_PER_YEAR * s.availability_used


def _yearly(s: Scope, powers: Value) -> Value:
    return energy_at(s, weighted_total(powers, s.points_weight))


def _point_flow(s: Scope, r: Row) -> Value:
    month = kth_largest(s.months_flow, min(r.index + 1, MONTHS))
    return np.where(s.has_months, month, kth_largest(s.duration_flow, r.index + 1)) * s.flow_scale


def _point_share(s: Scope, r: Row) -> Value:
    return np.where(s.has_months, (min(r.index, MONTHS - 1) + 0.5) / MONTHS, SHARES[r.index])


def _point_weight(s: Scope, r: Row) -> Value:
    """Months count alike. The duration table is summed by the trapezium rule."""
    return np.where(s.has_months, (r.index < MONTHS) / MONTHS, SHARES[1] / (1 if 0 < r.index < len(SHARES) - 1 else 2))


RESULTS = Section(
    "Energy",
    [
        Quantity(
            "energy_basis",
            "Basis",
            SENTENCE,
            lambda s: cases(
                (
                    ~s.has_curve,
                    "This assumes a constant flow all year. Give a flow record, or fill in the Flows sheet.",
                ),
                (s.has_months, "Twelve monthly flows. Monthly means hide dry days and floods, so they flatter."),
                otherwise="The flow-duration table on the Flows sheet.",
            ),
        ),
        Quantity(
            "annual_energy_kwh",
            "Energy in a mean year",
            "kWh",
            lambda s: np.where(s.has_curve, _yearly(s, s.points_power), energy_at(s, s.power_kw)),
            "With part load, residual flow and availability.",
            "E",
        ),
        Quantity(
            "firm_power_kw",
            "Firm power",
            "kW",
            lambda s: np.where(s.has_curve, power_at(s, s.firm_load, s.firm_factor, s.design_flow_m3s), s.power_kw),
            "The water gives it 95 % of the time.",
        ),
        Quantity(
            "capacity_factor", "Capacity factor", "%", lambda s: s.annual_energy_kwh / (s.power_kw * HOURS_PER_YEAR)
        ),
        Quantity(
            "days_stopped",
            "Stopped for want of water",
            "days",
            lambda s: 365 * or_else(s.stopped_share, 0),
            "Below a sixth of one jet's flow. The table's steps are 18 days.",
        ),
        Quantity(
            "running_power_kw",
            "Mean power while running",
            "kW",
            lambda s: cases(
                (~s.has_curve, s.power_kw),
                (s.stopped_share < 0.99, weighted_total(s.points_power, s.points_weight) / (1 - s.stopped_share)),
                otherwise=BLANK,
            ),
            "The logbook compares the meters with it.",
        ),
    ],
    when="design_ok",
)

PART_LOAD = Section(
    "Part load",
    [
        Gate("follows_curve", "There is a design on a varying flow", lambda s: s.has_curve, when="design_ok"),
        Quantity(
            "varying_loss_m",
            "Loss that falls with the flow",
            "m",
            lambda s: np.minimum(s.pipe_loss_m + s.other_losses_m, s.gross_head_m - s.net_head_m),
            when="follows_curve",
        ),
        Quantity(
            "curve_jets",
            "Jets for the part-load shape",
            "",
            lambda s: or_else(s.jet_count, 1),
            digits=0,
            when="follows_curve",
        ),
        Quantity(
            "firm_load",
            "Load at the firm flow",
            "%",
            lambda s: energy.turbine_load(flow_at(s, FIRM_SHARE), s.residual_flow_m3s, s.design_flow_m3s),
            when="follows_curve",
        ),
        Quantity("firm_factor", "Its part-load factor", "", lambda s: factor_at(s, s.firm_load), when="follows_curve"),
        Quantity(
            "stopped_share",
            "Share of the time stopped",
            "%",
            lambda s: total_where(s.points_weight, s.points_power, 0),
            when="follows_curve",
        ),
    ],
    working=True,
)

WHOLE = amount("", 0, whole=True)
RECORD = Section(
    "From the dated record, as of the last build",
    [
        Input("record_read", "Record that filled the table", ANY_TEXT, stored=True),
        Input("record_valid_days", "Days with a flow", WHOLE, stored=True),
        Input("record_missing_days", "Days missing", WHOLE, stored=True),
        Input("driest_year", "Driest calendar year", WHOLE, "Of those with nine tenths of their days.", stored=True),
        Input(
            "driest_year_kwh", "Energy in it", amount("kWh", 0), "It does not follow changes. Build again.", stored=True
        ),
    ],
)

INPUTS = Section(
    "Assumptions",
    [
        Input(
            "availability", "Availability", amount("%", 0, 1), "Our allowance for repairs and cleaning.", default=0.95
        ),
        Input(
            "design_exceedance",
            "Design flow is reached this often",
            amount("%", 0, 1),
            "Used only if no flow or power is typed.",
            default=0.3,
        ),
        Input(
            "gauge_catchment", "Catchment of the gauge", AREA, "Flows are scaled by the ratio of the two.", shown="km²"
        ),
        Input("site_catchment", "Catchment of the site", AREA, shown="km²"),
    ],
)


POINTS = Grid(
    "points",
    "Power along the duration curve",
    [
        Field("share", "Time exceeded", "%", _point_share),
        Field("flow", "Stream at the site, m³/s", "m³/s", _point_flow),
        Field("taken", "Turbine, m³/s", "m³/s", lambda s, r: np.where(r.factor > 0, r.load * s.design_flow_m3s, 0)),
        Field("load", "Load", "%", lambda s, r: energy.turbine_load(r.flow, s.residual_flow_m3s, s.design_flow_m3s)),
        Field(
            "power", "Power, kW", "kW", lambda s, r: power_at(s, r.load, r.factor, s.design_flow_m3s), fill_down=True
        ),
        Field("factor", "Part-load factor", "", lambda s, r: factor_at(s, r.load), helper=True, fill_down=True),
        Field("weight", "Weight", "%", _point_weight, helper=True),
        # Floods would flatten the chart, and a constant flow needs a line too.
        Field("x", "Chart: %", "", lambda s, r: 100 * or_else(r.share, SHARES[r.index]), helper=True, when=""),
        Field(
            "stream",
            "Chart: stream",
            "",
            lambda s, r: (
                1000
                * np.where(
                    s.follows_curve,
                    np.minimum(r.flow, 3 * s.design_flow_m3s + s.residual_flow_m3s),
                    or_else(s.design_flow_m3s, 0),
                )
            ),
            helper=True,
            when="",
        ),
        Field(
            "turbine",
            "Chart: turbine",
            "",
            lambda s, r: 1000 * or_else(r.taken, or_else(s.design_flow_m3s, 0)),
            helper=True,
            when="",
        ),
        Field("kw", "Chart: power", "", lambda s, r: or_else(r.power, or_else(s.power_kw, 0)), helper=True, when=""),
    ],
    [{}] * len(SHARES),
    when="follows_curve",
)


def _trial(number: int) -> Grid:
    """The points again, for one of the other design flows."""

    def design_flow(s: Scope) -> Value:
        return Row(s, "sizes", number).flow

    def load(s: Scope, r: Row) -> Value:
        return energy.turbine_load(Row(s, "points", r.index).flow, s.residual_flow_m3s, design_flow(s))

    return Grid(
        f"at_q{OTHER_DESIGNS[number]}",
        f"Power if designed for Q{OTHER_DESIGNS[number]}",
        [
            Field("load", "Load", "%", load),
            Field("factor", "Part-load factor", "", lambda s, r: factor_at(s, r.load), fill_down=True),
            Field(
                "power",
                "Power, kW",
                "kW",
                lambda s, r: power_at(s, r.load, r.factor, design_flow(s)),
                fill_down=True,
            ),
        ],
        [{}] * len(SHARES),
        when="follows_curve",
        working=True,
    )


SIZES = Grid(
    "sizes",
    "Energy against design flow",
    [
        Field("label", "Designed for the flow exceeded", WORD),
        Field(
            "flow",
            "Design flow, m³/s",
            "m³/s",
            lambda s, r: np.maximum(flow_at(s, OTHER_DESIGNS[r.index] / 100) - s.residual_flow_m3s, 1e-9),
        ),
        Field("power", "Power, kW", "kW", lambda s, r: s.power_kw * r.flow / s.design_flow_m3s),
        Field(
            "energy",
            "Energy, kWh a year",
            "kWh",
            lambda s, r: _yearly(s, s[f"at_q{OTHER_DESIGNS[r.index]}_power"]),
            span=2,
        ),
    ],
    [{"label": f"{share} % of the time (Q{share})"} for share in OTHER_DESIGNS],
    note="With this design's type, jets, net head and efficiency, so with a penstock sized anew for each.",
    when="follows_curve",
)

CHARTS = Charts(
    [
        Chart(
            "Flow duration (floods cut off)",
            "Time exceeded, %",
            "l/s",
            [Series("Stream", "points_x", "points_stream"), Series("Turbine", "points_x", "points_turbine", "metal")],
        ),
        Chart("Power", "Time exceeded, %", "kW", [Series("Power", "points_x", "points_kw")]),
    ]
)

CHECKS = [
    Check(
        "flow_record",
        lambda s: (s.flow_record != "") & ~s.has_curve,
        "A flow record is named, but a sheet cannot read files. Run xl-pelton build on this workbook.",
        "No flow record waits to be read.",
        when="design_ok",
    ),
    Check(
        "water_shortage",
        lambda s: s.capacity_factor < 0.25 * s.availability_used,
        lambda s: say(
            "The turbine gives only {:0} % of what it could. Lower the design flow, or look at the flows' unit.",
            100 * s.capacity_factor,
        ),
        "The stream keeps the turbine busy.",
        when="follows_curve",
    ),
]

ENERGY = Sheet(
    "Energy",
    "What the plant gives in a year.",
    [RESULTS, CHARTS, INPUTS, RECORD, SIZES, POINTS, PART_LOAD, *map(_trial, range(len(OTHER_DESIGNS)))],
    checks=CHECKS,
)
