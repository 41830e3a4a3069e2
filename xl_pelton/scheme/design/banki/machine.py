"""A Banki's answers to the questions that every type is asked: whether it suits, its runner and its best speed."""

import numpy as np

from xl_pelton.hydro import banki, mechanics, pelton
from xl_pelton.hydro.ops import SLACK, Value, cases, either, round_up, step
from xl_pelton.model.rows import Gate, Quantity, Scope, Section
from xl_pelton.scheme.design import shaft_loads
from xl_pelton.scheme.design.banki import shaft
from xl_pelton.scheme.site.type_choice import MIN_PELTON_HEAD

MAX_LOW_HEAD_FLOW = 10  # m³/s; beyond it, not even several Bankis are worth sketching
RUNNER_SIZES = (0.3, 0.4, 0.5, 0.6)  # the T12 family, and one more for strength

can_be_built, prefers_direct, caught_share = True, False, 1
reason = "The flow is too large for a Pelton at this head."
as_alternative = "As a Banki. To try it, set the type on Site."


def suits(s: Scope) -> Value:
    return s.banki_suits | (s.turbine_used == "banki")


def max_flow(s: Scope) -> Value:
    return banki.T12_WIDEST / banki.t12_inlet_width(1, s.net_head_m, RUNNER_SIZES[-1])


def could_serve(s: Scope) -> Value:
    return s.banki_suits & (s.net_head_m <= banki.HEADS[1]) & (s.design_flow_m3s <= max_flow(s))


def nozzle_width(s: Scope, head: Value, runner: Value) -> Value:
    site = s.design_flow_m3s, head, runner
    return either(s.takes_t12, lambda: banki.t12_inlet_width(*site), lambda: banki.banki_nozzle_width(*site))


def _rpm(s: Scope, head: Value, runner: Value) -> Value:
    return np.where(s.takes_t12, banki.T12_SPEED_FACTOR, banki.SPEED_FACTOR) * np.sqrt(head) / runner


def best_rpm(s: Scope) -> Value:
    return _rpm(s, s.net_head_m, s.runner_dia_m)


def runner_dia(s: Scope) -> Value:
    return s.work_banki_runner_m


def _can_be_sized(s: Scope) -> Value:
    not_too_much = (s.choice_flow_m3s <= MAX_LOW_HEAD_FLOW) | (s.work_site_head_m >= MIN_PELTON_HEAD)
    enough = np.maximum(s.design_flow_m3s, s.choice_flow_m3s) >= banki.FLOWS[0]
    return (s.work_site_head_m >= banki.HEADS[0]) & enough & not_too_much


def _runner_for_flow(s: Scope) -> Value:
    site = s.work_full_flow_m3s, s.work_least_head_m
    return either(s.is_t12, lambda: banki.t12_runner_dia(*site), lambda: banki.banki_runner_dia(*site))


def _has_room_for_shaft(s: Scope, runner: Value) -> Value:
    """The shaft and bearings as the Design sheet would size them for this runner: the usual belt, and no head lost."""
    force, rpm = s.work_banki_force_n, step("speed", _rpm(s, s.start_head_m, runner))
    width = nozzle_width(s, s.start_head_m, runner)
    span = step("bearing span", width + (banki.RUNNER_CLEARANCE + 2 * shaft_loads.BEARING_ROOM))
    torque = shaft.torque_share * force * runner / 2
    pull = step("belt pull", shaft_loads.belt_pull(torque, shaft_loads.usual_pulley(runner, rpm)))
    moment = step("bending moment", shaft_loads.bending_moment(shaft.moment_per_span * force * span, pull))
    load = step("bearing load", shaft_loads.bearing_load(shaft.load_per_force * force, pull, span))
    by_torsion = mechanics.shaft_dia(shaft.torque_share * s.work_lossless_water_kw, rpm)
    by_strength = step("shaft for strength", np.maximum(by_torsion, mechanics.shaft_dia_for_bending(torque, moment)))
    needed = np.maximum(by_strength, shaft_loads.shaft_for_bearings(load, rpm))
    return step("it leaves room", round_up(needed, shaft_loads.SHAFT_STEP) <= shaft.USUAL_SHARE * runner + SLACK)


def _runner_for_strength(s: Scope) -> Value:
    """The shaft stands in the jet, so a thick one needs a larger runner."""
    *tried, largest = (np.maximum(s.work_banki_flow_runner_m, size) for size in RUNNER_SIZES)
    runners = [step("runner tried", runner) for runner in tried]
    return cases(*((_has_room_for_shaft(s, runner), runner) for runner in runners), otherwise=largest)


GATES = Section(
    "A Banki",
    [
        Gate("banki_suits", "A Banki can be sized", _can_be_sized, when="site_ok"),
        Gate("is_banki", "It is a Banki", lambda s: s.work_takes_banki, when="design_ok"),
        Gate("is_t12", "It is a Banki of the T12 family", lambda s: s.takes_t12),
        Gate("is_breslin", "It is a Banki after Breslin", lambda s: ~s.takes_t12),
        Quantity(
            "work_banki_force_n",
            "Water power over the rim's velocity",
            "N",
            lambda s: 1000 * s.work_lossless_water_kw / pelton.rim_velocity(1, _rpm(s, s.start_head_m, 1)),
        ),
        Quantity("work_banki_flow_runner_m", "Smallest runner that passes the flow", "m", _runner_for_flow),
        Quantity("work_banki_runner_m", "Smallest runner with room for its shaft too", "m", _runner_for_strength),
    ],
    when="is_banki",
    working=True,
)
