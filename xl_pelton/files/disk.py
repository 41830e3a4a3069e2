"""Reading within limits, and writing whole files or none."""

import io
import os
import re
import uuid
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

from xl_pelton.errors import InputError
from xl_pelton.files import limits
from xl_pelton.files.limits import MEGABYTE, Limit

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_STRICT = b"purl.oclc.org/ooxml/spreadsheetml"


@contextmanager
def naming(place: Any) -> Iterator[None]:
    """Puts the file, sheet or line before the message of an InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


@contextmanager
def opened(path: Path) -> Iterator[BinaryIO]:
    try:
        if path.exists() and not path.is_file():
            raise InputError("it is not a file")
        file = path.open("rb")
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None
    with file:
        try:
            if file.peek(4).startswith(_OLD_EXCEL):
                raise InputError("it is an old .xls file, or has a password; save it as .xlsx without one")
            yield file
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror or error}") from None


def read_bytes(path: Path, limit: Limit | None = None) -> bytes:
    with opened(path) as file:
        (limit or limits.ANY_FILE).check_size(path.stat().st_size)
        return file.read()


def checksum(path: Path) -> int:
    """CRC-32 of a file that has been read, and may be too long to hold."""
    total = 0
    with opened(path) as file:
        while block := file.read(MEGABYTE):
            total = zlib.crc32(block, total)
    return total


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def is_ods(data: bytes) -> bool:
    with damage_named():
        return "content.xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()


@contextmanager
def damage_named(kind: str = ".xlsx") -> Iterator[None]:
    """openpyxl raises whatever its parsers meet, and warns of each feature that it passes over."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except InputError:
        raise
    except Exception as error:
        cause = str(error).partition("\n")[0] or type(error).__name__
        raise InputError(f"it is damaged, or not an {kind} workbook ({cause:.100})") from None


def open_workbook(data: bytes, unpacked: Limit, **options: bool) -> Any:
    import openpyxl

    with damage_named():
        archive = zipfile.ZipFile(io.BytesIO(data))
        sizes = {part.filename: part.file_size for part in archive.infolist()}
        unpacked.check_size(sum(sizes.values()), "it unpacks to")
        sheets = [name for name in sizes if re.fullmatch(r"xl/worksheets/[^/]+", name)]
        limits.SHEETS.check(len(sheets))
        if "content.xml" in sizes:
            raise InputError("it is an OpenDocument file; save it as Excel 2007-365 (.xlsx)")
        if "xl/workbook.bin" in sizes:
            raise InputError("it is a binary workbook (.xlsb); save it as Excel Workbook (.xlsx)")
        if "xl/workbook.xml" in sizes and _STRICT in archive.open("xl/workbook.xml").read(4000):
            raise InputError("it is saved as Strict Open XML, which cannot be read; save it as Excel Workbook (.xlsx)")
        # Even when rows are read one by one, these parts are held whole.
        held = sum(sizes.get(f"xl/{part}.xml", 0) for part in ("sharedStrings", "styles", "workbook"))
        limits.UNPACKED_TEXTS.check_size(held, "its texts unpack to")
        if not options.get("read_only"):
            limits.PROJECT_CELLS.check(sum(archive.read(name).count(b"<c ") for name in sheets))
        return openpyxl.load_workbook(io.BytesIO(data), keep_links=False, **options)


def check_output(path: Path, force: bool, *inputs: Path | None) -> None:
    """Before the work starts."""
    if not path.exists():
        return
    if any(own and own.exists() and path.samefile(own) for own in inputs):
        raise InputError(f"{path} is also an input, and inputs are never changed; name another output")
    if not path.is_file():
        raise InputError(f"{path} is a folder or a device; name a file")
    if not force:
        raise InputError(f"{path} exists; add --force (in Python, force=True) to replace it")
    if not os.access(path, os.W_OK):
        raise InputError(f"{path} is read-only")
    # Windows would refuse by itself. Elsewhere, the program would later save its own copy over ours.
    for lock in (f".~lock.{path.name}#", f"~${path.name}"):
        if path.with_name(lock).exists():
            raise InputError(
                f"{path} is locked: close it in the program that has it open. If none has, the lock is stale, "
                f"left by a crash: delete the hidden file {lock} beside it"
            )


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A file beside `path` to write to. It takes its place only once it is whole."""
    draft = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        draft.replace(path)
    except OSError as error:
        hint = "; if it is open in another program, close it" * isinstance(error, PermissionError)
        raise InputError(f"{path} cannot be written: {error.strerror or error}{hint}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_files(files: Mapping[Path, bytes]) -> None:
    """None takes its place until all are written."""
    with ExitStack() as drafts:
        for path, data in files.items():
            drafts.enter_context(replacing(path)).write_bytes(data)
