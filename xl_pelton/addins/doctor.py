"""Whether this machine can run the xlwings UDFs, and what to do if not."""

import sys
from importlib import metadata
from typing import NamedTuple

LEAST_XLWINGS = (0, 37)
WITHOUT_PYTHON = "Use the plain edition, or --edition lambda with Excel 365 or 2024."


class Finding(NamedTuple):
    subject: str
    found: str
    advice: str = ""  # empty if all is well


def _version(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return ""


def _excel() -> str:
    if sys.platform == "win32":
        import winreg

        try:
            return winreg.QueryValue(winreg.HKEY_CLASSES_ROOT, r"Excel.Application\CurVer")
        except OSError:
            pass
    return ""


def examine() -> list[Finding]:
    is_windows = sys.platform == "win32"
    xlwings, pywin32, excel = _version("xlwings"), _version("pywin32"), _excel()
    is_recent = tuple(int(part) for part in xlwings.split(".")[:2] if part.isdigit()) >= LEAST_XLWINGS

    def on_windows(advice: str) -> str:
        return advice if is_windows else "It is needed on Windows only."

    get_excel = "Install desktop Excel, or open the plain edition in LibreOffice."
    return [
        Finding("Platform", sys.platform, "" if is_windows else f"xlwings UDFs run only on Windows. {WITHOUT_PYTHON}"),
        Finding("xlwings", xlwings or "missing", "" if is_recent else "Run: pip install --upgrade xlwings"),
        Finding("pywin32", pywin32 or "missing", "" if pywin32 else on_windows("Run: pip install pywin32")),
        Finding("Excel", excel or "not found", "" if excel else on_windows(get_excel)),
    ]
