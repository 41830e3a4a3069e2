"""The turbine."""

from xl_pelton.scheme.design.comparison import LAYOUTS_SHEET
from xl_pelton.scheme.design.design import DESIGN

SHEETS = [DESIGN, LAYOUTS_SHEET]
