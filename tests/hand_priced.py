"""The two examples' totals, from quantities and rates written out here and added in decimal arithmetic."""

import math
from decimal import ROUND_HALF_UP, Decimal

STEEL = 7850
COMMON = [(88, 50), (2, 100), (1, 3000), (100, 10), (1, 500), (1, 1000), (1, 2000)]  # labour, bearings, the lots
# Four quarters of 75 m, of 134.35 mm polyethylene with wall ratios of 26, 26, 17 and 13.6, at 5 CHF a kg.
OUTSIDE = 0.1146 / (1 - 2 / 13.6)
PIPE_RATE = 5 * sum(math.pi * (OUTSIDE - OUTSIDE / r) * OUTSIDE / r * 955 for r in (26, 26, 17, 13.6)) / 4
LINES = {
    "alpine-10kw": [
        (21, 96),  # bucket E, the first that takes a jet of 17.9 mm
        (math.pi / 4 * 0.2406**2 * 0.0509 / 4 * STEEL, 25),
        (2, 842),
        (609.5 * (0.240645**2 * (0.01 / (2 * 9.81 * 86.0434) ** 0.5) ** 0.5) ** 0.929 / 0.00981, 10),
        (math.pi / 4 * 0.025**2 * (3.5 * 0.0509 + 0.6) * STEEL, 20),
        *((10.13, rate) for rate in (20, 200, 100, 30)),
        (1, 500),
        (300, PIPE_RATE),
        (2.06, 300),
        (0.02 * 30, 500),
    ],
    "thresher": [
        ((math.pi / 2 * 0.3048**2 * 0.0065 + 20 * 0.064 * 0.27432 * 0.003) * STEEL, 30),
        (2 * 0.3 * 0.3048 * (1.5 * 0.3048 + 0.27432) * 0.0065 * STEEL, 15),
        (2 * 1.5 * 0.3048 * (1.5 * 0.3048 + 0.27432) * 0.0065 * STEEL, 10),
        (math.pi / 4 * 0.045**2 * (0.27432 + 0.6) * STEEL, 20),
        *((4.74, rate) for rate in (50, 200, 100, 30)),
        (1, 500),
        (30.48, 20),
        (2.06 * 0.07929 / 0.02, 300),
        (0.07929 * 30, 500),
    ],
}


def _to(value, step="0.01"):
    return Decimal(str(value)).quantize(Decimal(step), ROUND_HALF_UP)


def hand_total(name, margin="0.15", discount="0", tax="0"):
    markup = Decimal("1.1") * (1 + Decimal(margin))
    subtotal = sum(_to(_to(count, "0.1") * _to(Decimal(str(rate)) * markup)) for count, rate in LINES[name] + COMMON)
    net = subtotal - _to(subtotal * Decimal(discount))
    return float(net + _to(net * Decimal(tax)))
