"""Measures each speed target beside its peer, in one run: `python -m tests.benchmarks`. All data are synthetic."""

import os
import platform
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import fluids.vectorized
import numpy as np
import pandas as pd
from HydroGenerate.hydropower_potential import calculate_hp_potential

import xl_pelton as xp
from xl_pelton.udfs import PELTON_JET_DIA

ROUNDS = 5
IS_TRIAL = "--trial" in sys.argv  # little data and one round: it shows only that the command runs
EXAMPLE = Path(__file__).parents[2] / "workbooks" / "examples" / "alpine-10kw.toml"
PEAK_MEMORY = """
import atexit, re, sys
from xl_pelton.cli import main
atexit.register(lambda: print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]))
main()
"""
random = np.random.default_rng(0)


def size(count):
    return count // 100 if IS_TRIAL else count


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def best_of(ours, peer, rounds=ROUNDS):
    """By turns, so that a busy moment slows both."""
    return np.min([(seconds(ours), seconds(peer)) for _ in range(1 if IS_TRIAL else rounds)], axis=0)


def python(*arguments):
    # As installed, with byte code cached.
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    return subprocess.run([sys.executable, *arguments], check=True, capture_output=True, env=environment).stdout


def sites(count):
    head = np.exp(random.uniform(np.log(5), np.log(800), count)).round(1)
    flow = np.exp(random.uniform(np.log(0.002), np.log(3), count)).round(4)
    return pd.DataFrame({"gross_head": head, "design_flow": flow, "penstock_length": (4 * head).round()})


def record(days, step="D"):
    index = pd.date_range("1900-01-01", periods=days, freq=step, name="date", tz="UTC")
    return pd.DataFrame({"flow_m3s": random.lognormal(0, 1, days).round(3)}, index=index)


def peer_design(flow, head, length, **more):
    options = {"hydropower_type": "Diversion", "units": "SI", "turbine_type": "Pelton"}
    return calculate_hp_potential(
        flow, head, penstock_headloss_calculation=True, penstock_length=length, **options, **more
    )


def designs():
    many = sites(size(100_000))
    few = many.head(size(5000)).to_numpy().tolist()
    ours, peer = best_of(
        lambda: xp.screen(many), lambda: [peer_design(flow, head, length) for head, flow, length in few]
    )
    return ours / len(many), peer / len(few)


def energy():
    flows = record(10_957)
    values = flows.flow_m3s.to_numpy()

    def ours():
        design_flow = xp.exceedance_flow(values, 0.3)
        loss = xp.penstock_loss(design_flow, xp.penstock_bore_for_loss(design_flow, 400, 10), 400)
        return xp.annual_energy(values, design_flow, 100, head_loss=loss)

    return best_of(
        ours, lambda: peer_design(flows.copy(), 100.0, 400.0, flow_column="flow_m3s", annual_caclulation=True), 20
    )


def friction():
    count = size(1_000_000)
    reynolds, roughness = 10 ** random.uniform(3.7, 8, count), 10 ** random.uniform(-6, -1.4, count)
    return best_of(
        lambda: xp.friction_factor(reynolds, roughness),
        lambda: fluids.vectorized.friction_factor(reynolds, roughness),
        3,
    )


def udf():
    column = random.uniform(0.001, 1, (size(10_000), 1)).tolist()
    return best_of(
        lambda: PELTON_JET_DIA(column, [[86.0]]), lambda: [PELTON_JET_DIA([row], [[86.0]]) for row in column], 3
    )


def processes(folder):
    def command(*arguments):
        return lambda: python("-m", "xl_pelton", *arguments)

    def importing(modules):
        return lambda: python("-c", f"import {modules}")

    record(36_525).to_csv(folder / "century.csv", date_format="%Y-%m-%d")
    build = command("build", EXAMPLE, "-o", folder / "built.xlsx", "--force")
    yield "import xl_pelton", "import numpy", best_of(importing("xl_pelton"), importing("numpy")), 2
    yield "build, whole process", "import pandas, openpyxl", best_of(build, importing("pandas, openpyxl")), 3
    yield (
        "flows, 100 years, whole process",
        "import pandas",
        best_of(command("flows", folder / "century.csv"), importing("pandas")),
        1.5,
    )


def growth(*arguments):
    """Seconds, and megabytes at the peak where Linux tells them."""
    start = time.perf_counter()
    output = python(*(["-c", PEAK_MEMORY] if sys.platform == "linux" else ["-m", "xl_pelton"]), *arguments)
    peak = f"{int(output.split()[-1]) / 1000:.0f} MB" if sys.platform == "linux" else ""
    return time.perf_counter() - start, peak


def scaling(folder):
    for name, full_counts in (("screen", (100_000, 1_000_000)), ("flows", (365_250, 3_652_500))):
        runs, counts = [], [size(count) for count in full_counts]
        for count in counts:
            path = folder / f"{name}.csv"
            sites(count).to_csv(path, index=False) if name == "screen" else record(count, "15min").to_csv(path)
            runs.append(growth(name, path, *["-o", folder / "out.csv", "--force"] * (name == "screen")))
        (short, short_peak), (long, long_peak) = runs
        yield (
            f"{name}, {counts[1]:,} rows: {long:.1f} s, {long_peak}; "
            + f"a tenth: {short:.1f} s, {short_peak}; {long / short:.1f} times"
        )


def report(work, ours, theirs, peer, ratio, target, holds):
    verdict = "trial only" if IS_TRIAL else "holds" if holds else "MISSED"
    print(f"{work:34}{ours:9.3g} s  {peer:25}{theirs:9.3g} s  {ratio:20} target {target:<4}{verdict}")


def main():
    warnings.simplefilter("ignore")
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    faster = [
        ("design and price, per site", "HydroGenerate", designs, 10),
        ("energy from 30 years", "HydroGenerate", energy, 5),
        ("a million friction factors", "fluids.vectorized", friction, 10),
        ("one UDF call on 10,000 rows", "10,000 calls", udf, 20),
    ]
    for work, peer, measure, target in faster:
        ours, theirs = measure()
        report(work, ours, theirs, peer, f"{theirs / ours:.1f} times as fast", target, theirs / ours >= target)
    with tempfile.TemporaryDirectory() as folder:
        for work, peer, (ours, theirs), target in processes(Path(folder)):
            report(work, ours, theirs, peer, f"{ours / theirs:.2f} times as long", target, ours / theirs <= target)
        if "--quick" not in sys.argv:
            print(*scaling(Path(folder)), sep="\n")


if __name__ == "__main__":
    main()
