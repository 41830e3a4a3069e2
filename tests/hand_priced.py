"""The two examples' totals. Only sizes come from the design: the rates are written out here, and added in decimals."""

import math
from decimal import ROUND_HALF_UP, Decimal
from functools import cache

from tests.support import example

STEEL = 7850
# Swiss inflation in per cent, 1991 to 2025 (World Bank).
INFLATION = """
5.86 4.037 3.293 0.852 1.8 0.812 0.52 0.018 0.806 1.559 0.989 0.643 0.638 0.803 1.172 1.06 0.732 2.426 -0.48
0.688 0.231 -0.693 -0.217 -0.013 -1.144 -0.435 0.534 0.936 0.363 -0.726 0.582 2.835 2.135 1.062 0.154
"""
SINCE_1990 = math.prod(1 + float(year) / 100 for year in INFLATION.split())
SINCE_2024 = 1.00154


def _pelton(site, kw):
    return [
        (21, 96 * SINCE_1990),  # bucket E, the first that takes a jet of 17.9 mm
        (math.pi / 4 * 0.2406**2 * 0.0509 / 4 * STEEL, 25),
        (2, 842 * SINCE_1990),
        (site.casing_kg, 10),
        (math.pi / 4 * site.shaft_dia_m**2 * (3.5 * 0.0509 + 0.6) * STEEL, 20),
        (round(20 * kw**0.6), 30 * (kw / 10) ** 0.2),
        (kw, 15 * (kw / 100) ** -0.3),
        (300, 6.7 * SINCE_2024 * site.penstock_mass_kg / 300),
        (300, 55 * (site.penstock_bore_m / 0.3) ** 2),
    ]


def _banki(site, kw):
    box = 2 * 0.3048 * (1.5 * 0.3048 + 0.27432) * 0.0065 * STEEL
    return [
        ((math.pi / 2 * 0.3048**2 * 0.0065 + 20 * 0.064 * 0.27432 * 0.003) * STEEL, 30 * (kw / 5) ** 0.4),
        (0.3 * box, 15 * (kw / 5) ** 0.3),
        (1.5 * box, 10),
        (math.pi / 4 * site.shaft_dia_m**2 * (0.27432 + 0.6) * STEEL, 20),
        (88, 30 * (kw / 10) ** 0.2),
        (kw, 45 * (kw / 100) ** -0.25),
        (30.48, 20 * (79.2871704576 / 20) ** 0.5),
    ]


@cache
def _lines(name):
    site = example(name)
    kw, litres, bore = site.power_kw, 1000 * site.design_flow_m3s, 1000 * site.penstock_bore_m
    electrical = [
        (kw, 240 * (kw / 100) ** -0.15),
        (kw, 130 * (kw / 100) ** -0.2),
        (kw, 30 * (kw / 100) ** -0.15),
        (100, (site.line_cost_chf_m or 0) * SINCE_2024),
        (1, 40_000 * (kw / 100) ** 1.1),  # distribution
    ]
    return [
        *(_pelton if name == "alpine-10kw" else _banki)(site, kw),
        *(electrical if site.scheme_kind == "island" else []),
        (2, 125 * (site.shaft_dia_m / 0.05) ** 1.5),
        (1, (500 * (bore / 150) ** 2) if bore <= 150 else 2000 * (bore / 300) ** 2),
        (1, 60 * litres),  # weir
        (site.basin_area_m2, 300),
        (0.03 * litres, 500),
        *((1, rate * (kw / 100) ** 1.1) for rate in (42_000, 25_000, 12_000, 35_000, 12_000, 28_000)),
    ]


def _to(value, step="0.01"):
    return Decimal(str(value)).quantize(Decimal(step), ROUND_HALF_UP)


def hand_total(name, margin="0.15", discount="0", tax="0"):
    markup = Decimal("1.1") * (1 + Decimal(margin))
    subtotal = sum(_to(_to(count, "0.1") * _to(Decimal(str(rate)) * markup)) for count, rate in _lines(name))
    net = subtotal - _to(subtotal * Decimal(discount))
    return float(net + _to(net * Decimal(tax)))
