"""The xl-pelton command: its arguments and its exit status. `commands.py` does the work."""

import argparse
import atexit
import gc
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from xl_pelton import __version__, commands
from xl_pelton.errors import InputError

Argument = tuple[tuple[str, ...], dict[str, Any]]


def _argument(*names: str, help: str, **how: Any) -> Argument:
    return names, how | {"help": help}


def _output(metavar: str, help: str, required: bool = True) -> Argument:
    return _argument("-o", "--output", type=Path, metavar=metavar, required=required, help=help)


SITE = _argument("site", type=Path, nargs="?", metavar="SITE", help="a .toml site file, or a filled workbook")
SET = _argument(
    "--set", dest="settings", action="append", default=[], metavar="KEY=VALUE", help="an input; repeat it for more"
)
EDITION = _argument(
    "--edition",
    choices=commands.SUFFIXES,
    type=str.lower,
    help="plain (the default) needs nothing; xlwings needs Excel on Windows and Python; lambda needs Excel 365 or 2024",
)
FORCE = _argument("--force", action="store_true", help="replace files that exist")
JSON = _argument("--json", dest="as_json", action="store_true", help="print one JSON object")
FONT = _argument("--font", type=Path, metavar="FILE", help="a .ttf or .otf font, for a script that ours lacks")

COMMANDS: dict[Callable[..., None], list[Argument]] = {
    commands.build: [
        SITE,
        _output("OUT", "the workbook to write; without it, only the summary is printed", required=False),
        SET,
        EDITION,
        _argument("--prices", type=Path, metavar="FILE", help="your rates: a table, or an earlier workbook"),
        JSON,
        FORCE,
    ],
    commands.new: [_argument("folder", type=Path, metavar="DIR", help="where to write them"), EDITION, FORCE],
    commands.quote: [
        _argument("workbook", type=Path, metavar="WORKBOOK", help="a project or cost workbook"),
        _output("OUT.pdf", "the quote to write"),
        FONT,
        FORCE,
    ],
    commands.flows: [
        _argument("file", type=Path, metavar="FILE", help="a gauge's file, or your own readings"),
        _argument("--unit", default="", help="the flow's unit, such as m3/s, l/s or cfs"),
        _argument("--column", default="", help="the flow's column, by heading or by number from 1"),
        _argument("--date-order", default="", metavar="dmy|mdy", help="for dates such as 03/04/2020"),
        JSON,
    ],
    commands.draw: [SITE, _output("DIR", "the folder to write into"), SET, FONT, FORCE],
    commands.screen: [
        _argument("sites", type=Path, metavar="SITES", help="a table with a row for each site"),
        _output("OUT", "the .csv or .xlsx file to write"),
        FORCE,
    ],
    commands.doctor: [],
}


def _parser() -> argparse.ArgumentParser:
    about = "Design and price small Pelton and Banki water turbines in a spreadsheet."
    parser = argparse.ArgumentParser("xl-pelton", description=about)
    parser.add_argument("--version", action="version", version=f"xl-pelton {__version__}")
    parser.set_defaults(work=parser.print_help)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    for work, arguments in COMMANDS.items():
        # A shortened flag would stop working once a later release adds one like it.
        own = subparsers.add_parser(work.__name__, help=work.__doc__, description=work.__doc__, allow_abbrev=False)
        own.set_defaults(work=work)
        for names, how in arguments:
            own.add_argument(*names, **how)
    return parser


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a Windows pipe has no Đ
    # A build makes many small objects and keeps them all, so looking for garbage, even at exit, only costs time.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    arguments = vars(_parser().parse_args())
    try:
        arguments.pop("work")(**arguments)
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
