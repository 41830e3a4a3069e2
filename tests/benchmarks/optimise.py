"""The search for the best scheme, beside one build of the same site."""

from tests.benchmarks.timing import best_of, command, no_longer
from tests.synthetic import write_record


def measure(folder):
    inputs = {
        "flow_record": write_record(folder / "thirty_years.csv", 30),
        "gross_head": 140,
        "penstock_length": 520,
        "tariff": 0.16,
    }
    site = [part for key, value in inputs.items() for part in ("--set", f"{key}={value}")]
    for what, output in (("summary", []), ("workbook", ["-o", folder / "best.xlsx", "--force"])):
        times = best_of(command("optimise", *site, *output), command("build", *site, *output))
        no_longer(f"optimise, 30 years, {what}", "build", times, 3)
