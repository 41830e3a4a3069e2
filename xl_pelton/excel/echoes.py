"""The cells of a row that shows a result again, or one of two results."""

from typing import Any, NamedTuple

from xl_pelton.excel.expression import literal
from xl_pelton.excel.recorder import Written, both


class Echoed(NamedTuple):
    """The cells of an Echo: text, a formula or nothing."""

    label: Written | str
    symbol: Written | str | None
    value: Written
    number: str
    unit: Written | str | None
    note: Written | str | None


def either(own: Echoed, other: Echoed, own_row: str, other_row: str) -> Echoed:
    """One row for two results. With neither, it has the first one's label."""

    def switch(first: Written | str | None, second: Written | str | None) -> Any:
        if first == second:
            return first
        texts = (part if isinstance(part, Written) else both(literal(part or "")) for part in (first, second))
        is_own = f'OR({own_row}<>"",{other_row}="")'
        return Written(*(f"IF({is_own},{one},{two})" for one, two in zip(*texts, strict=True)))

    def rounded(shown: Echoed) -> Written:
        decimals = len(shown.number.rpartition(".")[2]) if "." in shown.number else 0
        if shown.number == "General":
            return shown.value
        return shown.value.inside(lambda value: f'IFERROR(ROUND({value},{decimals}),"")')

    is_alike = own.number == other.number  # or else the cell's one format cannot do the rounding
    return Echoed(
        switch(own.label, other.label),
        switch(own.symbol, other.symbol),
        switch(own.value, other.value) if is_alike else switch(rounded(own), rounded(other)),
        own.number if is_alike else "General",
        switch(own.unit, other.unit),
        switch(own.note, other.note),
    )
