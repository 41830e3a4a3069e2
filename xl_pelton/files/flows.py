"""Reads a flow record into one flow for each day."""

import re
from array import array
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_pelton.errors import InputError
from xl_pelton.files import flow_column as columns
from xl_pelton.files.dates import DATE_ORDERS, Stamp, as_days, find_dates
from xl_pelton.files.disk import naming
from xl_pelton.files.tables import Line, RawTable, cell_at, read_table
from xl_pelton.files.text import find_decimal_mark
from xl_pelton.hydro.energy import exceedance_flow
from xl_pelton.units import FACTORS, split_quantity

MOST_FLOW = 1e6
LONGEST_STAND_IN = 62  # days between two occasional readings that they can still speak for
OCCASIONAL_SHARE, FEWEST_OCCASIONAL = 0.2, 4
WHOLE_YEAR_DAYS = 0.9 * 365
DATE_ORDER_OPTION = "say which with --date-order dmy or mdy (flow_record_date_order in a site)"
_PLAIN = re.compile(r"[0-9]{1,9}(\.[0-9]*)?")


@dataclass
class FlowRecord:
    days: NDArray[Any]  # since 1970, rising; only those with a flow
    flows: NDArray[Any]  # m³/s
    weights: NDArray[Any]  # the days that each flow stands for
    missing_days: int
    unit: str
    column: str
    remarks: list[str] = field(default_factory=list)

    @cached_property
    def even_flows(self) -> NDArray[Any]:
        """Flows that each stand for the same time."""
        is_even = self.weights.max() <= 1.2 * self.weights.min()
        return self.flows if is_even else np.repeat(self.flows, self.weights)

    def whole_years(self) -> dict[int, NDArray[Any]]:
        years = np.repeat(self.days, self.weights).astype("datetime64[D]").astype("datetime64[Y]").astype(int) + 1970
        flows = np.repeat(self.flows, self.weights)
        found, counts = np.unique(years[years > 1700], return_counts=True)
        return {int(year): flows[years == year] for year in found[counts >= WHOLE_YEAR_DAYS]}

    def statistics(self) -> dict[str, Any]:
        first, last = (str(day) for day in self.days[[0, -1]].astype("datetime64[D]"))
        return {
            "valid_days": len(self.flows),
            "missing_days": self.missing_days,
            "mean_m3s": float(self.even_flows.mean()),
            "q50_m3s": exceedance_flow(self.even_flows, 0.5),
            "q95_m3s": exceedance_flow(self.even_flows, 0.95),
            **({"first_day": first, "last_day": last} if first > "1700" else {}),
            "column": self.column,
            "unit": self.unit,
        }


def read_flows(
    path: Path,
    unit: str = "",
    column: str = "",
    date_order: str = "",
    decimal_mark: str = "",
    sheet: str = "",
    series: str = "",
) -> FlowRecord:
    with naming(path):
        if decimal_mark or sheet or series:
            raise InputError("a decimal mark, sheet or series cannot be chosen yet")
        if date_order.lower() not in ("", *DATE_ORDERS):
            raise InputError(f"the date order is {date_order!r}, but must be one of: {', '.join(DATE_ORDERS)}")
        table = read_table(path, lambda table: find_dates(table.sample) is not None)
        table.remarks.clear()  # they are about names, of which a record has none
        layout = _layout(table)
        index = columns.flow_column(layout, column)
        stated = columns.stated_unit(layout, index)
        unit = columns.named_unit(unit) if unit else stated
        if not unit:
            raise InputError(f"it does not say what unit the flow is in; give {columns.UNIT_OPTION}")
        if stated and stated != unit:
            table.remarks.append(f"{path} says {stated}, but is read in {unit} as you asked")
        stamps, numbers, cells = _readings(table, layout, index)
        flows = _flows(cells, numbers, table, unit)
        days = as_days(stamps, numbers, date_order.lower(), DATE_ORDER_OPTION)
        valid_days, daily = _daily(days, stamps[:, 3] / 24, flows, numbers)
        dated = np.unique(days)
        weights = _days_stood_for(dated)[dated.searchsorted(valid_days)]
        if weights.max() > 1:
            table.remarks.append("the readings are occasional, so each stands for the time around it")
        missing, heading = int(dated[-1] - dated[0] + 1) - len(daily), layout.heading(index) or str(index + 1)
        return FlowRecord(valid_days, daily, weights, missing, unit, heading, table.remarks)


def _days_stood_for(days: NDArray[Any]) -> NDArray[Any]:
    """One each, unless readings that stand alone cover much of the time: then the days half way to its neighbours."""
    gaps, ones = np.minimum(np.diff(days), LONGEST_STAND_IN), np.ones(len(days), int)
    before, after = np.append(gaps[:1], gaps), np.append(gaps, gaps[-1:])
    weights = (before + after + 1) // 2
    alone = weights[np.minimum(before, after) > 2]
    return weights if len(alone) >= FEWEST_OCCASIONAL and alone.sum() > OCCASIONAL_SHARE * weights.sum() else ones


def _layout(table: RawTable) -> columns.Layout:
    dates = find_dates(table.sample)
    if dates is None:
        raise InputError("no dates were found; a record needs a column of them, or columns of year, month and day")
    is_dated = [dates.read(line) is not None and not str(line.cells[0]).startswith("#") for line in table.sample]
    if not any(is_dated):
        raise InputError("it has no readings")
    # Notes above the data may hold dates too. The data start below the last row of words that has few dates above it.
    start = is_dated.index(True)
    for index, line in enumerate(table.sample[:200]):
        is_heading = not is_dated[index] and not any(map(columns.is_number, line.cells))
        above = [row for row, dated in zip(table.sample[:index], is_dated, strict=False) if dated] if is_heading else []
        below = next((n for n in range(index, len(is_dated)) if is_dated[n]), None) if above else None
        if below and len(above) < sum(is_dated) / 2 and _shape(above[-1]) != _shape(table.sample[below]):
            start = below
    data = [line for line, dated in zip(table.sample[start:], is_dated[start:], strict=True) if dated]
    return columns.Layout(table.sample[:start], data, dates)


def _shape(line: Line) -> list[str]:
    """Alike for rows of the same table: what stands in each cell, with any number as 9."""
    return ["9" if columns.is_number(cell) else re.sub(r"\d+", "9", str(cell).strip()) for cell in line.cells[:2]]


def _readings(table: RawTable, layout: columns.Layout, index: int) -> tuple[NDArray[Any], NDArray[Any], list[Any]]:
    stamps, numbers, cells = array("d"), array("q"), []
    first = layout.data[0]
    series = [c for c in layout.other_columns() if c != index and columns.SERIES_WORDS.search(layout.meaning(c))]
    series = [c for c in series if not columns.units_in(layout.meaning(c)) and "height" not in layout.meaning(c)]
    series = [c for c in series if len(set(layout.values(c))) <= max(len(layout.data) / 2, 1)]
    widest = max((len(line.cells) for line in layout.heading_rows), default=0) if table.delimiter == "," else 0
    for line in table.lines:
        if line.number < first.number or str(line.cells[0])[:1] == "#":
            continue
        stamp, cell = layout.dates.read(line), cell_at(line, index)
        if stamp is None:
            date = str(cell_at(line, layout.dates.columns[0]))
            if columns.is_number(cell) and date[:1].isdigit():
                raise InputError(f"line {line.number}: {date!r} is not a date")
            continue
        if widest and len(line.cells) > widest and line.cells[widest].strip().isdigit():
            raise InputError(f"line {line.number} has more cells than headings; are its commas decimal commas?")
        for column in series:
            if cell_at(line, column) not in ("", cell_at(first, column)):
                raise InputError(f"line {line.number} has another {layout.heading(column)}; keep one series in a file")
        stamps.extend(stamp)
        numbers.append(line.number)
        cells.append(cell)
    return np.frombuffer(stamps).reshape(-1, len(Stamp._fields)), np.frombuffer(numbers, np.int64), cells


def _flow(cell: Any, decimal_mark: str | None, unit: str) -> float:
    """NaN for a blank, a word or a negative code."""
    if isinstance(cell, str) and decimal_mark == "." and _PLAIN.fullmatch(cell):
        cell = float(cell)
    elif isinstance(cell, str):
        if not re.match(r"[<>~]?\s*[-+−]?[.,]?\d", cell):
            return np.nan
        cell, rest = split_quantity(cell.lstrip("<>~ "), decimal_mark)
        if not re.fullmatch(r"[A-Za-z*]?", rest):  # a letter after the number is a flag
            unit = columns.named_unit(rest)
    elif type(cell) not in (int, float):
        raise InputError(f"{cell} is not a flow")
    return cell * FACTORS[unit] if cell >= 0 else np.nan


def _flows(cells: list[Any], numbers: NDArray[Any], table: RawTable, unit: str) -> NDArray[Any]:
    distinct = dict.fromkeys(cells, np.nan)
    decimal_mark = find_decimal_mark(distinct, table.delimiter)
    for cell in distinct:
        try:
            distinct[cell] = _flow(cell, decimal_mark, unit)
        except InputError as error:
            raise InputError(f"line {numbers[cells.index(cell)]}: {error}") from None
    flows = np.array([distinct[cell] for cell in cells])
    if np.isnan(flows).all():
        raise InputError("the flow column holds no flow")
    top = np.nanmax(flows)
    rest = flows[flows < top]
    if re.fullmatch(r"9{4,}(\.9*)?", f"{top / FACTORS[unit]:.10g}") and rest.size and top > 10 * rest.max():
        table.remarks.append(f"{top / FACTORS[unit]:.10g} is taken as a code for a missing day")
        flows[flows == top] = np.nan
    if np.nanmax(flows) > MOST_FLOW:
        raise InputError(f"line {numbers[np.nanargmax(flows)]}: no river carries {np.nanmax(flows):g} m³/s")
    return flows


def _daily(days: NDArray[Any], times: NDArray[Any], flows: NDArray[Any], numbers: NDArray[Any]) -> tuple[Any, Any]:
    """Within its day, a reading counts for half the time to each of its neighbours."""
    valid = np.flatnonzero(~np.isnan(flows))
    order = valid[np.lexsort((times[valid], days[valid]))]
    days, times, flows = days[order], times[order], flows[order]
    is_repeat = (np.diff(days) == 0) & (np.diff(times) == 0)
    # Clocks go back an hour each autumn, so only a repeat from far away is another series.
    clashes = is_repeat & (np.diff(flows) != 0) & (np.diff(order) > np.where(times[1:] > 0, 61, 1))
    if clashes.any():
        one, other = numbers[order[clashes.argmax() :][:2]]
        raise InputError(f"lines {one} and {other} give different flows for the same time; keep one series in a file")
    moments = np.flatnonzero(np.append(True, ~is_repeat))
    flows = np.add.reduceat(flows, moments) / np.diff(np.append(moments, len(flows)))
    days, times = days[moments], times[moments]
    starts = np.flatnonzero(np.append(True, np.diff(days) > 0))
    ends = np.append(starts[1:], len(days)) - 1
    after = np.append(np.diff(times), 0)
    after[ends] = times[starts] + 1 - times[ends]
    before = np.roll(after, 1)
    before[starts] = after[ends]
    return days[starts], np.add.reduceat(flows * (before + after) / 2, starts)
