"""The line that was chosen: its drop and losses, and what it delivers."""

import numpy as np

from xl_pelton.hydro import electrical
from xl_pelton.hydro.ops import Value, given, only_if, or_else, pick, say, weighted_total
from xl_pelton.model.rows import WORD, Compute, Gate, Input, Quantity, Scope, Section, amount, choice
from xl_pelton.scheme.electrical.catalogue import CONDUCTORS, is_us_size
from xl_pelton.scheme.electrical.line_choice import conductor_count, transformer_price, transformers
from xl_pelton.scheme.energy.part_load import energy_at

IRON_SHARE = 1 / 6  # of a transformer's loss at its rating; our own rule
# Placeholders. A DC line that nobody measured stays at the battery's voltage, so it is taken to be short.
USUAL_LINE_M, USUAL_DC_LINE_M = 100, 20
_NAMES = CONDUCTORS["name"].values.tolist()
_SPELLINGS = {name.lower().replace(" ", ""): name for name in _NAMES if " " in name and not is_us_size(name)}
_SPELLINGS |= {name.removeprefix("Cu ").lower(): name for name in _NAMES if name.startswith("Cu ") and "AWG" in name}


def of_chosen_line(field: str) -> Compute:
    return lambda s: pick(s[f"routes_{field}"], s.chosen_route)


def _at_output(s: Scope, per_unit: str) -> Value:
    """The lines were compared at a little more power."""
    return of_chosen_line(per_unit)(s) * s.power_kw / s.work_line_kw


def _if_generating(compute: Compute) -> Compute:
    return lambda s: only_if(s.is_wired, lambda: compute(s), 0)


def _drop(s: Scope) -> Value:
    at_load = (1 - s.wire_loss_share) / (np.sqrt(s.line_current_squared) * s.line_power_factor)
    return np.maximum(1 - at_load, 0)


def _rated_transformer_loss(s: Scope) -> Value:
    """Through 3.2 % at 25 kVA and 1.2 % at 250, and kept between 1 and 4 %."""
    return (
        s.transformer_count
        * s.transformer_size_kva
        * np.clip(0.032 * (s.transformer_size_kva / 25) ** -0.426, 0.01, 0.04)
    )


def _load_loss(s: Scope) -> Value:
    windings = (1 - IRON_SHARE) * s.rated_transformer_loss_kw * (s.output_kva / s.transformer_size_kva) ** 2
    return s.wire_loss_share * s.power_kw + windings


def _delivered_energy(s: Scope) -> Value:
    mean_square = only_if(
        s.follows_curve, lambda: weighted_total(np.power(s.points_power, 2), s.points_weight) / s.power_kw**2, 1
    )
    lost = s.load_loss_kw * mean_square + s.iron_loss_kw * (1 - or_else(s.stopped_share, 0))
    return np.maximum(s.annual_energy_kwh - energy_at(s, lost), 0)


def delivered_of(s: Scope, power: Value) -> Value:
    return np.maximum(power - s.iron_loss_kw - s.load_loss_kw * (power / s.power_kw) ** 2, 0)


LENGTH = Input(
    "cable_length",
    "Line length",
    amount("m", 0, 100_000),
    "From the generator to the consumers, the grid or the battery.",
    used="work_typed_cable_m",
)
INPUTS = [
    Input(
        "line_voltage",
        "Line voltage",
        electrical.Voltage,
        "Type the grid's voltage, if there is a grid.",
        used="typed_line_voltage_v",
    ),
    Input(
        "conductor",
        "Conductor",
        choice("auto", *_NAMES, **_SPELLINGS),
        "Cu and Al are cables, in mm² or AWG. The rest are bare ACSR.",
        default="auto",
    ),
    Input("allowed_drop", "Voltage drop allowed", amount("%", 0.005, 0.3), "8 % troubles motors.", default=0.05),
    Input(
        "allowed_line_loss",
        "Loss allowed in the conductors",
        amount("%", 0.005, 0.4),
        "3 % where a grid buys the energy; else twice the drop.",
        default=lambda s: np.where(s.is_grid, 0.03, np.minimum(2 * s.allowed_drop_used, 0.4)),
        when="is_wired",
    ),
]

LINE = Section(
    "Line",
    [
        Quantity(
            "cable_length_m",
            "Line length allowed for",
            "m",
            lambda s: or_else(s.work_typed_cable_m, np.where(s.is_dc, USUAL_DC_LINE_M, USUAL_LINE_M)),
            lambda s: np.where(s.work_line_is_measured, "As typed.", "A placeholder: type the line's real length."),
            when="design_ok",
        ),
        Quantity("line_voltage_v", "Line voltage", "V", of_chosen_line("voltage"), digits=0),
        Quantity(
            "line_conductor",
            "Conductor",
            WORD,
            lambda s: pick(CONDUCTORS["name"], s.conductor_row),
            lambda s: say(
                "{:0} {}. Unless typed, the cheapest with a little to spare.",
                s.line_wires,
                np.where(s.is_overhead, "bare, on poles", "cores, buried"),
            ),
        ),
        Quantity(
            "transformer_count",
            "Transformers or DC converters",
            "",
            _if_generating(lambda s: transformers(s, s.line_voltage_v)),
            lambda s: only_if(
                s.has_transformer,
                lambda: np.where(
                    s.is_dc,
                    "A step-down (MPPT) charge controller.",
                    say("Of {:0} kVA. Taps make up their own drop.", s.transformer_kva),
                ),
                "",
            ),
            when="design_ok",
            digits=0,
        ),
        Quantity(
            "line_drop_share",
            "Voltage drop along the line",
            "%",
            _if_generating(_drop),
            "At full output.",
            when="design_ok",
        ),
        Quantity(
            "line_loss_kw",
            "Line loss",
            "kW",
            lambda s: s.power_kw - s.delivered_power_kw,
            "At full output, in conductors and transformers.",
            when="design_ok",
        ),
        Quantity(
            "delivered_power_kw",
            "Delivered power",
            "kW",
            lambda s: delivered_of(s, s.power_kw),
            lambda s: np.where(s.is_wired, "At the end of the line.", "At the shaft: a mill has no generator or line."),
            when="design_ok",
        ),
        Quantity(
            "delivered_energy_kwh",
            "Delivered energy in a mean year",
            "kWh",
            _delivered_energy,
            "If the consumers take all of it.",
            when="design_ok",
        ),
    ],
    when="is_wired",
)

WORKINGS = Section(
    "The line's losses",
    [
        Quantity("conductor_row", "Conductor's row in the table", "", of_chosen_line("conductor"), digits=0),
        Gate(
            "work_line_is_measured",
            "The line's length is typed",
            lambda s: given(s.work_typed_cable_m),
            when="design_ok",
        ),
        Gate("is_overhead", "The line is on poles", lambda s: pick(CONDUCTORS["overhead"], s.conductor_row) == 1),
        Gate("has_transformer", "There is a transformer or converter", lambda s: s.transformer_count > 0),
        Quantity("line_wires", "Number of conductors", "", lambda s: conductor_count(s, s.line_voltage_v), digits=0),
        Quantity(
            "line_cost_chf_m",
            "Cost of a metre of line, laid",
            "CHF",
            of_chosen_line("rate"),
            "Of 2024; laying is a PLACEHOLDER.",
        ),
        Quantity(
            "transformer_kva",
            "Rating of each transformer",
            "kVA",
            lambda s: s.transformer_size_kva,
            when="has_transformer",
        ),
        Quantity(
            "transformer_cost_chf",
            "Price of each transformer, with switchgear",
            "CHF",
            lambda s: transformer_price(s, of_chosen_line("level")(s)),
            "Of 2024; switchgear is a PLACEHOLDER.",
            when="has_transformer",
        ),
        Quantity(
            "line_resistance",
            "Line resistance, per unit",
            "",
            lambda s: pick(CONDUCTORS["ohm_km"], s.conductor_row) * _at_output(s, "per_ohm"),
        ),
        Quantity(
            "line_reactive_term",
            "Reactance less the load's part, per unit",
            "",
            lambda s: _at_output(s, "x") - s.line_reactive_share * s.line_resistance,
        ),
        Quantity(
            "line_current_squared",
            "Square of the current, per unit",
            "",
            lambda s: electrical.current_squared(s.line_reactive_share, s.line_reactive_term),
        ),
        Quantity(
            "wire_loss_share",
            "Loss in the conductors",
            "%",
            lambda s: np.minimum(s.line_current_squared * s.line_resistance, 1),
        ),
        Quantity("rated_transformer_loss_kw", "Transformers' loss at their rating", "kW", _rated_transformer_loss),
        Quantity("load_loss_kw", "Load loss, at full output", "kW", _if_generating(_load_loss), when="design_ok"),
        Quantity(
            "iron_loss_kw",
            "No-load loss of the transformers",
            "kW",
            _if_generating(lambda s: IRON_SHARE * s.rated_transformer_loss_kw),
            when="design_ok",
        ),
    ],
    when="is_wired",
    working=True,
)
