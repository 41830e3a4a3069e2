"""What the plant gives in a year."""

from xl_pelton.scheme.energy.energy import ENERGY

SHEETS = [ENERGY]
