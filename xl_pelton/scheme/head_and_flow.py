"""From what the user gave to the net head and the design flow, with no circular reference."""

import numpy as np

from xl_pelton.hydro import banki, channel, energy, friction, pelton, power
from xl_pelton.hydro.ops import BLANK, Value, cases, given, or_else, say, step
from xl_pelton.scheme.layouts import SLOWEST_MICRO_POLE_PAIRS, is_micro_size, least_head
from xl_pelton.scheme.limits import inputs_gate
from xl_pelton.scheme.model import (
    Gate,
    Quantity,
    Scope,
    Section,
    amount,
)
from xl_pelton.scheme.penstock import pipe_friction

LEAST_HEAD = 0.5
HEAD = amount("m", LEAST_HEAD, 3000)
FLOW = amount("m³/s", 0.00001, 1000)
FLOW_PASSES = 4
DESIGN_SHEETS = ("Inputs", "Site", "Survey", "Waterways", "Design", "Energy", "Flows")

INPUTS_OK = inputs_gate("inputs_ok", "Every design input is usable", DESIGN_SHEETS)


def _stream_flow(s: Scope) -> Value:
    return or_else(s.curve_flow_m3s, or_else(s.gauged_flow_m3s, s.minimum_flow_m3s))


STARTING_POINT = Section(
    "Head and flow to start from",
    [
        INPUTS_OK,
        Quantity(
            "known_gross_m",
            "Gross head, typed or levelled",
            "m",
            lambda s: or_else(s.typed_gross_head_m, s.levelled_head_m),
        ),
        Gate(
            "has_head",
            "A head is given",
            lambda s: given(s.known_gross_m) | given(s.typed_net_head_m),
            when="curve_ok",
            beside="gross_head",
            refusal="Fill in the gross head or the net head, and a flow or the power wanted.",
        ),
        Gate(
            "heads_agree",
            "The net head is at most the gross head",
            lambda s: or_else(s.typed_net_head_m, 0) <= or_else(s.known_gross_m, HEAD.high),
            when="has_head",
            beside="net_head",
            refusal=lambda s: say(
                "The net head of {:2} m is more than the gross head of {:2} m.", s.typed_net_head_m, s.known_gross_m
            ),
        ),
        Quantity(
            "known_flow_m3s",
            "Design flow, unless a power sets it",
            "m³/s",
            lambda s: cases(
                (given(s.typed_flow_m3s) | given(s.target_power_kw), s.typed_flow_m3s),
                (given(s.stream_flow_m3s), s.stream_flow_m3s - s.residual_flow_m3s),
                otherwise=BLANK,
            ),
            when="heads_agree",
        ),
        Quantity("stream_flow_m3s", "Stream flow: record, gauging or least", "m³/s", _stream_flow, when="heads_agree"),
        Gate(
            "has_flow",
            "A flow or a power is given",
            lambda s: given(s.known_flow_m3s) | given(s.target_power_kw),
            when="heads_agree",
            beside="design_flow",
            refusal="Fill in the design flow or the power wanted, or gauge the stream, or build with a flow record.",
        ),
        Gate(
            "has_water",
            "Water is left for the turbine",
            lambda s: FLOW.holds(or_else(s.known_flow_m3s, FLOW.low)),
            when="has_flow",
            beside="residual_flow",
            refusal=lambda s: say(
                f"The stream's {{:2}} l/s, less the residual flow of {{:2}} l/s, must leave {FLOW.allowed}.",
                s.stream_flow_m3s * 1000,
                s.residual_flow_m3s * 1000,
            ),
        ),
        Quantity(
            "start_head_m",
            "Head before the losses in channel and pipe",
            "m",
            lambda s: or_else(s.typed_net_head_m, s.known_gross_m - s.nozzle_height_m - s.other_losses_m),
            when="has_water",
        ),
        Gate(
            "head_left",
            "Head is left after the fixed losses",
            lambda s: s.start_head_m >= LEAST_HEAD,
            when="has_water",
            beside="other_losses",
            refusal=lambda s: say(
                f"The nozzle height and other losses leave less than {LEAST_HEAD} m of the gross head of {{:2}} m.",
                s.known_gross_m,
            ),
        ),
    ],
    working=True,
)


def _pelton_looks_direct(s: Scope) -> Value:
    slowest = or_else(s.typed_rpm, power.synchronous_rpm(SLOWEST_MICRO_POLE_PAIRS, s.frequency_hz))
    runner = step("largest runner", pelton.pelton_runner_dia(s.first_head_m, slowest))
    jet = step("thinnest jet", pelton.pelton_jet_dia(s.first_flow_m3s, s.first_head_m, pelton.MICRO["most_jets"]))
    fits = pelton.has_enough_buckets(runner, jet) | ~is_micro_size(s.target_power_kw)
    return given(s.typed_jets) | (fits & (s.first_head_m >= least_head(s.target_power_kw)))


def _looks_like_banki(s: Scope) -> Value:
    suits = banki.within_limits(s.first_flow_m3s, s.first_head_m, s.target_power_kw)
    return (s.turbine_used == "banki") | ((s.turbine_used == "auto") & ~s.looks_direct & suits)


def _head_after_channel(s: Scope, head: Value, flow: Value) -> Value:
    loss = channel.channel_loss(flow, s.channel_length_m, s.channel_lining_used, s.channel_velocity_ms)
    return np.maximum(head - step("channel loss", loss), LEAST_HEAD)


def _flow_for_target(s: Scope, head: Value, efficiency: Value) -> Value:
    return np.minimum(power.flow_for_power(s.target_power_kw, head, efficiency), FLOW.high)


def _flow_pass(number: int) -> Quantity:
    def compute(s: Scope) -> Value:
        flow = s[f"flow_pass_{number - 1}_m3s"] if number > 1 else s.sizing_flow_m3s
        head = step("head before the pipe", _head_after_channel(s, s.start_head_m, flow))
        lossless = step("flow without loss", _flow_for_target(s, head, s.sizing_efficiency))
        loss = step(
            "pipe loss", pipe_friction(s, flow) + friction.fitting_loss(flow, s.penstock_bore_m, s.fittings_used)
        )
        return lossless * friction.extra_flow_for_loss(loss * (lossless / flow) ** 2 / head)

    return Quantity(f"flow_pass_{number}_m3s", f"Flow, pass {number}", "m³/s", compute, when="solves_flow")


FLOW_FOR_POWER = Section(
    "Flow for the power wanted",
    [
        Gate("by_power", "The power sets the flow", lambda s: ~given(s.known_flow_m3s), when="head_left"),
        Quantity(
            "first_head_m",
            "Net head at the allowed loss",
            "m",
            lambda s: or_else(s.typed_net_head_m, s.start_head_m * (1 - s.allowed_loss_used)),
        ),
        Quantity(
            "first_efficiency",
            "Efficiency of a Pelton of that power",
            "%",
            lambda s: power.typical_efficiency_for(s.target_power_kw),
        ),
        Quantity(
            "first_flow_m3s",
            "First flow",
            "m³/s",
            lambda s: _flow_for_target(s, s.first_head_m, or_else(s.typed_efficiency, s.first_efficiency)),
        ),
        # The flow needs the efficiency, and so the type, before there is a design to choose the type from.
        Gate("looks_direct", "A direct Pelton looks likely", _pelton_looks_direct),
        Gate("looks_banki", "A Banki looks likely", _looks_like_banki),
        Quantity(
            "sizing_efficiency",
            "Efficiency for finding the flow",
            "%",
            lambda s: or_else(s.typed_efficiency, energy.default_efficiency(s.first_efficiency, s.looks_banki)),
        ),
        Quantity(
            "target_flow_m3s",
            "Flow at the allowed loss",
            "m³/s",
            lambda s: _flow_for_target(
                s,
                or_else(s.typed_net_head_m, _head_after_channel(s, s.first_head_m, s.first_flow_m3s)),
                s.sizing_efficiency,
            ),
        ),
        Quantity(
            "sizing_flow_m3s",
            "Flow that the pipe is chosen for",
            "m³/s",
            lambda s: or_else(s.known_flow_m3s, s.target_flow_m3s),
            when="head_left",
        ),
        Gate(
            "solves_flow",
            "The losses change the flow",
            lambda s: s.by_power & ~given(s.typed_net_head_m),
            when="bore_ok",
        ),
        *map(_flow_pass, range(1, FLOW_PASSES + 1)),
    ],
    when="by_power",
    working=True,
)

OUTCOME = Section(
    "Head and flow that result",
    [
        Quantity(
            "turbine_flow_m3s",
            "Flow through the turbine",
            "m³/s",
            lambda s: np.where(s.solves_flow, s[f"flow_pass_{FLOW_PASSES}_m3s"], s.sizing_flow_m3s),
        ),
        Quantity("pipe_loss_m", "Lost in the pipe and fittings", "m", lambda s: s.penstock_loss_m + s.fitting_loss_m),
        Quantity(
            "nozzle_head_m",
            "Head at the nozzle",
            "m",
            lambda s: or_else(s.typed_net_head_m, s.start_head_m - or_else(s.channel_loss_m, 0) - s.pipe_loss_m),
        ),
        Gate(
            "losses_ok",
            "Head is left after all losses",
            lambda s: (s.nozzle_head_m >= LEAST_HEAD) & (s.pipe_loss_m < s.start_head_m),
            beside="penstock_bore",
            refusal=lambda s: say(
                "A penstock bore of {:1} mm loses {:1} m, and the channel {:1} m, of a head of {:1} m. "
                "Take a wider bore, a smaller flow or a slower channel.",
                s.penstock_bore_m * 1000,
                s.pipe_loss_m,
                or_else(s.channel_loss_m, 0),
                s.start_head_m,
            ),
        ),
        Gate(
            "site_ok",
            "The site can give what is asked",
            lambda s: np.where(
                s.by_power,
                power.hydro_power(s.turbine_flow_m3s, s.nozzle_head_m, s.sizing_efficiency) >= 0.98 * s.target_power_kw,
                True,
            ),
            when="losses_ok",
            beside="target_power",
            refusal=lambda s: say(
                "No flow gives {:2} kW through a penstock bore of {:1} mm at this head. "
                "Take a wider bore, or ask for less.",
                s.target_power_kw,
                s.penstock_bore_m * 1000,
            ),
        ),
    ],
    when="bore_ok",
    working=True,
)
