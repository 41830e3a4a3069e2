"""Text and numbers as people save them."""

import codecs
import re
from collections.abc import Iterable
from typing import Any

from xl_pelton.errors import InputError

WESTERN = "cp1252"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ["cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1256", "cp932", "gb18030", "cp949", "cp850"]


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeError:
        return False
    return True


def find_encoding(data: bytes, remarks: list[str]) -> str:
    """A code page can only be guessed, so a guess is remarked on."""
    start = data[:2000]
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "")
    if not encoding and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    if encoding and not _decodes(data, encoding):
        raise InputError(f"it starts as {encoding} text but does not go on so; save it as UTF-8")
    if not encoding and 0 in start:
        raise InputError("it is neither text nor an .xlsx workbook")
    if encoding or _decodes(data, "utf-8"):
        return encoding or "utf-8"
    if len(re.findall(rb"[\xc3\xc4\xc5][\x80-\xbf]|\xc2[\xa0-\xbf]", data)) > data.decode(errors="replace").count(
        "\ufffd"
    ):
        raise InputError("it is UTF-8 text with stray bytes of another encoding; save it again as UTF-8")
    # Western text has an accent here and there, while other scripts have whole words of high bytes.
    if re.search(rb"[\x80-\xff]{4}", data) or not _decodes(data, WESTERN):
        from charset_normalizer import from_bytes

        sample = b"\n".join(line for line in data[:1_000_000].splitlines() if not line.isascii())
        best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
        encoding = best.encoding if best and _decodes(data, best.encoding) else "latin-1"
    remarks.append(
        f"the text is not UTF-8, and was read as {encoding or WESTERN}; if names look wrong, save it as UTF-8"
    )
    return encoding or WESTERN


def find_decimal_mark(cells: Iterable[object], delimiter: str) -> str | None:
    """From the numbers that can be read only one way. Failing those, semicolons between cells mean decimal commas."""
    marks, pointed, has_whole = set(), "", False
    for cell in cells:
        if isinstance(cell, str) and (number := re.fullmatch(r"\s*[-+]?([\d.,]*)([.,])(\d+)\s*(?:[^\d.,].*)?", cell)):
            whole, mark, fraction = number.groups()
            pointed = cell if mark == "." else pointed
            if mark not in whole and (len(fraction) != 3 or not re.fullmatch(r"[1-9]\d{0,2}", whole)):
                marks.add(mark)
        has_whole |= isinstance(cell, str) and cell.strip().isdecimal() and int(cell[:20]) > 0
    if not marks and delimiter == ";":
        if pointed and has_whole:
            raise InputError(f"in {pointed!r}, the point could start decimals or group thousands; write decimal commas")
        return None if pointed else ","
    return marks.pop() if len(marks) == 1 else None


def write_text(worksheet: Any, row: int, column: int, text: str, look: Any = None) -> None:
    """As text, whatever it looks like. XlsxWriter would take <r>...</r> for markup of its own."""
    if text.startswith("<r>") and text.endswith("</r>"):
        worksheet.write_rich_string(row, column, text[0], text[1], text[2:], *[look] * (look is not None))
    else:
        worksheet.write_string(row, column, text, look)
