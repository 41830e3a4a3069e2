"""The Summary sheet, which is enough on its own: a few inputs, and what every stage makes of them."""

import numpy as np

from xl_pelton.hydro.ops import Value, cases, only_if, or_else, say, step
from xl_pelton.model.display import with_unit
from xl_pelton.model.rows import (
    MONEY,
    SENTENCE,
    START,
    WORD,
    Chart,
    Compute,
    Contents,
    EchoRow,
    Field,
    Gate,
    Grid,
    InputCell,
    Overview,
    Panel,
    Quantity,
    Scope,
    Section,
    Series,
    Sheet,
    Text,
)
from xl_pelton.project.quote_caution import CAUTION
from xl_pelton.scheme.cost.price_range import to_figures
from xl_pelton.scheme.design.sketch import CHARTS
from xl_pelton.scheme.electrical.battery import MAX_BATTERY_V
from xl_pelton.scheme.site.scheme_kind import KIND

CHECKS_SHOWN = 6


def _kind_hint(s: Scope) -> Value:
    assert callable(KIND.note)
    return np.where(s.design_ok, KIND.note(s), "Chosen by power. island is off-grid.")


def _or_route(row: str, hint: str) -> Compute:
    return lambda s: only_if(
        s.work_route_ready, lambda: say("In use, with the route: {}.", with_unit(s, s[row], "m")), hint
    )


def _closing_note(s: Scope) -> Value:
    return cases(
        (s.least_closing_time_s == 0, "Safe even if closed suddenly."),
        (s.work_slam_overloads, "NO FASTER, or the pipe may burst."),
        otherwise="No faster: the anchors are sized for this.",
    )


def _line_note(s: Scope) -> Value:
    is_stepped_down = s.work_has_battery & (s.line_voltage_v > MAX_BATTERY_V)
    danger = say("DANGER: {:0} V, and {:0} V with no load.", s.line_voltage_v, or_else(s.open_circuit_voltage_v, 0))
    hertz = np.where(s.makes_mains, say(" and {:0} Hz (set on Site)", s.frequency_hz), "")
    return np.where(is_stepped_down, step("danger", danger), say("At {:0} V{}.", s.line_voltage_v, hertz))


def _unit_cost_note(s: Scope) -> Value:
    used = say("For {:0} % of the {}, used.", 100 * s.load_factor_used, _of_energy("energy", "upper limit")(s))
    is_partial = (s.scope_used != "complete") & (s.other_investment_used == 0)
    return np.where(is_partial, say("Only the {} is counted.", s.scope_used), used)


def _nozzle_label(s: Scope) -> Value:
    return np.where(s.work_has_fixed_nozzles, "Nozzle bore (fixed)", "Nozzle bore (needle)")


def _firm_note(s: Scope) -> Value:
    return np.where(s.has_curve, "Reached 95 % of the time.", "Only if the flow is constant.")


def _energy_range(s: Scope) -> Value:
    size = step("kWh in the unit shown", np.where(s.energy_low_kwh < 10_000, 1, 1000))
    ends = s.energy_low_kwh / size, s.energy_high_kwh / size
    return say("Expect {:0} to {:0} {}.", *ends, np.where(size == 1, "kWh", "MWh"))


def _of_energy(usual: str, at_best: str) -> Compute:
    return lambda s: np.where(s.work_energy_is_limit, at_best, usual)


YOUR_SITE = Panel(
    "Your site: type in the yellow cells. Only the first three numbers are needed.",
    [
        InputCell("name", "Site name"),
        InputCell(
            "gross_head", "Gross head", _or_route("gross_head_m", "Headwater to tailwater. Or survey it on Route.")
        ),
        InputCell("design_flow", "Design flow", "Or give a power (Site) or a record (Flows)."),
        InputCell(
            "penstock_length",
            "Penstock length",
            _or_route("penstock_length_m", "Along the pipe, from forebay to turbine."),
        ),
        InputCell("channel_length", "Channel length", "Any canal, from the intake to the forebay."),
        InputCell("cable_length", "Power line length", "To the consumers or the grid."),
        InputCell("households", "Households", "For a village off the grid."),
        InputCell("scheme", "Kind of scheme", _kind_hint),
        InputCell("maker", "Turbine maker", "Workshop turbines give less than factory ones."),
        InputCell("country", "Country", "It sets the price of local work."),
        InputCell("currency", "Currency", "A code such as USD. Left blank, CHF."),
        InputCell("units", "Units of the results", "metric or US. Each input keeps its own unit."),
    ],
)

PIPE = Panel(
    "Pipe, line and safety",
    [
        EchoRow("pipe_to_buy", "Pipe to buy"),
        EchoRow("net_head_m", note="At the nozzle, after all losses."),
        EchoRow("design_flow_m3s"),
        EchoRow("least_closing_time_s", "Min. valve closing time", _closing_note),
        EchoRow("overspeed_guard", "Overspeed protection", "What stops the turbine if the load trips."),
        EchoRow("generator_runaway_rpm", "Runaway speed", "The generator or machine must stand it."),
        EchoRow("line_conductor", "Line conductor", _line_note, instead=EchoRow("shaft_power_kw")),
    ],
)

RESULTS = Panel(
    "Power, energy and price",
    [
        EchoRow("power_kw"),
        EchoRow(
            "workshop_power_kw",
            "Power if workshop-built",
            "Expect no more, unless a maker guarantees it.",
            instead=EchoRow("firm_power_kw", note=_firm_note),
        ),
        EchoRow("delivered_power_kw", "Delivered power", "After the losses of any line."),
        EchoRow("annual_energy_kwh", _of_energy("Energy a year", "Energy a year, upper limit"), _energy_range),
        EchoRow(
            "price_shown",
            lambda s: s.price_label,
            lambda s: s.work_price_note,
            digits=0,
            link="total_price",
        ),
        EchoRow("budget_low_shown", "Price range, from", link="budget_low"),
        EchoRow(
            "budget_high_shown",
            "Price range, up to",
            lambda s: say("Scope of the price: {}.", s.scope_used),
            link="budget_high",
        ),
        EchoRow(
            "cost_per_kwh_shown",
            _of_energy("Cost per kWh used", "Cost per kWh, at best"),
            _unit_cost_note,
            link="cost_per_kwh",
        ),
    ],
)

TURBINE = Panel(
    "Turbine",
    [
        EchoRow("turbine_type", "Turbine type"),
        EchoRow("work_kind_shown", link="scheme_kind"),
        EchoRow("runner_dia_m"),
        EchoRow("speed_rpm"),
        EchoRow("drive_type"),
        EchoRow("jet_count", instead=EchoRow("blades")),
        EchoRow("nozzle_bore_m", _nozzle_label, instead=EchoRow("nozzle_width_m")),
        EchoRow("buckets", instead=EchoRow("runner_width_m", "Runner width")),
        EchoRow("generator_kva", "Generator rating", digits=1, instead=EchoRow("shaft_torque_nm", "Shaft torque")),
        EchoRow(
            "battery_voltage_v",
            "Battery voltage",
            instead=EchoRow("generator_voltage_v", instead=EchoRow("shaft_dia_m")),
        ),
    ],
)
HEADLINES = [RESULTS, TURBINE, PIPE]


def _next_step(s: Scope) -> Value:
    return cases(
        (s.failed_checks > 0, "Next: settle the failed checks below, before you build or quote."),
        (~s.has_curve, "Next: on Flows, say how the stream varies."),
        (s.unconfirmed_share > 0, "Next: type your own rates on Prices."),
        otherwise="Next: fill in the seller on Cost, and print Quote.",
    )


WORDING = Section(
    "Shown on Summary",
    [
        Quantity(
            "work_kind_shown",
            "Kind of scheme",
            WORD,
            lambda s: np.where(s.is_island, "off-grid", s.scheme_kind),
            KIND.note,
            when="design_ok",
        ),
        Quantity("next_step", "What to do next", SENTENCE, _next_step),
        Gate("shows_unit_cost", "The cost of a kWh is shown", lambda s: ~s.is_beyond_rates, when="has_unit_cost"),
        Quantity(
            "cost_per_kwh_shown",
            "Cost per kWh used",
            MONEY,
            lambda s: to_figures(1000 * s.cost_per_kwh) / 1000,
            digits=-1,
            when="shows_unit_cost",
        ),
    ],
    when="cost_ok",
    working=True,
)


# Without its casing and axes, the runner can be seen at this size.
FRAME = Grid(
    "closer_frame",
    "Frame of the sketch on Summary",
    [Field("corner", "mm", "", lambda s, r: (2 * r.index - 1) * s.work_sketch_close_frame)],
    [{}] * 2,
    working=True,
)
SKETCH = Chart(
    "Sketch (schematic)",
    "",
    "",
    [
        Series("Frame", "closer_frame_corner", "closer_frame_corner", "unseen"),
        *(series for series in CHARTS.charts[0].series if series.label not in ("Frame", "Casing")),
    ],
    square=True,
)


def _of_check(column: str) -> str:
    return f"INDEX(checks_{column},@row)"


def _if_any(formula: str) -> str:
    return f'IF(@row="","",{formula})'


ATTENTION = Grid(
    "attention",
    "",
    [
        Field("link", "", WORD, _if_any(f'HYPERLINK("#"&{_of_check("place")},@status&": "&{_of_check("sheet")})')),
        Field("advice", "", SENTENCE, _if_any(_of_check("advice")), span=9),
        Field("status", "", WORD, _if_any(_of_check("status")), helper=True),
        Field("rank", "", digits=0, helper=True),
        Field(
            "row",
            "",
            "",
            'IF(@rank>COUNT(checks_order),"",MATCH(SMALL(checks_order,@rank),checks_order,0))',
            digits=0,
            helper=True,
        ),
    ],
    [{"rank": rank} for rank in range(1, CHECKS_SHOWN + 1)],
    lines=2,
    style="attention",
)
_COUNTS = (
    '"Needs attention: "&failed_checks&" failed, "&warning_checks&IF(warning_checks=1," warning"," warnings")'
    f'&IF(failed_checks+warning_checks>{CHECKS_SHOWN},". All are listed at the end of this sheet.","")'
)

SUMMARY = Sheet(
    "Summary",
    "",
    [
        Text(
            'IF(name="","Small hydro scheme",name)&IF(customer="",""," for "&customer)',
            name="summary_title",
            style="title",
        ),
        Overview([YOUR_SITE, PIPE], [RESULTS, TURBINE], SKETCH),
        Text(
            'TRIM(energy_basis&IF(N(days_stopped)<1,""," The plant stops for lack of water on "&ROUND(days_stopped,0)'
            '&" days a year."&IF(N(orifice_gain_kwh)>0," Energy lists smaller nozzles.",""))'
            '&IF(budget_high_shown="",""," "&work_range_note))',
            name="summary_basis",
            style="note",
            lines=2,
        ),
        Text(f'IF(design_ok,{_COUNTS},"Needs attention")', name="summary_checks", style="band"),
        ATTENTION,
        Contents(),
        WORDING,
        FRAME,
        CAUTION,
    ],
    widths=(21, 14, 8, 38, 1, 23, 13, 6, 1, 39),
    printed_blocks=5,
    purpose=START,
)
