"""The Waterways sheet: penstock, channel, dam and intake."""

from xl_pelton.scheme.model import Sheet
from xl_pelton.scheme.waterways import (
    channel,
    intake,
    net_head,
    penstock,
    penstock_wall,
    pipe_choice,
    plastic_class,
    your_pipe,
)
from xl_pelton.scheme.waterways.flow_for_power import FLOW_FOR_POWER

WATERWAYS = Sheet(
    "Waterways",
    "From the stream to the nozzle.",
    [
        your_pipe.USUAL,
        FLOW_FOR_POWER,
        net_head.OUTCOME,
        net_head.RESULTS,
        penstock.RESULTS,
        penstock_wall.RESULTS,
        penstock_wall.STEPS,
        channel.CHANNEL,
        intake.INTAKE,
        intake.ADVICE,
        intake.DAM,
        your_pipe.RARE,
        pipe_choice.SIZING,
        plastic_class.TRIED,
        penstock_wall.WORKINGS,
    ],
    checks=[*penstock.CHECKS, *penstock_wall.CHECKS, *net_head.CHECKS, *channel.CHECKS, *intake.CHECKS],
)
