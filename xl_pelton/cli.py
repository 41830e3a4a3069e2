"""The xl-pelton command: its arguments and its exit status. `commands/` does the work."""

import argparse
import atexit
import errno
import gc
import os
import pkgutil
import sys
from importlib import import_module

from xl_pelton import __version__, commands
from xl_pelton.errors import InputError


def _parser() -> argparse.ArgumentParser:
    about = "Design and price small Pelton and Banki water turbines in a spreadsheet."
    parser = argparse.ArgumentParser("xl-pelton", description=about)
    parser.add_argument("--version", action="version", version=f"xl-pelton {__version__}")
    parser.set_defaults(work=parser.print_help)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    for _, name, _ in pkgutil.iter_modules(commands.__path__):
        command = import_module(f"{commands.__name__}.{name}")
        work = getattr(command, name)
        # A shortened flag would stop working once a later release adds one like it.
        own = subparsers.add_parser(name, help=work.__doc__, description=work.__doc__, allow_abbrev=False)
        own.set_defaults(work=work)
        for names, how in command.ARGUMENTS:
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
        sys.stdout.flush()
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        # The reader of our output, such as `head`, has had enough. Windows calls that EINVAL.
        if not isinstance(error, BrokenPipeError) and (error.errno, error.filename) != (errno.EINVAL, None):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes once more as it ends
    except KeyboardInterrupt:
        sys.exit(130)
