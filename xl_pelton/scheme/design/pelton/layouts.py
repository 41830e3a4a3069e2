"""The table of layouts: the chosen layout beside the others. No result depends on it."""

import numpy as np

from xl_pelton.hydro import pelton, power
from xl_pelton.hydro.ops import BLANK, Value, cases, given, or_else, row_of, say, smallest
from xl_pelton.model.rows import FLAG, WORD, Field, Grid, Quantity, Scope, Section
from xl_pelton.model.workbook_model import GridRow
from xl_pelton.scheme.design.pelton import layout_choice
from xl_pelton.scheme.site.type_choice import FASTEST_MICRO_POLE_PAIRS, MAX_JETS, SPEEDS_TRIED

BEST, POSSIBLE, TOO_SLOW, BREAKS_LIMIT, RULED_OUT = 0, 1, 100, 300, 999  # ranks


def _pole_pairs(s: Scope, r: GridRow) -> Value:
    if r.index % SPEEDS_TRIED == 0:
        return cases(
            (s.speed_is_fixed, power.nearest_pole_pairs(s.wanted_rpm, s.frequency_hz)),
            (s.is_micro, FASTEST_MICRO_POLE_PAIRS),
            otherwise=layout_choice.aimed_pole_pairs(s, r.jets),
        )
    following = r.above.pole_pairs + 1
    return np.where(s.is_micro, following, np.maximum(following, layout_choice.least_pole_pairs(s, r.jets)))


def _rpm(s: Scope, r: GridRow) -> Value:
    synchronous = power.synchronous_rpm(r.pole_pairs, s.frequency_hz)
    return synchronous if r.index % SPEEDS_TRIED else or_else(s.wanted_rpm, synchronous)


def _rank(s: Scope, r: GridRow) -> Value:
    barred = np.where(given(s.typed_jets), s.typed_jets != r.jets, r.jets > s.most_jets)
    return cases(
        ((r.jets == s.layout_jets) & (r.rpm == s.layout_rpm), BEST),
        (barred | s.speed_is_fixed if r.index % SPEEDS_TRIED else barred, RULED_OUT),
        (~r.passes, BREAKS_LIMIT),
        (s.is_micro | s.speed_is_fixed | (r.rpm >= layout_choice.MIN_RPM), POSSIBLE),
        otherwise=TOO_SLOW,
    )


def _objection(s: Scope, r: GridRow) -> Value:
    limit = np.where(s.is_micro, f"fewer than {pelton.MIN_MICRO_BUCKETS} buckets", f"D/d under {pelton.MIN_JET_RATIO}")
    return cases(
        (~r.passes, limit),
        (r.rank < RULED_OUT, ""),
        (~given(s.typed_jets) & (r.jets > s.most_jets), "too many jets for this method or axis"),
        otherwise="not the jets, speed or runner that you typed",
    )


def _verdict(s: Scope, r: GridRow) -> Value:
    return cases(
        (
            s.uses_layout & (r.rank == BEST),
            np.where(r.passes, "RECOMMENDED", say("KEPT as you asked, with {}", r.objection)),
        ),
        (r.objection != "", say("Rejected: {}", r.objection)),
        (r.rank == TOO_SLOW, f"Possible, but under {layout_choice.MIN_RPM} rpm"),
        otherwise="Possible",
    )


LAYOUTS = Grid(
    "layouts",
    "Pelton: other layouts with a direct drive",
    [
        Field("jets", "Jets", digits=0),
        Field("rpm", "Speed, rpm", "rpm", _rpm),
        Field("jet_m", "Jet", "m", lambda s, r: layout_choice.jet_dia(s, r.jets), shown="mm"),
        Field("runner_m", "Runner", "m", lambda s, r: pelton.pelton_runner_dia(s.net_head_m, r.rpm, s.ku), shown="mm"),
        Field("jet_ratio", "D/d", "", lambda s, r: r.runner_m / r.jet_m),
        Field("buckets", "Buckets", "", lambda s, r: pelton.buckets_that_fit(r.runner_m, r.jet_m), digits=1),
        Field("verdict", "Verdict", WORD, _verdict, when="type_ok"),
        Field(
            "first_rpm",
            "Aimed at, rpm",
            "rpm",
            lambda s, r: np.where(s.is_micro, BLANK, layout_choice.aimed_rpm(s, r.jets)),
            helper=True,
        ),
        Field("pole_pairs", "Pole pairs", "", _pole_pairs, digits=0, helper=True),
        Field("jet_dia", "Jet, mm", "", lambda s, r: 1000 * r.jet_m, helper=True, fill_down=True),
        Field("runner_dia", "Runner, mm", "", lambda s, r: 1000 * r.runner_m, helper=True, fill_down=True),
        Field("passes", "Passes", FLAG, lambda s, r: layout_choice.passes(s, r.jet_ratio), helper=True),
        Field("rank", "Rank", "", _rank, digits=0, helper=True),
        Field("objection", "Objection", WORD, _objection, helper=True),
    ],
    [{"jets": jets} for jets in range(1, MAX_JETS + 1) for _ in range(SPEEDS_TRIED)],
    note="The choice leaves room for losses. To take another layout, type its jets and its speed on the Site sheet.",
    when="site_ok",
)

BEST_ROW = Section(
    "The best layout in the table",
    [
        Quantity("best_rank", "Rank of the best layout", "", lambda s: smallest(s.layouts_rank), digits=0),
        Quantity("layout_row", "Row of the best layout", "", lambda s: row_of(s.layouts_rank, s.best_rank), digits=0),
    ],
    when="site_ok",
    working=True,
)
