"""Choosing the penstock's material and catalogue size."""

import numpy as np

from xl_pelton.hydro import friction, pipes
from xl_pelton.hydro.constants import BAR_PER_METRE
from xl_pelton.hydro.ops import Value, given, or_else, pick, say, step
from xl_pelton.hydro.power import spouting_velocity
from xl_pelton.scheme.model import Gate, Input, Quantity, Scope, Section, amount

THICKEST_BORE_PER_WALL = 5  # no catalogue pipe is stiffer, so none carries a faster wave


def _roughness(s: Scope, material: Value) -> Value:
    return or_else(s.typed_roughness_m, pipes.material_property(material, "roughness_mm") / 1000)


def _least_bore(s: Scope, roughness: Value) -> Value:
    length, loss = np.maximum(s.penstock_length_m, 1), s.allowed_loss_used * s.start_head_m
    for_loss = friction.penstock_bore_for_loss(s.sizing_flow_m3s, length, loss, roughness, s.water_temperature_used)
    for_velocity = np.sqrt(4 * s.sizing_flow_m3s / (np.pi * s.pipe_velocity_limit_ms))
    return or_else(s.typed_bore_m, np.minimum(np.maximum(for_loss, for_velocity), pipes.WIDEST_BORE))


def _pressure_bound(s: Scope, static_head: Value, velocity: Value, material: Value) -> Value:
    """Pressure to choose the wall for, before the wall and so the wave's speed are known."""
    modulus = pipes.material_property(material, "modulus_mpa")
    wave = step("fastest wave", pipes.wave_speed_in(modulus, THICKEST_BORE_PER_WALL))
    surge = pipes.surge_head(velocity, s.penstock_length_m, s.closing_time_used, wave)
    return or_else(s.penstock_rating_bar, (static_head + surge) * BAR_PER_METRE)


def _polyethylene_serves(s: Scope) -> Value:
    row = step("class", pipes.class_row(s.polyethylene_bar))
    outside = pipes.outside_for_bore(s.plastic_bore_m, pick(pipes.CLASSES["pe_ratio"], row))
    return (s.polyethylene_bar <= pick(pipes.CLASSES["bar"], row)) & (
        outside * 1000 <= pick(pipes.CLASSES["largest_mm"], row)
    )


def class_ratio(s: Scope, bar: Value) -> Value:
    return pipes.wall_ratio(s.pipe_material == "PVC", step("class", pipes.class_row(bar)))


def catalogue_bore(s: Scope) -> Value:
    plastic = s.catalogue_outside_m - 2 * pipes.plastic_wall(s.catalogue_outside_m, s.sizing_ratio)
    return np.where(s.is_steel, pipes.catalogue_size(pipes.STEEL_SIZES, s.least_bore_m), plastic)


INPUTS = Section(
    "Penstock: how it is chosen",
    [
        Input(
            "allowed_loss",
            "Friction loss allowed",
            amount("%", 0.001, 0.3),
            "Share of the head. 1 to 5 % is usual.",
            default=0.05,
        ),
        Input(
            "pipe_velocity_limit",
            "Highest water velocity",
            amount("m/s", 0.5, 15),
            "Our limit for short pipes.",
            default=5,
        ),
        Input(
            "fittings",
            "Loss coefficients of the fittings",
            friction.FittingCoefficient,
            "Their sum: entry 0.5, a bend 0.1 to 0.5, an open valve 0.2.",
            default=0,
        ),
        Input(
            "penstock_roughness",
            "Wall roughness",
            friction.Roughness,
            "Left blank, that of the material in service.",
            shown="mm",
            used="typed_roughness_m",
        ),
        Input("water_temperature", "Water temperature", friction.Temperature, "It sets the viscosity.", default=10),
        Input(
            "closing_time",
            "Closing time of the valve",
            pipes.ClosingTime,
            "A blocked nozzle closes at once: type 0.1 to allow for it.",
            default=10,
        ),
        Input(
            "penstock_rating",
            "Pressure rating of your pipe",
            amount("bar", 1, 1000),
            "Left blank, the lowest class that holds.",
        ),
        Input(
            "steel_stress",
            "Hoop stress allowed in steel, N/mm²",
            pipes.Stress,
            "About half the yield strength.",
            default=pipes.STEEL_STRESS_MPA,
        ),
        Input(
            "corrosion_allowance",
            "Corrosion allowance on steel",
            pipes.Corrosion,
            default=pipes.CORROSION_ALLOWANCE,
            shown="mm",
        ),
    ],
)

SIZING = Section(
    "Choosing the pipe",
    [
        Quantity(
            "plastic_bore_m", "Least bore in plastic", "m", lambda s: _least_bore(s, _roughness(s, "polyethylene"))
        ),
        Quantity(
            "sizing_velocity_ms",
            "Velocity in it",
            "m/s",
            lambda s: np.minimum(
                friction.pipe_velocity(s.sizing_flow_m3s, s.plastic_bore_m), spouting_velocity(s.start_head_m)
            ),
        ),
        Quantity(
            "sizing_static_m",
            "Static head to allow for",
            "m",
            lambda s: or_else(
                s.known_gross_m,
                s.start_head_m * (1 + s.allowed_loss_used)
                + s.other_losses_m
                + s.nozzle_height_m
                + s.fittings_used * friction.velocity_head(s.sizing_velocity_ms),
            ),
        ),
        Quantity(
            "polyethylene_bar",
            "Pressure in polyethylene",
            "bar",
            lambda s: _pressure_bound(s, s.sizing_static_m, s.sizing_velocity_ms, "polyethylene"),
        ),
        Gate("polyethylene_serves", "Polyethylene is made in that size and class", _polyethylene_serves),
        Gate("is_steel", "The pipe is steel", lambda s: s.pipe_material == "steel"),
        Quantity("roughness_m", "Wall roughness", "m", lambda s: _roughness(s, s.pipe_material), digits=6),
        Quantity("least_bore_m", "Least bore in this material", "m", lambda s: _least_bore(s, s.roughness_m)),
        Quantity(
            "sizing_bar",
            "Pressure in this material",
            "bar",
            lambda s: _pressure_bound(s, s.sizing_static_m, s.sizing_velocity_ms, s.pipe_material),
        ),
        Quantity("sizing_ratio", "Outside diameter over wall, in plastic", "", lambda s: class_ratio(s, s.sizing_bar)),
        Quantity(
            "catalogue_outside_m",
            "Catalogue size in plastic",
            "m",
            lambda s: pipes.catalogue_size(
                pipes.PLASTIC_SIZES, step("least size", pipes.outside_for_bore(s.least_bore_m, s.sizing_ratio))
            ),
        ),
        Gate(
            "bore_ok",
            "The flow can pass the pipe",
            lambda s: (
                (friction.pipe_velocity(s.sizing_flow_m3s, s.penstock_bore_m) < spouting_velocity(s.start_head_m))
                & (s.roughness_m <= friction.MOST_RELATIVE_ROUGHNESS * s.penstock_bore_m)
            ),
            beside="penstock_bore",
            refusal=lambda s: say(
                "A penstock bore of {:1} mm is too thin for {:2} l/s: it loses the whole head.",
                s.penstock_bore_m * 1000,
                s.sizing_flow_m3s * 1000,
            ),
        ),
        Quantity(
            "reynolds_number",
            "Reynolds number",
            "",
            lambda s: friction.reynolds_number(s.pipe_velocity_ms, s.penstock_bore_m, s.water_temperature_used),
            when="bore_ok",
        ),
        Quantity(
            "static_head_m",
            "Static head on the pipe",
            "m",
            lambda s: s.gross_head_m - or_else(s.channel_loss_m, 0),
            when="site_ok",
        ),
        Quantity(
            "wall_pressure_bar",
            "Pressure that the wall is chosen for",
            "bar",
            lambda s: np.where(
                given(s.typed_bore_m) | s.is_steel,
                _pressure_bound(s, s.static_head_m, s.pipe_velocity_ms, s.pipe_material),
                s.sizing_bar,
            ),
            when="site_ok",
        ),
        Quantity(
            "plastic_outside_m",
            "Outside diameter in plastic",
            "m",
            lambda s: np.where(
                given(s.typed_bore_m),
                pipes.outside_for_bore(s.penstock_bore_m, step("wall ratio", class_ratio(s, s.wall_pressure_bar))),
                s.catalogue_outside_m,
            ),
            when="site_ok",
        ),
    ],
    when="head_left",
    working=True,
)
