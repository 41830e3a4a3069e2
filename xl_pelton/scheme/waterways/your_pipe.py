"""What the user types of the penstock."""

from xl_pelton.hydro import kinds, pipes
from xl_pelton.hydro.spec import spec_of
from xl_pelton.scheme.model import Input, Section, amount

YOUR_PIPE = Section(
    "Penstock",
    [
        Input("penstock_length", "Length", kinds.Length, "Along the pipe.", default=0),
        Input(
            "penstock_bore",
            "Bore",
            amount("m", 0.001, 20),
            "The inside diameter. Left blank, it is chosen from the catalogue.",
            shown="mm",
            used="typed_bore_m",
        ),
        Input(
            "penstock_material",
            "Material",
            spec_of(pipes.PipeMaterial).but(choices=("auto", *spec_of(pipes.PipeMaterial).choices)),
            "auto is polyethylene, or steel where that is not made.",
            default="auto",
        ),
        Input("nozzle_height", "Nozzle above the tailwater", amount("m", 0, 100), "This height is lost.", default=0),
        Input(
            "other_losses",
            "Other losses",
            amount("m", 0, 1000),
            "Rack, bends and valves, at the design flow.",
            default=0,
        ),
    ],
)
