"""Choosing a Pelton's layout: its jets and its speed. The rules are ours: see docs/methods/turbine.md.

A jet shrinks with the root of the number of jets, and a runner grows in step with the generator's pole pairs.
So the choice needs no search. It is made for the allowed loss, or a metre more of pipe could change the machine.
"""

import numpy as np

from xl_pelton.hydro import casing, pelton, power
from xl_pelton.hydro.ops import Value, given, only_if, or_else, pick, round_up, step
from xl_pelton.model.rows import Gate, Quantity, Scope, Section
from xl_pelton.scheme.site.type_choice import FASTEST_MICRO_POLE_PAIRS, MAX_DIRECT_JET_RATIO, SLOWEST_MICRO_POLE_PAIRS

MIN_RPM = 750  # the larger methods add jets until they reach it
MIN_RUNNER_RPM = 150  # the slowest of the 44 built machines turns at 235
MIN_BUILDABLE_JET_RATIO = 2
RATIO_SLACK = 1e-6
MAX_GEARED_KW = 1000


def of_method(s: Scope, heading: str) -> Value:
    return pick(pelton.METHODS[heading], s.method_row)


def jet_dia(s: Scope, jets: Value) -> Value:
    return s.one_jet_m / np.sqrt(jets)


def aimed_rpm(s: Scope, jets: Value) -> Value:
    """The speed that a larger method aims at, before the generator has its say."""
    return s.one_jet_rpm * np.sqrt(jets)


def aimed_pole_pairs(s: Scope, jets: Value) -> Value:
    rpm = aimed_rpm(s, jets)
    nearest = power.nearest_pole_pairs(rpm, s.frequency_hz, np.where(s.is_fitted, 2, 1))
    aimed = only_if(s.is_mini, lambda: round_up(power.pole_pairs_at(rpm, s.frequency_hz)), nearest)
    return np.minimum(aimed, s.work_most_pole_pairs)


def least_pole_pairs(s: Scope, jets: Value) -> Value:
    """With fewer, the runner is too small for its jet. The room for losses gives way before the speed's limit."""
    with_room = round_up(s.least_layout_ratio * s.work_layout_jet_m / np.sqrt(jets) / s.work_least_runner_m)
    needed = round_up(s.least_layout_ratio * jet_dia(s, jets) / s.one_pair_runner_m)
    with_room = step("pole pairs with room for losses", np.minimum(with_room, s.work_most_pole_pairs))
    return np.maximum(with_room, step("pole pairs needed", needed))


def passes(s: Scope, jet_ratio: Value) -> Value:
    return jet_ratio >= s.least_layout_ratio - RATIO_SLACK


def _one_jet_rpm(s: Scope) -> Value:
    head = s.work_least_head_m
    by_jet_ratio = pelton.pelton_rpm(head, s.first_jet_ratio_used * s.work_layout_jet_m, s.ku)
    return only_if(
        s.is_mini, lambda: s.first_specific_speed_used * head**1.25 / np.sqrt(s.pelton_power_kw), by_jet_ratio
    )


def _jets_for_speed(s: Scope) -> Value:
    pairs = step("most pole pairs", np.maximum(np.floor(power.pole_pairs_at(MIN_RPM, s.frequency_hz)), 1))
    aimed = power.pole_pairs_at(s.one_jet_rpm, s.frequency_hz) / (pairs + np.where(s.is_mini, 0, 0.5))
    return np.maximum(aimed, s.least_layout_ratio * s.work_layout_jet_m / s.work_least_runner_m / pairs) ** 2


def _jets(s: Scope) -> Value:
    set_rpm = or_else(s.wanted_rpm, power.synchronous_rpm(s.micro_pole_pairs, s.frequency_hz))
    runner = step("runner at a set speed", pelton.pelton_runner_dia(s.work_least_head_m, set_rpm, s.ku))
    for_runner = (s.least_layout_ratio * s.work_layout_jet_m / runner) ** 2
    needed = step("jets needed", np.where(s.is_micro | s.speed_is_fixed, for_runner, _jets_for_speed(s)))
    return or_else(s.typed_jets, round_up(np.clip(needed, 1, s.most_jets)))


def _rpm(s: Scope) -> Value:
    larger = step("pole pairs", np.maximum(aimed_pole_pairs(s, s.layout_jets), least_pole_pairs(s, s.layout_jets)))
    pairs = np.where(s.is_micro, s.micro_pole_pairs, larger)
    return or_else(s.wanted_rpm, power.synchronous_rpm(pairs, s.frequency_hz))


def _keeps_layout(s: Scope) -> Value:
    """A larger Pelton keeps a layout that does not fit, unless the user typed nothing but too high a speed."""
    only_speed = given(s.typed_rpm) & ~given(s.typed_jets) & (s.turbine_used == "auto")
    can_be_geared = (s.choice_power_kw <= MAX_GEARED_KW) | (s.layout_ratio <= MIN_BUILDABLE_JET_RATIO)
    gives_way = step("a belt may take the speed up", only_speed & can_be_geared)
    insists = np.where(s.is_micro, (s.drive_used == "direct") | (given(s.typed_jets) & given(s.typed_rpm)), ~gives_way)
    is_too_thin = (s.layout_ratio > MAX_DIRECT_JET_RATIO) & s.is_micro & ~given(s.typed_rpm)
    runner = step("runner at the allowed loss", pelton.pelton_runner_dia(s.work_least_head_m, s.layout_rpm, s.ku))
    fits = passes(s, runner * np.sqrt(s.layout_jets) / s.work_layout_jet_m)
    suits = step("the layout suits", np.where(s.speed_is_fixed, s.direct_fits, fits) & ~is_too_thin)
    is_wanted = step("a layout is wanted", (s.drive_used != "belt") & ~s.speed_is_free & (suits | insists))
    return s.takes_pelton & (given(s.typed_runner_m) | is_wanted)


def jet_count(s: Scope) -> Value:
    return np.where(s.uses_layout, s.layout_jets, s.free_jets)


CHOICE = Section(
    "Choosing a Pelton's layout",
    [
        Quantity(
            "work_layout_jet_m",
            "Single jet at the allowed loss",
            "m",
            lambda s: pelton.pelton_jet_dia(s.work_full_flow_m3s, s.work_least_head_m, 1, s.kc),
        ),
        Quantity(
            "pelton_efficiency",
            "Efficiency as a factory Pelton set",
            "%",
            lambda s: or_else(s.typed_efficiency, power.typical_efficiency(s.work_full_flow_m3s, s.work_least_head_m)),
        ),
        Quantity(
            "pelton_power_kw",
            "Power as a factory Pelton set, at the allowed loss",
            "kW",
            lambda s: power.hydro_power(s.work_full_flow_m3s, s.work_least_head_m, s.pelton_efficiency),
        ),
        Quantity(
            "most_jets",
            "Maximum jets for the method and axis",
            "",
            lambda s: np.where(s.axis_used == "horizontal", casing.MAX_HORIZONTAL_JETS, of_method(s, "most_jets")),
            digits=0,
        ),
        Quantity(
            "wanted_rpm",
            "Runner speed that your inputs fix",
            "rpm",
            lambda s: only_if(
                given(s.typed_runner_m), lambda: pelton.pelton_rpm(s.net_head_m, s.typed_runner_m, s.ku), s.typed_rpm
            ),
        ),
        Gate("speed_is_fixed", "Your inputs fix the runner's speed", lambda s: given(s.wanted_rpm)),
        Quantity(
            "work_least_runner_m",
            "Runner for a generator of two poles, at the allowed loss",
            "m",
            lambda s: pelton.pelton_runner_dia(s.work_least_head_m, power.synchronous_rpm(1, s.frequency_hz), s.ku),
        ),
        Quantity(
            "one_pair_runner_m",
            "The same at the real net head",
            "m",
            lambda s: pelton.pelton_runner_dia(s.net_head_m, power.synchronous_rpm(1, s.frequency_hz), s.ku),
        ),
        Quantity(
            "work_most_pole_pairs",
            "Pole pairs at the lowest speed allowed",
            "",
            lambda s: np.floor(power.pole_pairs_at(MIN_RUNNER_RPM, s.frequency_hz)),
            digits=0,
        ),
        Quantity(
            "one_jet_m",
            "Diameter of a single jet",
            "m",
            lambda s: pelton.pelton_jet_dia(s.design_flow_m3s, s.net_head_m, 1, s.kc),
        ),
        Quantity("one_jet_rpm", "Speed aimed at with a single jet", "rpm", _one_jet_rpm),
        Quantity(
            "least_layout_ratio",
            "Minimum jet ratio",
            "",
            lambda s: np.where(s.is_micro, pelton.MIN_MICRO_JET_RATIO, pelton.MIN_JET_RATIO),
        ),
        Quantity(
            "micro_pole_pairs",
            "Pole pairs by the method micro",
            "",
            lambda s: np.clip(
                least_pole_pairs(s, or_else(s.typed_jets, s.most_jets)),
                FASTEST_MICRO_POLE_PAIRS,
                SLOWEST_MICRO_POLE_PAIRS,
            ),
            digits=0,
        ),
        Quantity("layout_jets", "Jets of the best layout", "", _jets, digits=0),
        Quantity("layout_rpm", "Speed of the best layout", "rpm", _rpm),
        Quantity(
            "layout_runner_m",
            "Runner of the best layout",
            "m",
            lambda s: pelton.pelton_runner_dia(s.net_head_m, s.layout_rpm, s.ku),
        ),
        Quantity(
            "layout_ratio", "Jet ratio of the best layout", "", lambda s: s.layout_runner_m / jet_dia(s, s.layout_jets)
        ),
        Gate("direct_fits", "The best layout breaks no limit", lambda s: passes(s, s.layout_ratio)),
        Gate("uses_layout", "The Pelton follows the best layout", _keeps_layout, when="type_ok"),
    ],
    when="site_ok",
    working=True,
)
