"""The wall at the turbine, and what the pipe stands: water hammer, a slammed valve and a vacuum."""

import numpy as np

from xl_pelton.hydro import friction, pipes
from xl_pelton.hydro.constants import BAR_PER_METRE, GRAVITY
from xl_pelton.hydro.ops import (
    SLACK,
    Value,
    either,
    given,
    only_if,
    or_else,
    pick,
    round_up,
    say,
    smallest,
    step,
    total,
)
from xl_pelton.model.display import with_unit
from xl_pelton.model.rows import Check, EchoRow, Gate, Quantity, Scope, Section
from xl_pelton.scheme.waterways.penstock.sizing import IRON_BORE_SPREAD
from xl_pelton.scheme.waterways.penstock.surge import design_pressure, fastest_wave

USUAL_VENT_SHARE, MAX_VENT_SHARE = 1 / 3, 1 / 2  # of the bore: steel is thickened for the first
MAX_CLOSING_TIME = 3600


def _wall_pressure(s: Scope) -> Value:
    wave = step("wave speed", either(s.is_plastic, lambda: s.work_plastic_wave_ms, lambda: fastest_wave(s)))
    # The bore of catalogue iron already rests on a class.
    return only_if(
        s.is_iron & ~given(s.typed_bore_m), lambda: s.sizing_bar, design_pressure(s, s.work_surge_bore_m, wave)
    )


def _iron_outside(s: Scope) -> Value:
    share = step("bore over DN", s.penstock_bore_m * 1000 / pick(pipes.IRON_SIZES["nominal_mm"], s.iron_size_row))
    scale = np.where((np.abs(share - 1) <= IRON_BORE_SPREAD) | ~given(s.typed_bore_m), 1, share)
    return scale * pick(pipes.IRON_SIZES["outside_mm"], s.iron_size_row) / 1000


def outside(s: Scope) -> Value:
    steel_or_plastic = np.where(s.is_steel, s.penstock_bore_m + 2 * s.penstock_wall_m, s.plastic_outside_m)
    return only_if(s.is_iron, lambda: s.iron_outside_m, steel_or_plastic)


def _vacuum_wall(s: Scope) -> Value:
    """A typed rating names a pipe, which stays as it is."""
    velocity = np.minimum(friction.pipe_velocity(s.surge_flow_m3s, s.penstock_bore_m), s.pipe_velocity_limit_ms)
    wall = pipes.wall_for_vent(s.work_stiffness_bar, s.penstock_bore_m, velocity, USUAL_VENT_SHARE)
    return np.where(given(s.penstock_rating_bar), 0, wall)


def metal_wall(s: Scope, bar: Value) -> Value:
    def in_steel() -> Value:
        wall = pipes.steel_wall(s.penstock_bore_m, bar / BAR_PER_METRE, s.steel_stress_used, s.corrosion_allowance_m)
        return pipes.steel_plate(step("steel wall needed", np.maximum(wall, s.work_vacuum_wall_m)), s.penstock_bore_m)

    return either(
        s.is_iron, lambda: step("iron wall", pipes.iron_wall(s.iron_size_row, s.iron_outside_m, bar)), in_steel
    )


def metal_rating(s: Scope, bar: Value, wall: Value) -> Value:
    steel = pipes.steel_rating(s.penstock_bore_m, wall, s.steel_stress_used, s.corrosion_allowance_m)
    return or_else(s.penstock_rating_bar, only_if(s.is_iron, lambda: pipes.iron_rating(s.iron_size_row, bar), steel))


def mixed_wave(s: Scope, in_steel: Value) -> Value:
    """What gives the share of a sudden surge that passes from steel into the plastic above it."""
    return 2 / (1 / s.work_plastic_wave_ms + 1 / in_steel)


def closure_surge(s: Scope, wave: Value) -> Value:
    return pipes.surge_head(s.work_surge_velocity_ms, s.penstock_length_m, s.closing_time_used, wave)


def _least_closing_time(s: Scope) -> Value:
    """The time that wall and anchors are designed for, however strong the class; longer if the pipe is too weak."""
    round_trip = 2 * s.penstock_length_m / s.work_turbine_wave_ms
    designed_for_slam = (s.closing_time_used <= round_trip) | (s.blocked_flow_m3s >= s.surge_flow_m3s)
    holds_slam = s.wave_speed_ms * s.work_surge_velocity_ms / GRAVITY <= s.work_spare_head_m
    michaud = 2 * s.penstock_length_m * s.work_surge_velocity_ms / (GRAVITY * np.maximum(s.work_spare_head_m, SLACK))
    for_the_wall = step("time that the wall needs", np.where(holds_slam, 0, round_up(michaud, 0.1)))
    time = np.clip(for_the_wall, round_up(s.closing_time_used, 0.1), MAX_CLOSING_TIME)
    return np.where((s.penstock_length_m == 0) | (designed_for_slam & (for_the_wall == 0)), 0, time)


def _slam_pressure(s: Scope) -> Value:
    surge = np.where(s.penstock_length_m > 0, s.work_turbine_wave_ms * s.work_surge_velocity_ms / GRAVITY, 0)
    return (s.static_head_m + surge) * BAR_PER_METRE


WORKINGS = Section(
    "Choosing the wall",
    [
        Quantity("iron_outside_m", "Outside diameter in ductile iron", "m", _iron_outside),
        Quantity("wall_pressure_bar", "Pressure that the wall is chosen for", "bar", _wall_pressure),
        Quantity(
            "work_stiffness_bar",
            "Stiffness of the material against buckling",
            "bar",
            lambda s: pipes.ring_stiffness(s.work_material_row),
        ),
        Quantity("work_vacuum_wall_m", "Steel wall that a usual vent protects", "m", _vacuum_wall),
        Quantity(
            "static_head_m",
            "Static head at the pipe's lowest point",
            "m",
            lambda s: np.maximum(s.gross_head_m - or_else(s.channel_loss_m, 0), or_else(s.work_route_depth_m, 0)),
            when="site_ok",
        ),
        Quantity(
            "work_surge_velocity_ms",
            "Velocity in the narrowest stretch",
            "m/s",
            lambda s: friction.pipe_velocity(s.turbine_flow_m3s, s.work_surge_bore_m),
            when="site_ok",
        ),
        Quantity(
            "work_turbine_wave_ms",
            "Wave speed at the turbine",
            "m/s",
            lambda s: pipes.wave_speed_in(s.pipe_modulus_mpa, s.penstock_bore_m / s.penstock_wall_m),
            when="site_ok",
        ),
        Quantity(
            "work_spare_head_m",
            "Water hammer that the weakest stretch holds",
            "m",
            lambda s: smallest(s.work_legs_spare),
            when="site_ok",
        ),
        Gate(
            "work_slam_overloads",
            "A slam exceeds the pipe's rating",
            lambda s: s.slam_pressure_bar > s.pipe_rating_bar,
            when="site_ok",
        ),
        Quantity(
            "work_least_vent_m",
            "Least bore of the vent",
            "m",
            lambda s: pipes.vent_dia(s.turbine_flow_m3s, s.collapse_pressure_bar),
            when="site_ok",
        ),
    ],
    when="bore_ok",
    working=True,
)

RESULTS = Section(
    "Penstock wall, water hammer and vacuum",
    [
        Quantity(
            "penstock_wall_m",
            "Wall thickness at the turbine",
            "mm",
            lambda s: either(s.is_plastic, lambda: s.work_plastic_wall_m, lambda: metal_wall(s, s.wall_pressure_bar)),
            "Type a Pelton's number of jets: the wall may be thinner.",
            when="bore_ok",
        ),
        Quantity(
            "pipe_rating_bar",
            "Pressure rating at the turbine",
            "bar",
            lambda s: either(
                s.is_plastic,
                lambda: s.work_plastic_bar,
                lambda: metal_rating(s, s.wall_pressure_bar, s.penstock_wall_m),
            ),
            lambda s: np.where(
                (s.work_warm_share < 1) & (s.work_plastic_length_m > 0),
                say("In water this warm, plastic holds {:0} % of its rating.", s.work_warm_share * 100),
                "",
            ),
            symbol="PN",
            digits=1,
            when="bore_ok",
        ),
        Quantity(
            "wave_speed_ms",
            "Pressure wave speed",
            "m/s",
            lambda s: only_if(s.work_is_mixed, lambda: mixed_wave(s, s.work_turbine_wave_ms), s.work_turbine_wave_ms),
            lambda s: np.where(
                s.work_is_mixed, "For the plastic; the surge is higher in the steel.", "Korteweg's formula"
            ),
            symbol="a",
        ),
        Quantity(
            "surge_head_m", "Water hammer when the valve closes", "m", lambda s: closure_surge(s, s.wave_speed_ms)
        ),
        EchoRow("blocked_surge_m", note="For a Pelton, with the jets of the design."),
        Quantity(
            "design_pressure_bar",
            "Design pressure at the turbine",
            "bar",
            lambda s: (s.static_head_m + s.work_turbine_surge_m) * BAR_PER_METRE,
            "With the worst surge for the wall there, and for one jet.",
            digits=1,
        ),
        Quantity(
            "slam_pressure_bar", "Pressure if the valve slams", "bar", _slam_pressure, "Joukowsky's formula", digits=1
        ),
        Quantity(
            "least_closing_time_s",
            "Minimum closing time of the valve",
            "s",
            _least_closing_time,
            "For any needle or vane too. 0 means no minimum.",
            digits=1,
        ),
        Quantity(
            "collapse_pressure_bar",
            "Suction that buckles the pipe",
            "bar",
            lambda s: smallest(s.work_legs_collapse),
            "With no vent, a draining pipe sucks up to 1 bar.",
            digits=2,
        ),
        Quantity(
            "vent_dia_m",
            "Bore of the air vent",
            "mm",
            lambda s: np.where(
                s.penstock_length_m > 0, pipes.catalogue_size(pipes.STEEL_SIZES, s.work_least_vent_m), 0
            ),
            "Just below the inlet's gate. Keep it open and free of ice.",
        ),
        Quantity(
            "penstock_mass_kg",
            "Mass of the penstock",
            "kg",
            lambda s: total(s.work_legs_mass),
            "Without joints or lining.",
        ),
    ],
    when="site_ok",
)


def _worst_surge(s: Scope) -> Value:
    return np.maximum(s.surge_head_m, or_else(s.blocked_surge_m, 0))


def _too_weak(s: Scope) -> Value:
    holds = or_else(s.static_head_m, 0) + or_else(s.work_spare_head_m, 0)
    return say(
        "With {} the pressure reaches {}, but the penstock holds {}. Choose a stronger or wider pipe.",
        np.where(or_else(s.blocked_surge_m, 0) > s.surge_head_m + SLACK, "a blocked nozzle", "the valve's closure"),
        with_unit(s, or_else(s.peak_pressure_bar, 0), "bar"),
        with_unit(s, step("head that it holds", holds) * BAR_PER_METRE, "bar"),
    )


CHECKS = [
    Check(
        "water_hammer",
        lambda s: _worst_surge(s) > s.work_spare_head_m + SLACK * s.static_head_m,
        _too_weak,
        "The penstock holds the static head and the water hammer.",
        when="site_ok",
        status="failed",
        settled_at="penstock_rating",
    ),
    Check(
        "pipe_collapse",
        lambda s: (s.penstock_length_m > 0) & (s.work_least_vent_m > MAX_VENT_SHARE * s.penstock_bore_m),
        "If the intake blocks, the pipe buckles even with a vent of half its bore. Choose a stronger or wider pipe.",
        "With its vent, the penstock cannot buckle when it drains.",
        when="site_ok",
        status="failed",
        settled_at="penstock_rating",
    ),
]
