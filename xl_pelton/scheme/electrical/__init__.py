"""From the shaft to the consumers: generator, line and demand."""

from xl_pelton.scheme.electrical.electrical import ELECTRICAL

SHEETS = [ELECTRICAL]
