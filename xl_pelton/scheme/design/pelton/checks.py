"""The limits of the Pelton methods."""

import numpy as np

from xl_pelton.hydro import pelton, power
from xl_pelton.hydro.ops import SLACK, Value, given, say
from xl_pelton.model.common_checks import span_check
from xl_pelton.model.display import with_unit
from xl_pelton.model.rows import Check, Scope
from xl_pelton.scheme.design.pelton.layout_choice import MIN_RUNNER_RPM, passes
from xl_pelton.scheme.design.pelton.runner import jet_span
from xl_pelton.scheme.site.type_choice import MAX_MICRO_KW, MIN_HOME_PELTON_HEAD, is_micro_size, min_head

MAX_JET_RATIO = float(pelton.BUCKET_LIMITS["jet_ratio"].values[-1])
MAX_SPEED_NUMBER = 0.09  # for each jet; it grows with the root of their number
MIN_BUILT_JET_RATIO = 9.3  # of the 44 built machines: a runner that exists may go down to it
MAX_MICRO_HEAD = 300


def _min_head(s: Scope) -> Value:
    return np.where(s.is_trickle, MIN_HOME_PELTON_HEAD, min_head(s.choice_power_kw))


def _outside_width_span(s: Scope) -> Value:
    least, most = jet_span(s, "width")
    return (s.width_ratio_used < least) | (s.width_ratio_used > most)


ENLARGE = "Take more jets, a slower generator, a larger runner or a belt."
NOT_MICRO = 'Eisenring\'s rules were not made for that: compare with the method "fitted".'
CHECKS = [
    Check(
        "pelton_speed",
        lambda s: s.speed_rpm < MIN_RUNNER_RPM - SLACK,
        lambda s: say(
            "A Pelton of {} at {:0} rpm is too large and slow to build. "
            "Share the flow among more jets or several units, or take a Banki, a Francis or a Kaplan turbine.",
            with_unit(s, s.runner_dia_m, "m", 2),
            s.speed_rpm,
        ),
        f"The Pelton turns at {MIN_RUNNER_RPM} rpm or more.",
        when="is_pelton",
        status="failed",
        settled_at="turbine",
    ),
    Check(
        "bucket_count",
        lambda s: s.buckets < pelton.MIN_MICRO_BUCKETS,
        lambda s: say(f"Only {{:0}} buckets fit, and the jet needs {pelton.MIN_MICRO_BUCKETS}. {ENLARGE}", s.buckets),
        f"The runner has at least {pelton.MIN_MICRO_BUCKETS} buckets.",
        when="is_micro_pelton",
        status="failed",
        settled_at="jets",
    ),
    Check(
        "jet_ratio_low",
        lambda s: np.where(given(s.typed_runner_m), s.jet_ratio < MIN_BUILT_JET_RATIO, ~passes(s, s.jet_ratio)),
        lambda s: say(f"The jet ratio is {{:1}}, under {pelton.MIN_JET_RATIO}. {ENLARGE}", s.jet_ratio),
        "The runner is large enough for its jets.",
        when="is_larger_pelton",
        status="failed",
        settled_at="jets",
    ),
    Check(
        "jet_ratio_high",
        lambda s: s.jet_ratio > MAX_JET_RATIO,
        lambda s: say(
            f"The jet ratio is {{:1}}, above {MAX_JET_RATIO:g}: the runner is large for its jet. "
            "Try fewer jets or a faster generator, up to {:0} rpm.",
            s.jet_ratio,
            power.synchronous_rpm(1, s.frequency_hz),
        ),
        f"The jet ratio is at most {MAX_JET_RATIO:g}.",
        when="is_pelton",
        settled_at="generator_speed",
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
        settled_at="jets",
    ),
    Check(
        "pelton_head",
        lambda s: s.net_head_m + s.work_site_head_m - s.start_head_m < _min_head(s),
        lambda s: say(
            "A Pelton of this power is large and slow under {} of head. Consider another type.",
            with_unit(s, _min_head(s), "m", 0),
        ),
        "The head is high enough for a Pelton.",
        when="is_pelton",
        settled_at="turbine",
    ),
    Check(
        "bucket_width",
        _outside_width_span,
        lambda s: say(
            "The bucket is {:2} jets wide, outside {:1} to {:1}. Change width_ratio.",
            s.width_ratio_used,
            *jet_span(s, "width"),
        ),
        "The bucket's width is within the method's range.",
        when="is_pelton",
        settled_at="width_ratio",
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
    Check(
        "micro_head",
        lambda s: s.net_head_m > MAX_MICRO_HEAD,
        f"The net head is above {MAX_MICRO_HEAD} m. {NOT_MICRO}",
        f"The net head is at most {MAX_MICRO_HEAD} m.",
        when="is_micro_pelton",
        settled_at="method",
    ),
    Check(
        "micro_power",
        lambda s: ~is_micro_size(s.choice_power_kw),
        f"The power is above {MAX_MICRO_KW} kW. {NOT_MICRO}",
        "The power suits the method micro.",
        when="is_micro_pelton",
        settled_at="method",
    ),
    Check(
        "micro_flow",
        lambda s: s.design_flow_m3s < 0.0005 - SLACK,
        "The flow is under Eisenring's minimum, 0.5 l/s. Collect more water, or store it and run part of the day.",
        "The flow is at least 0.5 l/s.",
        when="is_micro_pelton",
        settled_at="design_flow",
    ),
    span_check(
        "mini_jet_ratio",
        "The jet ratio",
        lambda s: s.jet_ratio,
        (11, 15),
        "",
        "The Myanmar 220 kW paper prefers that span: try another layout.",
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
        lambda s: s.runner_speed_number > MAX_SPEED_NUMBER * np.sqrt(s.jet_count),
        lambda s: say(
            "The speed number is {:3}, above the usual {:3} (Jostedal slides). A slower generator lowers it.",
            s.runner_speed_number,
            MAX_SPEED_NUMBER * np.sqrt(s.jet_count),
        ),
        "The speed number is within the usual limit.",
        when="is_larger_pelton",
        settled_at="generator_speed",
    ),
    Check(
        "fitted_head",
        lambda s: s.is_fitted & ((s.net_head_m < pelton.FITTED_HEADS[0]) | (s.net_head_m > pelton.FITTED_HEADS[1])),
        "The method fitted comes from machines of {} to {} m. Compare with the method large.".format(
            *pelton.FITTED_HEADS
        ),
        "No fitted rule is used beyond its heads.",
        when="is_larger_pelton",
        settled_at="method",
    ),
]
