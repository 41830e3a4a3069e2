"""Whether a table's numbers have decimal points or decimal commas. 1,250 and 1.250 can be read both ways."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from xl_pelton.errors import InputError

MARKS = {"point": ".", "dot": ".", ".": ".", "comma": ",", ",": ","}
_MARKED = re.compile(r"[\s<>~]*[-+]?([\d.,]*)([.,])(\d+)\s*(?:[^\d.,].*)?")
_COULD_GROUP = re.compile(r"[1-9]\d{0,2}")


def named_mark(text: str) -> str:
    if text and text.strip().lower() not in MARKS:
        raise InputError(f"the decimal mark is {text!r}, but must be point or comma")
    return MARKS.get(text.strip().lower(), "")


@dataclass
class DecimalMarks:
    """Gathers what the numbers show, as a table is read."""

    delimiter: str
    given: str = ""
    remedy: str = "write it without a thousands mark, or with two or four decimals"
    by_row: bool = False  # 1,250 is refused in its own row, and the other rows are read
    shown: set[str] = field(default_factory=set)
    guessed: str = ""  # a number that was read on the separator's word alone

    def see(self, cells: Iterable[object]) -> tuple[list[str], int]:
        """Gives the numbers that can be read both ways, and the largest that has no mark."""
        doubtful, largest = [], 0
        for cell in cells:
            if not isinstance(cell, str):
                continue
            if number := _MARKED.fullmatch(cell):
                whole, mark, fraction = number.groups()
                if len(fraction) == 3 and _COULD_GROUP.fullmatch(whole):
                    doubtful.append(whole + mark + fraction)
                elif mark not in whole:
                    self.shown.add(mark)
            elif cell.strip().isdecimal():
                largest = max(largest, int(cell.strip()[:20]))
        return doubtful, largest

    def settle(self, columns: Iterable[Iterable[object]], beside: Iterable[object] = ()) -> str | None:
        """From the numbers that can be read only one way, in `columns` or else `beside` them.

        Failing those, semicolons between cells mean decimal commas. None means points, and that 1,250 is refused.
        """
        if self.given:
            return self.given
        seen = [self.see(cells) for cells in columns]
        if not self.shown and any(doubtful for doubtful, _ in seen):
            self.see(beside)
        if len(self.shown) == 1:
            return next(iter(self.shown))
        for doubtful, largest in seen:
            if cell := next((cell for cell in doubtful if self._may_be_thousands(cell, largest)), ""):
                if self.by_row and "," in cell:
                    return None
                whole, fraction = re.split("[.,]", cell)
                raise InputError(
                    f"{cell!r} is ambiguous: it could be {whole}{fraction} or {whole}.{fraction}, since its mark may "
                    f"group thousands or start decimals; {self.remedy}"
                )
        numbers = [cell for doubtful, _ in seen for cell in doubtful]
        if self.shown or self.delimiter != ";" or any("." in cell for cell in numbers):
            return None
        self.guessed = self.guessed or next(iter(numbers), "")
        return ","

    def _may_be_thousands(self, cell: str, largest_whole: int) -> bool:
        """A program that writes 950 without decimals would not write 1.25 as 1.250."""
        if self.shown:  # both marks
            return "," in cell
        is_padded = cell.endswith("0")
        if "," in cell:
            return self.delimiter != ";" or largest_whole >= (1 if is_padded else 10)
        if self.delimiter == ";":
            return largest_whole > 0
        return not self.by_row and largest_whole >= 100 and (is_padded or self.delimiter != ",")
