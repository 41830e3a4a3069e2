"""How large each file and table may be: far above real use, and within 2 GB of memory."""

from typing import NamedTuple

from xl_pelton.errors import InputError

MEGABYTE = 1_000_000


class Limit(NamedTuple):
    most: int
    unit: str
    of: str

    def check(self, count: float, subject: str = "it has") -> None:
        if count > self.most:
            raise InputError(f"{subject} too many {self.unit}: the limit is {self} for {self.of}")

    def check_size(self, size: int, subject: str = "it is") -> None:
        if size > self.most * MEGABYTE:
            raise InputError(f"{subject} {-(-size // MEGABYTE):,} MB, and the limit is {self} for {self.of}")

    def __str__(self) -> str:
        return f"{self.most:,} {self.unit}"


SITE_FILE = Limit(10, "MB", "a site file")
TEXT_TABLE = Limit(1000, "MB", "a table of text")
JSON_FILE = Limit(100, "MB", "a JSON file")
ANY_FILE = Limit(200, "MB", "a workbook or any other file")
UNPACKED_TABLE = Limit(1000, "MB", "a table in .xlsx, unpacked")
UNPACKED_ODS = Limit(200, "MB", "a table in .ods, unpacked")
UNPACKED_PROJECT = Limit(100, "MB", "one of our workbooks, unpacked")
UNPACKED_TEXTS = Limit(100, "MB", "a workbook's texts and styles, unpacked")

LINES = Limit(20_000_000, "lines", "a table of text")
LINE_LENGTH = Limit(100_000, "bytes", "one line")
COLUMNS = Limit(2000, "columns", "a table")
SHEETS = Limit(200, "sheets", "a workbook")
SHEET_ROWS = Limit(1_048_576, "rows", "a sheet")
ODS_CELLS = Limit(5_000_000, "cells", "a table in .ods")
PROJECT_CELLS = Limit(2_000_000, "cells", "one of our workbooks")
JSON_VALUES = Limit(4_000_000, "values", "a JSON file")
SERIES = Limit(1000, "series", "a flow record")
SCATTERED_READINGS = Limit(5_000_000, "readings", "a flow record that is not in order of date")
LOG_ROWS = Limit(30_000, "rows", "the log")
OWN_ROWS = Limit(1000, "rows", "what you add to a table")
