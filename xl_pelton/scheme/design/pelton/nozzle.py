"""A Pelton's nozzles and deflectors."""

import math

import numpy as np

from xl_pelton.hydro import buckets, pelton
from xl_pelton.hydro.casing import is_vertical
from xl_pelton.hydro.ops import Value, cases, rounded
from xl_pelton.model.rows import WORD, Gate, Input, Quantity, Scope, Section, choice
from xl_pelton.scheme.design.pelton import layout_choice

# Of water power. Below it several jets follow the stream by their valves, and needles would cost more than they gain.
MAX_FIXED_KW = 9
# Our rules, in jet diameters. The plate waits a quarter clear of the jet, and ends as far past it.
DEFLECTOR_WIDTH, DEFLECTOR_TRAVEL = 2, 1.5
DEFLECTOR_ANGLE = 45


def nozzle_row(letter: str) -> str:
    return f"nozzle_{letter.lower().replace(' ', '_')}_m"


def _is_type(s: Scope, name: str, by_default: Value) -> Value:
    return (s.work_typed_nozzle == name) | ((s.work_typed_nozzle == "") & by_default)


def _has_fixed_nozzles(s: Scope) -> Value:
    are_small = (s.jet_count > 1) & (s.choice_water_kw < MAX_FIXED_KW)
    return _is_type(s, "fixed", s.is_battery | are_small)


def _bore_note(s: Scope) -> Value:
    return np.where(
        s.work_has_fixed_nozzles,
        "Drill this, with a sharp inner edge.",
        "The size to buy.",
    )


NOZZLE = Section(
    "Pelton: nozzles",
    [
        Quantity("jet_count", "Jets", "", layout_choice.jet_count, digits=0),
        Gate("has_jets", "There are several jets", lambda s: s.jet_count > 1),
        Gate("work_is_vertical", "The shaft is vertical", lambda s: is_vertical(s.axis_used, s.jet_count)),
        Gate("work_has_fixed_nozzles", "The nozzles are fixed orifices", _has_fixed_nozzles),
        Gate(
            "work_has_motor_needles",
            "Motors set the needles",
            lambda s: _is_type(s, "motor needle", s.is_grid & ~s.is_micro & ~s.work_has_fixed_nozzles),
        ),
        Quantity(
            "nozzle_type_used",
            "Kind of nozzle",
            WORD,
            lambda s: cases(
                (s.work_has_fixed_nozzles, "fixed"), (s.work_has_motor_needles, "motor needle"), otherwise="needle"
            ),
            lambda s: np.where(
                s.work_has_fixed_nozzles, "Each is open or shut, by its own valve.", "The needle follows the stream."
            ),
        ),
        Quantity(
            "nozzle_bore_m",
            "Nozzle bore",
            "mm",
            lambda s: rounded(np.where(s.work_has_fixed_nozzles, s.orifice_dia_m, s.nozzle_outlet_m), 4),
            _bore_note,
        ),
        Quantity(
            "jet_spacing_deg",
            "Angle between jets",
            "°",
            lambda s: pelton.jet_spacing(s.jet_count, s.work_is_vertical),
            "Even around a vertical shaft, and 90° on a horizontal one.",
            when="has_jets",
        ),
        Input(
            "nozzle_type",
            "Your kind of nozzle",
            choice("needle", "motor needle", "fixed"),
            "Left blank: fixed for a small set's jets, a motor for a large grid set.",
            used="work_typed_nozzle",
        ),
    ],
    when="is_pelton",
)

DEFLECTOR = Section(
    "Pelton: a deflector for each jet, if Electrical asks for one",
    [
        Quantity(
            "deflector_width_m",
            "Deflector width and length",
            "mm",
            lambda s: DEFLECTOR_WIDTH * s.jet_dia_m,
            f"Our rule. It turns the jet {DEFLECTOR_ANGLE}° away from the runner.",
            digits=0,
        ),
        Quantity(
            "deflector_travel_m",
            "Deflector travel",
            "mm",
            lambda s: DEFLECTOR_TRAVEL * s.jet_dia_m,
            "By a weight or spring, as soon as its magnet loses power.",
            digits=0,
        ),
        Quantity(
            "deflector_force_n",
            "Force of the jet on the deflector",
            "N",
            lambda s: round(math.sin(math.radians(DEFLECTOR_ANGLE / 2)), 4) * s.jet_force_n,
            "Size the weight or spring for twice this.",
        ),
    ],
    when="is_pelton",
    printed_if="work_has_deflector",
)


def _needle_dimension(letter: str) -> Quantity:
    return Quantity(
        nozzle_row(letter),
        f"Nozzle and needle, dimension {letter}",
        "mm",
        lambda s: buckets.nozzle_dimension(letter, s.nozzle_outlet_m),
        symbol=letter.split()[-1],
    )


BY_THE_SOURCES = Section(
    "Pelton: how the nozzle bore was found",
    [
        Quantity(
            "jet_dia_m",
            "Jet of water, after it contracts",
            "mm",
            lambda s: pelton.pelton_jet_dia(s.design_flow_m3s, s.net_head_m, s.jet_count, s.kc),
            "Eisenring F2. It sizes the runner: do not drill it.",
            "d",
        ),
        Quantity(
            "orifice_dia_m",
            "Bore if the nozzle is fixed",
            "mm",
            lambda s: buckets.orifice_dia(s.jet_dia_m, s.orifice_ratio_used),
        ),
        Quantity(
            "nozzle_outlet_m",
            "Bore if the nozzle has a needle",
            "mm",
            lambda s: buckets.nozzle_outlet_dia(
                s.design_flow_m3s, s.net_head_m, s.jet_count, s.kc, s.efflux_used, s.nozzle_angle_used
            ),
            symbol="d1",
        ),
        *map(_needle_dimension, buckets.NOZZLE_SHAPES["name"].values.tolist()),
    ],
    when="is_pelton",
)
