"""The type, the power, and the runner's size and speed."""

import numpy as np

from xl_pelton.hydro import power
from xl_pelton.hydro.ops import Value, cases, either, given, only_if, or_else, step
from xl_pelton.model.rows import WORD, Check, EchoRow, Gate, Quantity, Scope, Section
from xl_pelton.scheme.design import drive, machine
from xl_pelton.scheme.site.efficiency import OTHER_TYPE, factory_efficiency, set_efficiency, shaft_to_wire

MAX_WORKSHOP_KW = 100


def _usual_efficiency(s: Scope, water_kw: Value, by_workshop: Value) -> Value:
    """Water that misses the runner gives nothing, and the generator is sized for the rest."""
    caught = step("share of the water that is caught", machine.MACHINE.caught_share(s))
    return caught * set_efficiency(s, step("its power", caught * water_kw), by_workshop)


def _efficiency(s: Scope, water_kw: Value) -> Value:
    return or_else(s.typed_efficiency, _usual_efficiency(s, water_kw, s.by_workshop))


def _sizing_power(s: Scope) -> Value:
    """The same for any length of channel and pipe, or a little lost head could save a whole size of line."""

    def with_no_loss() -> Value:
        return s.work_lossless_water_kw * step("its efficiency", _efficiency(s, s.work_lossless_water_kw))

    return np.maximum(either(s.power_sets_flow, lambda: s.target_power_kw, with_no_loss), s.power_kw)


def _workshop_power(s: Scope) -> Value:
    return s.water_power_kw * np.minimum(s.overall_efficiency, _usual_efficiency(s, s.water_power_kw, np.True_))


def _shaft_power(s: Scope) -> Value:
    """A typed efficiency may leave no room for the usual generator's losses."""
    before_generator = np.minimum(s.power_kw / shaft_to_wire(s, s.water_power_kw), s.water_power_kw)
    return np.where(s.is_mechanical, s.power_kw, before_generator)


def _is_too_efficient(s: Scope) -> Value:
    usual = factory_efficiency(s.water_power_kw) / np.where(s.is_mechanical, shaft_to_wire(s, s.water_power_kw), 1)
    return s.typed_efficiency > np.minimum(usual + 0.15, 0.93)


def _efficiency_basis(s: Scope) -> Value:
    return cases(
        (given(s.typed_efficiency), "As typed."),
        (s.is_battery, "Usual for a battery set."),
        (s.by_workshop, "Usual for a workshop's set of this size."),
        otherwise="Usual for a factory's set of this size.",
    )


MAIN = Section(
    "Main dimensions",
    [
        Quantity("turbine_type", "Turbine", WORD, lambda s: s.chosen_type),
        machine.REASON,
        EchoRow("scheme_kind"),
        EchoRow("net_head_m"),
        EchoRow("design_flow_m3s"),
        Quantity(
            "overall_efficiency",
            "Overall efficiency",
            "%",
            lambda s: _efficiency(s, s.water_power_kw),
            _efficiency_basis,
            "η",
        ),
        Quantity(
            "power_kw",
            "Power",
            "kW",
            lambda s: power.hydro_power(s.design_flow_m3s, s.net_head_m, s.overall_efficiency),
            lambda s: np.where(s.is_mechanical, "At the turbine's shaft.", "At the generator's terminals."),
            "P",
        ),
        EchoRow("workshop_power_kw", instead=EchoRow("shaft_power_kw")),
        Quantity(
            "other_type_power_kw",
            "Power with the other type of turbine",
            "kW",
            lambda s: s.water_power_kw * set_efficiency(s, s.water_power_kw, s.by_workshop, OTHER_TYPE),
            machine.OTHER_MACHINE.as_alternative,
            when="work_other_type_serves",
        ),
        EchoRow("pelton_method", instead=EchoRow("banki_kind")),
        Quantity(
            "runner_dia_m",
            "Runner diameter",
            "mm",
            lambda s: or_else(s.typed_runner_m, machine.MACHINE.runner_dia(s)),
            "A Pelton's pitch circle (Eisenring F9), or a Banki's rim.",
            "D",
        ),
        EchoRow("bought_bucket_width_m", instead=EchoRow("runner_width_m")),
        EchoRow("buckets", instead=EchoRow("blades")),
        EchoRow("nozzle_bore_m", instead=EchoRow("nozzle_width_m")),
        EchoRow("jet_count", instead=EchoRow("jet_thickness_m")),
        EchoRow("shaft_axis", instead=EchoRow("runner_discs")),
        EchoRow("shaft_dia_m"),
        Quantity(
            "speed_rpm",
            "Runner speed",
            "rpm",
            lambda s: np.where(s.is_direct, s.coupled_rpm, s.best_rpm),
            lambda s: np.where(s.is_belted | s.speed_is_free, "The runner's best speed.", "That of what it drives."),
            "n",
        ),
        EchoRow("runaway_speed_rpm"),
        Quantity("drive_type", "Drive", WORD, lambda s: np.where(s.is_direct, "direct", "belt")),
        Quantity("generator_rpm", "Speed of the generator or machine", "rpm", drive.generator_rpm),
        EchoRow("belt_ratio", instead=EchoRow("shaft_torque_nm")),
    ],
    when="design_ok",
)

POWERS = Section(
    "Power",
    [
        Quantity(
            "water_power_kw", "Water power", "kW", lambda s: power.hydro_power(s.design_flow_m3s, s.net_head_m, 1)
        ),
        Quantity("shaft_power_kw", "Shaft power", "kW", _shaft_power, "Before the losses of any generator."),
        Gate("is_workshop_size", "A local workshop could build it", lambda s: s.power_kw < MAX_WORKSHOP_KW),
        Quantity(
            "workshop_power_kw",
            "Power if a local workshop builds it",
            "kW",
            _workshop_power,
            "Expect no more, unless a maker guarantees it.",
            when="is_workshop_size",
        ),
        Quantity(
            "pole_pairs",
            "Generator's pole pairs",
            "",
            lambda s: power.nearest_pole_pairs(s.generator_rpm, s.frequency_hz),
            digits=0,
        ),
    ],
    when="design_ok",
)

SIZING = Section(
    "With no loss in channel and pipe",
    [
        Quantity(
            "work_lossless_water_kw",
            "Water power",
            "kW",
            lambda s: power.hydro_power(s.design_flow_m3s, s.start_head_m, 1),
        ),
        Quantity("work_sizing_kw", "Power that the voltage, line and trip are chosen for", "kW", _sizing_power),
    ],
    when="design_ok",
    working=True,
)

CHECKS = [
    Check(
        "efficiency",
        lambda s: only_if(given(s.typed_efficiency), lambda: _is_too_efficient(s), False),
        "The efficiency is well above what sets of this size reach. Clear it, unless a maker guarantees it.",
        "The efficiency is plausible for the size.",
        when="design_ok",
        settled_at="efficiency",
    ),
]
