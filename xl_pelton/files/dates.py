"""Finds the dates of a table, in one column or three, and reads them."""

import calendar
import datetime
import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_pelton.errors import InputError
from xl_pelton.files.tables import Line, cell_at
from xl_pelton.serial_dates import from_serial
from xl_pelton.units import SECONDS_PER_DAY

DATE_ORDERS = ("dmy", "mdy")
DATE_WORDS = re.compile(
    r"dat[eauo]|time|zeit|fecha|day|tag\b|jour|year|jahr|month|\by+\b|дата|日期|年月日|tarih|tanggal"
)
# How months start: in the Germanic and Romance languages, then Polish, Czech, Russian, Turkish and Finnish.
_MONTHS = [
    "jan|jän|ene|gen|ian|sty|led|янв|oca|tammi",
    "feb|fév|fev|lut|úno|фев|şub|helmi",
    "mar(?!ras)|mär|mae|mrz|mrt|maar|bře|мар|maalis",
    "apr|avr|abr|kwi|dub|апр|nis|huhti",
    "may|mai|mag|mei|maj|kvě|ма[йя]|touko",
    "jun|juin|giu|iun|cze|červ(?:en|na)$|июн|haz|kesä",
    "jul|juil|lug|iul|lip|červen[ec]|июл|tem(?:muz)?$|heinä",
    "aug|ao[ûu]|ago|agu|sie|srp|авг|ağu|elo",
    "sep|set|wrz|zář|сен|eyl|syys",
    "oct|okt|ott|out|paź|říj|окт|eki|loka",
    "nov|noi|lis|ноя|kas|marras",
    "dec|dez|déc|dic|des(?:ember)?$|gru|pro(?:sin.*)?$|дек|ara|joulu",
]
_MONTH = re.compile("|".join(f"({starts})" for starts in _MONTHS))
_ROMAN_MONTHS = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"]
_CLOCK = (
    r"(\d\d?)[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.? ?m\.?)?"
    r"\s*[(\[]?(?:z|h|[a-z]{3,4})? ?(?:[-+]\d\d?:?\d*)?[)\]]?"
)
_TIME = re.compile(_CLOCK)
_DAY_AND_TIME = [
    re.compile(pattern)
    for pattern in (
        r"(?P<day>.{6,}?)(?:[t_/:]|[-, ]+)(?P<time>\d\d?[:h]\d\d\b.*|\d\d:\d\dz|\d\d?:\d\d[ap]m)",
        r"(?P<time>\d\d?:\d\d(?::\d\d)?),? +(?P<day>.+)",
        r"(?P<day>\d{8}|\d{1,4}[-/.]\d\d?[-/.]\d{1,4})[t_/ ](?P<hour>\d\d)\.?(?P<minute>\d\d)?(?:\.?\d\d)?z?",
        r"(?P<day>\d{8})(?P<hour>\d\d)(?:(?P<minute>\d\d)(?:\d\d)?)?z?",
    )
]
_ISO = re.compile(r"((?:1[789]|2[0-4])\d\d)-(\d\d)-(\d\d)")
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.] ?(\d\d?)(?:[-/.] ?(\d\d?)\.?)?|(\d\d)(\d\d))")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?")
_MONTH_AND_YEAR = re.compile(r"(\d\d?)/((?:1[89]|20)\d\d)")
_EAST_ASIAN = re.compile(r"(\d{4}) ?[年년] ?(\d\d?) ?[月월](?: ?(\d\d?) ?[日일])?")
_WORDS = re.compile(r"[^\W\d_]+|\d+")
YEAR_HEADING = r"year|yr|jahr|ann|a[ñn]o|jaar|år|rok|год|年$|y+$"
MONTH_HEADING = r"mon|mois|m[eê]s|maand|m[åi][ne][aes]|мес|月$|mo$|m+$"
DAY_HEADING = r"day|tag|jour|d[ií]a|giorno|dag|dzie|день|число|日$|d+$"
_CLOCK_HEADINGS = (r"(hour|hr|hh|stunde|heure|h?ora)s?$", r"(minut[eo]s?|min|mi|mn)$")
_YEAR_DAY_HEADING = r"doy|j(ulian)?[ _]?day|day[ _]of[ _]year"
MOST_DATE_COLUMN = 30
NO_DAY = -(10**9)
UNDATED_YEAR = 1001  # for twelve named months
SERIAL_DAYS = (10_000, 60_000)
UNIX_SECONDS = (1e8, 4e9)


class Stamp(NamedTuple):
    """With `unsure`, month and day may be the other way round."""

    year: int
    month: int
    day: int
    hour: float = 0
    unsure: bool = False


def month_named(word: str) -> int:
    """From 1, or 0 for a word in lower case that is none."""
    if found := re.fullmatch(r"(\d\d?) ?[月월]", word):
        return int(found[1])
    if word in _ROMAN_MONTHS:
        return _ROMAN_MONTHS.index(word) + 1
    found = _MONTH.match(word)
    return found.lastindex or 0 if found and len(word) < 13 else 0


def _year(text: str) -> int:
    if len(text) > 2:
        return int(text)
    return int(text) + (2000 if int(text) <= datetime.date.today().year % 100 else 1900)


def _hour(hour: str | None, minute: str | None, second: str | None = None, half: str | None = None) -> float:
    if hour is None:
        return 0
    return (
        (int(hour) % 12 + 12 * (half == "p") if half else int(hour)) + int(minute or 0) / 60 + int(second or 0) / 3600
    )


def _in_words(text: str) -> Stamp | None:
    words = _WORDS.findall(re.sub(r"(?<=\d)(st|nd|rd|th)\b|^(mon|tue|wed|thu|fri|sat|sun)\w*|\b(de|г)\b", "", text))
    months, numbers = [month_named(word) for word in words if not word.isdigit()], [w for w in words if w.isdigit()]
    if len(months) != 1 or not months[0] or len(numbers) > 2:
        return None
    if len(numbers) < 2 and set(words) & set(_ROMAN_MONTHS):  # a lone I or V is a flag
        return None
    if numbers == words[:1] and len(numbers[0]) < 3 and 0 < int(numbers[0]) <= 31:  # 5-Jan, unlike Jan-05
        return Stamp(UNDATED_YEAR, months[0], int(numbers[0]))
    if len(numbers) < 2:
        return Stamp(_year(numbers[0]) if numbers else UNDATED_YEAR, months[0], 1)
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return Stamp(_year(year), months[0], int(day))


@lru_cache(maxsize=64)  # a day's readings stand together
def _day(text: str) -> Stamp | None:
    if found := _ISO.fullmatch(text):  # the commonest form, read the quickest way
        return Stamp(int(found[1]), int(found[2]), int(found[3]))
    if found := _YEAR_FIRST.fullmatch(text):
        year, month, day, packed_month, packed_day = found.groups()
        is_number = (month and not day and "." in text) or (packed_month and packed_month > "12")
        if is_number or not "1700" < year < "2200":
            return None
        return Stamp(int(year), int(month or packed_month), int(day or packed_day or 1))
    if found := _YEAR_LAST.fullmatch(text):
        return Stamp(_year(found[4]), int(found[3]), int(found[1]), 0, found[2] != ".")
    if found := _MONTH_AND_YEAR.fullmatch(text):
        return Stamp(int(found[2]), int(found[1]), 1)
    if found := _EAST_ASIAN.fullmatch(text):
        return Stamp(int(found[1]), int(found[2]), int(found[3] or 1))
    return _in_words(text)


def _at(stamp: Stamp | None, hour: float | None) -> Stamp | None:
    return Stamp(stamp[0], stamp[1], stamp[2], hour, stamp[4]) if stamp and hour else stamp


def read_stamp(cell: Any) -> Stamp | None:
    if isinstance(cell, datetime.date):
        return Stamp(cell.year, cell.month, cell.day, _time_of(cell) or 0)
    text = str(cell).lower()
    if len(text) > 60:
        return None
    if ":" not in text and (stamp := _day(text.removesuffix("z"))):
        return stamp
    if text[10:11] in (" ", "t") and (hour := _time_of(text[11:])) is not None and (stamp := _day(text[:10])):
        return _at(stamp, hour)  # the commonest form, read the quickest way
    for pattern in _DAY_AND_TIME:
        if found := pattern.fullmatch(text):
            hour = _time_of(found["time"]) if "time" in pattern.groupindex else _hour(found["hour"], found["minute"])
            if hour is not None and hour <= 24 and (stamp := _day(found["day"])):
                return _at(stamp, hour)
    return None


@lru_cache(maxsize=2000)
def _time_of(cell: Any) -> float | None:
    if isinstance(cell, datetime.datetime | datetime.time):
        return cell.hour + cell.minute / 60 + cell.second / 3600
    found = _TIME.fullmatch(str(cell).lower())
    return _hour(*found.groups()) if found else None


def _whole(cell: Any) -> int:
    text = str(cell).removesuffix(".0")
    return int(text) if text.isdecimal() and len(text) < 9 else month_named(text.lower())


def _counted(cell: Any) -> Stamp | None:
    """Days as a spreadsheet counts them, or seconds or milliseconds since 1970."""
    if not re.fullmatch(r"\d{5,13}([.,]\d+)?", str(cell)):
        return None
    count = float(str(cell).replace(",", "."))
    if SERIAL_DAYS[0] < count < SERIAL_DAYS[1]:
        return read_stamp(from_serial(count + 0.5 / SECONDS_PER_DAY))
    seconds = count if count < UNIX_SECONDS[1] else count / 1000
    return read_stamp(datetime.datetime.fromtimestamp(seconds, datetime.UTC)) if seconds > UNIX_SECONDS[0] else None


@dataclass(frozen=True)
class DateColumns:
    """One column, or those of year, month and day. `clock` is a column of times, or those of hour and minute."""

    columns: tuple[int, ...]
    clock: tuple[int, ...] = ()
    counted: bool = False  # a count of days or seconds; or, after a year, the day of that year
    unsure: bool = False

    def read(self, line: Line) -> Stamp | None:
        if len(self.columns) == 1:
            stamp = (_counted if self.counted else read_stamp)(cell_at(line, self.columns[0]))
        else:
            year, month, day = (*(_whole(cell_at(line, column)) for column in self.columns), 1)[:3]
            if not 1700 < year < 2200:
                return None
            if self.counted and 0 < month <= 365 + calendar.isleap(year):
                stamp = read_stamp(datetime.date(year, 1, 1) + datetime.timedelta(month - 1))
            else:
                stamp = Stamp(year, month, day, unsure=self.unsure) if 0 < month <= 31 and 0 < day <= 31 else None
        if not self.clock:
            return stamp
        hour = _time_of(cell_at(line, self.clock[0]))
        if hour is None:
            hour, minute = (*(_whole(cell_at(line, column)) for column in self.clock), 0)[:2]
            hour += minute / 60
        return _at(stamp, hour if hour <= 24 else None)


def _headed(line: Line, *headings: str) -> list[list[int]]:
    """For each heading, the first column that has it, or none."""
    words = [str(cell).strip().lower() for cell in line.cells[:MOST_DATE_COLUMN]]
    return [[n for n, word in enumerate(words) if re.match(heading, word)][:1] for heading in headings]


def _by_heading(above: list[Line]) -> list[DateColumns]:
    found = []
    for line in above:
        year, month, day, of_year = _headed(line, YEAR_HEADING, MONTH_HEADING, DAY_HEADING, _YEAR_DAY_HEADING)
        if year and month:
            found.append(DateColumns((*year, *month, *day)))
        elif year and of_year:
            found.append(DateColumns((*year, *of_year), counted=True))
        counts = _headed(line, "dat|fecha", "time|epoch|unix|t$")
        found += [DateColumns((*column,), counted=True) for column in counts if column]
    return list(dict.fromkeys(found))


def find_dates(sample: list[Line]) -> DateColumns | None:
    """The columns that give the most dates. Those that headings name come first, then the leftmost."""
    probe = sample[-60:] + sample[: -60 : max(len(sample) // 60, 1)]
    width = min(max((len(line.cells) for line in probe), default=0), MOST_DATE_COLUMN)
    above = [line for line in sample[:200] if re.search(r"[^\W\d]{3}|[^ -~]|^[^\d]*$", " ".join(map(str, line.cells)))]
    named = _by_heading(above)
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
    clock = [n for n, count in sorted(times.items()) if count > len(dated) / 2][:1]
    for line in above:
        hour, minute = _headed(line, *_CLOCK_HEADINGS)
        clock = clock or (hour and hour + minute)
    return replace(best, clock=tuple(clock))


def find_order(stamps: NDArray[Any], remedy: str) -> str:
    """Whether day or month comes first, in rows of Stamp's fields. Empty while it makes no difference."""
    month, day = stamps[stamps[:, 4] == 1, 1:3].T
    if (month == day).all():
        return ""
    if max(day.max(), month.max()) <= 12:
        raise InputError(f"the dates could be day first or month first; {remedy}")
    return "dmy" if day.max() > 12 else "mdy"


def as_days(
    stamps: NDArray[Any], line_numbers: NDArray[Any], order: str, remedy: str, matters: Any = True
) -> NDArray[Any]:
    """Days since 1970, from rows of Stamp's fields. An impossible day is refused if it `matters`, else NO_DAY."""
    year, month, day, unsure = (stamps[:, n].astype(int) for n in (0, 1, 2, 4))
    if (order or find_order(stamps, remedy)) == "mdy":
        month, day = np.where(unsure, day, month), np.where(unsure, month, day)
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1)
    wrong = (month < 1) | (month > 12) | (days.astype("datetime64[M]") != months)
    if (refused := wrong & matters).any():
        first = refused.argmax()
        raise InputError(
            f"line {line_numbers[first]}: there is no day {day[first]} in month {month[first]} of {year[first]}"
        )
    return np.where(wrong, NO_DAY, days.astype(int))
