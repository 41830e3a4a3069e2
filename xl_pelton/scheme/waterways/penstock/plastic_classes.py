"""Trying each pressure class of plastic pipe: a thicker wall holds more, but is narrower and makes a harder surge."""

import numpy as np

from xl_pelton.hydro import pipes, plastic_pipe
from xl_pelton.hydro.constants import BAR_PER_METRE
from xl_pelton.hydro.ops import (
    SLACK,
    Value,
    cases,
    either,
    first_at_least,
    given,
    nearest,
    only_if,
    or_else,
    pick,
    row_of,
    smallest,
    step,
)
from xl_pelton.hydro.plastic_pipe import SCHEDULE_40
from xl_pelton.model.rows import Compute, Field, Gate, Grid, Quantity, Scope, Section
from xl_pelton.model.workbook_model import GridRow
from xl_pelton.scheme.waterways.penstock.slope import MEAN_DEPTH
from xl_pelton.scheme.waterways.penstock.surge import design_surge

MAX_WIDENING = 1.25  # a slower flow may let a class hold, but beyond this a stronger pipe is the better buy
SAME_BORE = 0.00012  # makers round their walls, and we show a tenth of a millimetre
CLASS_ROUNDING = 1.35  # a stretch's class over the pressure in it: one step, and a margin
STRONGEST = len(pipes.CLASSES["bar"]) - 1
# A class's rank starts at one of these, or at its size in mm, and the lowest rank is chosen.
OFF_CATALOGUE, NOT_MADE, TOO_WEAK, NOT_FOR_AUTO = 1000, 2000, 3000, 4000


def _schedule_row(s: Scope) -> Value:
    return either(
        s.by_size,
        lambda: first_at_least(SCHEDULE_40["outside_mm"], s.work_typed_outside_m * 1000 - SLACK),
        lambda: first_at_least(SCHEDULE_40["bore_mm"], (s.plastic_bore_m - SAME_BORE) * 1000),
    )


def _of_schedule(s: Scope, heading: str) -> Value:
    return pick(SCHEDULE_40[heading], s.work_schedule_row)


def class_bar(s: Scope, size: Value, row: Value) -> Value:
    """Schedule 40 has one rating for each size, whatever the row."""
    return either(
        s.work_is_schedule,
        lambda: _of_schedule(s, "psi") * plastic_pipe.BAR_PER_PSI,
        lambda: plastic_pipe.class_bar(s.work_us_units, plastic_pipe.is_small(s.work_is_iso_pvc, size), row),
    )


def _ratio(s: Scope, r: GridRow) -> Value:
    return either(
        s.work_is_schedule,
        lambda: 2 / (1 - _of_schedule(s, "bore_mm") / _of_schedule(s, "outside_mm")),
        lambda: plastic_pipe.class_ratio(s.work_us_units, s.work_is_pvc, r.index + 1),
    )


def _bar(s: Scope, r: GridRow) -> Value:
    def size() -> Value:
        return or_else(s.work_typed_outside_m, (s.plastic_bore_m - SAME_BORE) / (1 - 2 / r.ratio))

    return class_bar(s, step("least size of PVC", only_if(s.work_is_pvc, size, 0)), r.index + 1)


def _unit_surge(s: Scope, r: GridRow) -> Value:
    bore_per_wall = np.minimum(r.ratio - 2, s.thin_wall_bore_m / pipes.THINNEST_PLASTIC_WALL)
    return design_surge(s, 1, step("wave speed", pipes.wave_speed_in(s.plastic_modulus_mpa, bore_per_wall)))


def _holding_bore(s: Scope, r: GridRow) -> Value:
    spare_head = r.bar * s.work_warm_share / BAR_PER_METRE - s.sizing_static_m
    return np.sqrt(np.maximum(r.unit_surge, SLACK) / np.maximum(spare_head, SLACK))


def _mean_ratio(s: Scope, r: GridRow) -> Value:
    """Of the whole pipe, on the thick side: the stretches above this class have thinner walls, and lose less."""
    head = s.work_mean_depth * s.sizing_static_m + r.unit_surge / s.plastic_bore_m**2
    bar = step("mean rating", CLASS_ROUNDING * BAR_PER_METRE / s.work_warm_share * head)
    lightest = GridRow(s, r.grid, 0)
    return np.maximum(r.ratio, 1 + (lightest.ratio - 1) * np.minimum(lightest.bar / bar, 1))


def _least_size(s: Scope, r: GridRow) -> Value:
    def in_stretches() -> Value:
        for_loss = pipes.outside_for_bore(s.plastic_bore_m, step("mean ratio", _mean_ratio(s, r)))
        return np.maximum(for_loss, pipes.outside_for_bore(s.work_velocity_bore_m, r.ratio))

    def in_one_class() -> Value:
        return pipes.outside_for_bore(s.plastic_bore_m - np.where(given(s.typed_bore_m), SAME_BORE, 0), r.ratio)

    least = either(s.work_has_stretches, in_stretches, lambda: step("size in one class", in_one_class()))
    return or_else(s.work_typed_outside_m, least)


def _largest(r: GridRow) -> float:
    return float(pipes.CLASSES["largest_mm"].values[r.index]) / 1000


def _size(s: Scope, r: GridRow) -> Value:
    holding = step("size that holds", pipes.outside_for_bore(r.holding_bore, r.ratio))
    is_free = s.work_may_widen & (r.holding_bore < MAX_WIDENING * s.plastic_bore_m)
    # With auto, some steel at the bottom is a better buy than a size more all the way.
    widest = np.minimum(GridRow(s, r.grid, STRONGEST).size, _largest(r)) if r.index < STRONGEST else 0
    is_free = is_free & ((s.penstock_material_used != "auto") | (holding <= widest))
    least = step("least size", np.where(is_free, np.maximum(r.least_size, holding), r.least_size))
    return either(
        s.work_is_schedule,
        lambda: _of_schedule(s, "outside_mm") / 1000,
        lambda: step("size", plastic_pipe.next_size(s.work_us_units, least)),
    )


def _rank_for_typed_bore(s: Scope, r: GridRow) -> Value:
    """A bore in whole millimetres is a round figure, which matches a catalogue's only by chance."""
    miss, millimetres = np.abs(r.bore - s.plastic_bore_m), s.plastic_bore_m * 1000
    is_round = np.abs(millimetres - nearest(millimetres)) < SLACK
    rank = np.where((miss <= SAME_BORE) & ~is_round, miss * 1000, OFF_CATALOGUE)
    return step("rank for a typed bore", rank + r.index / 10_000)


def _rank_for_size(r: GridRow) -> Value:
    """Of the classes that come to the thinnest wall, only the highest is sold."""
    order = np.where(r.size < r.ratio * pipes.THINNEST_PLASTIC_WALL, -r.index / 10_000, r.index / 10_000)
    return r.size * 1000 + order


def _is_typed_class(s: Scope, r: GridRow) -> Value:
    rating = s.penstock_rating_bar * (1 - plastic_pipe.SAME_RATING)
    if r.index == 0:
        return r.bar >= rating
    return (r.above.bar < rating) & (r.bar >= rating if r.index < STRONGEST else True)


def _rank(s: Scope, r: GridRow) -> Value:
    holds = either(
        given(s.penstock_rating_bar),
        lambda: _is_typed_class(s, r),
        lambda: or_else(s.typed_bore_m, r.bore) >= r.holding_bore,
    )
    is_wide_enough = or_else(s.typed_size_m, 0) <= r.size + plastic_pipe.SAME_SIZE
    is_wide_enough = np.where(s.by_size, is_wide_enough, r.size >= r.least_size - 2 * SAME_BORE)
    is_made = step("it is made", is_wide_enough & (r.size <= _largest(r) + SLACK))
    return cases(
        (~is_made & (s.penstock_material_used == "auto"), NOT_FOR_AUTO + r.index),
        (~step("it holds", holds), TOO_WEAK - r.index),
        (~is_made, NOT_MADE + r.size * 100 + r.index / 10_000),
        otherwise=either(given(s.typed_bore_m), lambda: _rank_for_typed_bore(s, r), lambda: _rank_for_size(r)),
    )


def _thin_wall_bore(s: Scope) -> Value:
    """That wall makes a small pipe stiffer than its class."""
    walls = 2 * pipes.THINNEST_PLASTIC_WALL
    size = plastic_pipe.next_size(s.work_us_units, s.plastic_bore_m + walls)
    return or_else(s.typed_bore_m, or_else(s.work_typed_outside_m, step("smallest size", size)) - walls)


TRIED = Grid(
    "plastic_classes",
    "Pressure classes of plastic pipe",
    [
        Field("bar", "Class, bar", "", _bar, digits=1),
        Field("ratio", "Outside diameter over wall", "", _ratio, digits=1),
        Field("holding_bore", "Least bore that holds, m", "", _holding_bore, digits=4),
        Field("size", "Size, m", "", _size, digits=3),
        Field("bore", "Bore, m", "", lambda s, r: r.size - 2 * pipes.plastic_wall(r.size, r.ratio), digits=4),
        Field("rank", "Rank", "", _rank, digits=4),
        Field("unit_surge", "Surge in a bore of 1 m", "", _unit_surge, helper=True),
        Field("least_size", "Least size for the loss, m", "", _least_size, helper=True),
    ],
    [{} for _ in pipes.CLASSES],
    when="head_left",
    working=True,
)


def _of_best(column: str) -> Compute:
    return lambda s: pick(s[f"plastic_classes_{column}"], s.plastic_class_row)


def _outside(s: Scope) -> Value:
    return only_if(
        s.work_off_catalogue, lambda: pipes.outside_for_bore(s.typed_bore_m, s.sizing_ratio), s.catalogue_outside_m
    )


BEST = Section(
    "The best plastic pipe",
    [
        Gate("work_is_schedule", "The pipe is schedule 40 PVC", lambda s: s.work_us_units & s.work_is_pvc),
        Quantity(
            "work_schedule_row", "Row of the schedule 40 size", "", _schedule_row, digits=0, when="work_is_schedule"
        ),
        # A bore typed with its rating describes a pipe that exists, to whatever standard.
        Gate(
            "work_is_iso_pvc",
            "The pipe is PVC to ISO 1452",
            lambda s: s.work_is_pvc & ~(given(s.typed_bore_m) & given(s.penstock_rating_bar)),
        ),
        Gate(
            "work_may_widen",
            "No size, bore or rating is typed",
            lambda s: ~(given(s.typed_size_m) | given(s.typed_bore_m) | given(s.penstock_rating_bar)),
        ),
        # Near 90 mm, PVC's rating changes with its size, so its size must not lean on its rating.
        Gate(
            "work_has_stretches",
            "The size allows for the wider stretches above",
            lambda s: s.work_may_widen & ~s.work_is_schedule & ~plastic_pipe.is_small(s.work_is_pvc, s.plastic_bore_m),
        ),
        *MEAN_DEPTH,
        Quantity("work_plastic_row", "Row of the plastic", "", lambda s: np.where(s.work_is_pvc, 2, 1), digits=0),
        Quantity(
            "plastic_modulus_mpa",
            "Elastic modulus of the plastic, N/mm²",
            "",
            lambda s: pick(pipes.MATERIALS["modulus_mpa"], s.work_plastic_row),
        ),
        Quantity(
            "work_warm_share",
            "Share of plastic's rating that is left in warm water",
            "%",
            lambda s: plastic_pipe.warm_share(s.work_is_pvc, s.water_temperature_used),
        ),
        Quantity("thin_wall_bore_m", "Bore of plastic with the thinnest wall made", "m", _thin_wall_bore),
        Quantity("plastic_rank", "Rank of the best class", "", lambda s: smallest(s.plastic_classes_rank)),
        Quantity(
            "plastic_class_row",
            "Row of the best class",
            "",
            lambda s: row_of(s.plastic_classes_rank, s.plastic_rank),
            digits=0,
        ),
        Quantity("sizing_ratio", "Outside diameter over wall of that class", "", _of_best("ratio")),
        Quantity("catalogue_outside_m", "Catalogue size in that class", "m", _of_best("size")),
        Gate(
            "work_off_catalogue",
            "A typed bore is that of no catalogue pipe",
            lambda s: given(s.typed_bore_m) & (s.plastic_rank >= 1),
        ),
        Quantity("plastic_outside_m", "Outside diameter in plastic", "m", _outside),
        Quantity(
            "work_plastic_wall_m",
            "Wall in plastic",
            "m",
            lambda s: pipes.plastic_wall(s.plastic_outside_m, s.sizing_ratio),
        ),
        Quantity(
            "work_plastic_bore_m",
            "Bore in plastic",
            "m",
            lambda s: or_else(s.typed_bore_m, s.plastic_outside_m - 2 * s.work_plastic_wall_m),
        ),
        Quantity(
            "work_plastic_wave_ms",
            "Wave speed in plastic",
            "m/s",
            lambda s: pipes.wave_speed_in(s.plastic_modulus_mpa, s.work_plastic_bore_m / s.work_plastic_wall_m),
        ),
        Quantity(
            "work_plastic_bar",
            "Rating in plastic",
            "bar",
            lambda s: or_else(s.penstock_rating_bar, class_bar(s, s.plastic_outside_m, s.plastic_class_row)),
        ),
        Gate(
            "polyethylene_serves",
            "Plastic pipe is made in a size and class that hold all the way down",
            lambda s: (s.plastic_rank < NOT_MADE) & (or_else(s.penstock_rating_bar, 0) <= pipes.HIGHEST_PLASTIC_BAR),
        ),
    ],
    when="head_left",
    working=True,
)
