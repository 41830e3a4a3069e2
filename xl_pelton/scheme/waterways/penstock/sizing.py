"""Choosing the penstock's material and catalogue size, before its losses are known."""

import numpy as np

from xl_pelton.hydro import friction, pipes
from xl_pelton.hydro.constants import BAR_PER_METRE
from xl_pelton.hydro.ops import BLANK, Value, either, first_at_least, given, only_if, or_else, pick, row_of, say, step
from xl_pelton.hydro.power import spouting_velocity
from xl_pelton.model.display import with_unit
from xl_pelton.model.rows import Gate, Quantity, Scope, Section
from xl_pelton.scheme.site.own_pipe import guessed_bore
from xl_pelton.scheme.waterways.penstock.surge import BLOCKED_FLOW, design_pressure, fastest_wave

IRON_BORE_SPREAD = 0.05  # an iron pipe's bore lies this near to its DN
POLYETHYLENE, PVC, STEEL, IRON = range(1, 5)  # rows of the table of materials
MAX_SHARE_OF_SPOUTING = 0.9  # under 2 m of head, the water cannot reach the usual limit of velocity
AMPLE_PRESSURE = 2  # times the head: for a guess at the wall of a typed size, and so at its losses


def of_material(heading: str, row: Value) -> Value:
    return pick(pipes.MATERIALS[heading], row)


def roughness(s: Scope, row: Value) -> Value:
    return or_else(s.typed_roughness_m, of_material("roughness_mm", row) / 1000)


def _bore_for_loss(s: Scope, wall_roughness: Value) -> Value:
    flow, length, loss = s.sizing_flow_m3s, np.maximum(s.penstock_length_m, 1), s.allowed_loss_used * s.start_head_m
    bore = friction.penstock_bore_for_loss(flow, length, loss, wall_roughness, s.water_temperature_used)
    return friction.bore_with_fittings(step("bore for friction alone", bore), flow, loss, s.fittings_used)


def _velocity_bore(s: Scope) -> Value:
    fastest = np.minimum(s.pipe_velocity_limit_ms, MAX_SHARE_OF_SPOUTING * spouting_velocity(s.start_head_m))
    return np.sqrt(4 * s.sizing_flow_m3s / (np.pi * fastest))


def _least_bore(s: Scope, for_loss: Value) -> Value:
    return or_else(s.own_bore_m, np.minimum(np.maximum(for_loss, s.work_velocity_bore_m), pipes.WIDEST_BORE))


def _own_bore(s: Scope) -> Value:
    bar = AMPLE_PRESSURE * BAR_PER_METRE * s.start_head_m
    narrowing = np.where(s.is_iron, 1 - 2 * IRON_BORE_SPREAD, 1)
    return only_if(s.by_size, lambda: guessed_bore(s, bar) * narrowing, or_else(s.typed_bore_m, BLANK))


def _static_head(s: Scope) -> Value:
    """A route may dip below the nozzle."""
    gross = or_else(s.known_gross_m, s.start_head_m * (1 + s.sizing_loss_share) + s.fixed_loss_m)
    return np.maximum(gross, or_else(s.work_route_depth_m, 0))


def _loss_share(s: Scope) -> Value:
    """On the high side, so that the wall holds whatever the losses turn out to be."""

    def in_own_pipe() -> Value:
        narrowing = step("bore for the allowed loss over the least bore", s.bore_for_loss_m / s.plastic_bore_m)
        return s.allowed_loss_used * np.maximum(narrowing**4, narrowing**friction.MAX_BORE_POWER)

    return only_if(given(s.own_bore_m), in_own_pipe, s.allowed_loss_used)


def _surge_flow(s: Scope) -> Value:
    def with_more_loss() -> Value:
        extra = step("more flow for the loss", friction.extra_flow_for_loss(s.sizing_loss_share))
        return s.sizing_flow_m3s * (1 - s.allowed_loss_used) * extra

    is_found = s.by_power & ~given(s.typed_net_head_m) & (s.sizing_loss_share > s.allowed_loss_used)
    return only_if(is_found, with_more_loss, s.sizing_flow_m3s)


def _iron_pressure(s: Scope, row: Value) -> Value:
    """In the narrowest bore of a size, that of its strongest class."""
    bore = step("narrowest bore", pipes.iron_bore(row, pick(pipes.IRON_SIZES["highest_bar"], row)))
    return step("pressure in it", design_pressure(s, bore, fastest_wave(s)))


def _iron_row(s: Scope) -> Value:
    nominal = pipes.IRON_SIZES["nominal_mm"]
    near = step("nearest size", first_at_least(nominal, s.least_bore_m * 1000 / (1 + IRON_BORE_SPREAD)))
    bore = only_if(s.is_iron, lambda: step("its bore", pipes.iron_bore(near, _iron_pressure(s, near))), 0)
    is_narrow = ~given(s.typed_bore_m) & (bore < s.least_bore_m)
    return np.where(
        s.by_size,
        first_at_least(nominal, or_else(s.work_typed_dn_m, 0) * 1000 - 0.5),
        np.where(is_narrow, np.minimum(near + 1, len(nominal)), near),
    )


def _material_row(s: Scope) -> Value:
    return either(
        s.penstock_material_used == "auto",
        lambda: np.where(s.polyethylene_serves, POLYETHYLENE, STEEL),
        lambda: row_of(pipes.MATERIALS["name"], s.penstock_material_used),
    )


def catalogue_bore(s: Scope) -> Value:
    def in_metal() -> Value:
        steel = pipes.catalogue_size(pipes.STEEL_SIZES, or_else(s.work_typed_dn_m, s.least_bore_m))
        return only_if(s.is_iron, lambda: pipes.iron_bore(s.iron_size_row, s.sizing_bar), step("steel bore", steel))

    return either(s.is_plastic, lambda: s.work_plastic_bore_m, in_metal)


SIZING = Section(
    "Choosing the pipe",
    [
        Quantity(
            "other_losses_m", "Other head losses", "m", lambda s: or_else(s.typed_other_losses_m, 0), when="inputs_ok"
        ),
        Quantity(
            "fixed_loss_m", "Other losses and nozzle height", "m", lambda s: s.other_losses_m + s.work_lost_height_m
        ),
        Quantity("own_bore_m", "Bore as typed, or guessed from the size", "m", _own_bore),
        Quantity(
            "bore_for_loss_m",
            "Bore for the allowed loss, in plastic",
            "m",
            lambda s: _bore_for_loss(s, roughness(s, POLYETHYLENE)),
        ),
        Quantity("work_velocity_bore_m", "Bore for the highest velocity", "m", _velocity_bore),
        Quantity("plastic_bore_m", "Least bore in plastic", "m", lambda s: _least_bore(s, s.bore_for_loss_m)),
        Quantity("sizing_loss_share", "Loss to allow for", "%", _loss_share),
        Quantity("surge_flow_m3s", "Flow to allow for", "m³/s", _surge_flow),
        Quantity("blocked_flow_m3s", "Flow that a blocked nozzle could stop", "m³/s", BLOCKED_FLOW),
        Quantity("sizing_static_m", "Static head to allow for", "m", _static_head),
        Quantity("work_material_row", "Row of the material at the turbine", "", _material_row, digits=0),
        Gate("is_steel", "The pipe at the turbine is steel", lambda s: s.work_material_row == STEEL),
        Gate("is_iron", "The pipe is ductile iron", lambda s: s.penstock_material_used == "ductile iron"),
        Gate("is_plastic", "The whole pipe is plastic", lambda s: s.work_material_row <= PVC),
        Quantity("roughness_m", "Wall roughness", "m", lambda s: roughness(s, s.work_material_row), digits=6),
        Quantity(
            "pipe_modulus_mpa",
            "Elastic modulus of the pipe, N/mm²",
            "",
            lambda s: of_material("modulus_mpa", s.work_material_row),
        ),
        Quantity(
            "pipe_density",
            "Density of the pipe, kg/m³",
            "",
            lambda s: of_material("density_kg_m3", s.work_material_row),
        ),
        Quantity(
            "least_bore_m",
            "Least bore in this material",
            "m",
            lambda s: only_if(
                ~s.is_plastic,
                lambda: _least_bore(s, step("bore for the allowed loss", _bore_for_loss(s, s.roughness_m))),
                s.plastic_bore_m,
            ),
        ),
        Quantity(
            "sizing_velocity_ms",
            "Velocity in the least bore",
            "m/s",
            lambda s: friction.pipe_velocity(s.surge_flow_m3s, s.least_bore_m),
        ),
        Quantity(
            "sizing_bar",
            "Highest pressure in the least bore, or the iron size",
            "bar",
            lambda s: either(
                s.is_iron,
                lambda: _iron_pressure(s, s.iron_size_row),
                lambda: design_pressure(s, s.least_bore_m, fastest_wave(s)),
            ),
        ),
        Quantity("iron_size_row", "Row of the size in ductile iron", "", _iron_row, digits=0),
        Gate(
            "bore_ok",
            "The flow can pass the pipe",
            lambda s: (
                (friction.pipe_velocity(s.sizing_flow_m3s, s.penstock_bore_m) < spouting_velocity(s.start_head_m))
                & (s.roughness_m <= friction.MAX_RELATIVE_ROUGHNESS * s.penstock_bore_m)
            ),
            beside="penstock_bore",
            refusal=lambda s: say(
                "A penstock bore of {} is too thin for {}: it loses the whole head.",
                with_unit(s, or_else(s.penstock_bore_m, 0), "mm"),
                with_unit(s, or_else(s.sizing_flow_m3s, 0), "l/s", 2),
            ),
        ),
        Quantity(
            "reynolds_number",
            "Reynolds number",
            "",
            lambda s: friction.reynolds_number(s.pipe_velocity_ms, s.penstock_bore_m, s.water_temperature_used),
            when="bore_ok",
        ),
    ],
    when="head_left",
    working=True,
)
