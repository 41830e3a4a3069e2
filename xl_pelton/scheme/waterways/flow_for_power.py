"""The flow that gives the power wanted, with no circular reference."""

import numpy as np

from xl_pelton.hydro import banki, channel, energy, friction, pelton, power
from xl_pelton.hydro.ops import Value, given, or_else, step
from xl_pelton.scheme.model import (
    Gate,
    Quantity,
    Scope,
    Section,
)
from xl_pelton.scheme.site.choice import SLOWEST_MICRO_POLE_PAIRS, is_micro_size, least_head
from xl_pelton.scheme.site.starting_point import FLOW, LEAST_HEAD
from xl_pelton.scheme.waterways.penstock import pipe_friction

FLOW_PASSES = 4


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
