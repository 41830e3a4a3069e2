"""From the stream to the nozzle: channel, intake, penstock and net head."""

from xl_pelton.scheme.waterways.waterways import WATERWAYS

SHEETS = [WATERWAYS]
