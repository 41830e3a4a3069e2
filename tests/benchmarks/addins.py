"""The functions in a spreadsheet."""

from tests.benchmarks.timing import best_of, faster, random, size
from xl_pelton.udfs import PELTON_JET_DIA


def udf():
    column = random.uniform(0.001, 1, (size(10_000), 1)).tolist()
    return best_of(
        lambda: PELTON_JET_DIA(column, [[86.0]]), lambda: [PELTON_JET_DIA([row], [[86.0]]) for row in column], 3
    )


def measure(folder):
    faster("one UDF call on 10,000 rows", "10,000 calls", udf(), 20)
