"""LOOKUP and COUNTIFS with a range for the value sought, as the logbook uses them. formualizer 0.13 takes only one."""

import datetime
import operator
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_pelton.serial_dates import serial_number

_TESTS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt, "": operator.eq}
_COMPARISON = re.compile(r"=?([<>]=?|)(-?[\d.]+(?:[eE][-+]?\d+)?)")
_NOT_AVAILABLE = {"type": "Error", "kind": "Na"}


def _cells(argument: Any) -> list[Any]:
    return [cell for row in argument for cell in row] if isinstance(argument, list) else [argument]


def _numbers(argument: Any) -> NDArray[np.float64]:
    cells = (serial_number(cell) if isinstance(cell, datetime.date) else cell for cell in _cells(argument))
    return np.array([cell if isinstance(cell, int | float) else np.nan for cell in cells], dtype=float)


def _column(results: list[Any]) -> Any:
    return results[0] if len(results) == 1 else [[result] for result in results]


def _lookup(sought: Any, keys: Any, values: Any) -> Any:
    numbers, found = _numbers(sought), _cells(values)
    rows = np.where(np.isnan(numbers), 0, _numbers(keys).searchsorted(numbers, "right"))
    return _column([found[row - 1] if row else _NOT_AVAILABLE for row in rows.tolist()])


def _countifs(*arguments: Any) -> Any:
    """Of comparisons with numbers only. Any other criterion gives an error."""
    pairs = [(_numbers(cells), _cells(tests)) for cells, tests in zip(arguments[::2], arguments[1::2], strict=True)]

    def count(row: int) -> Any:
        tests = [_COMPARISON.fullmatch(str(criteria[row % len(criteria)])) for _, criteria in pairs]
        holds = [_TESTS[test[1]](cells, float(test[2])) for (cells, _), test in zip(pairs, tests, strict=True) if test]
        return int(np.count_nonzero(np.logical_and.reduce(holds))) if all(tests) else _NOT_AVAILABLE

    return _column([count(row) for row in range(max(len(criteria) for _, criteria in pairs))])


def teach(engine: Any) -> None:
    for name, function in (("LOOKUP", _lookup), ("COUNTIFS", _countifs)):
        engine.register_function(name, function, allow_override_builtin=True)
