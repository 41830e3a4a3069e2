"""The cost template's inputs, which take the place of the earlier stages' results."""

from xl_pelton.hydro.ops import BLANK, given, or_else
from xl_pelton.scheme.energy.part_load import energy_at
from xl_pelton.scheme.model import Gate, Input, Quantity, Section, amount

FOR_COST = [
    Section(
        "Energy",
        [
            Input("yearly_energy", "Energy in a mean year", amount("kWh", 0), "Left blank, that of a constant flow."),
            Gate("curve_ok", "The site's inputs are usable", lambda s: s.inputs_ok),
            Gate("has_curve", "The energy is given", lambda s: given(s.yearly_energy_used)),
            Quantity("levelled_head_m", "Head by levelling: none here", "m", lambda s: BLANK),
            Quantity("stream_flow_m3s", "Stream flow: none here", "m³/s", lambda s: BLANK),
            Quantity("curve_flow_m3s", "Flow from a record: none here", "m³/s", lambda s: BLANK),
            Quantity("residual_flow_m3s", "Residual flow", "m³/s", lambda s: s.typed_residual_m3s),
            Quantity(
                "annual_energy_kwh",
                "Energy in a mean year",
                "kWh",
                lambda s: or_else(s.yearly_energy_used, energy_at(s, s.power_kw)),
                when="design_ok",
            ),
            Quantity(
                "delivered_energy_kwh",
                "Energy delivered",
                "kWh",
                lambda s: s.annual_energy_kwh * s.delivered_power_kw / s.power_kw,
                when="design_ok",
            ),
        ],
    )
]
