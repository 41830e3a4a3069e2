"""The project workbook: the stages in the order in which results flow, and their sheets."""

from functools import cache

from xl_pelton.scheme import cost, design, economics, electrical, energy, maintenance, site, waterways
from xl_pelton.scheme.book import Book, Entries
from xl_pelton.scheme.status import with_status
from xl_pelton.scheme.summary import SUMMARY

STAGES = (site, waterways, design, energy, electrical, cost, economics, maintenance)
SHEETS = [SUMMARY, *(sheet for stage in STAGES for sheet in stage.SHEETS)]
CHECKS = [check for sheet in SHEETS for check in sheet.checks]


@cache
def _plain_book() -> Book:
    return Book(with_status(SHEETS, CHECKS))


def project_book(entries: Entries | None = None) -> Book:
    """With `entries`, its tables are long enough for them."""
    return Book(_plain_book().sheets, entries) if entries else _plain_book()
