"""The net head and the design flow that are left after the losses."""

import numpy as np

from xl_pelton.hydro import friction, power
from xl_pelton.hydro.ops import SLACK, Value, cases, given, only_if, or_else, say, step
from xl_pelton.model.display import with_unit
from xl_pelton.model.rows import SENTENCE, Check, Gate, Quantity, Scope, Section
from xl_pelton.model.workbook_model import GridRow
from xl_pelton.scheme.site.head_and_flow import MIN_HEAD
from xl_pelton.scheme.site.own_pipe import BEST_LOSS_SHARE
from xl_pelton.scheme.waterways.flow_for_power import FLOW_PASSES
from xl_pelton.scheme.waterways.headworks.channel import fall_at
from xl_pelton.scheme.waterways.penstock.inputs import USUAL_FITTINGS
from xl_pelton.scheme.waterways.penstock.losses import pipe_friction
from xl_pelton.scheme.waterways.penstock.slope import LEGS

HIGH_LOSS, MAX_LOSS = 0.15, 0.2
MIN_POWER_SHARE = 2 / 3  # of the power wanted: nearer than this, the most that the pipe gives is worth showing
MIN_PIPE_SHARE = 0.05  # of the head, when the pipe sets the flow
MIN_HELD_SHARE = 0.2  # a pipe that holds less of its surge is too weak for the site, and fails its check
USUAL_FALL_SHARE = 0.02  # of the head: a large plant's layout leaves room for such a channel
MIN_FLOW_POWER = 1.75  # friction goes as the flow to this power, or to a higher one


def _best_flow(s: Scope) -> Value:
    """For a pipe that the user has. It errs on the low side."""
    flow, bore = s.sizing_flow_m3s, s.penstock_bore_m
    others = s.work_typed_loss_m + only_if(s.work_head_from_route, lambda: 0, step("channel's fall", fall_at(s, flow)))
    allowed = np.maximum(
        BEST_LOSS_SHARE * (s.start_head_m + s.work_typed_loss_m) - others, MIN_PIPE_SHARE * s.start_head_m
    )
    allowed = step("loss allowed", allowed)
    loss = step("pipe loss", pipe_friction(s, flow) + friction.fitting_loss(flow, bore, s.fittings_used))
    fastest = s.pipe_velocity_limit_ms * np.pi / 4 * bore**2
    spare = GridRow(s, "work_legs", LEGS - 1).head - s.sizing_static_m
    held = step("share of the surge that the wall holds", spare / np.maximum(s.work_design_surge_m, SLACK))
    share = np.minimum((allowed / loss) ** (1 / MIN_FLOW_POWER), np.where(held < MIN_HELD_SHARE, 1, held))
    return np.minimum(flow * np.minimum(share, 1), fastest)


def _turbine_flow(s: Scope) -> Value:
    known = only_if(s.work_fits_flow, lambda: s.work_best_flow_m3s, s.sizing_flow_m3s)
    return only_if(s.solves_flow, lambda: s[f"flow_pass_{FLOW_PASSES}_m3s"], known)


def _pipe_sets_flow(s: Scope) -> Value:
    def is_below_stream() -> Value:
        return s.turbine_flow_m3s < 0.999 * (s.stream_flow_m3s - s.residual_flow_m3s)

    return only_if(given(s.stream_flow_m3s), is_below_stream, True)


def _least_head(s: Scope) -> Value:
    fall = only_if(s.has_channel, lambda: step("channel's fall", fall_at(s, s.work_full_flow_m3s)), 0)
    allowed = np.maximum(fall, np.where(s.is_micro, 0, USUAL_FALL_SHARE * s.start_head_m))
    allowed = step("fall allowed for", np.where(given(s.typed_net_head_m) | s.work_head_from_route, 0, allowed))
    return np.minimum(s.nozzle_head_m, np.maximum(s.choice_head_m - allowed, MIN_HEAD))


def _power_share(s: Scope) -> Value:
    def reached() -> Value:
        return power.hydro_power(s.turbine_flow_m3s, s.nozzle_head_m, s.work_settled_efficiency) / s.target_power_kw

    return only_if(s.by_power, reached, 1)


def _avoidable_share(s: Scope) -> Value:
    loss = s.conduit_loss_m + s.work_typed_loss_m
    return loss / (s.gross_head_m - s.fixed_loss_m + s.work_typed_loss_m)


def _remedy(s: Scope) -> Value:
    return cases(
        (s.work_typed_loss_m > s.conduit_loss_m, "Look at the nozzle height and the other losses."),
        (s.pipe_loss_m > s.conduit_loss_m / 2, "Take a wider penstock."),
        otherwise="Make the channel shorter, slower or smoother, or pipe the water.",
    )


def _too_much_loss(s: Scope) -> Value:
    return say("Losses take {:0} % of the gross head. {}", s.total_loss_share * 100, s.loss_remedy)


def _fittings_leave_no_head(s: Scope) -> Value:
    """The default fittings may fail a design, but must not refuse a site that release 0.1 built."""
    left = s.start_head_m - s.penstock_loss_m - s.fitting_loss_m - or_else(s.channel_loss_m, 0) + s.work_fall_above_m
    already_counted = s.solves_flow | given(s.typed_net_head_m)
    return (s.fittings_used == USUAL_FITTINGS) & ~already_counted & (left < MIN_HEAD)


def _beyond_loss_limit(s: Scope) -> Value:
    no_head = say(
        "Usual fittings would lose {}, too much to run. The figures omit that loss. Take a wider penstock.",
        with_unit(s, or_else(s.fitting_loss_m, 0), "m", 2),
    )
    return np.where(s.fittings_left_out, no_head, _too_much_loss(s))


OUTCOME = Section(
    "Head and flow that result",
    [
        Quantity(
            "work_typed_loss_m",
            "Other losses, and a nozzle height that is typed",
            "m",
            lambda s: s.other_losses_m + np.maximum(s.work_lost_height_m - s.work_default_height_m, 0),
        ),
        Gate("work_fits_flow", "The flow is fitted to the user's pipe", lambda s: s.work_has_own_pipe),
        Quantity("work_best_flow_m3s", "Best flow for the typed pipe", "m³/s", _best_flow, when="work_fits_flow"),
        Quantity("turbine_flow_m3s", "Flow through the turbine", "m³/s", _turbine_flow),
        Quantity(
            "work_full_flow_m3s",
            "The same; for a power, if the pipe loses all that is allowed",
            "m³/s",
            lambda s: np.maximum(s.turbine_flow_m3s, np.where(s.by_power, s.sizing_flow_m3s, 0)),
        ),
        Gate("work_pipe_sets_flow", "The pipe limits the flow", _pipe_sets_flow, when="work_fits_flow"),
        Quantity(
            "work_fall_above_m",
            "Fall of a channel that lies above the route's head",
            "m",
            lambda s: only_if(s.work_head_from_route, lambda: or_else(s.channel_loss_m, 0), 0),
        ),
        Gate("fittings_left_out", "The usual fittings leave no head, and are left out", _fittings_leave_no_head),
        Quantity(
            "pipe_loss_m",
            "Lost in the pipe and fittings",
            "m",
            lambda s: s.penstock_loss_m + np.where(s.fittings_left_out, 0, s.fitting_loss_m),
        ),
        Quantity(
            "conduit_loss_m",
            "Lost in the channel, pipe and fittings",
            "m",
            lambda s: s.pipe_loss_m + or_else(s.channel_loss_m, 0),
        ),
        Quantity(
            "nozzle_head_m",
            "Head at the nozzle",
            "m",
            lambda s: or_else(s.typed_net_head_m, s.start_head_m + s.work_fall_above_m - s.conduit_loss_m),
        ),
        Quantity("work_least_head_m", "The same if the pipe loses all that is allowed", "m", _least_head),
        Gate(
            "losses_ok",
            "Head is left after all losses",
            lambda s: s.nozzle_head_m >= MIN_HEAD,
            beside="penstock_bore",
            refusal=lambda s: say(
                "A penstock bore of {} loses {}, and the channel {}, of a head of {}. "
                "Take a wider bore, a smaller flow or a slower channel.",
                with_unit(s, or_else(s.penstock_bore_m, 0), "mm"),
                *(with_unit(s, or_else(head, 0), "m") for head in (s.pipe_loss_m, s.channel_loss_m, s.start_head_m)),
            ),
        ),
        Quantity("power_share", "Share of any power wanted that the flow gives", "%", _power_share, when="losses_ok"),
        Gate(
            "site_ok",
            "The site comes near what is asked",
            lambda s: s.power_share >= MIN_POWER_SHARE,
            when="losses_ok",
            beside="target_power",
            refusal=lambda s: say(
                "No flow gives {:2} kW through a penstock bore of {} at this head. Take a wider bore, or ask for less.",
                s.target_power_kw,
                with_unit(s, or_else(s.penstock_bore_m, 0), "mm"),
            ),
        ),
        Quantity(
            "work_avoidable_share",
            "Losses, without the height that the machine needs",
            "%",
            _avoidable_share,
            when="site_ok",
        ),
        Quantity("loss_remedy", "What would cut the losses most", SENTENCE, _remedy),
        Gate(
            "losses_bearable",
            "Losses are within their limit",
            lambda s: (s.work_avoidable_share <= MAX_LOSS) & ~s.fittings_left_out,
            when="site_ok",
        ),
    ],
    when="bore_ok",
    working=True,
)

RESULTS = Section(
    "Head and flow",
    [
        Quantity(
            "gross_head_m",
            "Gross head",
            "m",
            lambda s: or_else(s.known_gross_m, s.net_head_m + s.conduit_loss_m + s.fixed_loss_m) + s.work_fall_above_m,
            "Typed, levelled, from the route, or from the net head.",
            "Hg",
        ),
        Quantity(
            "total_loss_share",
            "All losses, as a share of the gross head",
            "%",
            lambda s: (s.conduit_loss_m + s.fixed_loss_m) / s.gross_head_m,
            "Channel, penstock, fittings, nozzle height and other losses.",
        ),
        Quantity("net_head_m", "Net head", "m", lambda s: s.nozzle_head_m, "At the nozzle.", "H"),
        Quantity(
            "design_flow_m3s",
            "Design flow",
            "l/s",
            lambda s: s.turbine_flow_m3s,
            lambda s: cases(
                (given(s.typed_flow_m3s), "As typed."),
                (s.work_pipe_sets_flow, "The best for your pipe."),
                (s.by_power, "For the power wanted."),
                (given(s.curve_flow_m3s), "At the Energy sheet's exceedance, less the residual flow."),
                otherwise="From the Survey sheet, less the residual flow.",
            ),
            "Q",
        ),
    ],
    when="site_ok",
)

CHECKS = [
    Check(
        "flow_for_pipe",
        lambda s: s.work_pipe_sets_flow & ~given(s.stream_flow_m3s),
        lambda s: say(
            "No flow is given, so the design takes the best for your pipe: {}. Gauge the stream, or type a flow.",
            with_unit(s, or_else(s.design_flow_m3s, 0), "l/s"),
        ),
        "The flow is typed, or is one that the stream gives.",
        when="site_ok",
        settled_at="design_flow",
    ),
    Check(
        "power_reached",
        lambda s: s.power_share < 0.99,
        lambda s: say(
            "This penstock gives at most {:0} % of the power wanted. Take a wider bore, or ask for less.",
            s.power_share * 100,
        ),
        "The penstock can pass the flow for any power wanted.",
        when="site_ok",
        status="failed",
        settled_at="penstock_bore",
    ),
    Check(
        "total_loss",
        lambda s: (s.work_avoidable_share > HIGH_LOSS) & ~s.work_pipe_sets_flow,
        _too_much_loss,
        f"Avoidable losses take at most {HIGH_LOSS * 100:.0f} % of the gross head.",
        when="losses_bearable",
    ),
    Check(
        "total_loss_limit",
        lambda s: ~s.losses_bearable,
        _beyond_loss_limit,
        f"Avoidable losses leave at least {100 - MAX_LOSS * 100:.0f} % of the gross head.",
        when="site_ok",
        status="failed",
    ),
]
