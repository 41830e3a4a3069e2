import ast
import os
import re
import subprocess
import sys
import zipfile

import pytest
from oletools.olevba import VBA_Parser

from tests.addins.calls import RECORDABLE
from tests.support import ROOT, command
from xl_pelton.addins import lambdas
from xl_pelton.addins.installers import FILES


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """By another process, with other hashes and another clock."""
    folder = tmp_path_factory.mktemp("addin") / "new folder"
    environment = os.environ | {"PYTHONHASHSEED": "1", "TZ": "Asia/Kathmandu"}
    subprocess.run([sys.executable, "-m", "xl_pelton", "addin", folder], check=True, cwd=ROOT, env=environment)
    return folder


@pytest.mark.parametrize("name", FILES)
def test_the_bytes_are_the_same_each_time(written, name):
    is_same = (written / name).read_bytes() == FILES[name]()
    assert is_same
    parts = zipfile.ZipFile(written / name).infolist()
    assert {(part.compress_type, part.date_time[0], part.create_system) for part in parts} == {(0, 1980, 3)}


@pytest.mark.parametrize("name", FILES)
def test_the_committed_add_in_is_fresh(written, name):
    is_same = (ROOT / "udfs" / name).read_bytes() == (written / name).read_bytes()
    assert is_same, "run: python -m tests.generated"


def test_the_command_says_how_to_install_and_replaces_nothing_unasked(tmp_path):
    (tmp_path / "xl_pelton.xlam").write_text("mine", encoding="utf-8")
    assert command("addin", tmp_path).refused("xl_pelton.xlam exists", "--force")
    assert command("addin", tmp_path / "xl_pelton.xlam").refused("is a file")
    assert [path.read_text(encoding="utf-8") for path in tmp_path.iterdir()] == ["mine"]
    lines = command("addin", tmp_path, "--force").out.splitlines()
    assert [line.partition(":")[0] for line in lines[2:]] == ["LibreOffice", "Excel for Windows", "Excel for Mac"]


def test_the_oxt_needs_no_more_than_libreoffices_own_python(written):
    tree = ast.parse(zipfile.ZipFile(written / "xl_pelton.oxt").read("functions.py"), feature_version=(3, 8))
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.Import | ast.ImportFrom)]
    modules = {getattr(node, "module", node.names[0].name).partition(".")[0] for node in imports}
    assert modules - sys.stdlib_module_names == {"unohelper", "xlpelton"}


def test_the_xlam_shows_the_lambdas_functions_alone_and_keeps_vbas_limits(written):
    parser = VBA_Parser(str(written / "xl_pelton.xlam"))
    sources = [code for *_, code in parser.extract_macros()]
    parser.close()
    shown = "".join(source for source in sources if "Option Private Module" not in source)
    assert set(re.findall(r"^Function (\w+)", shown, re.M)) == set(lambdas.definitions())
    source = "".join(sources)
    assert source.isascii()
    assert max(map(len, source.splitlines())) < 1024
    assert max(statement.count(" _\r\n") for statement in re.split(r"(?<! _)\r\n", source)) < 25
    assert max(map(len, re.split(r"\nEnd (?:Function|Sub)", source))) < 32_000  # half of what may be compiled
    # VBA ignores case, and an argument would hide a procedure or a variable of its name.
    procedures = [name.lower() for name in re.findall(r"^(?:\w+ )?(?:Function|Sub) (\w+)", source, re.M)]
    assert len(set(procedures)) == len(procedures)
    arguments = {parameter.name.lower() for function in RECORDABLE for parameter in function.parameters}
    assert not arguments & {"blocks", "checked", "answer"}
