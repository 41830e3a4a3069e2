"""Finds the dates of a table, in one column or three, and reads them."""

import datetime
import re
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_pelton.errors import InputError
from xl_pelton.files.tables import Line, cell_at
from xl_pelton.serial_dates import from_serial

DATE_ORDERS = ("dmy", "mdy")
DATE_WORDS = re.compile(r"dat[eauo]|time|zeit|fecha|day|tag\b|jour|year|jahr|month|\by+\b")
# How months start in English, German, French, Spanish, Italian and Portuguese.
_MONTHS = [
    "jan|jän|ene|gen",
    "feb|fév|fev",
    "mar|mär|mrz",
    "apr|avr|abr",
    "may|mai|mag",
    "jun|juin|giu",
    "jul|juil|lug",
    "aug|aoû|ago",
    "sep|set",
    "oct|okt|ott|out",
    "nov",
    "dec|dez|déc|dic",
]
_MONTH = re.compile("|".join(f"({starts})" for starts in _MONTHS))
_TIME = re.compile(r"(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)?\s*(?:z|[a-z]{3,4}|[-+]\d\d:?\d*)?")
_ISO = re.compile(r"((?:1[89]|2[01])\d\d)-(\d\d)-(\d\d)")
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.] ?(\d\d?)(?:[-/.] ?(\d\d?))?|(\d\d)(\d\d)(?:(\d\d)(\d\d)(?:\d\d)?)?)")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)")
_WORDS = re.compile(r"[^\W\d]+|\d+")
_PARTS = {"y": r"year|yr|jahr|ann|año|y+$", "m": r"mon|mois|mes|mo$|m+$", "d": r"day|tag|jour|d[ií]a|giorno|d+$"}
UNDATED_YEAR = 1001  # for twelve named months
SERIAL_DAYS = (10_000, 60_000)


class Stamp(NamedTuple):
    """With `unsure`, month and day may be the other way round."""

    year: int
    month: int
    day: int
    hour: float = 0
    unsure: bool = False


def _month(word: str) -> int:
    found = _MONTH.match(word)
    return found.lastindex or 0 if found and len(word) < 11 else 0


def _year(text: str) -> int:
    if len(text) > 2:
        return int(text)
    return int(text) + (2000 if int(text) <= datetime.date.today().year % 100 else 1900)


def _hour(hour: str | None, minute: str | None, second: str | None = None, half: str | None = None) -> float:
    if hour is None:
        return 0
    return (
        (int(hour) % 12 + 12 * (half == "pm") if half else int(hour)) + int(minute or 0) / 60 + int(second or 0) / 3600
    )


def _in_words(text: str) -> Stamp | None:
    words = _WORDS.findall(re.sub(r"(?<=\d)(st|nd|rd|th)\b|^(mon|tue|wed|thu|fri|sat|sun)\w*|\bde\b", "", text))
    months, numbers = [_month(word) for word in words if not word.isdigit()], [w for w in words if w.isdigit()]
    if len(months) != 1 or not months[0] or len(numbers) > 2:
        return None
    if len(numbers) < 2:
        return Stamp(_year(numbers[0]) if numbers else UNDATED_YEAR, months[0], 1)
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return Stamp(_year(year), months[0], int(day))


@lru_cache(maxsize=64)  # a day's readings stand together
def _day(text: str) -> Stamp | None:
    if found := _ISO.fullmatch(text):  # the commonest form, read the quickest way
        return Stamp(int(found[1]), int(found[2]), int(found[3]))
    if found := _YEAR_FIRST.fullmatch(text):
        year, month, day, packed_month, packed_day, hour, minute = found.groups()
        is_number = (month and not day and "-" not in text) or (packed_month and packed_month > "12")
        if is_number or not "1700" < year < "2200":
            return None
        return Stamp(int(year), int(month or packed_month), int(day or packed_day or 1), _hour(hour, minute))
    if found := _YEAR_LAST.fullmatch(text):
        return Stamp(_year(found[4]), int(found[3]), int(found[1]), 0, found[2] != ".")
    return _in_words(text)


def _at(stamp: Stamp | None, hour: float | None) -> Stamp | None:
    return Stamp(stamp[0], stamp[1], stamp[2], hour, stamp[4]) if stamp and hour else stamp


def read_stamp(cell: Any) -> Stamp | None:
    if isinstance(cell, datetime.date):
        return Stamp(cell.year, cell.month, cell.day, _time_of(cell) or 0)
    text = str(cell).lower()
    if (colon := text.find(":")) < 0:
        return _day(text.removesuffix("z"))
    cut = max(text.rfind(" ", 0, colon), text.rfind("t", 0, colon), 0)
    hour = _time_of(text[cut + 1 :])
    return None if hour is None else _at(_day(text[:cut].rstrip(", ")), hour)


@lru_cache(maxsize=2000)
def _time_of(cell: Any) -> float | None:
    if isinstance(cell, datetime.datetime | datetime.time):
        return cell.hour + cell.minute / 60 + cell.second / 3600
    found = _TIME.fullmatch(str(cell).lower())
    return _hour(*found.groups()) if found else None


def _whole(cell: Any) -> int:
    text = str(cell).removesuffix(".0")
    return int(text) if text.isdecimal() and len(text) < 9 else _month(text.lower())


@dataclass(frozen=True)
class DateColumns:
    """One column, or those of year, month and day. `time` is a column of its own."""

    columns: tuple[int, ...]
    time: int | None = None
    serial: bool = False  # days as a spreadsheet counts them
    unsure: bool = False

    def read(self, line: Line) -> Stamp | None:
        if self.serial:
            days = _whole(cell_at(line, self.columns[0]))
            is_date = SERIAL_DAYS[0] < days < SERIAL_DAYS[1]
            stamp = read_stamp(from_serial(days)) if is_date else None
        elif len(self.columns) == 1:
            stamp = read_stamp(cell_at(line, self.columns[0]))
        else:
            year, month, day = (*(_whole(cell_at(line, column)) for column in self.columns), 1)[:3]
            is_date = 1700 < year < 2200 and 0 < month <= 31 and 0 < day <= 31
            stamp = Stamp(year, month, day, unsure=self.unsure) if is_date else None
        return stamp if self.time is None else _at(stamp, _time_of(cell_at(line, self.time)))


def _by_heading(sample: list[Line]) -> list[DateColumns]:
    found = []
    for line in sample[:200]:
        words = [str(cell).strip().lower() for cell in line.cells]
        parts = [[n for n, word in enumerate(words) if re.match(start, word)][:1] for start in _PARTS.values()]
        if parts[0] and parts[1]:
            found.append(DateColumns((*parts[0], *parts[1], *parts[2])))
        found += [DateColumns((n,), serial=True) for n, word in enumerate(words) if word.startswith(("dat", "fecha"))]
    return found


def find_dates(sample: list[Line]) -> DateColumns | None:
    """The columns that give the most dates. Those that headings name come first, then the leftmost."""
    probe = sample[-60:] + sample[: -60 : max(len(sample) // 60, 1)]
    width = min(max((len(line.cells) for line in probe), default=0), 30)
    named = _by_heading(sample)
    candidates = [
        *(candidate for candidate in named if len(candidate.columns) == 3),
        *(DateColumns((n,)) for n in range(width)),
        *(candidate for candidate in named if len(candidate.columns) < 3),
        *(DateColumns((n, n + 1, n + 2)) for n in range(width - 3)),
        *(DateColumns((n + 2, n + 1, n), unsure=True) for n in range(width - 3)),
    ]
    # Distinct dates, so that a column of export dates or station numbers does not win.
    counts = [len({stamp for line in probe if (stamp := candidate.read(line))}) for candidate in candidates]
    if not any(counts):
        return None
    best = next(candidate for candidate, count in zip(candidates, counts, strict=True) if count >= 0.7 * max(counts))
    dated = [line for line in probe if best.read(line)]
    others = [n for n in range(width) if n not in best.columns]
    times = Counter(n for line in dated for n in others if _time_of(cell_at(line, n)) is not None)
    time = next((n for n, count in sorted(times.items()) if count > len(dated) / 2), None)
    return DateColumns(best.columns, time, best.serial, best.unsure)


def as_days(stamps: NDArray[Any], line_numbers: NDArray[Any], order: str, remedy: str) -> NDArray[Any]:
    """Days since 1970, from rows of Stamp's fields."""
    year, month, day, unsure = (stamps[:, n].astype(int) for n in (0, 1, 2, 4))
    if not order and unsure.any() and (month != day)[unsure == 1].any():
        order = "dmy" if (day[unsure == 1] > 12).any() else "mdy" if (month[unsure == 1] > 12).any() else ""
        if not order:
            raise InputError(f"the dates could be day first or month first; {remedy}")
    if order == "mdy":
        month, day = np.where(unsure, day, month), np.where(unsure, month, day)
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1)
    if (wrong := (month < 1) | (month > 12) | (days.astype("datetime64[M]") != months)).any():
        first = wrong.argmax()
        raise InputError(
            f"line {line_numbers[first]}: there is no day {day[first]} in month {month[first]} of {year[first]}"
        )
    result: NDArray[Any] = days.astype(int)
    return result
