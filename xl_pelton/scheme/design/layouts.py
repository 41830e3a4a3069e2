"""Choosing the layout (jets × speed), the turbine type and the drive. The rules are ours: see docs/methods.md."""

import numpy as np

from xl_pelton.hydro import banki, casing, energy, pelton, power
from xl_pelton.hydro.ops import (
    BLANK,
    Value,
    cases,
    given,
    look_up,
    or_else,
    pick,
    round_up,
    row_of,
    say,
    smallest,
    step,
)
from xl_pelton.scheme.book import Row
from xl_pelton.scheme.design.drive import DRIVE
from xl_pelton.scheme.model import FLAG, SENTENCE, WORD, Field, Gate, Grid, Quantity, Scope, Section, Sheet
from xl_pelton.scheme.site.choice import (
    FASTEST_MICRO_POLE_PAIRS,
    LEAST_PELTON_HEAD,
    SPEEDS_TRIED,
    is_micro_size,
    least_head,
)

MOST_JETS = 6
LEAST_RPM = 750  # the larger methods add jets until they reach it
BELT_JETS, BELT_JET_RATIO = 2, 11
LEAST_BUILDABLE_JET_RATIO = 2
# A layout's rank starts at one of these, and the lowest rank is chosen.
TOO_SLOW, BREAKS_LIMIT, RULED_OUT = 100, 300, 999


def of_method(s: Scope, heading: str) -> Value:
    return look_up(pelton.METHODS["name"], s.design_method, pelton.METHODS[heading])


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
        otherwise=power.nearest_pole_pairs(r.first_rpm, s.frequency_hz, np.where(s.design_method == "fitted", 2, 1)),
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


def _type(s: Scope) -> Value:
    return cases(
        (s.turbine_used != "auto", s.turbine_used),
        (given(s.typed_jets) | s.pelton_suits, "pelton"),
        (s.banki_suits, "banki"),
        (s.net_head_m >= LEAST_PELTON_HEAD, "pelton"),
        otherwise="",
    )


def _reason(s: Scope) -> Value:
    why_not = step(
        "why no direct Pelton",
        np.where(
            s.direct_fits,
            say("A Pelton of this power needs {:0} m of head", least_head(s.pelton_power_kw)),
            "No Pelton layout drives the generator directly",
        ),
    )
    other = step(
        "what is left",
        np.where(
            s.banki_suits,
            ", and the site is within Breslin's limits for a Banki.",
            ", but the site is outside Breslin's limits for a Banki.",
        ),
    )
    return cases(
        (s.turbine_used != "auto", "You chose the type."),
        (given(s.typed_jets), "You gave a number of jets."),
        (s.pelton_suits, "The head suits a Pelton, and a layout fits."),
        otherwise=say("{}{}", why_not, other),
    )


def _banki_power(s: Scope) -> Value:
    usual = energy.default_efficiency(s.pelton_efficiency, is_banki=True)
    return power.hydro_power(s.design_flow_m3s, s.net_head_m, or_else(s.typed_efficiency, usual))


def _keeps_layout(s: Scope) -> Value:
    insists = (s.drive_used == "direct") | ~s.is_micro | (given(s.typed_jets) & given(s.typed_rpm))
    return (s.chosen_type == "pelton") & (
        given(s.typed_runner_m) | ((s.drive_used != "belt") & (s.direct_fits | insists))
    )


CHOICE = Section(
    "Choosing the type and layout",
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
        Quantity(
            "design_method",
            "Pelton method",
            WORD,
            lambda s: np.where(
                s.method_used == "auto", np.where(is_micro_size(s.pelton_power_kw), "micro", "fitted"), s.method_used
            ),
        ),
        Gate("is_micro", "The method is micro", lambda s: s.design_method == "micro"),
        Gate("is_mini", "The method is mini", lambda s: s.design_method == "mini"),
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
        Gate(
            "pelton_suits",
            "A direct Pelton suits",
            lambda s: s.direct_fits & (s.net_head_m >= least_head(s.pelton_power_kw)),
        ),
        Gate(
            "banki_suits",
            "A Banki suits",
            lambda s: banki.within_limits(s.design_flow_m3s, s.net_head_m, _banki_power(s)),
        ),
        Quantity("chosen_type", "Type", WORD, _type),
        Gate(
            "type_ok",
            "A type suits",
            lambda s: s.chosen_type != "",
            beside="turbine",
            refusal=lambda s: say(
                f"Neither type suits {{:2}} m and {{:2}} l/s. A Pelton needs {LEAST_PELTON_HEAD} m, and a Banki "
                f"{banki.HEADS[0]:.1f} m and {banki.FLOWS[0] * 1000:.1f} to {banki.FLOWS[1] * 1000:.0f} l/s. "
                "Name a type to design one all the same.",
                s.net_head_m,
                s.design_flow_m3s * 1000,
            ),
        ),
        Gate("uses_layout", "The Pelton follows the best layout", _keeps_layout, when="type_ok"),
        Gate(
            "design_ok",
            "There is a design",
            lambda s: ~s.uses_layout | (pick(s.layouts_jet_ratio, s.layout_row) > LEAST_BUILDABLE_JET_RATIO),
            when="type_ok",
            beside="runner_dia",
            refusal=lambda s: say(
                "The runner would be only {:1} jet diameters across, so no buckets fit. "
                "Take a larger runner, a slower generator, more jets or a belt.",
                pick(s.layouts_jet_ratio, s.layout_row),
            ),
        ),
        Gate("is_pelton", "It is a Pelton", lambda s: s.chosen_type == "pelton", when="design_ok"),
        Gate("is_banki", "It is a Banki", lambda s: ~s.is_pelton, when="design_ok"),
    ],
    when="site_ok",
    working=True,
)


def runner_dia(s: Scope) -> Value:
    return cases(
        (given(s.typed_runner_m), s.typed_runner_m),
        (s.is_banki, banki.banki_runner_dia(s.design_flow_m3s, s.net_head_m)),
        (s.uses_layout, pelton.pelton_runner_dia(s.net_head_m, s.layout_rpm, s.ku)),
        otherwise=BELT_JET_RATIO * s.jet_dia_m,
    )


def jet_count(s: Scope) -> Value:
    return np.where(s.uses_layout, pick(s.layouts_jets, s.layout_row), or_else(s.typed_jets, BELT_JETS))


REASON = Quantity("turbine_reason", "Why", SENTENCE, _reason)

LAYOUTS_SHEET = Sheet(
    "Layouts",
    "Each number of jets at three generator speeds, and what speaks against it.",
    [LAYOUTS, CHOICE, DRIVE],
    widths=(8, 13, 12, 12, 13, 10, 10, 56),
    landscape=True,
)
