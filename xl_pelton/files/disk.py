"""Reading within limits, and writing whole files or none."""

import io
import os
import uuid
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from xl_pelton.errors import InputError

MEGABYTE = 1_000_000
LARGEST_FILE = 200 * MEGABYTE
LARGEST_UNPACKED_TABLE = 1000 * MEGABYTE
LARGEST_UNPACKED_PROJECT = 100 * MEGABYTE
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@contextmanager
def naming(place: Any) -> Iterator[None]:
    """Puts the file, sheet or line before the message of an InputError."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def read_bytes(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise InputError("it is not a file")
        if (size := path.stat().st_size) > LARGEST_FILE:
            raise InputError(f"it is {size / MEGABYTE:.0f} MB, and the limit is {LARGEST_FILE // MEGABYTE} MB")
        data = path.read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None
    if data.startswith(_OLD_EXCEL):
        raise InputError("it is an old .xls file, or has a password; save it as .xlsx without one")
    return data


def checksum(path: Path) -> int:
    """CRC-32 of a file that has been read, and may be too long to hold."""
    total = 0
    with path.open("rb") as file:
        while block := file.read(MEGABYTE):
            total = zlib.crc32(block, total)
    return total


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


@contextmanager
def damage_named() -> Iterator[None]:
    """openpyxl raises whatever its parsers meet, and warns of each feature that it passes over."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"it is damaged, or not an .xlsx workbook ({str(error).splitlines()[0]:.100})") from None


def open_workbook(data: bytes, largest: int, **options: bool) -> Any:
    import openpyxl

    with damage_named():
        if (size := sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())) > largest:
            raise InputError(f"it unpacks to {size / MEGABYTE:.0f} MB, and the limit is {largest // MEGABYTE} MB")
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
    if path.with_name(f".~lock.{path.name}#").exists() or path.with_name(f"~${path.name}").exists():
        raise InputError(f"{path} is locked: it is open in another program; close it first")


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
