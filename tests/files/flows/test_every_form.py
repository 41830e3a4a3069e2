"""One seeded, synthetic record is written in every layout, separator, encoding and date form, and read back."""

import datetime
import itertools

import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from tests.files.flows import layouts
from tests.files.flows.layouts import DATE_FORMS, JSON_SHAPES, MONTHS, TABLES
from tests.files.forms import FORMS
from xl_pelton.files.flows import read_flows

ISO, ENGLISH = DATE_FORMS[0], MONTHS["English"].split()


def seeded(seed, length=100):
    """Over a new year and a leap day, with gaps and a dry day."""
    random = np.random.default_rng(seed)
    days = [datetime.date(2019, 12, 1) + datetime.timedelta(n) for n in range(length) if random.random() > 0.05]
    return {day: f"{flow:.2f}" for day, flow in zip(days, random.lognormal(0, 2, length), strict=False)} | {
        days[9]: "0"
    }


@pytest.fixture(scope="module")
def reads_back(tmp_path_factory):
    path = tmp_path_factory.mktemp("forms") / "record"

    def check(record, data):
        path.write_bytes(data)
        read = read_flows(path)
        assert read.days.astype("datetime64[D]").tolist() == list(record)
        assert read.flows.tolist() == pytest.approx([float(flow) for flow in record.values()])

    return check


@pytest.mark.parametrize(("layout", "form"), list(itertools.product(TABLES, FORMS)))
def test_every_layout_in_every_separator_and_encoding(layout, form, reads_back):
    reads_back(seeded(1), FORMS[form](layout(seeded(1), ISO, ENGLISH)))


@pytest.mark.parametrize("date_form", DATE_FORMS)
def test_every_date_form(date_form, reads_back):
    for form in ("csv", "aligned"):
        reads_back(seeded(1), FORMS[form](layouts.a_row_each(seeded(1), date_form, ENGLISH)))


@pytest.mark.parametrize("language", MONTHS)
def test_every_language_of_months(language, reads_back):
    year = seeded(1, 400)
    for layout in (layouts.months_across, layouts.days_across, layouts.three_columns):
        reads_back(year, FORMS["csv"](layout(year, ISO, MONTHS[language].split())))


@pytest.mark.parametrize(("language", "encoding"), [("Russian", "cp1251"), ("Japanese", "cp932"), ("French", "cp1252")])
def test_months_in_a_code_page(language, encoding, reads_back):
    text = FORMS["csv"](layouts.months_across(seeded(1), ISO, MONTHS[language].split())).decode()
    reads_back(seeded(1), text.encode(encoding))


@pytest.mark.parametrize("shape", JSON_SHAPES)
def test_every_shape_of_json(shape, reads_back):
    for date_form, encoding in ((ISO, "utf-8"), ("%Y-%m-%dT%H:%M:%SZ", "utf-16"), ("%Y%m%d", "utf-8-sig")):
        reads_back(seeded(1), layouts.as_json(seeded(1), date_form, shape).encode(encoding))


@settings(max_examples=120, derandomize=True, deadline=None, database=None)
@given(st.integers(0, 999), *map(st.sampled_from, (TABLES, list(FORMS), DATE_FORMS, list(MONTHS))))
def test_any_mixture_of_them(reads_back, seed, layout, form, date_form, language):
    try:
        data = FORMS[form](layout(seeded(seed), date_form, MONTHS[language].split()))
    except UnicodeEncodeError:
        reject()
    reads_back(seeded(seed), data)
