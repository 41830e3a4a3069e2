"""The Summary sheet's figures, as text for the terminal."""

import math

from xl_pelton.scheme.model import MONEY, Echo, Quantity
from xl_pelton.scheme.outcome import Outcome
from xl_pelton.scheme.status import OK
from xl_pelton.scheme.summary import HEADLINES
from xl_pelton.units import FACTORS

SIGNIFICANT_DIGITS = 4


def _shown(site: Outcome, row: Quantity) -> str:
    value = site[row.name]
    if not isinstance(value, float):
        return str(value)
    if row.unit == MONEY:
        return f"{value:,.{row.digits or int(site.decimals_used)}f} {site.currency_used}"
    value /= 0.01 if row.unit == "%" else FACTORS.get(row.unit, 1)
    decimals = max(SIGNIFICANT_DIGITS - 1 - math.floor(math.log10(value or 1)), 0)
    return f"{value:,.{min(decimals, 1) if row.unit in ('mm', '%') else decimals}f} {row.unit}"


def summary_text(site: Outcome) -> str:
    lines = [site.entered.text("name")] if site.entered.text("name") else []
    for echo in (row for section in HEADLINES for row in section.rows if isinstance(row, Echo)):
        row = site.book.cells[echo.of].owner
        if isinstance(row, Quantity) and site[row.name] is not None:
            lines.append(f"{echo.label or row.label:45}{_shown(site, row)}")
    attention = sorted((check["status"], check["message"]) for check in site.checks if check["status"] != OK)
    return "\n".join([*lines, "", site.energy_basis, *(f"{status.upper()}: {text}" for status, text in attention)])
