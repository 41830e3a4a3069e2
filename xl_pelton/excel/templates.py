"""The templates, cut from the project's sheets. What a sheet would take from one that is left out becomes an input."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from xl_pelton.excel.recorder import Names
from xl_pelton.scheme import project
from xl_pelton.scheme.book import Book
from xl_pelton.scheme.cost.stand_ins import FOR_COST
from xl_pelton.scheme.design.blocked_nozzle import PEAK_PRESSURE
from xl_pelton.scheme.design.stand_ins import FOR_DESIGN
from xl_pelton.scheme.maintenance.stand_ins import FOR_MAINTENANCE
from xl_pelton.scheme.model import START, Block, Echo, Formula, Grid, Input, Section, Sheet, section_rows
from xl_pelton.scheme.status import with_status

INPUTS_INTRO = "Start here: fill in the first section. The rest is optional, and the results are on the next sheets."

FOR_THE_QUOTES_DRAWING = ["turbine_type", "casing_dia_m", "bucket_depth_m", "jet_spacing_deg", "shaft_axis"]


@dataclass(frozen=True)
class Template:
    shown: tuple[str, ...]
    stand_ins: Sequence[Section] = ()
    checked: tuple[str, ...] = ()  # the sheets whose checks it keeps
    left_out: Sequence[Block] = ()  # of the sheets that it shows
    kept: tuple[str, ...] = ()  # names that it has had, and that nothing in it needs any more


TEMPLATES = {
    "site": Template(
        ("Site", "Survey", "Waterways", "Flows"), (), ("Site", "Flows", "Waterways"), kept=("layout_row", "is_banki")
    ),
    "design": Template(("Design", "Layouts"), FOR_DESIGN, ("Design",), [PEAK_PRESSURE], ("ballast_kw", "load_step_kw")),
    "cost": Template(
        ("Cost", "Prices", "Economics", "Offer", "Quote"),
        FOR_COST,
        ("Waterways", "Design", "Electrical", "Cost"),
        kept=("layout_row", "design_method", "sizing_velocity_ms"),
    ),
    "maintenance": Template(("Maintenance", "Log"), FOR_MAINTENANCE),
}


def template_book(name: str) -> Book:
    if name == "project":
        return project.project_book()
    template = TEMPLATES[name]
    shown = [
        replace(sheet, blocks=[block for block in sheet.blocks if block not in template.left_out])
        for sheet in project.SHEETS
        if sheet.name in template.shown
    ]
    others = [sheet for sheet in project.SHEETS if sheet.name not in template.shown]
    checks = [check for sheet in project.SHEETS if sheet.name in template.checked for check in sheet.checks]
    stand_in = Sheet("Inputs", INPUTS_INTRO, template.stand_ins, work=START)
    whole = Book(with_status([*others, stand_in, *shown], checks))
    wanted = [*Book(shown).cells, *(name for row in section_rows(shown) for name in _echoed(row))]
    wanted += template.kept
    wanted += FOR_THE_QUOTES_DRAWING if "Quote" in template.shown else []
    needed = _closure(whole, wanted + (["checks_status", "checks_advice"] if checks else []))
    sources = [stand_in, *others]  # the head and the flow come first
    blocks = [part for sheet in sources for block in sheet.blocks for part in _needed(block, whole, needed)]
    inputs = replace(stand_in, blocks=blocks)
    return Book(with_status([*shown, inputs] if name == "site" else [inputs, *shown], checks))


def _echoed(row: object) -> list[str]:
    return [row.of, *_echoed(row.instead)] if isinstance(row, Echo) else []


def _closure(book: Book, wanted: list[str]) -> set[str]:
    needed: set[str] = set()
    while wanted:
        row = wanted.pop()
        if row not in needed and row != "problem":
            needed.add(row)
            wanted += book.columns[row] if row in book.columns else asked_by(book, row)
    return needed


def asked_by(book: Book, row: str) -> set[str]:
    """The cells and columns that a row reads, its gate included."""
    cell, names = book.cells[row], Names(book)
    owner = cell.owner
    for compute in (cell.compute, *(getattr(owner, part, None) for part in ("default", "refusal", "note"))):
        if callable(compute):
            names.of(compute)
        elif isinstance(compute, Formula) or (isinstance(compute, str) and compute is cell.compute):
            words = re.findall(r"(?<![@\w])\w+", re.sub(r'"[^"]*"', "", compute))
            names.asked.update(word for word in words if word in book.cells or word in book.columns)
    if isinstance(owner, Grid):
        names.asked.update(f"{owner.name}_{field.key}" for field in owner.fields)
        names.asked.update(book.inputs[field.unit_from].name for field in owner.fields if field.unit_from)
    return names.asked | ({cell.when} - {""})


def _needed(block: Block, book: Book, needed: set[str]) -> Iterator[Block]:
    """Of a sheet that is left out: the inputs that are needed, and the rest as workings."""
    if isinstance(block, Grid) and f"{block.name}_{block.fields[0].key}" in needed:
        yield replace(block, working=not block.typed_fields)
    elif isinstance(block, Section):
        rows = [r for r in block.rows if not isinstance(r, Echo) and r.name in needed and book.cells[r.name].owner is r]
        for working in (False, True):
            if part := [row for row in rows if isinstance(row, Input) != working]:
                yield replace(block, rows=part, working=working)
