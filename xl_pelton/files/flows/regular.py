"""The fast path: numpy parts a block of regular lines into cells, and only the distinct ones are read one by one.

Those go to the same `RowReader` as any row. A block with anything unusual in it is left to that reader whole.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_pelton.files.flows.readings import PLAIN_NUMBER, Readings, RowReader
from xl_pelton.files.tables import LONGEST_QUOTATION, TextFile
from xl_pelton.units import FACTORS

BLOCK = 2_000_000  # characters
WIDEST_CELL = 64
FEED, SPACE, QUOTE, COLON = b'\n ":'
Array = NDArray[Any]
Spans = tuple[Array, Array]  # where a cell of each line starts and ends
# A number's shape tells as much about decimal marks as the number: every digit but 0 becomes 9.
_SHAPES = np.frombuffer(bytes.maketrans(b"12345678", b"9" * 8), np.uint8)


class _Irregular(Exception):
    pass


def _require(holds: Any) -> None:
    if not np.all(holds):
        raise _Irregular


def read_blocks(text: TextFile, reader: RowReader) -> Iterator[Readings | None]:
    with text.open(newline=None) as stream:
        number = reader.layout.data[0].number
        for _ in islice(stream, number - 1):
            pass
        while block := stream.read(BLOCK):
            block += stream.readline()
            for _ in range(LONGEST_QUOTATION):
                if '"' in block and block.count('"') % 2:
                    block += stream.readline()
            try:
                yield _Block(text, block, number).readings(reader)
            except _Irregular:
                yield reader.from_lines(text.split(re.findall(r".*\n|.+", block), number))
            number += block.count("\n")


def _distinct(*cells: Array) -> tuple[Array, Array]:
    """The first row of each distinct value, and for each row which value it has. A run is sorted as one row."""
    words = np.hstack(cells).view(np.uint64)
    is_new = np.append(True, (words[1:] != words[:-1]).any(axis=1))
    heads = words[is_new]
    order = np.lexsort(heads.T)
    is_first = np.append(True, (heads[order[1:]] != heads[order[:-1]]).any(axis=1))
    firsts = order[is_first]
    codes = np.empty(len(heads), int)
    codes[order] = firsts.argsort().argsort()[is_first.cumsum() - 1]
    return np.flatnonzero(is_new)[np.sort(firsts)], codes[is_new.cumsum() - 1]


def _texts(cells: Array) -> Array:
    return cells.view(f"S{cells.shape[1]}")[:, 0]


@dataclass
class _Block:
    text: TextFile
    lines: str
    first_number: int

    def __post_init__(self) -> None:
        self.raw = (self.lines + "\n" * (not self.lines.endswith("\n"))).encode()
        _require(0 not in self.raw and len(self.text.delimiter.encode()) < 2)
        self.bytes = np.frombuffer(self.raw + bytes(WIDEST_CELL + 8), np.uint8)
        ends = np.flatnonzero(self.bytes == FEED)
        starts = np.append(0, ends[:-1] + 1)
        filled = np.flatnonzero(ends > starts)
        self.starts, self.ends, self.numbers = starts[filled], ends[filled], self.first_number + filled
        _require(len(filled) > 0)
        self.cell_starts, self.cell_ends = self._delimited() if self.text.delimiter else self._aligned()
        self.firsts = self.cell_starts.searchsorted(self.starts)
        self.counts = self.cell_starts.searchsorted(self.ends, "right") - self.firsts
        _require(bool(self.text.delimiter) or self.counts == len(self.text.spans))
        _require(self.bytes[self.cell_starts[self.firsts]] != ord("#"))

    def _delimited(self) -> Spans:
        ends = np.flatnonzero((self.bytes == ord(self.text.delimiter)) | (self.bytes == FEED))
        starts = np.append(0, ends[:-1] + 1)
        if QUOTE in self.raw:  # only round whole cells, which hold no delimiter
            is_quoted = (self.bytes[starts] == QUOTE) & (self.bytes[ends - 1] == QUOTE) & (ends - starts > 1)
            _require(2 * is_quoted.sum() == self.raw.count(b'"'))
            return starts + is_quoted, ends - is_quoted
        return starts, ends

    def _aligned(self) -> Spans:
        _require(self.raw.isascii() and not re.search(rb"[(\[\t\v\f\x1c-\x1f]", self.raw))
        is_cell = self.bytes > SPACE
        if self.text.by_phrase:
            is_cell[1:-1] |= is_cell[:-2] & is_cell[2:] & (self.bytes[1:-1] == SPACE)
        edges = np.flatnonzero(np.diff(is_cell, prepend=False))
        return edges[::2], edges[1::2]

    def _spans(self, column: int) -> Spans:
        _require(self.counts > column)
        starts, ends = self.cell_starts[self.firsts + column], self.cell_ends[self.firsts + column]
        while (is_padded := (self.bytes[starts] == SPACE) & (starts < ends)).any():
            starts = starts + is_padded
        return starts, ends

    def _cells(self, starts: Array, ends: Array) -> Array:
        """A row of bytes for each line, filled with zeros to whole words of eight."""
        lengths = ends - starts
        _require(lengths <= WIDEST_CELL)
        width = max(-(-int(lengths.max()) // 8) * 8, 8)
        cells: Array = np.lib.stride_tricks.sliding_window_view(self.bytes, width)[starts]
        cells *= np.arange(width, dtype=np.uint8) < lengths.astype(np.uint8)[:, None]
        return cells

    def readings(self, reader: RowReader) -> Readings:
        _require(not reader.widest or self.counts <= reader.widest)
        stamps, cells = self._stamps(reader), self._cells(*self._spans(reader.column))
        for column in reader.series:
            labels = self._cells(*self._spans(column))
            for label in _texts(labels)[_distinct(labels)[0]]:
                reader.check_series(column, label.decode().strip())
        return reader.dated(self.numbers, stamps, self._flows(reader, cells))

    def _stamps(self, reader: RowReader) -> Array:
        dates = reader.layout.dates
        starts, ends = self._spans(dates.columns[0])
        whole = self._cells(starts, ends)
        # The time starts at the last space or T before the first colon, or else after eight digits.
        before_colon = np.arange(whole.shape[1]) < (whole == COLON).argmax(axis=1)[:, None]
        is_gap = ((whole == SPACE) | (whole == ord("T"))) & before_colon
        cuts = np.where(is_gap.any(axis=1), starts + whole.shape[1] - is_gap[:, ::-1].argmax(axis=1), ends)
        if not dates.counted and re.match(rb"\d{8}", whole[0].tobytes()):
            cuts = np.minimum(starts + 8, ends)
        day_rows, day_codes = _distinct(self._cells(starts, cuts), *self._columns(dates.columns[1:]))
        time_rows, time_codes = _distinct(self._cells(cuts, ends), *self._columns(dates.clock))
        rows = np.append(day_rows, time_rows)
        lines = (self.raw[start:end].decode() for start, end in zip(self.starts[rows], self.ends[rows], strict=True))
        read = [dates.read(line) for line in self.text.split(lines)]
        _require(len(read) == len(rows) and None not in read)
        known = np.array(read, float)
        stamps: Array = known[day_codes]
        stamps[:, 3] = known[len(day_rows) + time_codes, 3]
        _require(stamps[rows] == known)  # or else day and time were parted in the wrong place
        return stamps

    def _columns(self, columns: tuple[int, ...]) -> list[Array]:
        return [self._cells(*self._spans(column)) for column in columns]

    def _flows(self, reader: RowReader, cells: Array) -> Array:
        rows, codes = _distinct(cells)
        cells = cells[rows]
        shapes = _SHAPES[cells]
        shape_rows, shape_codes = _distinct(shapes)
        kinds = [shape.decode().strip() for shape in _texts(shapes)[shape_rows]]
        mark = reader.decimal_mark(cell.decode().strip() for cell in _texts(cells)[shape_rows])
        if mark == ",":
            kinds = [kind.replace(".", "?").replace(",", ".") for kind in kinds]
        is_plain = np.array([bool(PLAIN_NUMBER.fullmatch(kind)) and kind.isascii() for kind in kinds])[shape_codes]
        is_plain &= cells.max(axis=1) < 128
        plain = cells[is_plain]
        plain[plain == ord(",")] = ord(".")
        flows = np.empty(len(cells))
        flows[is_plain] = _texts(plain).astype(float) * FACTORS[reader.unit]
        for index in np.flatnonzero(~is_plain):
            flows[index] = reader.flow(_texts(cells)[index].decode().strip(), mark, self.numbers[rows[index]])
        return flows[codes]
