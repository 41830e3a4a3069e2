"""What the operator is handed: the commissioning checks and the spare parts."""

import numpy as np

from xl_pelton.hydro.ops import Value, cases, given, only_if, say
from xl_pelton.scheme.maintenance.tasks import INTERVAL
from xl_pelton.scheme.model import ANY_DATE, ANY_TEXT, DATE, WORD, Compute, Field, Grid, Scope

NOT_NEEDED = "not needed"


def _load_test(s: Scope) -> Value:
    return np.where(
        s.turbine_type == "banki",
        "Every blade's welds are sound",
        "Each Pelton bucket has carried its static test load",
    )


def _protection(s: Scope) -> Value:
    return cases(
        (s.scheme_kind == "mechanical", "The driven machine can be stopped safely"),
        (s.scheme_kind == "battery", "The ballast takes over when the batteries are full"),
        (s.scheme_kind == "grid", "The protection trips when the grid is lost"),
        otherwise="Voltage and frequency hold when the load drops",
    )


def _earthing(s: Scope) -> Value:
    return cases(
        (s.scheme_kind == "mechanical", "The machine is bolted down"),
        (s.scheme_kind == "battery", "The batteries are fused and ventilated"),
        otherwise="Earthing, insulation and breakers are tested",
    )


COMMISSIONING = Grid(
    "commissioning",
    "Commissioning and safety",
    [
        Field("check", "Check", WORD, span=2),
        Field("date", "Done on", DATE, spec=ANY_DATE),
        Field("who", "By", WORD, spec=ANY_TEXT, span=2),
        Field("key", "Key", WORD, helper=True),
    ],
    [
        {"key": key, "check": check}
        for key, check in {
            "cracks": "The runner is free of cracks",
            "load": _load_test,
            "balance": "The runner is balanced",
            "align": "The jet, the shafts and any pulleys are in line",
            "flush": "The penstock is flushed, anchored and tight",
            "guards": "Guards cover every turning part",
            "runaway": "All that the turbine drives stands the runaway speed",
            "earthing": _earthing,
            "protection": _protection,
            "valve": "The operator knows to close the valve slowly",
        }.items()
    ],
    key="key",
)


def _sized(template: str, *names: str, scale: float = 1000) -> Compute:
    def size(s: Scope) -> Value:
        return only_if(given(s[names[0]]), lambda: say(template, *(s[name] * scale for name in names)), "")

    return size


def _if_fitted(is_fitted: Compute, size: Compute) -> Compute:
    return lambda s: only_if(is_fitted(s) | (s.turbine_type == ""), lambda: size(s), NOT_NEEDED)


def _is_pelton(s: Scope) -> Value:
    return s.turbine_type == "pelton"


def _blades(s: Scope) -> Value:
    return say("{}{}", _sized("{:0} mm long", "runner_width_m")(s), _sized(", from {:0} mm pipe", "blade_pipe_m")(s))


SPARES = Grid(
    "spares",
    "Spare parts",
    [
        Field("part", "Part", WORD, spec=ANY_TEXT),
        Field("size", "Size", WORD, spec=ANY_TEXT, span=2),
        Field("keep", "Keep", digits=0, spec=INTERVAL),
        Field("stock", "In stock", digits=0, spec=INTERVAL),
        Field("key", "Key", WORD, helper=True),
    ],
    [
        {
            "key": "buckets",
            "part": "Buckets",
            "size": _if_fitted(_is_pelton, _sized("{:1} mm wide", "stock_bucket_width_m")),
            "keep": 2,
        },
        {
            "key": "orifice",
            "part": "Orifice or needle tip",
            "size": _if_fitted(_is_pelton, _sized("for a jet of {:1} mm", "jet_dia_m")),
            "keep": 1,
        },
        {
            "key": "blades",
            "part": "Blades",
            "size": _if_fitted(lambda s: ~_is_pelton(s), _blades),
            "keep": 2,
        },
        {
            "key": "bearings",
            "part": "Bearings and seals",
            "size": _sized("for a shaft of {:0} mm", "shaft_dia_m"),
            "keep": 2,
        },
        {
            "key": "belt",
            "part": "Belt",
            "size": _if_fitted(
                lambda s: s.drive_type != "direct", _sized("for a ratio of {:2}", "belt_ratio", scale=1)
            ),
            "keep": 1,
        },
        {
            "key": "pipe",
            "part": "Pipe repair coupling",
            "size": _sized("for {:0} mm outside", "penstock_outside_m"),
            "keep": 1,
        },
        {
            "key": "fuses",
            "part": "Circuit breaker or fuses",
            "size": _if_fitted(lambda s: s.is_wired, _sized("{:0} A", "breaker_a", scale=1)),
            "keep": 1,
        },
        {
            "key": "heater",
            "part": "Ballast heater",
            "size": _if_fitted(lambda s: s.has_ballast, _sized("for {:2} kW in all", "ballast_kw", scale=1)),
            "keep": 1,
        },
    ],
    spare=4,
    key="key",
)
