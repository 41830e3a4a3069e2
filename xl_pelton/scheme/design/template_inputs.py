"""The design template's inputs, which take the place of the earlier stages' results."""

from dataclasses import replace

from xl_pelton.hydro.ops import BLANK, given
from xl_pelton.model.rows import Gate, Quantity, Section
from xl_pelton.scheme.site.site import DESIGN_FLOW, NET_HEAD

FOR_DESIGN = [
    Section(
        "Site",
        [
            replace(NET_HEAD, hint="The head at the nozzle. The site template works it out."),
            replace(DESIGN_FLOW),
            Gate(
                "site_ok",
                "A head and a flow are given",
                lambda s: given(s.typed_net_head_m) & given(s.typed_flow_m3s),
                when="inputs_ok",
                beside="net_head",
                refusal="Fill in the net head and the design flow.",
            ),
            Gate("head_left", "The type can be chosen", lambda s: s.site_ok),
            Quantity("start_head_m", "Head before any losses", "m", lambda s: s.typed_net_head_m, when="site_ok"),
            Quantity(
                "work_site_head_m", "Head for the types' lower limits", "m", lambda s: s.start_head_m, when="site_ok"
            ),
            Quantity("choice_head_m", "Head for choosing the type", "m", lambda s: s.start_head_m, when="site_ok"),
            Quantity(
                "known_flow_m3s", "Flow for choosing the type", "m³/s", lambda s: s.typed_flow_m3s, when="site_ok"
            ),
            Quantity("work_least_head_m", "Head for the layout", "m", lambda s: s.start_head_m, when="site_ok"),
            Quantity("work_full_flow_m3s", "Flow for the layout", "m³/s", lambda s: s.typed_flow_m3s, when="site_ok"),
            Quantity("target_power_kw", "Power wanted: none here", "kW", lambda s: BLANK),
            Quantity("net_head_m", "Net head", "m", lambda s: s.typed_net_head_m, symbol="H", when="site_ok"),
            Quantity("design_flow_m3s", "Design flow", "l/s", lambda s: s.typed_flow_m3s, symbol="Q", when="site_ok"),
        ],
    )
]
