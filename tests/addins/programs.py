"""The programs that run the add-ins. Each fills the cells of a sheet, and gives back what some areas then show."""

import contextlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from xl_pelton.addins.arguments import ERROR_TEXTS

WANTED = "LibreOffice with Python (python3-uno on Debian)"


@cache
def libreoffice():
    """The program and a Python that can drive it, or None."""
    if program := shutil.which("soffice"):
        program = Path(program).resolve()
        for python in (shutil.which("python", path=program.parent), shutil.which("/usr/bin/python3")):
            if python and subprocess.run([python, "-c", "import uno"], capture_output=True).returncode == 0:
                return program, python
    return None


class Calc:
    def __init__(self, folder, driver):
        self.folder, self._driver = folder, driver

    def ask(self, work, **arguments):
        print(json.dumps([work, arguments]), file=self._driver.stdin, flush=True)
        answer = self._driver.stdout.readline()
        assert answer, "LibreOffice's driver stopped: see its errors"
        return json.loads(answer)

    def __call__(self, cells, areas, **options):
        # Over UNO, an array formula is in the API's own grammar.
        typed = {area: text.replace(",", ";") if ":" in area else text for area, text in cells.items()}
        return self.ask("worked_out", cells=typed, areas=areas, **options)


@contextlib.contextmanager
def calc_with(oxt):
    """LibreOffice, with a fresh profile that has the add-in installed."""
    program, python = libreoffice()
    with tempfile.TemporaryDirectory(prefix="calc") as name:
        folder, user = Path(name), {}
        (folder / "xl_pelton.oxt").write_bytes(oxt)
        script = shutil.copy(Path(__file__).with_name("calc_driver.py"), folder)
        if sys.platform != "win32" and os.getuid() == 0:  # unopkg installs nothing into root's own profile
            import pwd

            shutil.chown(folder, "nobody")
            user = {"user": "nobody", "group": pwd.getpwnam("nobody").pw_gid, "extra_groups": []}
        kept = {key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "XDG", "LC_"))}
        with subprocess.Popen(
            [python, script, folder, program, folder / "xl_pelton.oxt"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            cwd=folder,
            env=kept | {"HOME": name, "LANG": "C.UTF-8", "PATH": os.defpath},
            **user,
        ) as driver:
            yield Calc(folder, driver)


def plain(value):
    """A value of pyOpenVBA's, with an error as its text."""
    if isinstance(value, list):
        return [plain(part) for part in value]
    return ERROR_TEXTS[value.number] if hasattr(value, "number") else value


class OpenVba:
    """pyOpenVBA's model of Excel. Its cells cannot call VBA, so each call is made with Range objects, as Excel would."""

    def __init__(self, application):
        self.application = application

    def __call__(self, cells, areas):
        sheet, results = self.application.sheet(1), {}
        self.application.evaluate("Cells.ClearContents")
        for area, content in cells.items():
            if not str(content).startswith("=") or content.startswith(("=NA(", "=1/0")):
                sheet.set_value(area, content)
                continue
            call = re.sub(r'("[^"]*")|\b([A-Z]\d+(?::[A-Z]\d+)?)', lambda m: m[1] or f'Range("{m[2]}")', content[1:])
            result = self.application.evaluate(call)
            sheet.set_value(area, result) if not isinstance(result, list) else results.update({area: result})
        values = [plain(results.get(area) or sheet.value(area)) for area in areas]
        return [value if isinstance(value, list) else [[value]] for value in values]
