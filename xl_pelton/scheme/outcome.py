"""The design of one site, as plain Python values."""

import math
from functools import cached_property
from typing import Any

from xl_pelton.errors import InputError
from xl_pelton.scheme.book import Run
from xl_pelton.scheme.entered import Entered
from xl_pelton.scheme.model import Quantity, Section
from xl_pelton.scheme.project import CHECKS, project_book
from xl_pelton.scheme.status import NOT_APPLICABLE, OK


class Outcome:
    """Raises InputError, with the cause, where there is no design."""

    def __init__(self, entered: Entered) -> None:
        self.entered = entered
        self.book = project_book(entered.entries)
        self.run = Run(self.book, entered.si())
        for gate in self.book.refusals():
            if (not gate.when or self.run[gate.when]) and not self.run[gate.name]:
                raise InputError(f"{gate.beside}: {self.run.of(gate.refusal).item()}")

    def __getitem__(self, name: str) -> Any:
        """None for a blank."""
        value = self.run[name].item()
        if value == "" or (isinstance(value, float) and math.isnan(value)):
            return None
        owner = self.book.cells[name].owner
        is_count = isinstance(owner, Quantity) and owner.digits == 0 and not owner.unit
        return int(value) if is_count else value

    def __getattr__(self, name: str) -> Any:
        if name not in self.book.cells:
            raise AttributeError(name)
        return self[name]

    @cached_property
    def checks(self) -> list[dict[str, str]]:
        rows = zip(CHECKS, self.run.checks_status, self.run.checks_advice, strict=True)
        return [
            {"name": check.name, "status": status.item(), "message": check.fine if status == OK else advice.item()}
            for check, status, advice in rows
            if status != NOT_APPLICABLE
        ]

    def results(self) -> dict[str, Any]:
        """Every result that the sheets show, by name, in SI."""
        sections = [block for block in self.book.blocks() if isinstance(block, Section) and not block.working]
        rows = [row for section in sections for row in section.rows if isinstance(row, Quantity)]
        return {row.name: self[row.name] for row in rows if callable(row.compute) and not row.name.startswith("sketch")}
