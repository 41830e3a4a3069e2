"""xl-pelton addin"""

from pathlib import Path

from xl_pelton.commands import FORCE, Argument, argument, write_and_tell
from xl_pelton.errors import InputError
from xl_pelton.files.disk import check_output

ARGUMENTS: list[Argument] = [argument("folder", type=Path, metavar="DIR", help="the folder to write into"), FORCE]


def addin(folder: Path, force: bool) -> None:
    """Write the add-ins for LibreOffice (.oxt) and Excel (.xlam), and say how to install them."""
    from xl_pelton.addins.installers import FILES, HOW_TO_INSTALL

    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; name a folder")
    for name in FILES:
        check_output(folder / name, force)
    write_and_tell({folder / name: make() for name, make in FILES.items()})
    print(HOW_TO_INSTALL)
