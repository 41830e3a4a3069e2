"""Unfolds a yearbook's tables into a row for each day: days down and months across, or months down and days across."""

import calendar
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from typing import Any

from xl_pelton.errors import InputError
from xl_pelton.files.dates import DAY_HEADING, MONTH_HEADING, YEAR_HEADING, month_named, read_stamp
from xl_pelton.files.flows import words
from xl_pelton.files.flows.titles import Titles
from xl_pelton.files.flows.words import fold
from xl_pelton.files.tables import SAMPLE_ROWS, Line, RawTable, cell_at, nearest_column

FEWEST_MONTHS, FEWEST_DAYS = 4, 28
_INITIALS = "jfmamjjasond"
_TOKEN = re.compile(r"\S+")
_NO_VALUE = re.compile(r"[-–—_.*/]+|n/?a|nan|nd|s/d|ice", re.IGNORECASE)
_FILLER = re.compile(r"\D*|-.*|0*[.,]?0*|9{3,}([.,][09]*)?")  # under a day that does not exist
Spans = list[tuple[int, int]]


@dataclass
class _Heading:
    """`periods` gives the month, or the day, of each column of flows."""

    cells: list[str]
    periods: dict[int, int]
    is_months: bool
    spans: Spans  # in aligned text
    stem: str = ""  # of Flow1, Flow2...

    def column(self, pattern: str) -> int | None:
        return next((n for n in range(min(self.periods)) if re.match(pattern, self.cells[n])), None)


def _number(cell: Any, low: int, high: int) -> int:
    found = re.fullmatch(r"(\d{1,4})(?:\.0*|[日일年년])?", str(cell).strip())
    return int(found[1]) if found and low <= int(found[1]) <= high else 0


def _month(cell: Any) -> int:
    text = str(cell).strip(" .").lower()
    return month_named(text) if re.fullmatch(r"[^\W\d]+|\d\d? ?[月월]", text) else 0


def _months_across(cells: list[str]) -> dict[int, int]:
    named = {n: month for n, cell in enumerate(cells) if (month := _month(re.sub(r"\s*[(\[].*", "", cell)))}
    if len(named) >= FEWEST_MONTHS and all(b == a % 12 + 1 for a, b in pairwise(named.values())):
        # A month that we cannot name must not be left out in silence.
        beside = [cells[n] for n in (min(named) - 1, max(named) + 1) if 0 < n < len(cells)]
        if len(named) == 12 or not any(
            len(cell) == len(cells[max(named)]) == 3 and cell not in _SUMS for cell in beside
        ):
            return named
    filled = [n for n, cell in enumerate(cells) if cell]
    is_headed = any(re.match(f"{DAY_HEADING}|{YEAR_HEADING}", cell) for cell in cells[:3])
    for start in range(min(len(filled) - 11, 4)):
        columns = filled[start : start + 12]
        for first in range(12):
            months = {n: (first + step) % 12 + 1 for step, n in enumerate(columns)}
            is_named = sum(named.get(n) == month for n, month in months.items()) > 7
            is_initial = all(cells[n] == _INITIALS[month - 1] for n, month in months.items())
            is_numbered = is_headed and len(filled) < 20 and all(_number(cells[n], 1, 12) == months[n] for n in months)
            if is_named or is_initial or is_numbered:
                return months
    return {}


_SUMS = ("day", "tag", "dia", "día", "dag", "ano", "año", "sum", "avg", "max", "min", "tot")


def _days_across(cells: list[str]) -> tuple[str, dict[int, int]]:
    """Flags, and perhaps levels, are numbered like the flows."""
    by_stem: dict[str, dict[int, int]] = defaultdict(dict)
    for n, cell in enumerate(cells):
        if found := re.fullmatch(r"(\D*)(\d\d?)(?:\.0|st|nd|rd|th)?(\D*)", cell):
            by_stem[f"{found[1]} {found[3]}".strip()][n] = int(found[2])
    stems = [
        stem
        for stem, days in by_stem.items()
        if FEWEST_DAYS <= len(days) <= 31 and list(days.values()) == list(range(1, len(days) + 1))
        if not words.FLAG.search(fold(stem))
    ]
    stem = max(stems, key=words.names_flow, default=None)
    return ("", {}) if stem is None else (stem, by_stem[stem])


def _heading(line: Line, text: str) -> _Heading | None:
    cells = [str(cell).strip().lower() for cell in line.cells]
    if len(cells) < FEWEST_MONTHS or _number(cells[0], 2, 9999) or sum(map(len, cells)) > 40 * len(cells):
        return None
    spans = [token.span() for token in _TOKEN.finditer(text)]
    stem, periods = _days_across(cells) if len(cells) >= FEWEST_DAYS else ("", {})
    is_months = not periods
    if not (periods := periods or _months_across(cells)):
        return None
    if 0 in periods and spans:  # the first column has no heading
        cells, spans, periods = ["", *cells], [(0, 1), *spans], {n + 1: period for n, period in periods.items()}
    return _Heading(cells, periods, is_months, spans, stem)


def _placed(line: Line, text: str, heading: _Heading, absent: Sequence[int]) -> Line:
    """The words of aligned text under their headings. `absent` are the columns of days that do not exist."""
    tokens = list(_TOKEN.finditer(text))
    first = min(heading.periods)
    values = tokens[:first] + [t for t in tokens[first:] if re.search(r"\d", t[0]) or _NO_VALUE.fullmatch(t[0])]
    columns: Sequence[int] = range(len(heading.cells))
    if len(values) != len(columns):
        columns = [*range(first), *(nearest_column(token.span(), heading.spans) for token in values[first:])]
        present = [n for n in range(max(heading.periods) + 1) if n not in absent]
        is_aligned = len(set(columns)) == len(columns) and ("  " in text.strip() or len(values) <= first)
        if len(values) == len(present) and (not is_aligned or len(present) + len(absent) == len(heading.cells)):
            columns = present
        elif not is_aligned:
            raise InputError(
                f"line {line.number}: its numbers do not stand under the headings, so their days are unclear"
            )
    cells = dict(zip(columns, values, strict=False))
    return Line(line.number, [cells[n][0] if n in cells else "" for n in range(len(heading.cells))])


def _exists(year: int, month: int, day: int) -> bool:
    return day <= calendar.monthrange(year, month)[1]


class _Unfolder:
    def __init__(self, name: str, remarks: list[str]) -> None:
        self.titles = Titles(name, remarks)
        self.heading: _Heading | None = None
        self.has_days = False  # then a table of monthly means is only their summary
        self.last = 0  # the day or month of the row before

    def lines(self, source: Iterable[tuple[Line, str]]) -> Iterator[Line]:
        first: _Heading | None = None
        for line, text in source:
            if heading := _heading(line, text):
                self.titles.add(" ".join(str(cell) for cell in line.cells[: min(heading.periods) - bool(text)]))
                self.heading, self.last = heading, 0
            elif self.heading and (dates := self._dates(line, self.heading)):
                heading = self.heading
                if first is None:
                    first, labels = heading, self._label_columns(line, heading)
                    yield from (Line(0, [note]) for note in self.titles.first)
                    named = (heading.cells[n] for n in labels)
                    yield Line(0, ["date", f"{heading.stem} value".strip(), "station", "series", "unit", *named])
                if text:
                    line = _placed(line, text, heading, [n for n, date in dates.items() if not _exists(*date)])
                about = [*self.titles.labels, *(cell_at(line, n) for n in labels)]
                for column, date in dates.items():
                    if _exists(*date) or not _FILLER.fullmatch(str(cell_at(line, column))):
                        yield Line(line.number, ["{}-{:02}-{:02}".format(*date), cell_at(line, column), *about])
            elif self.heading and self.last and _is_stray_row(line, self.heading):
                raise InputError(f"line {line.number}: {line.cells[0]!r} is not a day or month that can come next")
            else:
                self.titles.add(" ".join(str(cell) for cell in line.cells).strip())

    def _label_columns(self, line: Line, heading: _Heading) -> list[int]:
        def is_label(name: str, cell: Any) -> bool:
            if re.match(f"{YEAR_HEADING}|{MONTH_HEADING}|{DAY_HEADING}", name):
                return False
            is_word = cell != "" and not words.is_number(cell) and not read_stamp(cell) and not _month(cell)
            return bool(name) and (is_word or bool(words.SERIES.search(fold(name))) or "consist" in name)

        return [n for n in range(min(heading.periods)) if is_label(heading.cells[n], cell_at(line, n))]

    def _dates(self, line: Line, heading: _Heading) -> dict[int, tuple[int, int, int]]:
        """Of each column of flows, if the line is a row of the table."""
        lead = [cell_at(line, n) for n in range(min(heading.periods))]
        if sum(bool(re.search(r"[^\W\d]{4}", str(c))) for c in line.cells) > 5:
            return {}
        year_column = heading.column(YEAR_HEADING)
        years = (_number(cell, 1800, 2199) for cell in (lead if year_column is None else [lead[year_column]]))
        year = next(filter(None, years), 0)
        if heading.is_months:
            return self._row_of_a_day(line, heading, lead, year)
        year, month = _year_and_month(heading, lead, year)
        if not month or (len(line.cells) <= len(lead) and month != self.last % 12 + 1):
            return {}
        year = self.titles.year_of_row(line.number, month, year)
        self.last = month
        return {column: (year, month, day) for column, day in heading.periods.items()}

    def _row_of_a_day(self, line: Line, heading: _Heading, lead: list[Any], year: int) -> dict[int, Any]:
        day_column = heading.column(DAY_HEADING)
        day = _number(lead[-1 if day_column is None else day_column], 1, 31) if lead else 0
        is_monthly = bool(year) and not day and day_column is None  # a row for each year
        is_prose = any(re.fullmatch(r"[^\W\d]{5,}", str(cell)) for cell in line.cells[len(lead) : len(lead) + 1])
        is_prose |= len(line.cells) <= len(lead)
        self.has_days |= bool(day)
        if not (day or (is_monthly and not self.has_days)) or (is_prose and day != self.last + 1):
            return {}
        months = list(heading.periods.values())
        years = self.titles.years_of_months(line.number, months, year, is_new=not self.last or day <= self.last)
        self.last = day
        return {column: (y, month, day or 1) for (column, month), y in zip(heading.periods.items(), years, strict=True)}


def _is_stray_row(line: Line, heading: _Heading) -> bool:
    """Numbers under a label that starts as a day does, such as 1O."""
    is_full = sum(map(words.is_number, line.cells)) >= len(heading.periods)
    return is_full and heading.is_months and bool(re.fullmatch(r"\d\w|\w\d", str(cell_at(line, 0))))


def _year_and_month(heading: _Heading, lead: list[Any], year: int) -> tuple[int, int]:
    """Of a row with days across. A date in it must be the first of a month."""
    for cell in lead:
        if (stamp := read_stamp(cell)) and stamp.year > 1700 and not re.fullmatch(r"\d{8}", str(cell)):
            is_turned = stamp.unsure and stamp.month == 1
            return stamp.year, stamp.day if is_turned else stamp.month * (stamp.day == 1)
        if packed := re.fullmatch(r"((?:19|20)\d\d)(0[1-9]|1[0-2])", str(cell)):
            return int(packed[1]), int(packed[2])
    column = heading.column(MONTH_HEADING)
    cells = [lead[column]] if column is not None else lead[::-1]
    return year, next(filter(None, (_month(cell) or _number(cell, 1, 12) for cell in cells)), 0)


def _with_text(table: RawTable) -> Iterator[tuple[Line, str]]:
    """In aligned text each table has its own places, so lines are parted afresh."""
    if table.text is None or table.delimiter:
        yield from ((line, "") for line in table.lines)
        return
    with table.text.open() as stream:
        for number, text in enumerate(stream, 1):
            if text.strip():
                yield Line(number, text.split()), text.expandtabs()


def unfolded(table: RawTable) -> RawTable:
    """The table itself, unless it is a yearbook's."""
    start = list(islice(_with_text(table), SAMPLE_ROWS // 10))
    found = next(((line, heading) for line, text in start if (heading := _heading(line, text))), None)
    if found is None:
        return table
    line, heading = found
    below = [row for row, _ in start if row.number > line.number][:FEWEST_DAYS]
    stamps = [read_stamp(cell_at(row, n)) for row in below for n in range(min(heading.periods))]
    has_days = heading.column(DAY_HEADING) is not None and heading.column(MONTH_HEADING) is not None
    is_daily = any(stamp and stamp.year > 1700 and stamp.day > 1 and stamp.month > 1 for stamp in stamps)
    is_daily |= len({stamp[:2] for stamp in stamps if stamp and not stamp.unsure}) == 1 < len(set(stamps) - {None})
    if is_daily or (has_days and not heading.is_months and not heading.stem):
        return table  # a column for each of many gauges

    def lines() -> Iterator[Line]:
        return _Unfolder(table.name, table.remarks).lines(_with_text(table))

    result = replace(table, read=lines, text=None)
    return result if result.sample else table
