import io

import pytest
import xlsxwriter

from xl_pelton.errors import InputError
from xl_pelton.excel.engine import recalculate


def worked_out(formula):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as workbook:
        sheet = workbook.add_worksheet("S")
        sheet.write_column("A1", [10, 20, 30, "text"])
        sheet.write_column("B1", [1, 9, 3, 4])
        sheet.write_array_formula("D1", f"{{={formula}}}")
    return recalculate(file.getvalue())("S", 0, 3)


@pytest.mark.parametrize(
    ("formula", "result"),
    [
        ('COUNTIFS(A1:A4,20,B1:B4,"=9")', 1),
        ('COUNTIFS(A1:A4,">=20")', 2),
        ('SUM(COUNTIFS(A1:A3,"<"&A1:A3,B1:B3,">"&B1:B3))', 1),
        ("LOOKUP(25,A1:A3,B1:B3)", 9),
        ("SUM(LOOKUP(A1:A3+10,A1:A3,B1:B3))", 15),
    ],
)
def test_lookup_and_countifs_take_one_value_or_a_range(formula, result):
    assert worked_out(formula) == result


def test_a_criterion_of_text_gives_an_error_and_no_wrong_count():
    with pytest.raises(InputError, match="error"):
        worked_out('COUNTIFS(A1:A4,"text")')
