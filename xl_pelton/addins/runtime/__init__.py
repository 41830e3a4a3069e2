"""The written part of each add-in: it reads cells, and has the operations that the language lacks."""

from pathlib import Path


def runtime(*files: str) -> str:
    return "\n".join(Path(__file__).with_name(file).read_text(encoding="utf-8") for file in files)
