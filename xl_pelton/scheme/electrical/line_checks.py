"""The limits of the line."""

from xl_pelton.hydro.ops import SLACK, Value, cases, pick, say
from xl_pelton.model.rows import Check, Scope
from xl_pelton.scheme.electrical.catalogue import CONDUCTORS, LOW_VOLTAGE
from xl_pelton.scheme.electrical.line import of_chosen_line
from xl_pelton.scheme.electrical.line_choice import outgrows_grid


def _is_overloaded(s: Scope) -> Value:
    return of_chosen_line("amps")(s) > pick(CONDUCTORS["amps"], s.conductor_row)


CHECKS = [
    Check(
        "line_limits",
        lambda s: (
            (s.line_drop_share > s.allowed_drop_used + SLACK) | (s.wire_loss_share > s.allowed_line_loss_used + SLACK)
        ),
        lambda s: say(
            "The line drops {:1} % of the voltage and loses {:1} % of the power. "
            "On Electrical, take a thicker conductor or a higher line voltage, or allow more.",
            100 * s.line_drop_share,
            100 * s.wire_loss_share,
        ),
        "The line's voltage drop and loss are within their limits.",
        settled_at="conductor",
        when="is_wired",
        status="failed",
    ),
    Check(
        "conductor_rating",
        lambda s: _is_overloaded(s) | (~s.is_overhead & (s.line_voltage_v > LOW_VOLTAGE)),
        lambda s: cases(
            (_is_overloaded(s), "The conductor would overheat. On Electrical, take a thicker one or a higher voltage."),
            otherwise="The listed cables stand only 1,000 V. On Electrical, take a bare conductor such as Rabbit.",
        ),
        "The conductor stands the breaker's current and the voltage.",
        settled_at="conductor",
        when="is_wired",
        status="failed",
    ),
    Check(
        "grid_voltage",
        lambda s: outgrows_grid(s, s.power_kw, of_chosen_line("level")(s)),
        "A grid seldom takes so much power at this voltage. Ask its operator, or clear the line's voltage.",
        "Any grid can take the power at the line's voltage.",
        settled_at="line_voltage",
        when="is_wired",
    ),
]
