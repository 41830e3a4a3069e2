import pytest

from tests.support import command


@pytest.fixture
def flows(tmp_path):
    def run(content, *options):
        (tmp_path / "record.txt").write_bytes(content.encode() if isinstance(content, str) else content)
        return command("flows", tmp_path / "record.txt", "--json", *options)

    return run
