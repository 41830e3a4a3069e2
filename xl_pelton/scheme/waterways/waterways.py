"""The Waterways sheet: penstock, channel, dam and intake."""

from xl_pelton.hydro.ops import SLACK, say
from xl_pelton.scheme.model import Check, Sheet
from xl_pelton.scheme.waterways import net_head, penstock, pipe_choice
from xl_pelton.scheme.waterways.channel import CHANNEL
from xl_pelton.scheme.waterways.flow_for_power import FLOW_FOR_POWER
from xl_pelton.scheme.waterways.intake import ADVICE, DAM, INTAKE
from xl_pelton.scheme.waterways.your_pipe import YOUR_PIPE

CHECKS = [
    Check(
        "channel_erosion",
        lambda s: s.channel_velocity_ms > s.erosion_velocity_ms + SLACK,
        lambda s: say(
            "The channel's {:2} m/s erodes its lining, which stands {:2} m/s. Slow it, or line it harder.",
            s.channel_velocity_ms,
            s.erosion_velocity_ms,
        ),
        "The channel's lining stands its velocity.",
        when="has_channel",
    ),
    Check(
        "dam_height",
        lambda s: s.dam_height_m > s.dam_limit_m + SLACK,
        lambda s: say("The dam is above Breslin's {:2} m. Lower it, or have a dam engineer design it.", s.dam_limit_m),
        "The dam is within Breslin's height limit.",
        when="has_dam",
    ),
]

WATERWAYS = Sheet(
    "Waterways",
    "From the stream to the nozzle.",
    [
        YOUR_PIPE,
        FLOW_FOR_POWER,
        net_head.OUTCOME,
        net_head.RESULTS,
        penstock.RESULTS,
        penstock.STEPS,
        pipe_choice.INPUTS,
        pipe_choice.SIZING,
        CHANNEL,
        DAM,
        INTAKE,
        ADVICE,
    ],
    checks=[*penstock.CHECKS, *CHECKS],
)
