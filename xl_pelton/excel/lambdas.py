"""Each function as a named LAMBDA that checks its arguments and needs nothing else in the workbook."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from xl_pelton.excel.expression import Expr, expression, literal, name, write
from xl_pelton.hydro.function import FUNCTIONS, Function, Parameter, unchecked


def _array(values: Iterable[Any]) -> str:
    return "{" + ";".join(map(literal, values)) + "}"


def _for_one_value(function: Function) -> str:
    """The LAMBDA that works on single values."""
    cells = [f"_xlpm.{parameter.name}_in" for parameter in function.parameters]
    steps: dict[int, tuple[str, str]] = {}

    def special(node: Expr) -> str | Expr:
        if node.kind == "column":
            return _array(node.head.values.tolist())
        if node.kind == "call":
            return node.body()
        if id(node) not in steps:
            text = write(node.args[0], special)
            steps[id(node)] = f"_xlpm.step_{len(steps) + 1}", text
        return steps[id(node)][0]

    def with_steps(node: Any) -> str:
        steps.clear()
        text = write(expression(node), special)
        return f"_xlfn.LET({''.join(f'{step},{value},' for step, value in steps.values())}{text})" if steps else text

    values = [_meaning(parameter, name(cell)) for parameter, cell in zip(function.parameters, cells, strict=True)]
    with unchecked():
        body = with_steps(function.formula(*values))
        if function.rule:
            body = f"IF({with_steps(function.obeys_rule(values))},{body},#NUM!)"
    kinds, ranges = zip(*map(_tests, function.parameters, cells), strict=True)
    if any(ranges):
        body = f"IF(AND({','.join(filter(None, ranges))}),{body},#NUM!)"
    return f"_xlfn.LAMBDA({','.join(cells)},IF(AND({','.join(kinds)}),{body},#VALUE!))"


def _row_of_spelling(parameter: Parameter, cell: str) -> str:
    return f"MATCH(TRIM({cell}),{_array(parameter.spec.spellings)},0)"


def _meaning(parameter: Parameter, cell: Expr) -> Expr:
    if not parameter.spec.choices:
        return cell
    meanings = _array(parameter.spec.spellings.values())
    return Expr("step", "choice", name(f"INDEX({meanings},{_row_of_spelling(parameter, cell.head)})"))


def _tests(parameter: Parameter, cell: str) -> tuple[str, str]:
    """Whether it is of the right kind, and whether in range. Comparing an error passes it on."""
    if parameter.spec.choices:
        return f'{cell}<>"",ISNUMBER({_row_of_spelling(parameter, cell)})', ""
    in_range = write(parameter.spec.holds(name(cell)), str)
    if parameter.may_be_blank:
        return f'OR({cell}="",ISNUMBER({cell}))', f'IF({cell}="",TRUE,{in_range})'
    return f'{cell}<>"",ISNUMBER({cell})', in_range


def _definition(function: Function) -> str:
    """Fills in the defaults, stretches the arguments to one shape, and maps over them."""
    declared, bindings, given, filled = [], [], [], []
    for parameter in function.parameters:
        # The underscore keeps it apart from an input of the same name, which ironcalc would take instead.
        argument = f"_xlpm.{parameter.name}_"
        declared.append(f"_xlop.{parameter.name}_" if parameter.optional else argument)
        if parameter.optional:
            bindings.append(f'{argument}given,IF(_xlfn.ISOMITTED({argument}),"",{argument})')
            argument += "given"
        given.append(f'({argument}="")')
        filled.append(
            f'IF(({argument}="")+_xlpm.zeros,{literal(parameter.default if parameter.optional else "")},{argument})'
        )
    bindings.append(f"_xlpm.zeros,0*({'+'.join(given)})")
    mapped = f"_xlfn.MAP({','.join(filled)},{_for_one_value(function)})"
    return f"_xlfn.LAMBDA({','.join(declared)},_xlfn.LET({','.join(bindings)},{mapped}))"


@cache
def definitions() -> dict[str, str]:
    return {key: _definition(function) for key, function in FUNCTIONS.items() if function.recordable}
