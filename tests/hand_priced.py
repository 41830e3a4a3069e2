"""The two examples' totals. Only sizes come from the design: the rates are written out here, and added in decimals."""

import math
from decimal import ROUND_HALF_UP, Decimal
from functools import cache

from tests.support import example

# Swiss inflation in per cent, 1991 to 2025 (World Bank).
INFLATION = """
5.86 4.037 3.293 0.852 1.8 0.812 0.52 0.018 0.806 1.559 0.989 0.643 0.638 0.803 1.172 1.06 0.732 2.426 -0.48
0.688 0.231 -0.693 -0.217 -0.013 -1.144 -0.435 0.534 0.936 0.363 -0.726 0.582 2.835 2.135 1.062 0.154
"""
SINCE_1990 = math.prod(1 + float(year) / 100 for year in INFLATION.split())
SINCE_2024 = 1.00154


def _pelton(site, site_kw):
    duty = min(site_kw / 10, 1) ** 0.6
    pipe_kg, bore = site.penstock_mass_kg, site.penstock_bore_m
    return [
        (21, 96 * SINCE_1990 * duty),  # bucket E, the first that takes a jet of 17.9 mm
        (site.disc_kg, 25),
        (2, 842 * SINCE_1990 * duty),
        (site.casing_kg, 10),
        (2, 300 * (bore / 0.15) ** 1.7),  # manifold
        (round(20 * site_kw**0.6), 30),
        _by_the_kw(site.power_kw, 15 * (site.power_kw / 100) ** -0.3),
        (300, 6.7 * SINCE_2024 * pipe_kg / 300),
        (1, 100 * (bore / 0.15) ** 1.5),  # vent
        (300, (10 * site.trench_excavation_m3 + pipe_kg) / 300),
        _structure(site, site.anchor_concrete_m3, "anchor"),
    ]


def _banki(site, site_kw):
    return [
        (site.banki_runner_kg, 30 * (site_kw / 5) ** 0.4),
        (site.banki_nozzle_kg, 15 * (site_kw / 5) ** 0.3),
        (site.banki_casing_kg, 10),
        (88, 30),
        _by_the_kw(site.power_kw, 45 * (site.power_kw / 100) ** -0.25),
        _structure(site, 30.48, "channel"),
    ]


def _by_the_kw(kw, rate):
    return kw, rate * kw / float(_to(kw, "0.1"))


def _structure(site, count, *names, lot=0):
    cost = lot * (site.design_flow_m3s / 0.03) ** 0.7
    cost += sum(160 * site[f"{name}_concrete_m3"] + 10 * site[f"{name}_excavation_m3"] for name in names)
    return count, cost / float(_to(count, "0.1")) if count else 0


@cache
def _lines(name):
    site = example(name)
    kw, bore, kva = site.power_kw, 1000 * site.penstock_bore_m, site.least_generator_kva
    site_kw = 0.65 * 9.81 * site.design_flow_m3s * site.gross_head_m
    is_island = site.scheme_kind == "island"

    def electrical():
        return [
            (kw, 165 * (kva / 100) ** -0.15 * kva * (1500 / site.generator_rpm) ** 0.5 / float(_to(kw, "0.1"))),
            _by_the_kw(kw, 130 * (kw / 100) ** -0.2),
            _by_the_kw(1.2 * kw, 30 * (kw / 100) ** -0.15),
            (100, site.line_cost_chf_m * SINCE_2024),
        ]

    return [
        *(_pelton if name == "alpine-10kw" else _banki)(site, site_kw),
        *(electrical() if is_island else []),
        (site.shaft_kg, 20),
        (2, 125 * (site.shaft_dia_m / 0.05) ** 1.5),
        (1, (500 * (bore / 150) ** 2) if bore <= 150 else 2000 * (bore / 300) ** 2),
        _structure(site, 1, "weir", lot=1000),
        _structure(site, site.basin_area_m2, "intake", "basin", lot=1800),
        _structure(site, site.forebay_volume_m3, "forebay"),
        (1, _structure(site, 1, "powerhouse")[1] + 250 * site.powerhouse_area_m2),
        (1, (1 if is_island else 0.88) * 146_000 * (site_kw / 100) ** 0.85),  # a mill has no network
    ]


def _to(value, step="0.01"):
    return Decimal(str(value)).quantize(Decimal(step), ROUND_HALF_UP)


def hand_total(name, margin="0.15", discount="0", tax="0"):
    markup = Decimal("1.1") * (1 + Decimal(margin))
    subtotal = sum(_to(_to(count, "0.1") * _to(Decimal(str(rate)) * markup)) for count, rate in _lines(name))
    net = subtotal - _to(subtotal * Decimal(discount))
    return float(net + _to(net * Decimal(tax)))
