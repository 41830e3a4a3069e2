"""The sheets of an .xlsx or .ods file, as rows of stored values."""

import datetime
import io
import re
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import Any

from xl_pelton.files import limits
from xl_pelton.files.disk import damage_named, is_ods, open_workbook

Rows = Iterator[tuple[int, list[Any]]]  # with their numbers; an empty cell is ""
_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("table", "office", "text")
)
_BLANKS = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


def read_sheets(data: bytes) -> dict[str, Callable[[], Rows]]:
    if is_ods(data):
        with damage_named(".ods"):
            return {name: rows.__iter__ for name, rows in _ods_sheets(data)}
    workbook = open_workbook(data, limits.UNPACKED_TABLE, read_only=True, data_only=True)
    return {sheet.title: partial(_xlsx_rows, sheet) for sheet in workbook.worksheets}


def _xlsx_rows(sheet: Any) -> Rows:
    sheet.reset_dimensions()  # some programs record the size wrongly
    rows = enumerate(sheet.iter_rows(values_only=True), 1)
    while True:
        with damage_named():
            batch = list(islice(rows, 200))
        if not batch:
            return
        limits.SHEET_ROWS.check(batch[-1][0])
        for number, row in batch:
            if row.count(None) + row.count("") < len(row):
                yield number, ["" if cell is None else cell for cell in row]


def _ods_sheets(data: bytes) -> Iterator[tuple[str, list[tuple[int, list[Any]]]]]:
    from defusedxml.ElementTree import iterparse

    archive = zipfile.ZipFile(io.BytesIO(data))
    limits.UNPACKED_ODS.check_size(archive.getinfo("content.xml").file_size, "it unpacks to")
    rows: list[tuple[int, list[Any]]] = []
    number = cell_count = sheet_count = 0
    for _, element in iterparse(archive.open("content.xml")):
        if element.tag == f"{_TABLE}table-row":
            repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            if cells := _ods_cells(element):
                limits.SHEET_ROWS.check(number + repeats)
                limits.ODS_CELLS.check(cell_count := cell_count + repeats * len(cells))
                rows += [(number + n + 1, cells) for n in range(repeats)]
            number += repeats
            element.clear()
        elif element.tag == f"{_TABLE}table":
            limits.SHEETS.check(sheet_count := sheet_count + 1)
            yield element.get(f"{_TABLE}name"), rows
            rows, number = [], 0


def _ods_cells(row: Any) -> list[Any]:
    """Up to the last that holds anything. The file writes a run of like cells once."""
    cells: list[Any] = []
    column = 0
    for cell in row:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        if (value := _ods_value(cell)) != "":
            limits.COLUMNS.check(column + repeats)
            cells += [""] * (column - len(cells)) + [value] * repeats
        column += repeats
    return cells


def _ods_value(cell: Any) -> Any:
    match cell.get(f"{_OFFICE}value-type"):
        case "float" | "percentage" | "currency":
            number = float(cell.get(f"{_OFFICE}value"))
            return int(number) if number.is_integer() else number
        case "date":
            return datetime.datetime.fromisoformat(cell.get(f"{_OFFICE}date-value"))
        case "time":
            return ":".join(part.zfill(2) for part in re.findall(r"\d+", cell.get(f"{_OFFICE}time-value"))[:3])
    return "\n".join(map(_ods_text, cell.findall(f"{_TEXT}p")))


def _ods_text(element: Any) -> str:
    inner = "".join(_BLANKS.get(child.tag, "") + _ods_text(child) + (child.tail or "") for child in element)
    return str(element.text or "") + inner
