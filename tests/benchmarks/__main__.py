"""Measures each speed target beside its peer, in one run: `python -m tests.benchmarks [SUBJECT ...]`."""

import os
import platform
import sys
import tempfile
import warnings
from importlib import import_module
from pathlib import Path

warnings.simplefilter("ignore")
print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
subjects = sorted({path.stem for path in Path(__file__).parent.glob("*.py")} - {"__main__", "timing"})
for subject in [word for word in sys.argv[1:] if not word.startswith("-")] or subjects:
    with tempfile.TemporaryDirectory() as folder:
        import_module(f"tests.benchmarks.{subject}").measure(Path(folder))
