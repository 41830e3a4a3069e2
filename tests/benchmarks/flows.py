"""Reading flow records."""

import numpy as np

from tests.benchmarks.timing import (
    IS_QUICK,
    best_of,
    command,
    importing,
    no_longer,
    python,
    random,
    record,
    scaling,
    size,
)

QUARTER_HOURS = 96 * 10_957  # 30 years
PANDAS = """
import sys, pandas as pd
print(pd.read_csv(sys.argv[1], parse_dates=["date"], index_col="date").resample("D").mean().describe())
"""


def measure(folder):
    path = folder / "flows.csv"

    def quarter_hours(count):
        with path.open("w", encoding="utf-8") as file:
            file.write("date,flow_m3s\n")
            for start in range(0, count, QUARTER_HOURS):
                times = np.datetime64("1890-01-01T00:00") + 15 * np.arange(start, min(start + QUARTER_HOURS, count))
                rows = zip(times.astype(str).tolist(), random.lognormal(0, 1, len(times)).tolist(), strict=True)
                file.writelines(f"{time[:10]} {time[11:]}:00,{flow:.3f}\n" for time, flow in rows)
        return [path]

    record(36_525).to_csv(folder / "century.csv", date_format="%Y-%m-%d")
    times = best_of(command("flows", folder / "century.csv"), importing("pandas"))
    no_longer("flows, 100 years, whole process", "import pandas", times, 1.5)
    quarter_hours(size(QUARTER_HOURS))
    times = best_of(command("flows", path), lambda: python("-c", PANDAS, path))
    no_longer("flows, 30 years of quarter-hours", "read_csv and resample", times, 2)
    if not IS_QUICK:
        record(size(QUARTER_HOURS), "15min").div(3).to_csv(path)
        times = best_of(command("flows", path), lambda: python("-c", PANDAS, path))
        no_longer("the same, with zones and 16 digits", "read_csv and resample", times, 2)
        scaling("flows", 10 * QUARTER_HOURS, quarter_hours)
