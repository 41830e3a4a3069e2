"""Running the plant."""

from xl_pelton.scheme.maintenance.log import LOG
from xl_pelton.scheme.maintenance.maintenance import MAINTENANCE

SHEETS = [MAINTENANCE, LOG]
