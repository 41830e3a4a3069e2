"""Dates and times as people and loggers write them."""

import datetime
import re
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_pelton.errors import InputError

DATE_ORDERS = ("dmy", "mdy")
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
NO_DAY = -(10**9)
UNDATED_YEAR = 1001  # for twelve named months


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


def at_hour(stamp: Stamp | None, hour: float | None) -> Stamp | None:
    return Stamp(stamp[0], stamp[1], stamp[2], hour, stamp[4]) if stamp and hour else stamp


def read_stamp(cell: Any) -> Stamp | None:
    if isinstance(cell, datetime.date):
        return Stamp(cell.year, cell.month, cell.day, time_of(cell) or 0)
    text = str(cell).lower()
    if len(text) > 60:
        return None
    if ":" not in text and (stamp := _day(text.removesuffix("z"))):
        return stamp
    if text[10:11] in (" ", "t") and (hour := time_of(text[11:])) is not None and (stamp := _day(text[:10])):
        return at_hour(stamp, hour)  # the commonest form, read the quickest way
    for pattern in _DAY_AND_TIME:
        if found := pattern.fullmatch(text):
            hour = time_of(found["time"]) if "time" in pattern.groupindex else _hour(found["hour"], found["minute"])
            if hour is not None and hour <= 24 and (stamp := _day(found["day"])):
                return at_hour(stamp, hour)
    return None


@lru_cache(maxsize=2000)
def time_of(cell: Any) -> float | None:
    if isinstance(cell, datetime.datetime | datetime.time):
        return cell.hour + cell.minute / 60 + cell.second / 3600
    found = _TIME.fullmatch(str(cell).lower())
    return _hour(*found.groups()) if found else None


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
