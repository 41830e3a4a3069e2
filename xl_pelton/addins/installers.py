"""The files that a user installs, and how."""

from collections.abc import Callable

from xl_pelton.addins.oxt import oxt_bytes
from xl_pelton.addins.xlam import xlam_bytes

FILES: dict[str, Callable[[], bytes]] = {"xl_pelton.oxt": oxt_bytes, "xl_pelton.xlam": xlam_bytes}
HOW_TO_INSTALL = """\
LibreOffice: Tools > Extension Manager (or Extensions) > Add, choose xl_pelton.oxt, and restart.
Excel for Windows: File > Options > Add-ins > Go > Browse, choose xl_pelton.xlam. If it was downloaded, first tick \
Unblock in its Properties.
Excel for Mac: Tools > Excel Add-ins > Browse, choose xl_pelton.xlam."""
