"""One reader for every table: CSV, TSV, aligned text and xlsx. It gives rows, titles and footers included."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

from xl_pelton.errors import InputError
from xl_pelton.files.disk import LARGEST_UNPACKED_TABLE, damage_named, is_workbook, open_workbook, read_bytes
from xl_pelton.files.text import find_decimal_mark, find_encoding

SAMPLE_ROWS = 2000
_WORD = re.compile(r"\S+(?: [(\[]\S*)?")  # a unit in brackets stays with its heading
_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORDS = re.compile(r"\s*(?![-+]?[.,]?\d)\S")
_TOTAL_OR_RULE = re.compile(r"\s*((grand )?totals?:?|sum|summe|[-=_]{3,})\s*", re.IGNORECASE)


class Line(NamedTuple):
    number: int
    cells: Sequence[Any]  # text, or a workbook's values; an empty cell is ""


@dataclass
class RawTable:
    """`sample` is the first rows. `lines` gives every row that holds anything, from the top, once."""

    sample: list[Line]
    lines: Iterator[Line]
    delimiter: str = ""
    remarks: list[str] = field(default_factory=list)

    def decimal_mark(self, columns: Sequence[int]) -> str | None:
        cells = (line.cells[column] for line in self.sample for column in columns if column < len(line.cells))
        return find_decimal_mark(cells, self.delimiter)


def _table(lines: Iterator[Line], delimiter: str, remarks: list[str]) -> RawTable:
    sample = list(islice(lines, SAMPLE_ROWS))
    return RawTable(sample, chain(sample, lines), delimiter, remarks)


def read_table(path: Path, suits: Callable[[RawTable], bool]) -> RawTable:
    """Of a workbook, the one sheet that `suits`."""
    data = read_bytes(path)
    if not is_workbook(data):
        table = _text_table(data)
    else:
        sheets = open_workbook(data, LARGEST_UNPACKED_TABLE, read_only=True, data_only=True).worksheets
        tables = {sheet.title: _table(_sheet_lines(sheet), "", []) for sheet in sheets}
        suited = [name for name, table in tables.items() if suits(table)] or list(tables)[:1]
        if len(suited) != 1:
            raise InputError(f"the sheets {', '.join(suited)} could each be meant; save the right one by itself")
        table = tables[suited[0]]
    if not table.sample:
        raise InputError("it is empty")
    return table


def _sheet_lines(sheet: Any) -> Iterator[Line]:
    sheet.reset_dimensions()  # some programs record the size wrongly
    rows = enumerate(sheet.iter_rows(values_only=True), 1)
    while True:
        with damage_named():
            batch = list(islice(rows, SAMPLE_ROWS))
        if not batch:
            return
        for number, row in batch:
            if any(cell is not None and cell != "" for cell in row):
                yield Line(number, ["" if cell is None else cell for cell in row])


def _text_table(data: bytes) -> RawTable:
    remarks: list[str] = []
    text = io.TextIOWrapper(io.BytesIO(data), find_encoding(data, remarks), newline="")
    first = [line.rstrip() for line in islice(text, SAMPLE_ROWS)]
    text.seek(0)
    body = [line for line in first if line and not line.startswith("#")] or first
    if delimiter := _delimiter(body):
        return _table(_delimited(text, delimiter), delimiter, remarks)
    split = _aligned_splitter([line for line in body if re.search(r"\d", line)])
    lines = (Line(number, split(line)) for number, line in enumerate(text, 1) if line.strip())
    return _table(lines, "", remarks)


def _delimited(text: Iterator[str], delimiter: str) -> Iterator[Line]:
    reader = csv.reader(text, delimiter=delimiter, skipinitialspace=True)
    last = 0
    try:
        for cells in reader:
            if reader.line_num - last > 50:
                raise csv.Error("a quotation mark is never closed")
            if "".join(cells).strip():
                yield Line(last + 1, cells)
            last = reader.line_num
    except csv.Error as error:
        raise InputError(f"line {last + 1} cannot be read: {error}") from None


def _delimiter(lines: list[str]) -> str:
    """Empty for columns that spaces keep apart."""
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?', lines[0], re.IGNORECASE)):
        return declared[1]
    bare = [re.sub(r'"[^"]*"', "q", line) for line in lines]
    counts = {mark: sum(mark in line for line in bare) for mark in "\t;|,"}
    spaced = sum(bool(re.search(r"\d\s+\S*\d|\S\s{2,}\S", line)) for line in bare)
    mark = next(mark for mark in counts if counts[mark] >= 0.6 * max(counts.values()))
    if counts[mark] <= spaced / 2:
        return ""
    # Commas that stand only inside numbers, in a table that has spaces between its cells, are decimal commas.
    if mark == ",":
        decimal = sum("," in line and "," not in re.sub(r"(?<=\s)-?\d+,\d+(?!\S)", "", line) for line in bare)
        is_named_month = any(re.match(r"\s*\d+ [^\W\d]+ \d{4},", line) for line in bare)
        return "" if decimal > 0.8 * counts[mark] and not is_named_month else mark
    return mark


def _aligned_splitter(lines: list[str]) -> Callable[[str], list[str]]:
    """Cells may hold single spaces if two spaces part them all."""
    by_phrase = not any(re.search(r"(?<![^\s])[-\d.,/:]+ [-\d.,]+(?!\S)", line) for line in lines[-50:])
    pattern = _PHRASE if by_phrase and sum(len(_PHRASE.findall(line)) > 1 for line in lines) > len(lines) / 2 else _WORD
    rows = [[cell.span() for cell in pattern.finditer(line)] for line in lines]
    counts = Counter(map(len, rows))
    width = max((count for count in counts if counts[count] >= max(counts.values()) / 4), default=1)
    full = [row for row in rows if len(row) == width]
    spans = [Counter(column).most_common(1)[0][0] for column in zip(*full, strict=True)]
    return partial(_split_aligned, pattern, spans)


def _split_aligned(pattern: re.Pattern[str], spans: list[tuple[int, int]], line: str) -> list[str]:
    """A row with an empty cell, or a heading of several words, is told apart by position."""
    cells: list[str] = pattern.findall(line)
    if len(cells) == len(spans) or not spans:
        return cells
    placed: list[list[str]] = [[] for _ in spans]
    for cell in pattern.finditer(line):
        distances = [max(start - cell.end(), cell.start() - end) for start, end in spans]
        placed[distances.index(min(distances))].append(cell[0])
    return [" ".join(words) for words in placed]


def cell_at(line: Line, column: int) -> Any:
    cell = line.cells[column] if column < len(line.cells) else ""
    return cell.strip() if isinstance(cell, str) else cell


def _is_note(line: Line) -> bool:
    """Words that stand alone in their row, a rule, or a row of totals."""
    first = line.cells[0]
    if not isinstance(first, str) or not _WORDS.match(first):
        return False
    return bool(_TOTAL_OR_RULE.fullmatch(first)) or all(cell == "" for cell in line.cells[1:])


def rows_under(table: RawTable, header: Line) -> Iterator[Line]:
    """Without notes and repeats of the heading."""
    for line in table.lines:
        if line.number > header.number and line.cells != header.cells:
            if _is_note(line):
                table.remarks.append(f"line {line.number} was passed over as a note: {line.cells[0]:.60}")
            else:
                yield line
