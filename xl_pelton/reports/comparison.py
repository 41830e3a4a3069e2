"""Several designs of one site, side by side, as text for the terminal."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xl_pelton.formatting import significant
from xl_pelton.model.calculation import Calculation

HEADINGS = ("", "l/s", "penstock, mm", "turbine", "kW", "MWh used", "investment", "per kWh", "NPV", "checks")
WORDY = (0, 2, 3, 9)


def _counted(count: int, thing: str) -> str:
    return f"{count:.0f} {thing}" + "s" * (count != 1)


def _row(label: str, of: Callable[[str], Any]) -> list[str]:
    size = np.fmax(of("penstock_size_m"), of("penstock_bore_m"))  # a typed bore has no catalogue size
    return [
        label,
        significant(1000 * of("design_flow_m3s"), 4),
        f"{1000 * size:.0f} {of('pipe_material')}" + " below plastic" * of("work_is_mixed"),
        of("turbine_type").capitalize() + (f", {_counted(of('jet_count'), 'jet')}" if of("jet_count") > 0 else ""),
        significant(of("power_kw")),
        significant(of("used_energy_kwh") / 1000),
        *(significant(of(name)) for name in ("investment", "cost_per_kwh", "net_present_value")),
        f"{of('failed_checks')} FAILED" if of("failed_checks") else _counted(of("warning_checks"), "warning"),
    ]


def comparison_text(labels: list[str], designs: Calculation, tried: int) -> str:
    """`designs` has an element for each label, the best first."""

    def reader(number: int) -> Callable[[str], Any]:
        return lambda name: np.broadcast_to(designs[name], len(labels))[number].item()

    columns = zip(HEADINGS, *(_row(label, reader(number)) for number, label in enumerate(labels)), strict=True)
    padded = [
        [(str.ljust if number in WORDY else str.rjust)(text, max(map(len, column))) for text in column]
        for number, column in enumerate(columns)
        if any(column[1:])
    ]
    best = reader(0)
    aim = "The highest net present value" if best("has_tariff") else "With no tariff, the lowest cost of a kWh used"
    title = f"{aim} of {tried:,} {best('scheme_kind')} designs, in {best('currency_used')}:"
    return "\n".join([title, "", *("  ".join(row).rstrip() for row in zip(*padded, strict=True))])
