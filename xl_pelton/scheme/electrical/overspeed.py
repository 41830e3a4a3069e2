"""Load rejection: how fast the generator runs away, and what takes the water off the runner."""

import numpy as np

from xl_pelton.hydro.ops import SLACK, Value, cases, given, only_if, say, step
from xl_pelton.model.rows import WORD, Check, Gate, Input, Quantity, Scope, Section, amount, choice
from xl_pelton.scheme.site.turbine_type import ByType

GUARDS = NONE, DEFLECTOR, VALVE = "none", "deflector", "valve"
# Our own rules: the size from which a set gets a trip, and the least speed that it reaches before a deflector is in.
MIN_GUARDED_KW = 20
DEFLECTED_SPEED_RATIO = 1.4
CAN_DEFLECT = ByType(pelton=True, banki=False)


def _needs_guard(s: Scope) -> Value:
    return s.is_grid | (s.work_sizing_kw >= MIN_GUARDED_KW)


def _exceeds_rating(s: Scope, rpm: Value) -> Value:
    return only_if(given(s.work_typed_overspeed_rpm), lambda: rpm > s.work_typed_overspeed_rpm + SLACK, False)


def _is_guarded(s: Scope) -> Value:
    by_default = _needs_guard(s) | _exceeds_rating(s, s.generator_runaway_rpm)
    return np.where(s.overspeed_protection_used == "auto", by_default, s.overspeed_protection_used != NONE)


def _how_it_acts(s: Scope) -> Value:
    return cases(
        (s.work_has_deflector, "On a trip, a weight or spring throws it into each jet."),
        (s.work_has_trip_valve, "On a trip, a weight shuts it, no faster than the pipe allows."),
        otherwise="If the load is lost, the set runs away until the valve is shut by hand.",
    )


def _is_surely_too_fast(s: Scope) -> Value:
    """A valve must close slowly, so the set reaches runaway first."""
    return _exceeds_rating(
        s, np.where(s.work_has_deflector, DEFLECTED_SPEED_RATIO * s.generator_rpm, s.generator_runaway_rpm)
    )


LOAD_REJECTION = Section(
    "If the load is lost",
    [
        Quantity(
            "generator_runaway_rpm",
            "Runaway speed of the generator or machine",
            "rpm",
            lambda s: s.runaway_speed_rpm * s.generator_rpm / s.speed_rpm,
            "Order it for this speed. Stock alternators stand less.",
        ),
        Quantity(
            "overspeed_guard",
            "Overspeed protection",
            WORD,
            lambda s: cases((s.work_has_deflector, DEFLECTOR), (s.work_has_trip_valve, VALVE), otherwise=NONE),
            _how_it_acts,
        ),
    ],
    when="design_ok",
)

INPUTS = [
    Input(
        "overspeed_protection",
        "Overspeed protection",
        choice("auto", *GUARDS),
        f"auto gives one to a grid set, and to any set from about {MIN_GUARDED_KW} kW.",
        default="auto",
    ),
    Input(
        "generator_overspeed",
        "Highest speed that the generator stands",
        amount("rpm", 1, 100_000),
        "From its maker. Left blank, it is ordered for runaway.",
        used="work_typed_overspeed_rpm",
    ),
]

WORKINGS = Section(
    "Overspeed protection",
    [
        Gate("work_can_deflect", "The turbine can have a jet deflector", lambda s: CAN_DEFLECT(s)),
        Gate("work_is_guarded", "A trip takes the water off the runner", _is_guarded),
        Gate(
            "work_has_deflector",
            "The trip throws a deflector",
            lambda s: s.work_is_guarded & s.work_can_deflect & (s.overspeed_protection_used != VALVE),
        ),
        Gate("work_has_trip_valve", "The trip shuts the valve", lambda s: s.work_is_guarded & ~s.work_has_deflector),
        Gate("work_too_fast", "The generator overspeeds even if the trip works", _is_surely_too_fast),
    ],
    when="design_ok",
    working=True,
)

CHECKS = [
    Check(
        "overspeed",
        lambda s: _exceeds_rating(s, s.generator_runaway_rpm),
        lambda s: say(
            "If the load is lost{}, the generator goes past the {:0} rpm that it stands. Order one for {:0} rpm{}.",
            np.where(s.work_too_fast, "", " and the deflector sticks"),
            s.work_typed_overspeed_rpm,
            s.generator_runaway_rpm,
            step("remedy", np.where(s.work_can_deflect & ~s.work_has_deflector, ", or fit a deflector", "")),
        ),
        "The generator stands the speed that it reaches if the load is lost.",
        settled_at="generator_overspeed",
        when="design_ok",
        fails_if=lambda s: s.work_too_fast,
    ),
    Check(
        "overspeed_trip",
        lambda s: np.where(
            s.work_is_guarded, s.work_has_trip_valve & (s.overspeed_protection_used == DEFLECTOR), _needs_guard(s)
        ),
        lambda s: np.where(
            s.work_is_guarded,
            "Only a Pelton has a jet deflector, so a self-closing valve was taken. Set the protection to valve.",
            "Nothing stops this set if its load is lost, and runaway ruins bearings. Set the protection to auto.",
        ),
        "The overspeed protection suits the set.",
        settled_at="overspeed_protection",
        when="design_ok",
    ),
]
