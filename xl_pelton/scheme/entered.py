"""What a user has entered for one site, from whichever file: checked, and kept in the units that it came in."""

import datetime
import difflib
import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xl_pelton.errors import InputError
from xl_pelton.files import limits
from xl_pelton.hydro.spec import Spec
from xl_pelton.scheme.model import DATE, WORD, Field, Grid
from xl_pelton.scheme.project import project_book
from xl_pelton.serial_dates import from_serial
from xl_pelton.units import FACTORS, UNITS, kind_of, match_unit, split_quantity

LONGEST_TEXT = 8000  # joined to a few others it still fits a cell
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Typed(NamedTuple):
    value: Any
    unit: str = ""

    @property
    def si(self) -> Any:
        return self.value * FACTORS[self.unit] if self.unit else self.value


def is_blank(value: Any) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def as_key(text: Any) -> str:
    return re.sub(r"[\s-]+", "_", unicodedata.normalize("NFKC", str(text)).strip().lower())


def unknown(what: str, key: str, known: Iterable[str]) -> InputError:
    nearest = difflib.get_close_matches(key, list(known), 1, 0.5)
    return InputError(f"unknown {what} {key!r}" + (f"; did you mean {nearest[0]!r}?" if nearest else ""))


def _text(value: Any) -> str:
    if isinstance(value, list | dict):
        raise InputError("must be text")
    if isinstance(value, datetime.datetime):
        value = value.isoformat(" ").removesuffix(" 00:00:00")
    text = (f"{value:.15g}" if isinstance(value, float) else str(value)).replace("\r\n", "\n")
    if _CONTROL.search(text) or len(text) > LONGEST_TEXT:
        raise InputError(f"must be at most {LONGEST_TEXT} characters, with no control characters")
    return text


def _date(value: Any) -> datetime.date:
    if isinstance(value, str) and re.fullmatch(r"[0-9]{5}", value):
        value = int(value)
    if isinstance(value, int | float) and not isinstance(value, bool) and 20_000 < value < 80_000:
        return from_serial(value)
    if isinstance(value, str):
        text = re.sub(r"^(\d\d?)\.(\d\d?)\.(\d{4})$", lambda m: f"{m[3]}-{m[2]:0>2}-{m[1]:0>2}", value.strip())
        try:
            value = datetime.datetime.fromisoformat(text.replace("/", "-"))
        except ValueError:
            value = None
    if not isinstance(value, datetime.date) or value.year < 1900:
        raise InputError("must be a date, written as 2026-12-31")
    return value.replace(tzinfo=None) if isinstance(value, datetime.datetime) else value


def read_unit(spec: Spec, text: str) -> str:
    allowed = list(UNITS[kind_of(spec.unit)]) if spec.unit in FACTORS else [spec.unit]
    unit = match_unit(text, allowed) if text else spec.unit
    if unit is None:
        raise InputError(f"its unit must be one of: {', '.join(allowed)}" if spec.unit else "takes no unit")
    return unit


def _number(spec: Spec, value: Any, unit: str, decimal_mark: str | None) -> Typed:
    if isinstance(value, str):
        if not re.match(r"\s*[-+−]?[.,]?\d", value):
            raise InputError(f"must be {spec.allowed}")
        value, own_unit = split_quantity(value, decimal_mark)
        if own_unit == "%" and spec.unit == "%":
            value /= 100
        unit = own_unit or unit
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise InputError(f"must be {spec.allowed}")
    unit = read_unit(spec, unit)
    typed = Typed(float(value) if abs(value) < 1e300 else math.inf, unit if unit in FACTORS else "")
    if not spec.holds(typed.si):
        raise InputError(f"must be {spec.allowed}" + ' (write 0.6 or "60 %")' * (spec.unit == "%"))
    return typed


def read_value(key: str, spec: Spec, value: Any, unit: str = "", decimal_mark: str | None = None) -> Typed:
    """`unit` is the one that stands beside the value or above it. A unit in the value itself comes first."""
    try:
        if spec.choices:
            if (choice := spec.spellings.get(str(value).strip().lower())) is None:
                raise InputError(f"must be {spec.allowed}")
            return Typed(choice)
        if spec.unit in (WORD, DATE):
            return Typed(_text(value) if spec.unit == WORD else _date(value))
        return _number(spec, value, unit, decimal_mark)
    except InputError as error:
        shown = f"{value:.12g} {unit}".strip() if isinstance(value, float) else f"{value!r:.80} {unit}".strip()
        raise InputError(f"{key} is {shown}, but {error}") from None


@dataclass
class Entered:
    values: dict[str, Typed] = field(default_factory=dict)
    entries: dict[str, list[dict[str, Any]]] = field(default_factory=dict)  # by grid, row for row as on the sheet
    remarks: list[str] = field(default_factory=list)  # what the user should know, such as what was not carried over

    def set(self, key: str, value: Any, unit: str = "") -> None:
        inputs = project_book().inputs
        key = as_key(key)
        if key not in inputs:
            raise unknown("key", key, [*inputs, *(grid.name for grid in typed_grids())])
        if is_blank(value):
            self.values.pop(key, None)
        else:
            self.values[key] = read_value(key, inputs[key].spec, value, unit)

    def text(self, key: str) -> str:
        return str(self.values[key].value).strip() if key in self.values else ""

    def si(self) -> dict[str, Any]:
        return {key: typed.si for key, typed in self.values.items() if not isinstance(typed.value, datetime.date)}

    def add_row(
        self, grid: Grid, cells: dict[str, Any], index: int | None = None, decimal_mark: str | None = None
    ) -> dict[str, Any]:
        """Into one of our rows, or after them. Blank cells leave what is there. Gives the cells as read."""
        fields = {own.key: own for own in grid.typed_fields}
        ours = grid.rows[index] if index is not None and index < len(grid.rows) else {}
        read = {}
        for key, value in cells.items():
            if key not in fields or key in ours:
                raise unknown(f"column of {grid.name}", key, [name for name in fields if name not in ours])
            if not is_blank(value):
                read[key] = self._cell(grid, fields[key], value, decimal_mark)
        if read:
            rows = self.entries.setdefault(grid.name, [])
            index = max(len(rows), len(grid.rows)) if index is None else index
            check_length(grid, index + 1)
            rows += [{} for _ in range(index + 1 - len(rows))]
            rows[index] |= read
        return read

    def _cell(self, grid: Grid, own: Field, value: Any, decimal_mark: str | None) -> Any:
        assert own.spec
        key, unit = f"{grid.name}.{own.key}", ""
        if own.unit_from:
            unit = self.text(own.unit_from) or str(project_book().inputs[own.unit_from].default)
        try:
            typed = read_value(key, own.spec, value, unit, decimal_mark)
        except InputError as error:
            if not grid.lenient:
                raise
            self.remarks.append(f"{error}; it is kept as typed, and not counted")
            return value if isinstance(value, int | float) and abs(value) < 1e300 else _CONTROL.sub(" ", str(value))
        return typed.value if typed.unit == unit else typed.si / FACTORS[unit]


def check_length(grid: Grid, rows: int) -> None:
    (limits.LOG_ROWS if grid.lenient else limits.OWN_ROWS).check(rows - len(grid.rows), f"{grid.name} has")


def typed_grids() -> list[Grid]:
    return [grid for grid in project_book().grids.values() if grid.typed_fields]


def row_of_ours(grid: Grid, key: Any) -> int | None:
    """The row of ours that a key names."""
    keys = [_comparable(row[grid.key]) for row in grid.rows] if grid.key else []
    return keys.index(_comparable(key)) if _comparable(key) in keys else None


def _comparable(key: Any) -> str:
    return f"{key:.6g}" if isinstance(key, int | float) else as_key(key)
