"""Synthetic tables, in the shapes that yearbooks print."""

import calendar

import pytest

from tests.files.forms import ods

MONTHS = list(range(1, 13))
WATER_YEAR = [10, 11, 12, *range(1, 10)]


def table(title, months=MONTHS, cell="2.0", february=28, names=None, absent=""):
    lengths = [february if month == 2 else calendar.mdays[month] for month in months]
    rows = [["Day", *(names or [calendar.month_abbr[month].upper() for month in months])]]
    rows += [[str(day), *(cell if day <= length else absent for length in lengths)] for day in range(1, 32)]
    rows += [["MAX", *["99.0"] * len(months)]]
    return f"{title}\n\n" + "".join("".join(f"{cell:>8}" for cell in row) + "\n" for row in rows) + "\n"


def span(ran):
    return ran.json["first_day"], ran.json["last_day"], ran.json["valid_days"], pytest.approx(ran.json["mean_m3s"])


@pytest.mark.parametrize("cell", ["2.0", "2,0", "e2.0", "2.0E", "2.0 B", "E 2.0", "2.0*", "(2.0)", "2.0[E]"])
@pytest.mark.parametrize("absent", ["", "---", "-999", "0"])
def test_flags_and_fillers_are_passed_over(flows, cell, absent):
    assert span(flows(table("Flows of 2019, m3/s", cell=cell, absent=absent))) == ("2019-01-01", "2019-12-31", 365, 2)


@pytest.mark.parametrize("names", [list("JFMAMJJASOND"), [str(month) for month in MONTHS]])
def test_months_may_be_initials_or_numbers(flows, names):
    assert span(flows(table("Year 2019 (m3/s)", names=names))) == ("2019-01-01", "2019-12-31", 365, 2)


@pytest.mark.parametrize(
    "title", ["WATER YEAR OCTOBER 2018 TO SEPTEMBER 2019", "Año hidrológico 2018-2019", "2018/19", "Water year 2019"]
)
def test_a_water_year_runs_over_the_new_year(flows, title):
    ran = flows(table(f"Station 1987, at 1850 m, printed 03/02/2024\nDischarge, m3/s\n{title}", WATER_YEAR))
    assert span(ran) == ("2018-10-01", "2019-09-30", 365, 2)


@pytest.mark.parametrize(
    "text",
    [
        table("Flow, m3/s", names=[f"{calendar.month_abbr[month]}-19" for month in MONTHS]),
        table("Flow, m3/s").replace(" Day", "2019"),
        table("Flow, m3/s, 2019", MONTHS[:6]) + table("", MONTHS[6:]),
        table("Flow, m3/s\nPrinted 2024/03/02    Year 2019    Station: 2120"),
    ],
)
def test_the_year_is_found_wherever_it_stands(flows, text):
    assert span(flows(text)) == ("2019-01-01", "2019-12-31", 365, 2)


def test_a_water_year_may_run_down_the_rows(flows):
    rows = (calendar.month_abbr[month] + ",2" * calendar.mdays[month] for month in WATER_YEAR)
    text = "\n".join(["Flow in m3/s", "Water year 2019", "Month," + ",".join(map(str, range(1, 32))), *rows])
    assert span(flows(text)) == ("2018-10-01", "2019-09-30", 365, 2)


def test_a_title_that_starts_like_a_month_is_no_row_and_a_row_of_words_is_one(flows):
    heading = "Month," + ",".join(map(str, range(1, 32)))
    rows = "".join(f"{calendar.month_abbr[month]}{',missing' * 20}{',2' * 8}\n" for month in MONTHS)
    text = "".join(f"Marsyangdi,flow in m3/s,{year}\n{heading}\n{rows}" for year in (2018, 2019))
    assert span(flows(text)) == ("2018-01-21", "2019-12-28", 192, 2)


def test_a_table_may_hold_only_the_summer(flows):
    assert span(flows(table("2019\nFlow, m3/s", MONTHS[4:10]))) == ("2019-05-01", "2019-10-31", 184, 2)


def test_single_spaces_need_every_day_that_exists(flows):
    text = "\n".join(" ".join(line.split()) for line in table("Flow in m3/s, 2019").splitlines())
    assert span(flows(text)) == ("2019-01-01", "2019-12-31", 365, 2)
    assert flows(text.replace("\n7 2.0", "\n7")).refused("line 10", "do not stand under the headings")


def test_tables_of_levels_between_those_of_flows_are_left_out(flows):
    pages = (
        table(f"Station: Au\nYear {year}\n{kind}", cell=cell)
        for year in (2018, 2019)
        for kind, cell in (("Water level, cm", "55"), ("Discharge, m3/s", "2.0"))
    )
    assert span(flows("".join(pages))) == ("2018-01-01", "2019-12-31", 730, 2)


def test_two_stations_or_units_are_not_joined(flows):
    text = table("Station: Au\nFlow, m3/s, 2018") + table("Station: Bach\nFlow, m3/s, 2019", cell="7")
    assert flows(text).refused("station", "au, bach")
    assert span(flows(text, "--series", "Au")) == ("2018-01-01", "2018-12-31", 365, 2)
    assert flows(table("Flow, m3/s, 2018") + table("Flow, l/s, 2019")).refused("unit", "2 series")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("Flow, m3/s"), "no year above it"),
        (table("Flow, m3/s, 2018") + table("Flow, m3/s"), "no year above it"),
        (table("Flow, m3/s, 2019", february=29), "no day 29 in month 2 of 2019"),
        (table("Flow, m3/s, 2019") + table("Flow, m3/s, 2019", cell="3"), "one series"),
        (table("Flow, m3/s, 2019").replace(" 10 ", " 1O "), "'1O' is not a day"),
    ],
)
def test_a_table_that_cannot_be_dated_is_refused(flows, text, words):
    assert flows(text).refused(words)


def test_a_row_for_each_year_gives_monthly_means(flows):
    text = "Flow (m3/s)\nYear,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Mean\n"
    ran = flows(text + "".join(f"{year}{',2' * 12},55\n" for year in (2018, 2019)) + "Mean" + ",55" * 13)
    assert span(ran) == ("2018-01-01", "2019-12-01", 24, 2)


def test_a_sheet_for_each_year_is_dated_by_its_name(flows):
    rows = [line.split() for line in table("Flow m3/s", absent="-").splitlines()]
    ran = flows(ods(**{"2018": rows, "2019": rows}), "--sheet", "all")
    assert span(ran) == ("2018-01-01", "2019-12-31", 730, 2)


def test_a_checked_month_overrules_a_raw_one_and_a_raw_one_fills_in(flows):
    heading = "Code;NivelConsistencia;Data;Maxima;" + ";".join(f"Vazao{day:02}" for day in range(1, 32))
    months = (("2", "01/01/2020", ";1,5"), ("1", "01/01/2020", ";9,5"), ("1", "01/03/2020", ";2,5"))
    text = "\n".join([heading, *(f"77;{level};{month};99{flow * 31}" for level, month, flow in months)])
    assert span(flows(text, "--unit", "m3/s")) == ("2020-01-01", "2020-03-31", 62, 2)


def test_rows_of_year_month_and_days_need_no_headings(flows):
    text = "".join(f"K7 2019 {month}{' 2.0' * calendar.mdays[month]}\n" for month in MONTHS)
    assert span(flows(text, "--unit", "m3/s")) == ("2019-01-01", "2019-12-31", 365, 2)


def test_a_column_for_each_of_many_gauges_is_no_yearbook(flows):
    heading = "date," + ",".join(f"q{gauge}" for gauge in range(1, 31))
    text = "\n".join([heading, *(f"2020-01-0{day},2{',9' * 29}" for day in (1, 2, 3))])
    assert span(flows(text, "--column", "q1", "--unit", "m3/s")) == ("2020-01-01", "2020-01-03", 3, 2)
