"""The maintenance template's inputs, which take the place of the earlier stages' results."""

from xl_pelton.scheme.model import Input, Section, amount, choice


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
