"""The turbine."""

from xl_pelton.scheme.design.comparison import LAYOUTS_SHEET
from xl_pelton.scheme.design.design import DESIGN
from xl_pelton.scheme.design.sketch import SKETCH

SHEETS = [DESIGN, LAYOUTS_SHEET, SKETCH]
