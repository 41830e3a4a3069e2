"""A Pelton's answers to the questions that every type is asked: whether it suits, its runner and its best speed."""

import numpy as np

from xl_pelton.hydro import pelton
from xl_pelton.hydro.ops import Value, cases, given, only_if, or_else, round_up, say, step
from xl_pelton.model.rows import Gate, Quantity, Scope, Section
from xl_pelton.scheme.design.pelton.layout_choice import MIN_BUILDABLE_JET_RATIO, MIN_RUNNER_RPM
from xl_pelton.scheme.site.type_choice import MAX_RUNNER_RPM, MIN_HOME_PELTON_HEAD

# A Pelton that turns at its own speed, behind a belt or on a battery set's alternator.
FREE_JET_RATIO, BELT_JETS = 11, 2
MIN_RUNNER_DIA = 0.1
MIN_ALTERNATOR_RPM = 600  # a battery set gets more jets until it reaches this
# A thick jet on the fewest buckets misses up to this share, which the usual efficiency allows for.
THICK_JET_RATIO, USUAL_MISSED_SHARE = 12, 0.005

suits = True
as_alternative = "As a Pelton, which may need a belt. To try it, set the type on Site."


def can_be_built(s: Scope) -> Value:
    return ~s.uses_layout | (s.layout_ratio > MIN_BUILDABLE_JET_RATIO)


def why_it_cannot_be_built(s: Scope) -> Value:
    return say(
        "The runner would be only {:1} jet diameters across, so no buckets fit. "
        "Take a larger runner, a slower generator, more jets or a belt.",
        s.layout_ratio,
    )


def could_serve(s: Scope) -> Value:
    """Behind a belt, in the place of another type."""
    rpm = pelton.pelton_rpm(s.net_head_m, FREE_JET_RATIO * s.one_jet_m / BELT_JETS**0.5, s.ku)
    return (s.work_site_head_m >= MIN_HOME_PELTON_HEAD) & (rpm >= MIN_RUNNER_RPM)


def reason(s: Scope) -> Value:
    return cases(
        (given(s.typed_jets), "You gave a number of jets."),
        (s.has_pelton_head, "The head suits a Pelton of any size."),
        otherwise="The flow is small for the head, which suits a Pelton.",
    )


def runner_dia(s: Scope) -> Value:
    return np.where(s.uses_layout, s.layout_runner_m, s.free_runner_m)


def best_rpm(s: Scope) -> Value:
    return pelton.pelton_rpm(s.net_head_m, s.runner_dia_m, s.ku)


def prefers_direct(s: Scope) -> Value:
    return s.uses_layout


def caught_share(s: Scope) -> Value:
    is_usual = (s.jet_ratio < THICK_JET_RATIO) & (s.missed_water_share < USUAL_MISSED_SHARE)
    return np.where(is_usual, 1, np.maximum(1 - s.missed_water_share, 0.05))


def _battery_jets(s: Scope) -> Value:
    runner = step("largest runner", pelton.pelton_runner_dia(s.work_least_head_m, MIN_ALTERNATOR_RPM, s.ku))
    return np.minimum(round_up((FREE_JET_RATIO * s.work_layout_jet_m / runner) ** 2), s.most_jets)


def _smallest_runner(s: Scope) -> Value:
    fastest = pelton.pelton_runner_dia(s.net_head_m, MAX_RUNNER_RPM, s.ku)
    return step("smallest runner", np.maximum(fastest, MIN_RUNNER_DIA))


def _free_jets(s: Scope) -> Value:
    """A second jet serves only while it makes the runner smaller."""
    usual = np.where(FREE_JET_RATIO * s.one_jet_m > _smallest_runner(s), BELT_JETS, 1)
    behind_belt = np.where(s.is_micro | (s.drive_used == "belt"), usual, s.layout_jets)
    return or_else(s.typed_jets, only_if(s.is_battery, lambda: _battery_jets(s), behind_belt))


def _free_runner_dia(s: Scope) -> Value:
    return np.maximum(FREE_JET_RATIO * s.jet_dia_m, _smallest_runner(s))


GATES = Section(
    "A Pelton",
    [
        Gate("is_pelton", "It is a Pelton", lambda s: s.takes_pelton, when="design_ok"),
        Gate("is_micro_pelton", "It is a Pelton by the micro method", lambda s: s.is_micro),
        Gate("is_mini_pelton", "It is a Pelton by the mini method", lambda s: s.is_mini),
        Gate("is_larger_pelton", "It is a Pelton by another method than micro", lambda s: ~s.is_micro),
        Quantity("free_jets", "Jets of a Pelton at its own speed", "", _free_jets, digits=0),
        Quantity("free_runner_m", "Runner of a Pelton at its own speed", "m", _free_runner_dia),
    ],
    when="is_pelton",
    working=True,
)
