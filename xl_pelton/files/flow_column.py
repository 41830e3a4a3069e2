"""Which column of a gauge's table holds the flow, and in what unit. Layouts are told by shape, not by agency."""

import re
import unicodedata
from dataclasses import dataclass

from xl_pelton.errors import InputError
from xl_pelton.files.dates import DATE_WORDS, DateColumns
from xl_pelton.files.tables import Line, cell_at
from xl_pelton.units import UNITS, match_unit

_FLOW = re.compile(
    r"flow|disch|abflu|durchflu|debit|caudal|portata|vazao|vannf|vattenf|virtaam|prutok|przep|\bq(obs)?\b"
)
_MEAN = re.compile(r"mean|mittel|moyen|medi[ao]\b|aver|avg")
_EXTREME = re.compile(r"\b(min|max)(im\w*)?\b")
_OTHER = re.compile(
    r"level|stage|height|wasserstand|pegel|hauteur|nivel|depth|temp|rain|precip|conduct|turbid|sedim|oxyg|veloc|\bph\b"
    r"|qual|flag|code|status|\b(cd|sym|type|grade|hour|minute|doy|lat\w*|lon\w*|mm)\b"
)
_PERIOD = re.compile(r"[a-z]* ?\d\d?|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*")
SERIES_WORDS = re.compile(r"station|param|\b(id|site|gauge|gage)\b")
_CUBIC_METRES = r"(?:m ?(?:\^|\*\*|a|\?|\ufffd)?[3?\ufffd]|cubic met(?:er|re)s?)"
_LITRES = r"(?:l|lt|lit(?:er|re)s?)"
_PER = r" ?(?:/|per|pro|[ .]) ?"
_SECOND = rf"(?:{_PER})?s(?:ec(?:ond)?|ek)?(?:\^?-1)?"
_UNITS = {
    "m³/s": rf"{_CUBIC_METRES}{_SECOND}|cumecs?|cms",
    "ft³/s": rf"(?:ft ?(?:\^|\*\*)?3|cubic f(?:ee|oo)t|cu\.? ?ft){_SECOND}|cfs|cusecs?",
    "l/s": rf"{_LITRES}{_SECOND}|lps",
    "l/min": rf"{_LITRES}{_PER}min(?:ute)?|lpm",
    "m³/h": rf"{_CUBIC_METRES}{_PER}h(?:r|our)?",
    "m³/day": rf"{_CUBIC_METRES}{_PER}d(?:ay)?",
    "ML/day": rf"(?:ml|megalit(?:er|re)s?){_PER}d(?:ay)?|mld",
    "US gpm": r"gpm",
}
_UNIT_PATTERNS = {
    unit: re.compile(rf"(?<![a-z0-9])(?<!000 )(?:{spelling})(?![a-z0-9]| ?/ ?km| km| per (?:sq|km))")
    for unit, spelling in _UNITS.items()
}
_NUMBER = re.compile(r"[<>~]?\s*[-+−]?[.,]?\d[\d.,' ]*(e[-+]?\d+)?\s*[^\d]{0,2}\S{0,4}", re.IGNORECASE)
UNIT_OPTION = f"--unit (flow_record_unit in a site): one of {', '.join(UNITS['flow'])}"


def fold(text: object) -> str:
    plain = unicodedata.normalize("NFKD", str(text).replace("−", "-").replace("⁻", "-"))
    return "".join(char for char in plain if not unicodedata.combining(char)).lower().replace("_", " ").strip()


def units_in(text: str) -> set[str]:
    return {unit for unit, pattern in _UNIT_PATTERNS.items() if pattern.search(fold(text))}


def named_unit(text: str) -> str:
    found = {match_unit(text, UNITS["flow"])} - {None} or units_in(text)
    if len(found) != 1:
        raise InputError(f"{text!r} is no unit of flow; give {UNIT_OPTION}")
    return str(found.pop())


def is_number(cell: object) -> bool:
    return bool(_NUMBER.fullmatch(cell)) if isinstance(cell, str) else type(cell) in (int, float)


@dataclass
class Layout:
    """A table's sample, parted into what stands above the data and the data."""

    above: list[Line]
    data: list[Line]
    dates: DateColumns

    def __post_init__(self) -> None:
        self.notes = [" ".join(str(cell) for cell in line.cells) for line in self.above]
        self.width = max(len(line.cells) for line in self.data)
        self.heading_rows = self._heading_rows()

    def _heading_rows(self) -> list[Line]:
        """The row that names the date, and any of units below it; or else the one row above the data."""
        is_format = re.compile(r"(\d+[sdnSDN]|[-=_ ]*)$").match
        rows = [line for line in self.above if not all(is_format(str(cell)) for cell in line.cells)][-3:]
        for start in reversed(range(len(rows))):
            is_wide = sum(cell != "" for cell in rows[start].cells) > 1
            if is_wide and DATE_WORDS.search(fold(cell_at(rows[start], self.dates.columns[0]))):
                is_units = start > 0 and all(
                    units_in(c) or not _FLOW.search(fold(c)) for c in map(str, rows[start].cells)
                )
                above_names_flow = start > 0 and not cell_at(rows[start - 1], self.dates.columns[0])
                return rows[start - (is_units and above_names_flow) :]
        return [line for line in rows[-1:] if sum(cell != "" for cell in line.cells) > 1]

    def heading(self, column: int) -> str:
        return " ".join(str(cell_at(line, column)) for line in self.heading_rows).strip()

    def meaning(self, column: int) -> str:
        """The heading; and for one that is a code, such as 02_00060_00003, the note that explains it."""
        parts = self.heading(column).split("_")
        is_code = len(parts) > 1 and all(part.isdigit() for part in parts)
        explains = [note for note in self.notes if is_code and set(parts) <= set(note.split())]
        return fold(" ".join([self.heading(column), *explains]))

    def values(self, column: int) -> list[object]:
        return [cell for line in self.data if (cell := cell_at(line, column)) != ""]

    def other_columns(self) -> list[int]:
        return [column for column in range(self.width) if column not in (*self.dates.columns, self.dates.time)]


def _may_be_flow(layout: Layout, column: int) -> bool:
    meaning, values = layout.meaning(column), layout.values(column)
    if _OTHER.search(meaning) or (SERIES_WORDS.search(meaning) and not (_FLOW.search(meaning) or units_in(meaning))):
        return False
    if not values:  # the record may start after the sample ends
        return bool(_FLOW.search(meaning))
    return any(map(is_number, values)) and not (DATE_WORDS.match(meaning) and not _FLOW.search(meaning))


def flow_column(layout: Layout, wanted: str) -> int:
    columns = layout.other_columns()
    listed = ", ".join(f"{column + 1} ({layout.heading(column) or 'no heading'})" for column in columns)
    if wanted:
        exact = [c for c in columns if fold(wanted) in (fold(layout.heading(c)), str(c + 1))]
        found = exact or [column for column in columns if fold(wanted) in fold(layout.heading(column))]
        if len(found) != 1:
            raise InputError(f"no one column is {wanted!r}; the columns are {listed}")
        return found[0]
    found = [column for column in columns if _may_be_flow(layout, column)]
    preferences = (
        lambda column: not _EXTREME.search(layout.meaning(column).replace("/min", "")),
        lambda column: bool(_FLOW.search(layout.meaning(column)) or units_in(layout.meaning(column))),
        lambda column: bool(_MEAN.search(layout.meaning(column))),
        # Without headings, a station's number is told by never changing.
        lambda column: bool(layout.heading(column)) or len(set(layout.values(column))) > 1,
    )
    for is_preferred in preferences:
        found = list(filter(is_preferred, found)) or found
    if sum(bool(_PERIOD.fullmatch(layout.meaning(column))) for column in found) > 5:
        raise InputError("it seems to have a column for each day or month; a record needs a row for each reading")
    if len(found) != 1:
        raise InputError(
            f"{'several columns could be' if found else 'no column looks like'} the flow; "
            f"name it with --column (flow_record_column in a site): {listed}"
        )
    return found[0]


def stated_unit(layout: Layout, column: int) -> str:
    """From the nearest place that names one: the cells, the heading, a column of units, or the notes above."""
    meaning = layout.meaning(column)
    in_rows = {str(cell) for line in layout.data[:50] for cell in line.cells if not is_number(cell)}
    notes = [
        note for note in layout.notes if note not in layout.notes[-len(layout.heading_rows) or len(layout.notes) :]
    ]
    # A heading with a unit of its own that we do not know must not take one from elsewhere.
    bracketed = re.findall(r"[(\[]([^)\]]*)", fold(layout.heading(column)))
    if any("/" in text and not units_in(text) for text in bracketed):
        return ""
    places = (
        [meaning.replace("(ml)", "ml/day")],
        [str(cell) for cell in layout.values(column)[:50]],
        in_rows,
        [note for note in notes if re.search(r"unit|einheit", fold(note)) or _FLOW.search(fold(note))],
        notes,
    )
    for texts in places:
        if found := {unit for text in texts for unit in units_in(text)}:
            return found.pop() if len(found) == 1 else ""
    return ""
