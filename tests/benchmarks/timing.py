"""What the benchmarks share: timing by turns, synthetic data, and the lines that they print."""

import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd

ROUNDS = 5
IS_TRIAL = "--trial" in sys.argv  # little data and one round: it shows only that the command runs
IS_QUICK = "--quick" in sys.argv  # without the largest files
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


def growth(*arguments):
    """Seconds, and megabytes at the peak where Linux tells them."""
    start = time.perf_counter()
    output = python(*(["-c", PEAK_MEMORY] if sys.platform == "linux" else ["-m", "xl_pelton"]), *arguments)
    peak = f"{int(output.split()[-1]) / 1000:.0f} MB" if sys.platform == "linux" else ""
    return time.perf_counter() - start, peak


def report(work, ours, theirs, peer, ratio, target, holds):
    verdict = "trial only" if IS_TRIAL else "holds" if holds else "MISSED"
    print(f"{work:34}{ours:9.3g} s  {peer:25}{theirs:9.3g} s  {ratio:20} target {target:<4}{verdict}")


def command(*arguments):
    return lambda: python("-m", "xl_pelton", *arguments)


def importing(modules):
    return lambda: python("-c", f"import {modules}")


def faster(work, peer, times, target):
    ours, theirs = times
    report(work, ours, theirs, peer, f"{theirs / ours:.1f} times as fast", target, theirs / ours >= target)


def no_longer(work, peer, times, target):
    ours, theirs = times
    report(work, ours, theirs, peer, f"{ours / theirs:.2f} times as long", target, ours / theirs <= target)


def scaling(name, rows, prepared):
    """`prepared` writes a file of so many rows, and gives the command's arguments."""
    (short, short_peak), (long, long_peak) = (growth(name, *prepared(size(count))) for count in (rows // 10, rows))
    print(f"{name}, {size(rows):,} rows: {long:.1f} s, {long_peak}; ", end="")
    print(f"a tenth: {short:.1f} s, {short_peak}; {long / short:.1f} times")
