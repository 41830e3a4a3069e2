"""One table, saved in the ways that people save it."""

import csv
import io
import re

import openpyxl


def _delimited(rows, delimiter=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **options).writerows(rows)
    return text.getvalue()


def _commas(rows):
    return [[re.sub(r"^(-?\d+)\.(\d+)$", r"\1,\2", cell) for cell in row] for row in rows]


def _aligned(rows):
    widths = [max(map(len, column)) + 3 for column in zip(*rows, strict=True)]
    return "".join("".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)) + "\n" for row in rows)


def _workbook(rows):
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    workbook.active.append(["Read me first"])
    sheet = workbook.create_sheet("Data")
    for row in [["A title"], [], *rows]:
        sheet.append([float(cell) if re.fullmatch(r"-?[\d.]+", cell) else cell or None for cell in row])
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
    "xlsx": _workbook,
}


def saved(rows, form, folder):
    path = folder / f"table.{'xlsx' if form == 'xlsx' else 'txt'}"
    path.write_bytes(FORMS[form]([row.split("|") for row in rows]))
    return path
