import gc

import pytest
from hypothesis import settings

from tests.support import ALPINE, build

gc.set_threshold(200_000)  # workbooks are many small objects, and looking for garbage among them takes half the time
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def alpine_workbook(tmp_path_factory):
    return build(tmp_path_factory.mktemp("alpine") / "alpine.xlsx", ALPINE)
