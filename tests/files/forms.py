"""One table, saved in the ways that people save it."""

import csv
import io
import re
import zipfile
from itertools import zip_longest
from xml.sax.saxutils import escape

import openpyxl


def _delimited(rows, delimiter=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **options).writerows(rows)
    return text.getvalue()


def _commas(rows):
    return [[re.sub(r"^(-?\d+)\.(\d+)$", r"\1,\2", cell) for cell in row] for row in rows]


def _aligned(rows, justify=str.ljust):
    """A title stands by itself."""
    widths = [max(map(len, column)) + 3 for column in zip_longest(*(r for r in rows if len(r) > 1), fillvalue="")]
    lines = (row[0] if len(row) == 1 else "".join(map(justify, row, widths)) for row in rows)
    return "".join(f"{line}\n" for line in lines)


def _is_number(cell):
    return re.fullmatch(r"-?\d+(\.\d+)?", cell)


def ods(**sheets):
    def cell(text):
        value = f'"float" office:value="{text}"' if _is_number(text) else '"string"'
        return f"<table:table-cell office:value-type={value}><text:p>{escape(text)}</text:p></table:table-cell>"

    def table(name, rows):
        body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        return f'<table:table table:name="{name}">{body}</table:table>'

    spaces = (f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        tables = "".join(table(name, rows) for name, rows in sheets.items())
        archive.writestr(
            "content.xml", f"<office:document-content {' '.join(spaces)}>{tables}</office:document-content>"
        )
    return file.getvalue()


def _workbook(rows):
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    workbook.active.append(["Read me first"])
    sheet = workbook.create_sheet("Data")
    for row in [["A title"], [], *rows]:
        sheet.append([float(cell) if _is_number(cell) else cell or None for cell in row])
    workbook.save(file)
    return file.getvalue()


FORMS = {
    "csv": lambda rows: _delimited(rows).encode(),
    "quoted": lambda rows: _delimited(_commas(rows), quoting=csv.QUOTE_ALL).encode("utf-8-sig"),
    "tabs in utf-16": lambda rows: _delimited(rows, "\t").encode("utf-16"),
    "utf-16 without a mark": lambda rows: _delimited(rows).encode("utf-16-be"),
    "semicolons in cp1252": lambda rows: _delimited(_commas(rows), ";").encode("cp1252"),
    "declared separator": lambda rows: f"sep=|\n{_delimited(rows, '|')}".encode(),
    "old mac lines": lambda rows: _delimited(rows, lineterminator="\r").encode(),
    "title and footer": lambda rows: _delimited([["Export, 2026"], [], *rows, [], ["No warranty is given"]]).encode(),
    "empty rows": lambda rows: _delimited([part for row in rows for part in (row, [""] * len(row))]).encode(),
    "upper case": lambda rows: _delimited([[cell.upper() for cell in rows[0]], *rows[1:]]).encode(),
    "aligned": lambda rows: _aligned(rows).encode(),
    "aligned with commas": lambda rows: _aligned(_commas(rows)).encode(),
    "aligned right": lambda rows: _aligned(rows, str.rjust).encode(),
    "xlsx": _workbook,
    "ods": lambda rows: ods(Notes=[["Read me first"]], Data=rows),
}


def saved(rows, form, folder):
    path = folder / f"table.{form if form in ('xlsx', 'ods') else 'txt'}"
    path.write_bytes(FORMS[form]([row.split("|") for row in rows]))
    return path
