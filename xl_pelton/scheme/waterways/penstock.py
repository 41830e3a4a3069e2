"""The chosen penstock: losses, water hammer and pressure classes."""

import numpy as np

from xl_pelton.hydro import friction, pipes
from xl_pelton.hydro.constants import BAR_PER_METRE
from xl_pelton.hydro.ops import SLACK, Value, or_else, pick, say, step, total
from xl_pelton.scheme.book import Row
from xl_pelton.scheme.model import WORD, Check, Field, Grid, Quantity, Scope, Section
from xl_pelton.scheme.waterways.pipe_choice import catalogue_bore, class_ratio

STEPS_DOWN = 4
MOST_LOSS = 0.1


def pipe_friction(s: Scope, flow: Value) -> Value:
    return friction.penstock_loss(flow, s.penstock_bore_m, s.penstock_length_m, s.roughness_m, s.water_temperature_used)


def _steel_wall(s: Scope, bar: Value) -> Value:
    wall = pipes.steel_wall(s.penstock_bore_m, bar / BAR_PER_METRE, s.steel_stress_used, s.corrosion_allowance_m)
    return pipes.steel_plate(step("steel wall for hoop stress", wall), s.penstock_bore_m)


def _wall(s: Scope, bar: Value) -> Value:
    return np.where(s.is_steel, _steel_wall(s, bar), pipes.plastic_wall(s.plastic_outside_m, class_ratio(s, bar)))


def _rating(s: Scope, bar: Value, wall: Value) -> Value:
    steel = pipes.steel_rating(s.penstock_bore_m, wall, s.steel_stress_used, s.corrosion_allowance_m)
    return or_else(s.penstock_rating_bar, np.where(s.is_steel, steel, pick(pipes.CLASSES["bar"], pipes.class_row(bar))))


def _step_pressure(s: Scope, r: Row) -> Value:
    return or_else(s.penstock_rating_bar, s.wall_pressure_bar - (1 - r.share) * s.static_head_m * BAR_PER_METRE)


def _step_mass(s: Scope, r: Row) -> Value:
    density = pipes.material_property(s.pipe_material, "density_kg_m3")
    return pipes.pipe_mass(s.penstock_outside_m, r.wall / 1000, s.penstock_length_m / STEPS_DOWN, density)


RESULTS = Section(
    "Penstock",
    [
        Quantity(
            "pipe_material",
            "Material",
            WORD,
            lambda s: np.where(
                s.penstock_material_used == "auto",
                np.where(s.polyethylene_serves, "polyethylene", "steel"),
                s.penstock_material_used,
            ),
            when="head_left",
        ),
        Quantity(
            "penstock_bore_m",
            "Bore",
            "mm",
            lambda s: or_else(s.typed_bore_m, catalogue_bore(s)),
            "As typed, or the smallest catalogue pipe within the loss allowed.",
            when="head_left",
        ),
        Quantity(
            "penstock_outside_m",
            "Outside diameter",
            "mm",
            lambda s: np.where(s.is_steel, s.penstock_bore_m + 2 * s.penstock_wall_m, s.plastic_outside_m),
            "Plastic pipe is sold by this. From a typed bore it need not be a catalogue size.",
        ),
        Quantity(
            "penstock_wall_m",
            "Wall at the turbine",
            "mm",
            lambda s: _wall(s, s.wall_pressure_bar),
            "By pressure class, or by hoop stress in steel.",
        ),
        Quantity(
            "pipe_velocity_ms",
            "Water velocity",
            "m/s",
            lambda s: friction.pipe_velocity(s.turbine_flow_m3s, s.penstock_bore_m),
            symbol="v",
            when="bore_ok",
        ),
        Quantity(
            "darcy_factor",
            "Friction factor",
            "",
            lambda s: friction.friction_factor(s.reynolds_number, s.roughness_m / s.penstock_bore_m),
            symbol="f",
            digits=4,
            when="bore_ok",
        ),
        Quantity(
            "penstock_loss_m",
            "Friction loss",
            "m",
            lambda s: pipe_friction(s, s.turbine_flow_m3s),
            symbol="hf",
            when="bore_ok",
        ),
        Quantity(
            "fitting_loss_m",
            "Loss in the fittings",
            "m",
            lambda s: friction.fitting_loss(s.turbine_flow_m3s, s.penstock_bore_m, s.fittings_used),
            when="bore_ok",
        ),
        Quantity(
            "pipe_loss_share", "Both, as a share of the gross head", "%", lambda s: s.pipe_loss_m / s.gross_head_m
        ),
        Quantity(
            "wave_speed_ms",
            "Speed of a pressure wave",
            "m/s",
            lambda s: pipes.wave_speed(s.penstock_bore_m, s.penstock_wall_m, s.pipe_material),
            symbol="a",
        ),
        Quantity(
            "surge_head_m",
            "Water hammer",
            "m",
            lambda s: pipes.surge_head(s.pipe_velocity_ms, s.penstock_length_m, s.closing_time_used, s.wave_speed_ms),
        ),
        Quantity(
            "peak_pressure_bar",
            "Highest pressure",
            "bar",
            lambda s: (s.static_head_m + s.surge_head_m) * BAR_PER_METRE,
            "Static head plus water hammer.",
        ),
        Quantity(
            "pipe_rating_bar",
            "Pressure that the pipe holds",
            "bar",
            lambda s: _rating(s, s.wall_pressure_bar, s.penstock_wall_m),
            symbol="PN",
            digits=1,
        ),
        Quantity(
            "penstock_mass_kg", "Mass of the pipe", "kg", lambda s: total(s.pipe_steps_mass), "With the steps below."
        ),
    ],
    when="site_ok",
)

STEPS = Grid(
    "pipe_steps",
    "Penstock in steps down the slope",
    [
        Field("place", "Part of the pipe", WORD),
        Field("pressure", "Pressure, bar", "bar", _step_pressure, digits=1),
        Field("rating", "Rating, bar", "bar", lambda s, r: _rating(s, r.pressure, r.wall / 1000), digits=1),
        Field("wall", "Wall, mm", "mm", lambda s, r: _wall(s, r.pressure) * 1000),
        Field("mass", "Mass, kg", "kg", _step_mass),
        Field("share", "Share of the fall", "%", helper=True),
    ],
    [{"place": f"Quarter {n} from the top", "share": n / STEPS_DOWN} for n in range(1, STEPS_DOWN + 1)],
    note="For an even slope, with the whole water hammer in each part. Losses are those of the narrowest bore.",
    when="site_ok",
)

CHECKS = [
    Check(
        "penstock_length",
        lambda s: s.penstock_length_m < 0.9 * (s.static_head_m - s.nozzle_height_m),
        lambda s: np.where(
            s.penstock_length_m == 0,
            "No penstock length is given, so its friction, water hammer and price are left out. Fill it in.",
            "The penstock is shorter than the height that it falls. Look at its length and unit.",
        ),
        "The penstock is long enough for the head.",
        when="site_ok",
    ),
    Check(
        "penstock_loss",
        lambda s: s.pipe_loss_share > MOST_LOSS,
        lambda s: say(
            "The penstock loses {:1} % of the head, more than 10 %. Take a wider bore.", s.pipe_loss_share * 100
        ),
        "The penstock loses at most 10 % of the head.",
        when="site_ok",
    ),
    Check(
        "penstock_velocity",
        lambda s: s.pipe_velocity_ms > 1.02 * s.pipe_velocity_limit_ms,
        lambda s: say(
            "Water runs at {:1} m/s in the penstock, above the limit. Take a wider bore.", s.pipe_velocity_ms
        ),
        "The velocity in the penstock is within its limit.",
        when="site_ok",
    ),
    Check(
        "penstock_size",
        lambda s: (
            ~s.is_steel
            & (
                s.penstock_outside_m * 1000 - SLACK
                > pick(pipes.CLASSES["largest_mm"], pipes.class_row(s.wall_pressure_bar))
            )
        ),
        "Plastic pipe of this size and class is beyond our catalogue. Ask a maker, or choose steel.",
        "The pipe is within the sizes that are made.",
        when="site_ok",
    ),
    Check(
        "water_hammer",
        lambda s: s.peak_pressure_bar > s.pipe_rating_bar * (1 + SLACK),
        lambda s: say(
            "Head and water hammer reach {:1} bar, but the pipe holds {:1} bar. "
            "Choose steel or a higher rating, or close the valve more slowly.",
            s.peak_pressure_bar,
            s.pipe_rating_bar,
        ),
        "The pipe holds the static head and the water hammer.",
        when="site_ok",
        status="failed",
    ),
]
