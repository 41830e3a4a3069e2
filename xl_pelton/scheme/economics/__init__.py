"""Whether the scheme pays."""

from xl_pelton.scheme.economics.economics import ECONOMICS

SHEETS = [ECONOMICS]
