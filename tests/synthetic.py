"""A made-up mountain stream. `python -m tests.synthetic` writes the example's record again."""

from pathlib import Path

import numpy as np

EXAMPLE = Path(__file__).parent.parent / "workbooks" / "examples" / "synthetic-flows.csv"


def write_record(path, years, median=0.12, seed=2):
    """A wet summer, times log-normal weather that fades over a few weeks."""
    days = np.arange("2000", str(2000 + years), dtype="datetime64[D]")
    weather = np.convolve(np.random.default_rng(seed).normal(0, 0.14, days.size + 99), 0.95 ** np.arange(100), "valid")
    flows = median * np.exp(weather - 0.75 * np.cos(2 * np.pi * (np.arange(days.size) - 20) / 365.25))
    lines = ["# SYNTHETIC: random numbers for an example, not measured on any stream.", "date,flow (m3/s)"]
    lines += [f"{day},{flow:.3g}" for day, flow in zip(days, flows, strict=True)]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
    return path


if __name__ == "__main__":
    write_record(EXAMPLE, 8)
