"""Files just past each limit, at their real size: how soon the refusal comes, with the memory capped at 2 GB."""

import os
import subprocess
import sys
import time
import zipfile

from tests.benchmarks.timing import EXAMPLE, IS_QUICK, IS_TRIAL
from xl_pelton.files import limits
from xl_pelton.files.limits import MEGABYTE

CAPPED = """
import sys
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))
from xl_pelton.cli import main
main()
"""
OURS = EXAMPLE.parents[2] / "tests" / "fixtures" / "format-1.xlsx"
SHEET = (
    '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>{}</sheetData></worksheet>'
)
ODS = (
    '<t:table xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0" t:name="A" '
    'xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"><t:table-row t:number-rows-repeated="{}">'
    '<t:table-cell t:number-columns-repeated="10" o:value-type="float" o:value="1"/></t:table-row></t:table>'
)
HEADING = "date,flow (l/s),station\n"


def text(content):
    return lambda path: path.write_text(content(), encoding="utf-8")


def sized(start, limit):
    def write(path):
        path.write_bytes(start)
        os.truncate(path, (limit.most + 1) * MEGABYTE)

    return write


def workbook(parts, start=OURS):
    """`parts` gives the pieces of those that are new or changed."""

    def write(path):
        with (
            zipfile.ZipFile(start) as source,
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy,
        ):
            for name in {*source.namelist(), *parts}:
                with copy.open(name, "w") as part:
                    for piece in parts.get(name) or [source.read(name)]:
                        part.write(piece.encode() if isinstance(piece, str) else piece)

    return write


def unpacking(part, limit):
    return workbook({part: [b" " * MEGABYTE] * (limit.most + 1)})


def long_log(path):
    import openpyxl

    book = openpyxl.load_workbook(OURS)
    for hours in range(limits.LOG_ROWS.most + 1):
        book["Log"].append(["2020-01-01", "Reading", "A", hours, hours])
    book.save(path)


def cases():
    first, past = "xl/worksheets/sheet1.xml", limits.SHEET_ROWS.most + 1
    stations = (f"2020-01-0{day},1,K{n}\n" for n in range(limits.SERIES.most + 1) for day in (1, 2, 3))
    yield limits.OWN_ROWS, "build", text(lambda: "[[lines]]\nitem = 'Bolt'\n" * 300_000)
    if IS_TRIAL or IS_QUICK:
        return
    yield limits.SITE_FILE, "build", sized(b"#", limits.SITE_FILE)
    yield limits.TEXT_TABLE, "flows", sized(b"date", limits.TEXT_TABLE)
    yield limits.JSON_FILE, "flows", sized(b'{"a', limits.JSON_FILE)
    yield limits.ANY_FILE, "flows", sized(b"PK\3\4", limits.ANY_FILE)
    yield limits.UNPACKED_TABLE, "flows", unpacking(first, limits.UNPACKED_TABLE)
    yield limits.UNPACKED_ODS, "flows", unpacking("content.xml", limits.UNPACKED_ODS)
    yield limits.UNPACKED_PROJECT, "build", unpacking(first, limits.UNPACKED_PROJECT)
    yield limits.UNPACKED_TEXTS, "flows", unpacking("xl/sharedStrings.xml", limits.UNPACKED_TEXTS)
    yield limits.LINES, "flows", text(lambda: HEADING + "2020-01-01,1\n" * limits.LINES.most)
    yield limits.LINE_LENGTH, "flows", text(lambda: "1," * 50 * MEGABYTE)
    yield limits.COLUMNS, "flows", text(lambda: ("12," * 20_000 + "\n") * 2000)
    yield limits.SHEETS, "flows", workbook({f"xl/worksheets/more{n}.xml": [" "] for n in range(limits.SHEETS.most)})
    yield limits.SHEET_ROWS, "flows", workbook({first: [SHEET.format(f'<row r="{past}"><c><v>1</v></c></row>')]})
    yield limits.ODS_CELLS, "flows", workbook({"content.xml": [ODS.format(limits.ODS_CELLS.most // 10 + 1)]})
    yield limits.PROJECT_CELLS, "build", workbook({first: ['<c r="A1"/>' * limits.PROJECT_CELLS.most]})
    yield limits.JSON_VALUES, "flows", text(lambda: "[" + "[]," * 30 * MEGABYTE + "[]]")
    yield limits.SERIES, "flows", text(lambda: HEADING + "".join(stations))
    turns = limits.SCATTERED_READINGS.most // 2 + 1
    yield limits.SCATTERED_READINGS, "flows", text(lambda: HEADING + "2020-01-01,1\n2020-01-02,1\n" * turns)
    yield limits.LOG_ROWS, "build", long_log


def measure(folder):
    path, slowest = folder / "large", (0, "")
    for limit, name, write in cases():
        write(path)
        start = time.perf_counter()
        ran = subprocess.run([sys.executable, "-c", CAPPED, name, path], capture_output=True, text=True, check=False)
        slowest = max(slowest, (time.perf_counter() - start, limit.of))
        if ran.returncode != 2 or f"the limit is {limit}" not in ran.stderr:
            print(f"past {limit} for {limit.of}: MISSED, {ran.stderr[-200:]}")
    print(f"slowest refusal past a limit: {slowest[0]:.1f} s, for {slowest[1]}")
