"""The CSV tables in `data/`. The first line of each names its source."""

import csv
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

DATA = Path(__file__).parent.parent / "data"


@dataclass(frozen=True, eq=False)
class Column:
    table: str
    heading: str
    values: NDArray[Any]

    @property
    def name(self) -> str:
        """Its defined name in a workbook."""
        return f"{self.table}_{self.heading}"

    def __len__(self) -> int:
        return len(self.values)


@dataclass(frozen=True)
class Table:
    source: str
    columns: dict[str, Column]

    def __getitem__(self, heading: str) -> Column:
        return self.columns[heading]

    def __iter__(self) -> Iterator[dict[str, Any]]:
        for cells in zip(*(column.values.tolist() for column in self.columns.values()), strict=True):
            yield dict(zip(self.columns, cells, strict=True))

    def row(self, name: str) -> dict[str, Any]:
        return next(row for row in self if row["name"] == name)


_TABLES: dict[str, Table] = {}


def make_table(name: str, source: str, columns: dict[str, Sequence[Any]]) -> Table:
    """A table that formulas can look into, and that workbooks list."""
    if name not in _TABLES:
        _TABLES[name] = Table(source, {key: Column(name, key, _typed(cells)) for key, cells in columns.items()})
    return _TABLES[name]


def _typed(cells: Sequence[Any]) -> NDArray[Any]:
    try:
        return np.array([np.nan if cell == "" else cell for cell in cells], dtype=float)
    except ValueError:
        return np.array(cells)


def table(name: str) -> Table:
    if name in _TABLES:
        return _TABLES[name]
    source, *lines = (DATA / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    columns = {heading: cells for heading, *cells in zip(*csv.reader(lines), strict=True)}
    return make_table(name, source.removeprefix("# "), dict(columns))
