"""Where each template cuts the chain. These rows take the place of the project's rows of the same names."""

from dataclasses import replace

from xl_pelton.hydro.ops import BLANK, given, or_else
from xl_pelton.scheme.energy.energy import energy_at
from xl_pelton.scheme.model import Gate, Input, Quantity, Section, amount, choice
from xl_pelton.scheme.site.site import DESIGN_FLOW, NET_HEAD

FOR_DESIGN = [
    Section(
        "Site",
        [
            replace(NET_HEAD, hint="The head at the nozzle. The site template works it out."),
            DESIGN_FLOW,
            Gate(
                "site_ok",
                "A head and a flow are given",
                lambda s: given(s.typed_net_head_m) & given(s.typed_flow_m3s),
                when="inputs_ok",
                beside="net_head",
                refusal="Fill in the net head and the design flow.",
            ),
            Quantity("net_head_m", "Net head", "m", lambda s: s.typed_net_head_m, symbol="H", when="site_ok"),
            Quantity("design_flow_m3s", "Design flow", "l/s", lambda s: s.typed_flow_m3s, symbol="Q", when="site_ok"),
        ],
    )
]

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
            Quantity(
                "annual_energy_kwh",
                "Energy in a mean year",
                "kWh",
                lambda s: or_else(s.yearly_energy_used, energy_at(s, s.power_kw)),
                when="design_ok",
            ),
        ],
    )
]


def _size(name: str, label: str) -> Input:
    return Input(f"plant_{name.removesuffix('_m')}", label, amount("m", 0, 100), shown="mm", used=name)


FOR_MAINTENANCE = [
    Section(
        "The plant, from its design",
        [
            Input(
                "turbine", "Type", choice("pelton", "banki"), "Left blank, every task is shown.", used="turbine_type"
            ),
            Input("drive", "Drive", choice("direct", "belt"), used="drive_type"),
            Input(
                "plant_power",
                "Mean power while running",
                amount("kW", 0),
                "The meters are compared with it.",
                used="running_power_kw",
            ),
            _size("stock_bucket_width_m", "Bucket width (Pelton)"),
            _size("jet_dia_m", "Jet diameter (Pelton)"),
            _size("runner_width_m", "Runner width (Banki)"),
            _size("blade_pipe_m", "Pipe that the blades are cut from (Banki)"),
            _size("shaft_dia_m", "Shaft diameter"),
            _size("penstock_outside_m", "Penstock's outside diameter"),
            Input("plant_belt_ratio", "Belt ratio", amount("", 0, 100), used="belt_ratio"),
        ],
    )
]
