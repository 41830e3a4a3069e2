"""The argument and result types that several subjects share. Ranges are physical limits, not recommendations."""

from typing import Annotated

from xl_pelton.hydro.ops import Value
from xl_pelton.hydro.spec import Spec


def size(description: str, high: float = 100) -> Spec:
    return Spec(description, "m", 0, high, above=True)


Flow = Annotated[Value, Spec("Flow", "m³/s", 0, 10_000, above=True)]
Head = Annotated[Value, size("Net head", 3000)]
Length = Annotated[Value, Spec("Length", "m", 0, 100_000)]
Power = Annotated[Value, Spec("Power", "kW", 0, 1e9, above=True)]
Efficiency = Annotated[Value, Spec("Efficiency, as a fraction", "", 0, 1, above=True)]
Speed = Annotated[Value, Spec("Speed", "rpm", 0, 1e6, above=True)]
Velocity = Annotated[Value, Spec("Water velocity", "m/s", 0, 300, above=True)]
Jets = Annotated[Value, Spec("Number of jets", "", 1, 6, whole=True)]
JetDiameter = Annotated[Value, size("Jet diameter")]
RunnerDiameter = Annotated[Value, size("Runner diameter (a Pelton's pitch circle)", 1000)]
Frequency = Annotated[Value, Spec("Grid frequency", "Hz", 10, 400)]
Axis = Annotated[
    Value,
    Spec(
        "Shaft axis; auto is horizontal for 1 or 2 jets",
        choices=("auto", "horizontal", "vertical"),
        aliases={"h": "horizontal", "v": "vertical"},
    ),
]

Number = Annotated[Value, Spec("result")]
Count = Annotated[Value, Spec("result", whole=True)]
Metres = Annotated[Value, Spec("result", "m")]
MetresPerSecond = Annotated[Value, Spec("result", "m/s")]
CubicMetresPerSecond = Annotated[Value, Spec("result", "m³/s")]
Kilowatts = Annotated[Value, Spec("result", "kW")]
Newtons = Annotated[Value, Spec("result", "N")]
Rpm = Annotated[Value, Spec("result", "rpm")]
Hertz = Annotated[Value, Spec("result", "Hz")]
