"""The project workbook: the stages in the order in which results flow, and their sheets."""

from dataclasses import replace
from functools import cache

from xl_pelton.scheme import cost, design, economics, electrical, energy, maintenance, site, waterways
from xl_pelton.scheme.book import Book, Entries
from xl_pelton.scheme.model import COST, DESIGN, OPERATION, SITE
from xl_pelton.scheme.status import with_status
from xl_pelton.scheme.summary import SUMMARY

WORK_OF_STAGE = {
    site: SITE,
    waterways: DESIGN,
    design: DESIGN,
    energy: DESIGN,
    electrical: DESIGN,
    cost: COST,
    economics: COST,
    maintenance: OPERATION,
}
STAGES = tuple(WORK_OF_STAGE)
WORKING_SHEETS = ("Layouts",)
SHEETS = [
    SUMMARY,
    *(
        sheet if sheet.name in WORKING_SHEETS else replace(sheet, work=work)
        for stage, work in WORK_OF_STAGE.items()
        for sheet in stage.SHEETS
    ),
]
CHECKS = [check for sheet in SHEETS for check in sheet.checks]


@cache
def _plain_book() -> Book:
    return Book(with_status(SHEETS, CHECKS))


def project_book(entries: Entries | None = None) -> Book:
    """With `entries`, its tables are long enough for them."""
    return Book(_plain_book().sheets, entries) if entries else _plain_book()
