"""Calls a function with arguments as a spreadsheet sends them. What is wrong spoils only its own element."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xl_pelton.errors import InputError
from xl_pelton.hydro.function import Function, Parameter, unchecked
from xl_pelton.units import parse_number

# Excel's own numbers for its errors. Over COM they come with ERROR_OFFSET added.
ERRORS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
}
ERROR_OFFSET = -2146828288
ERROR_TEXTS = {number: text for text, number in ERRORS.items()}
NO_ERROR, VALUE, NUM, NOT_AVAILABLE = 0, ERRORS["#VALUE!"], ERRORS["#NUM!"], ERRORS["#N/A"]


def _error_in(cell: Any) -> int:
    if isinstance(cell, str):
        return ERRORS.get(cell, NO_ERROR)
    if type(cell) is int and 2000 <= cell - ERROR_OFFSET < 2100:
        # VBA cannot raise the newer ones, such as #SPILL!, in every version.
        return cell - ERROR_OFFSET if cell - ERROR_OFFSET in ERROR_TEXTS else VALUE
    return NO_ERROR


def read_cell(parameter: Parameter, cell: Any) -> tuple[Any, int]:
    """The value and its error."""
    spec = parameter.spec
    stand_in = spec.choices[0] if spec.choices else np.nan
    if error := _error_in(cell):
        return stand_in, error
    if cell is None or (isinstance(cell, str) and not cell.strip()):
        return (parameter.default, NO_ERROR) if parameter.optional else (stand_in, NO_ERROR if spec.record else VALUE)
    if spec.choices:
        spelling = str(cell).strip().lower()
        return spec.spellings.get(spelling, stand_in), NO_ERROR if spelling in spec.spellings else VALUE
    if isinstance(cell, str):
        try:
            return parse_number(cell), NO_ERROR
        except InputError:
            return stand_in, VALUE
    is_number = isinstance(cell, int | float | Decimal | np.number) and not isinstance(cell, bool)
    return (float(cell), NO_ERROR) if is_number else (stand_in, VALUE)


def _read(parameter: Parameter, argument: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    cells = np.array(argument, dtype=object)
    if not parameter.spec.choices and set(map(type, cells.flat)) == {float}:
        values, errors = cells.astype(float), np.zeros(cells.shape, int)
    else:
        pairs = [read_cell(parameter, cell) for cell in cells.flat]
        values, errors = (np.array([pair[part] for pair in pairs]).reshape(cells.shape) for part in (0, 1))
    errors = np.where((errors == NO_ERROR) & ~parameter.accepts(values), NUM, errors)
    if parameter.spec.record:
        return values.ravel(), np.array(next(iter(errors[errors != NO_ERROR]), NO_ERROR))
    return values, errors


def call_from_sheet(function: Function, arguments: Sequence[Any]) -> Any:
    """A number, an error's text, or lists of them in the shape of the ranges."""
    padded = [*arguments, *[None] * (len(function.parameters) - len(arguments))]
    values, errors = zip(*map(_read, function.parameters, padded), strict=True)
    try:
        error = np.zeros(np.broadcast_shapes(*(own.shape for own in errors)), int)
    except ValueError:
        return ERROR_TEXTS[NOT_AVAILABLE]
    for own in reversed(errors):
        error = np.where(own != NO_ERROR, own, error)
    with unchecked():
        error = np.where((error == NO_ERROR) & ~function.obeys_rule(list(values)), NUM, error)
        result = np.zeros(error.shape) if error.all() else function.formula(*values) + np.zeros(error.shape)
    error = np.where((error == NO_ERROR) & ~np.isfinite(result), NUM, error)
    if error.any():
        result = np.array(result, dtype=object)
        result[error != NO_ERROR] = [ERROR_TEXTS[number] for number in error[error != NO_ERROR]]
    return np.asarray(result).item() if error.size == 1 else result.tolist()
