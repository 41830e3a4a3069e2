"""Choosing a Pelton's layout: jets × speed. The rules are ours: see docs/methods/turbine.md."""

import numpy as np

from xl_pelton.hydro import casing, pelton, power
from xl_pelton.hydro.ops import (
    BLANK,
    Value,
    cases,
    given,
    only_if,
    or_else,
    pick,
    round_up,
    row_of,
    say,
    smallest,
)
from xl_pelton.scheme.book import Row
from xl_pelton.scheme.design.drive import DRIVE
from xl_pelton.scheme.model import FLAG, WORD, Field, Gate, Grid, Quantity, Scope, Section, Sheet
from xl_pelton.scheme.site.choice import FASTEST_MICRO_POLE_PAIRS, MOST_JETS, SPEEDS_TRIED

LEAST_RPM = 750  # the larger methods add jets until they reach it
# A layout's rank starts at one of these, and the lowest rank is chosen.
TOO_SLOW, BREAKS_LIMIT, RULED_OUT = 100, 300, 999


def of_method(s: Scope, heading: str) -> Value:
    return pick(pelton.METHODS[heading], s.method_row)


def _first_rpm(s: Scope, r: Row) -> Value:
    """The speed that a method aims at, before the generator has its say."""
    by_specific_speed = s.first_specific_speed_used * s.net_head_m**1.25 / np.sqrt(s.pelton_power_kw / r.jets)
    by_jet_ratio = pelton.pelton_rpm(s.net_head_m, s.first_jet_ratio_used * r.jet_dia / 1000, s.ku)
    return np.where(s.is_micro, BLANK, np.where(s.is_mini, by_specific_speed, by_jet_ratio))


def _first_pole_pairs(s: Scope, r: Row) -> Value:
    return cases(
        (given(s.wanted_rpm), power.nearest_pole_pairs(s.wanted_rpm, s.frequency_hz)),
        (s.is_micro, FASTEST_MICRO_POLE_PAIRS),
        (s.is_mini, round_up(power.pole_pairs_at(r.first_rpm, s.frequency_hz))),
        otherwise=power.nearest_pole_pairs(r.first_rpm, s.frequency_hz, np.where(s.is_fitted, 2, 1)),
    )


def _pole_pairs(s: Scope, r: Row) -> Value:
    if r.index % SPEEDS_TRIED == 0:
        return _first_pole_pairs(s, r)
    # A runner grows in step with the pole pairs, so skip the speeds that leave it too small.
    enough = round_up(pelton.LEAST_JET_RATIO * r.jet_dia / 1000 / s.one_pair_runner_m)
    return np.where(s.is_micro, r.above.pole_pairs + 1, np.maximum(r.above.pole_pairs + 1, enough))


def _rpm(s: Scope, r: Row) -> Value:
    synchronous = power.synchronous_rpm(r.pole_pairs, s.frequency_hz)
    return synchronous if r.index % SPEEDS_TRIED else or_else(s.wanted_rpm, synchronous)


def _jet_dia(s: Scope, r: Row) -> Value:
    if r.index % SPEEDS_TRIED:
        return r.above.jet_dia
    return pelton.pelton_jet_dia(s.design_flow_m3s, s.net_head_m, r.jets, s.kc) * 1000


def _passes(s: Scope, r: Row) -> Value:
    return np.where(
        s.is_micro, pelton.has_enough_buckets(r.runner_dia, r.jet_dia), r.jet_ratio >= pelton.LEAST_JET_RATIO - 1e-6
    )


def _rank(s: Scope, r: Row) -> Value:
    slot, jets = r.index % SPEEDS_TRIED, r.index // SPEEDS_TRIED + 1
    fewest_jets_first, most_jets_first = 10 * jets + slot, 10 * (MOST_JETS - jets)
    allowed = np.where(given(s.typed_jets), s.typed_jets == r.jets, r.jets <= s.most_jets)
    return cases(
        (~allowed | given(s.wanted_rpm) if slot else ~allowed, RULED_OUT),
        (~r.passes, BREAKS_LIMIT + most_jets_first + SPEEDS_TRIED - slot),
        (s.is_micro, 10 * slot + jets),
        (given(s.wanted_rpm) | (r.rpm >= LEAST_RPM), fewest_jets_first),
        otherwise=TOO_SLOW + most_jets_first + slot,
    )


def _objection(s: Scope, r: Row) -> Value:
    return cases(
        (
            ~r.passes,
            np.where(
                s.is_micro, f"fewer than {pelton.FEWEST_MICRO_BUCKETS} buckets", f"D/d under {pelton.LEAST_JET_RATIO}"
            ),
        ),
        (r.rank < RULED_OUT, ""),
        (~given(s.typed_jets) & (r.jets > s.most_jets), "too many jets for this method or axis"),
        otherwise="not the jets, speed or runner that you typed",
    )


def _verdict(s: Scope, r: Row) -> Value:
    return cases(
        (
            s.uses_layout & (r.rank == s.best_rank),
            np.where(r.passes, "RECOMMENDED", say("KEPT as you asked, with {}", r.objection)),
        ),
        (r.objection != "", say("Rejected: {}", r.objection)),
        (r.rank >= TOO_SLOW, f"Possible, but under {LEAST_RPM} rpm"),
        otherwise="Possible",
    )


LAYOUTS = Grid(
    "layouts",
    "Pelton layouts with a direct drive",
    [
        Field("jets", "Jets", digits=0),
        Field("rpm", "Speed, rpm", "rpm", _rpm),
        Field("pole_pairs", "Pole pairs", "", _pole_pairs, digits=0),
        Field("jet_dia", "Jet, mm", "mm", _jet_dia),
        Field(
            "runner_dia", "Runner, mm", "mm", lambda s, r: pelton.pelton_runner_dia(s.net_head_m, r.rpm, s.ku) * 1000
        ),
        Field("jet_ratio", "D/d", "", lambda s, r: r.runner_dia / r.jet_dia),
        Field("buckets", "πD/2d", "", lambda s, r: pelton.buckets_that_fit(r.runner_dia, r.jet_dia), digits=2),
        Field("verdict", "Verdict", WORD, _verdict, when="type_ok"),
        Field(
            "first_rpm",
            "Aimed at, rpm",
            "rpm",
            lambda s, r: r.above.first_rpm if r.index % SPEEDS_TRIED else _first_rpm(s, r),
            helper=True,
        ),
        Field("passes", "Passes", FLAG, _passes, helper=True),
        Field("rank", "Rank", "", _rank, digits=0, helper=True),
        Field("objection", "Objection", WORD, _objection, helper=True),
    ],
    [{"jets": jets} for jets in range(1, MOST_JETS + 1) for _ in range(SPEEDS_TRIED)],
    note="To take another layout, type its jets and its speed on the Site sheet.",
    when="site_ok",
)


def _keeps_layout(s: Scope) -> Value:
    insists = (s.drive_used == "direct") | ~s.is_micro | (given(s.typed_jets) & given(s.typed_rpm))
    return only_if(
        s.takes_pelton,
        lambda: given(s.typed_runner_m) | ((s.drive_used != "belt") & ~s.speed_is_free & (s.direct_fits | insists)),
        False,
    )


CHOICE = Section(
    "Choosing the layout",
    [
        Quantity(
            "pelton_efficiency",
            "Efficiency as a Pelton",
            "%",
            lambda s: or_else(s.typed_efficiency, power.typical_efficiency(s.design_flow_m3s, s.net_head_m)),
        ),
        Quantity(
            "pelton_power_kw",
            "Power as a Pelton",
            "kW",
            lambda s: power.hydro_power(s.design_flow_m3s, s.net_head_m, s.pelton_efficiency),
        ),
        Gate("speed_is_free", "No speed has to be met", lambda s: ~s.makes_mains & ~given(s.typed_rpm)),
        Quantity(
            "most_jets",
            "Most jets for the method and axis",
            "",
            lambda s: np.where(s.axis_used == "horizontal", casing.MOST_HORIZONTAL_JETS, of_method(s, "most_jets")),
            digits=0,
        ),
        Quantity(
            "wanted_rpm",
            "Runner speed that your inputs fix",
            "rpm",
            lambda s: np.where(
                given(s.typed_runner_m), pelton.pelton_rpm(s.net_head_m, s.typed_runner_m, s.ku), s.typed_rpm
            ),
        ),
        Quantity(
            "one_pair_runner_m",
            "Runner for a generator of two poles",
            "m",
            lambda s: pelton.pelton_runner_dia(s.net_head_m, power.synchronous_rpm(1, s.frequency_hz), s.ku),
        ),
        Quantity("best_rank", "Rank of the best layout", "", lambda s: smallest(s.layouts_rank), digits=0),
        Quantity("layout_row", "Its row", "", lambda s: row_of(s.layouts_rank, s.best_rank), digits=0),
        Quantity("layout_rpm", "Its speed", "rpm", lambda s: pick(s.layouts_rpm, s.layout_row)),
        Gate("direct_fits", "It breaks no limit", lambda s: s.best_rank < BREAKS_LIMIT),
        Gate("uses_layout", "The Pelton follows the best layout", _keeps_layout, when="type_ok"),
    ],
    when="site_ok",
    working=True,
)


def jet_count(s: Scope) -> Value:
    return np.where(s.uses_layout, pick(s.layouts_jets, s.layout_row), s.free_jets)


LAYOUTS_SHEET = Sheet(
    "Layouts",
    "Each number of jets at three generator speeds, and what speaks against it.",
    [LAYOUTS, CHOICE, DRIVE],
    widths=(8, 13, 12, 12, 13, 10, 10, 56),
    landscape=True,
)
