"""The functions in a spreadsheet."""

import math

from tests.addins.programs import WANTED, fresh_calc, libreoffice
from tests.benchmarks.timing import IS_TRIAL, ROUNDS, best_of, faster, random, size
from xl_pelton.addins.oxt import oxt_bytes
from xl_pelton.udfs import PELTON_JET_DIA

CALL, WRITTEN_OUT = "=PELTON_JET_DIA(A1,B1)", "=SQRT(4*A1/(PI()*0.97*SQRT(19.62*B1)))"


def udf():
    column = random.uniform(0.001, 1, (size(10_000), 1)).tolist()
    return best_of(
        lambda: PELTON_JET_DIA(column, [[86.0]]), lambda: [PELTON_JET_DIA([row], [[86.0]]) for row in column], 3
    )


def in_libreoffice(calc, count):
    """Seconds to recalculate so many calls, and the same formula written out in cells."""
    rows, rounds = random.uniform((0.001, 5), (1, 800), (count, 2)).tolist(), 1 if IS_TRIAL else ROUNDS
    (ours, total), (theirs, peer_total) = (
        calc.ask("recalculation", rows=rows, formula=formula, rounds=rounds) for formula in (CALL, WRITTEN_OUT)
    )
    assert math.isclose(total, peer_total)
    print(f"{f'.oxt, {count:,} calls':34}{ours:9.3g} s  {'written out in cells':25}{theirs:9.3g} s  ", end="")
    print(f"{ours / theirs:.0f} times as long")
    return ours


def measure(folder):
    faster("one UDF call on 10,000 rows", "10,000 calls", udf(), 20)
    if not libreoffice():
        print(f"The .oxt is not measured: it needs {WANTED}.")
        return
    with fresh_calc(oxt_bytes()) as calc:
        few, many = (in_libreoffice(calc, size(count)) for count in (5_000, 50_000))
    print(f"Ten times the calls take {many / few:.1f} times as long.")
