"""Text as people save them."""

import codecs
import re
from pathlib import Path
from typing import Any

from xl_pelton.errors import InputError
from xl_pelton.files import limits
from xl_pelton.files.disk import opened

WESTERN = "cp1252"
_TELLING_BLOCKS = 100
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ["cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1256", "cp932", "gb18030", "cp949", "cp850"]
_MONTH_SIGNS = {"cp932": "月", "gb18030": "月", "cp949": "월"}  # a table of numbers has too few letters for a guess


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
        raise InputError("it is neither text nor an .xlsx or .ods workbook")
    if encoding or _decodes(data, "utf-8"):
        return encoding or "utf-8"
    if len(re.findall(rb"[\xc3\xc4\xc5][\x80-\xbf]|\xc2[\xa0-\xbf]", data)) > data.decode(errors="replace").count(
        "\ufffd"
    ):
        raise InputError("it is UTF-8 text with stray bytes of another encoding; save it again as UTF-8")
    # Western text has an accent here and there, while other scripts have whole words of high bytes.
    dated = (name for name, month in _MONTH_SIGNS.items() if b"1" + month.encode(name) in data and _decodes(data, name))
    encoding = next(dated, "")
    if not encoding and (re.search(rb"[\x80-\xff]{4}", data) or not _decodes(data, WESTERN)):
        from charset_normalizer import from_bytes

        sample = b"\n".join(line for line in data[:1_000_000].splitlines() if not line.isascii())
        best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
        encoding = best.encoding if best and _decodes(data, best.encoding) else "latin-1"
    remarks.append(
        f"the text is not UTF-8, and was read as {encoding or WESTERN}; if names look wrong, save it as UTF-8"
    )
    return encoding or WESTERN


def file_encoding(path: Path, remarks: list[str]) -> str:
    """Of a table that may be too long to hold. The same quick pass checks its limits, before any slow work."""
    limits.TEXT_TABLE.check_size(path.stat().st_size)
    telling: list[bytes] = []
    rest, line_count = b"", 0
    with opened(path) as file:
        start = block = file.read(limits.LINE_LENGTH.most)
        wide = find_encoding(start, remarks) if 0 in start[:2000] else ""  # two or four bytes to a letter
        while block:
            limits.LINES.check(line_count := line_count + (block.count(b"\n") or block.count(b"\r")))
            first_end = re.search(rb"[\r\n]", block)
            limits.LINE_LENGTH.check(len(rest) + (first_end.start() if first_end else len(block)))
            block = rest + block
            end = max(block.rfind(b"\n"), block.rfind(b"\r")) + 1
            if len(telling) < _TELLING_BLOCKS and not block.isascii():
                telling.append(block[:end])
            rest, block = block[end:], file.read(limits.LINE_LENGTH.most)
    return wide or find_encoding(b"".join([*telling, rest]), remarks)


def write_text(worksheet: Any, row: int, column: int, text: str, look: Any = None) -> None:
    """As text, whatever it looks like. XlsxWriter would take <r>...</r> for markup of its own."""
    if text.startswith("<r>") and text.endswith("</r>"):
        worksheet.write_rich_string(row, column, text[0], text[1], text[2:], *[look] * (look is not None))
    else:
        worksheet.write_string(row, column, text, look)
