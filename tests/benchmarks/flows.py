"""Reading flow records."""

from tests.benchmarks.timing import IS_QUICK, best_of, command, importing, no_longer, record, scaling


def measure(folder):
    def quarter_hours(count):
        record(count, "15min").to_csv(folder / "flows.csv")
        return [folder / "flows.csv"]

    record(36_525).to_csv(folder / "century.csv", date_format="%Y-%m-%d")
    times = best_of(command("flows", folder / "century.csv"), importing("pandas"))
    no_longer("flows, 100 years, whole process", "import pandas", times, 1.5)
    if not IS_QUICK:
        scaling("flows", 3_652_500, quarter_hours)
