"""A Pelton's buckets, nozzle and velocity triangles, the methods' coefficients, and their limits."""

import numpy as np

from xl_pelton.hydro import buckets, pelton, power
from xl_pelton.hydro.ops import SLACK, Value, pick, say
from xl_pelton.hydro.tables import table
from xl_pelton.scheme.layouts import least_head, of_method
from xl_pelton.scheme.limits import span_check
from xl_pelton.scheme.model import Check, Compute, Gate, Input, Quantity, Scope, Section, amount

MOST_JET_RATIO = float(pelton.BUCKET_LIMITS["jet_ratio"].values[-1])
MOST_SPEED_NUMBER = 0.09  # for each jet; it grows with the root of their number


def _span(s: Scope, dimension: str) -> tuple[Value, Value]:
    """Least and most, in jet diameters: Eisenring's where he gives them, and else the 220 kW paper's."""
    paper = buckets.SHAPES.row(dimension)
    least, most = buckets.MICRO_SHAPE.get(dimension, (paper["least_jets"], paper["most_jets"]))
    return np.where(s.is_micro, least, paper["least_jets"]), np.where(s.is_micro, most, paper["most_jets"])


def allowed(dimension: str) -> Compute:
    def note(s: Scope) -> Value:
        least, most = (limit * s.jet_dia_m * 1000 for limit in _span(s, dimension))
        return np.where(least == most, "Eisenring gives one value.", say("Allowed: {:1} to {:1} mm.", least, most))

    return note


def _dimension(dimension: str, label: str, symbol: str = "") -> Quantity:
    paper, micro = buckets.SHAPES.row(dimension), buckets.MICRO_SHAPE.get(dimension)

    def compute(s: Scope) -> Value:
        by_width = buckets.bucket_dimension(dimension, s.bucket_width_m)
        within = np.clip(by_width, paper["least_jets"] * s.jet_dia_m, paper["most_jets"] * s.jet_dia_m)
        return np.where(s.is_micro, micro.middle * s.jet_dia_m, within) if micro else within

    return Quantity(f"bucket_{dimension.replace(' ', '_')}_m", label, "mm", compute, allowed(dimension), symbol)


def _mid_span(name: str, label: str, symbol: str, span: buckets.Span, of: str, source: str) -> Quantity:
    return Quantity(
        name,
        label,
        "mm",
        lambda s: span.middle * s[of],
        lambda s: say(f"Allowed: {{:1}} to {{:1}} mm ({source}).", span.least * 1000 * s[of], span.most * 1000 * s[of]),
        symbol,
        when="is_micro_pelton",
    )


BUCKETS = Section(
    "Pelton: buckets",
    [
        Gate("is_micro_pelton", "It is a Pelton by the micro method", lambda s: s.is_micro),
        Gate("is_mini_pelton", "It is a Pelton by the mini method", lambda s: s.is_mini),
        Gate("is_larger_pelton", "It is a Pelton by another method than micro", lambda s: ~s.is_micro),
        _dimension("length", "Length, along the radius", "h"),
        _dimension("depth", "Depth", "t"),
        _dimension("notch width", "Width of the notch", "a"),
        _dimension("notch depth", "Depth of the notch"),
        _dimension("height", "The 220 kW paper's height"),
        _mid_span("bucket_h1_m", "Eisenring's h1", "h1", buckets.MICRO_SHAPE["h1"], "jet_dia_m", "F6"),
        _mid_span("bucket_h2_m", "Eisenring's h2", "h2", buckets.MICRO_SHAPE["h2"], "jet_dia_m", "F7"),
        _mid_span("bucket_offset_m", "Offset", "k", buckets.OFFSET_PER_RUNNER_DIA, "runner_dia_m", "F12"),
        Quantity("bucket_pitch_deg", "Angle between buckets", "°", lambda s: 360 / s.buckets, digits=2),
        Quantity(
            "outside_dia_m",
            "Diameter over the tips",
            "mm",
            lambda s: buckets.pelton_outside_dia(s.runner_dia_m, s.bucket_length_m),
            symbol="Da",
        ),
        Quantity("jet_ratio", "Jet ratio", "", lambda s: s.runner_dia_m / s.jet_dia_m, symbol="D/d", digits=2),
    ],
    when="is_pelton",
)


def nozzle_row(letter: str) -> str:
    return f"nozzle_{letter.lower().replace(' ', '_')}_m"


def _nozzle_dimension(letter: str) -> Quantity:
    return Quantity(
        nozzle_row(letter),
        f"Nozzle and needle, dimension {letter}",
        "mm",
        lambda s: buckets.nozzle_dimension(letter, s.nozzle_outlet_m),
        symbol=letter.split()[-1],
    )


NOZZLE = Section(
    "Pelton: nozzle",
    [
        Quantity(
            "orifice_dia_m",
            "Bore of a plain orifice",
            "mm",
            lambda s: buckets.orifice_dia(s.jet_dia_m, s.orifice_ratio_used),
        ),
        Quantity(
            "nozzle_outlet_m",
            "Outlet of a nozzle with a needle",
            "mm",
            lambda s: buckets.nozzle_outlet_dia(
                s.design_flow_m3s, s.net_head_m, s.jet_count, s.kc, s.efflux_used, s.nozzle_angle_used
            ),
            symbol="d1",
        ),
        *map(_nozzle_dimension, buckets.NOZZLE_SHAPES["name"].values.tolist()),
        Quantity(
            "jet_spacing_deg",
            "Angle between jets",
            "°",
            lambda s: pelton.jet_spacing(s.jet_count, s.shaft_axis == "vertical"),
            "Even around a vertical shaft. Our 90° on a horizontal one.",
            when="has_jets",
        ),
        Gate("has_jets", "There are several jets", lambda s: s.jet_count > 1),
    ],
    when="is_pelton",
)

VELOCITIES = Section(
    "Pelton: velocities",
    [
        Quantity(
            "jet_velocity_ms", "Jet", "m/s", lambda s: pelton.pelton_jet_velocity(s.net_head_m, s.kc), symbol="c1"
        ),
        Quantity(
            "bucket_velocity_ms",
            "Buckets, on the pitch circle",
            "m/s",
            lambda s: pelton.rim_velocity(s.runner_dia_m, s.speed_rpm),
            "Eisenring F3",
            "u",
        ),
        Gate("jet_is_faster", "The jet is faster than the buckets", lambda s: s.jet_velocity_ms > s.bucket_velocity_ms),
        Quantity(
            "relative_velocity_ms",
            "Water relative to the bucket",
            "m/s",
            lambda s: s.jet_velocity_ms - s.bucket_velocity_ms,
            symbol="w",
        ),
        Quantity(
            "outlet_whirl_ms",
            "Outlet, against the runner's motion",
            "m/s",
            lambda s: pelton.outlet_whirl(
                s.relative_velocity_ms, s.bucket_velocity_ms, s.outlet_angle_used, s.bucket_friction_used
            ),
            symbol="cu2",
        ),
        Quantity(
            "outlet_flow_velocity_ms",
            "Outlet, sideways",
            "m/s",
            lambda s: s.bucket_friction_used * s.relative_velocity_ms * np.sin(np.radians(s.outlet_angle_used)),
            symbol="cm2",
        ),
        Quantity(
            "outlet_velocity_ms",
            "Outlet, absolute",
            "m/s",
            lambda s: np.hypot(s.outlet_whirl_ms, s.outlet_flow_velocity_ms),
            symbol="c2",
        ),
        Quantity(
            "outlet_direction_deg",
            "Its angle to the jet's line",
            "°",
            lambda s: np.degrees(np.arccos(s.outlet_whirl_ms / np.maximum(s.outlet_velocity_ms, SLACK))),
        ),
        Quantity(
            "hydraulic_efficiency",
            "Hydraulic efficiency of the buckets",
            "%",
            lambda s: pelton.pelton_hydraulic_efficiency(
                s.jet_velocity_ms, s.bucket_velocity_ms, s.outlet_angle_used, s.bucket_friction_used
            ),
            "Euler's equation. It does not enter the power.",
            "ηh",
            when="jet_is_faster",
        ),
        Quantity(
            "jet_specific_speed",
            "Specific speed of each jet",
            "",
            lambda s: power.specific_speed(s.speed_rpm, s.power_kw / s.jet_count, s.net_head_m),
            symbol="ns",
        ),
        Quantity(
            "runner_speed_number",
            "Speed number",
            "",
            lambda s: pelton.speed_number(s.runner_dia_m, s.jet_dia_m, s.jet_count),
            symbol="Ω",
            digits=3,
        ),
    ],
    when="is_pelton",
)
BLOCKS = [BUCKETS, NOZZLE, VELOCITIES]


def _width_ratio(s: Scope) -> Value:
    fixed = of_method(s, "width_ratio")
    return np.where(fixed > 0, fixed, pick(table("jet_widths")["ratio"], s.jet_count))


COEFFICIENTS = Section(
    "Pelton coefficients: left blank, those of the method",
    [
        Input(
            "nozzle_coefficient",
            "Nozzle coefficient kc",
            pelton.NozzleCoefficient,
            default=lambda s: of_method(s, "kc"),
            used="kc",
            when="site_ok",
        ),
        Input(
            "speed_coefficient",
            "Speed coefficient ku",
            pelton.SpeedCoefficient,
            default=lambda s: of_method(s, "ku") * np.where(of_method(s, "ku_on_jet") == 1, s.kc, 1),
            used="ku",
            when="site_ok",
        ),
        Input("width_ratio", "Bucket width over jet", buckets.WidthRatio, default=_width_ratio, when="is_pelton"),
        Input(
            "first_jet_ratio",
            "Jet ratio aimed at",
            amount("", 5, 50),
            "It sets the speed in the methods large and fitted.",
            default=lambda s: np.where(
                s.design_method == "large",
                pelton.lecture_jet_ratio(s.net_head_m),
                pelton.fitted_jet_ratio(s.net_head_m),
            ),
            when="site_ok",
        ),
        Input(
            "first_specific_speed",
            "Specific speed aimed at",
            amount("", 1, 150),
            "It sets the speed in the method mini: 85.49 / H^0.245.",
            default=lambda s: pelton.best_specific_speed(s.net_head_m),
            when="site_ok",
        ),
        Input("orifice_ratio", "Orifice over jet", buckets.OrificeRatio, default=buckets.ORIFICE_RATIO),
        Input("efflux", "Efflux coefficient μ", buckets.Efflux, default=buckets.EFFLUX_COEFFICIENT),
        Input("nozzle_angle", "Nozzle angle α", buckets.NozzleAngle, default=buckets.NOZZLE_ANGLE),
        Input("outlet_angle", "Outlet angle of the bucket", pelton.OutletAngle, default=pelton.OUTLET_ANGLE),
        Input("bucket_friction", "Bucket friction factor", pelton.BucketFriction, default=1),
    ],
)


def _outside_width_span(s: Scope) -> Value:
    least, most = _span(s, "width")
    return (s.width_ratio_used < least) | (s.width_ratio_used > most)


ENLARGE = "Take more jets, a slower generator, a larger runner or a belt."
NOT_MICRO = "Eisenring's rules were not made for that: compare with the method fitted."
CHECKS = [
    Check(
        "bucket_count",
        lambda s: s.buckets < pelton.FEWEST_MICRO_BUCKETS,
        lambda s: say(
            f"Only {{:0}} buckets fit, and the jet needs {pelton.FEWEST_MICRO_BUCKETS}. {ENLARGE}", s.buckets
        ),
        f"The runner has at least {pelton.FEWEST_MICRO_BUCKETS} buckets.",
        when="is_micro_pelton",
        status="failed",
    ),
    Check(
        "jet_ratio_low",
        lambda s: s.jet_ratio < pelton.LEAST_JET_RATIO - 1e-6,
        lambda s: say(f"The jet ratio is {{:1}}, under {pelton.LEAST_JET_RATIO}. {ENLARGE}", s.jet_ratio),
        f"The jet ratio is at least {pelton.LEAST_JET_RATIO}.",
        when="is_larger_pelton",
        status="failed",
    ),
    Check(
        "jet_ratio_high",
        lambda s: s.jet_ratio > MOST_JET_RATIO,
        lambda s: say(
            f"The jet ratio is {{:1}}, above {MOST_JET_RATIO:g}: the runner is large for its jet. "
            "Try fewer jets or a faster generator, up to {:0} rpm.",
            s.jet_ratio,
            power.synchronous_rpm(1, s.frequency_hz),
        ),
        f"The jet ratio is at most {MOST_JET_RATIO:g}.",
        when="is_pelton",
    ),
    Check(
        "jets_per_axis",
        lambda s: s.jet_count > s.most_jets,
        lambda s: say(
            "{:0} jets are more than the {:0} that this axis and method take. Use fewer{}.",
            s.jet_count,
            s.most_jets,
            np.where(s.axis_used == "horizontal", ", or a vertical shaft", ""),
        ),
        "The axis and the method take this many jets.",
        when="is_pelton",
    ),
    Check(
        "pelton_head",
        lambda s: s.net_head_m < least_head(s.pelton_power_kw),
        lambda s: say(
            "A Pelton of this power is large and slow under {:0} m of head. Consider another type.",
            least_head(s.pelton_power_kw),
        ),
        "The head is high enough for a Pelton.",
        when="is_pelton",
    ),
    Check(
        "bucket_width",
        _outside_width_span,
        lambda s: say(
            "The bucket is {:2} jets wide, outside {:1} to {:1}. Change width_ratio.",
            s.width_ratio_used,
            *_span(s, "width"),
        ),
        "The bucket's width is within the method's range.",
        when="is_pelton",
    ),
    span_check(
        "speed_coefficient",
        "The speed coefficient",
        lambda s: s.ku,
        (0.45, 0.49),
        "",
        "Clear it, or expect less power.",
        when="is_pelton",
    ),
    span_check(
        "nozzle_coefficient",
        "The nozzle coefficient",
        lambda s: s.kc,
        (0.96, 0.98),
        "",
        "Clear it, unless it was measured.",
        when="is_micro_pelton",
    ),
    span_check(
        "jet_size",
        "The jet",
        lambda s: s.jet_dia_m * 1000,
        (4, 80),
        "mm",
        "Change the number of jets. A thin jet clogs: sieve the water finely.",
        when="is_micro_pelton",
    ),
    span_check("micro_head", "The net head", lambda s: s.net_head_m, (10, 300), "m", NOT_MICRO, when="is_micro_pelton"),
    span_check("micro_power", "The power", lambda s: s.power_kw, (0.1, 50), "kW", NOT_MICRO, when="is_micro_pelton"),
    Check(
        "micro_flow",
        lambda s: s.design_flow_m3s < 0.0005 - SLACK,
        "The flow is under Eisenring's least, 0.5 l/s. Collect more water, or store it and run part of the day.",
        "The flow is at least 0.5 l/s.",
        when="is_micro_pelton",
    ),
    span_check(
        "mini_jet_ratio",
        "The jet ratio",
        lambda s: s.jet_ratio,
        (11, 15),
        "",
        "The 220 kW paper prefers that span: try another layout.",
        when="is_mini_pelton",
    ),
    span_check(
        "specific_speed",
        "The specific speed",
        lambda s: s.jet_specific_speed,
        (8.5, 30),
        "",
        "Try other jets or another speed.",
        when="is_mini_pelton",
    ),
    Check(
        "speed_number",
        lambda s: s.runner_speed_number > MOST_SPEED_NUMBER * np.sqrt(s.jet_count),
        lambda s: say(
            "The speed number is {:3}, above the lecture's {:3}. A slower generator lowers it.",
            s.runner_speed_number,
            MOST_SPEED_NUMBER * np.sqrt(s.jet_count),
        ),
        "The speed number is within the lecture's limit.",
        when="is_larger_pelton",
    ),
    Check(
        "fitted_head",
        lambda s: (
            (s.design_method == "fitted")
            & ((s.net_head_m < pelton.FITTED_HEADS[0]) | (s.net_head_m > pelton.FITTED_HEADS[1]))
        ),
        "The method fitted rests on machines of {} to {} m. Compare with the method large.".format(
            *pelton.FITTED_HEADS
        ),
        "No fitted rule is used beyond its heads.",
        when="is_larger_pelton",
    ),
]
