"""The short records here are synthetic."""

import numpy as np
import pytest

from tests.files.forms import FORMS, ods, saved
from tests.support import command, settings, shared, shared_rows


def figures(ran):
    return ran.json["valid_days"], ran.json["missing_days"], pytest.approx(ran.json["mean_m3s"], rel=2e-4)


@pytest.mark.parametrize("number", range(7))
def test_agency_files_give_the_expected_figures(number):
    row = shared_rows("flows/expected.csv")[number]
    path, unit = shared(f"flows/{row['file']}"), row["unit_to_give"]
    result = command("flows", path, "--json", *["--unit", unit] * bool(unit)).json
    assert [result[key] for key in ("valid_days", "missing_days")] == [int(row["valid_days"]), int(row["missing_days"])]
    for key in ("mean_m3s", "q50_m3s", "q95_m3s"):
        assert result[key] == pytest.approx(float(row[key]), rel=1e-4)
    assert not unit or command("flows", path).refused("unit", "--unit")


@pytest.mark.parametrize(
    ("name", "unit", "expected"),
    [
        ("two_series.csv", "l/s", (59, 0.8356)),
        ("day_by_month.txt", "", (731, 8.5944)),
        ("blank_31_september.csv", "", (3, 2.7)),
        ("slash_time.txt", "m3/s", (3, 3)),
        ("unit_m3_seg.csv", "", (2, 3.5)),
        ("unit_cyrillic.csv", "", (2, 3.5)),
        ("flows.ods", "", (3, 0.011)),
        ("ana_vazoes_C_88641000.csv", "m3/s", (7100, 96.505, 39.971, 7.22)),
        ("japan_mlit_2004.dat", "m3/s", (366, 4.6376, 1.15, 0.38)),
        ("uk_ea_readings.json", "m3/s", (31, 20.489, 11.684, 4.865)),
    ],
)
def test_awkward_files_give_the_figures_worked_out_apart(name, unit, expected):
    result = command("flows", shared(f"inputs/{name}"), "--json", *["--unit", unit] * bool(unit)).json
    found = [result[key] for key in ("valid_days", "mean_m3s", "q50_m3s", "q95_m3s")]
    assert found[: len(expected)] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("name", "words"), [("thousands_semicolon.csv", "ambiguous"), ("stage_only.txt", "no flow")])
def test_misleading_files_are_refused(name, words):
    assert command("flows", shared(f"inputs/{name}"), "--unit", "cfs").refused(words)


@pytest.mark.parametrize("form", FORMS)
def test_a_record_reads_the_same_in_every_form(form, tmp_path):
    rows = [
        "Date|Flow (m³/s)|Level (m)",
        "2020-01-01|1.25|0.31",
        "2020-01-02||0.4",
        "2020-01-03|0|0.1",
        "2020-01-05|Ice|0.2",
        "2020-01-06|4.75|0.9",
        "2020-01-07|-999|0.9",
    ]
    assert figures(command("flows", saved(rows, form, tmp_path), "--json")) == (3, 4, 2)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("date,flow (ft³/s)\n2020-01-01,10\n2020-01-02,-999999\n2020-01-03,20\n", (2, 1, 0.4248)),
        ("date,Q (ML/day)\n03/04/2020,86.4\n13/04/2020,86.4\n", (2, 9, 1)),
        ("date,q_cfs\n4/3/20,0\n4/13/20,0\n", (2, 9, 0)),
        ("Year;Month;Day;Débit l/s\n2020;2;28;1000\n2020;3;1;3000\n", (2, 1, 2)),
        ("Unit: cumecs\n\n31 Jan 2020,1\n1 Feb 2020,3\n", (2, 0, 2)),
        ("date,value,unit\n20200101,1000,l/s\n20200102,3000,l/s\n", (2, 0, 2)),
        ("date,level,discharge\n,m,m3/s\n2020-01-02,0.3,3\n2020-01-01,0.2,1\n", (2, 0, 2)),
        ("database,name,Flow\ndataType,units,m3/s\ndata,first,2020-01-01\n2020-01-01,1\n2020-01-02,3,M\n", (2, 0, 2)),
        (
            "# Unit of measure: m³/s\nYYYY-MM-DD;hh:mm; Value\n2020-01-01;--:--;  1.000\n2020-01-02;--:--;  3.000\n",
            (2, 0, 2),
        ),
        ("date,flow m3/s\n2020-01-01,1\n2020-01-02,99999\n2020-01-03,3E\nMean,2\n", (2, 1, 2)),
        (
            "Month,Flow (l/s)\n" + "".join(f"{month},2000\n" for month in ["Jan", "Feb", "Mar", "Apr", "May", "June"]),
            (6, 146, 2),
        ),
    ],
)
def test_layouts_are_told_by_their_shape(flows, text, expected):
    assert figures(flows(text)) == expected


@pytest.mark.parametrize(
    "unit", ["m3/seg", "м³/с", "куб.м/с", "mc/s", "m³·s⁻¹", "m^3 s^-1", "㎥/s", "m3/sn", "m3/det", "m3/秒", "cu m/sec"]
)
def test_spellings_of_cubic_metres_a_second(flows, unit):
    assert flows(f"date;Q [{unit}]\n2020-01-01;2\n").json["unit"] == "m³/s"


@pytest.mark.parametrize(
    "text",
    [
        "timestamp,flow (m3/s)\n1577836800,1\n1577880000,3\n1577923200,2\n",
        '{"unit": "m3/s", "data": [[1577836800000, 1], [1577880000000, 3], [1577923200000, 2]]}',
        "date,flow (m3/s)\n43831,1\n43831.5,3\n43832,2\n",
        "year,month,day,hour,flow (m3/s)\n2020,1,1,0,1\n2020,1,1,12,3\n2020,1,2,0,2\n",
        "date,time,flow (m3/s)\n1/1/2020,12:00 a.m.,1\n1/1/2020,12:00 p.m.,3\n2020-01-02,1:00 a.m.,2\n",
    ],
)
def test_times_are_read_however_they_are_counted(flows, text):
    ran = flows(text)
    assert (figures(ran), ran.json["first_day"], "averaged" in ran.err) == ((2, 0, 2), "2020-01-01", False)


def test_the_sheet_that_holds_flows_is_taken_or_else_asked_for(flows):
    def sheet(heading, year, value):
        return [["Date", heading], [f"{year}-12-31", value]]

    beside = {"Notes": [["Made on", "2024-01-01"]], "Levels": sheet("Value", 2020, "9"), "Rain": sheet("mm", 2020, "9")}
    assert flows(ods(**beside, Data=sheet("Q (m3/s)", 2020, "2"))).json["mean_m3s"] == 2
    years = ods(**beside, A=sheet("Q (m3/s)", 2020, "1"), B=sheet("Q (l/s)", 2021, "3000"))
    assert flows(years).refused("the sheets A, B", "--sheet")
    assert [flows(years, "--sheet", name).json["mean_m3s"] for name in ("a", "5", "all")] == [1, 3, 2]
    assert flows(years, "--sheet", "C").refused("no sheet 'C'")
    twice = ods(A=sheet("Q (m3/s)", 2020, "1"), B=sheet("Q (m3/s)", 2020, "3"))
    assert flows(twice, "--sheet", "all").refused("two sheets give a flow for 2020-12-31")


@pytest.mark.parametrize(
    ("first", "end", "note"),
    [
        ("2019-05", "2019-11", "no flow for January, February, March, April, November, December"),
        ("2019-05", "2020-11", "May has 2.0 years of flows and January has 1.0"),
        ("2019-01", "2021-01", "only 2.0 years"),
        ("2019-01", "2022-01", ""),
    ],
)
def test_a_note_says_how_the_year_is_covered(flows, first, end, note):
    ran = flows("date,flow (m3/s)\n" + "".join(f"{day},2\n" for day in np.arange(first, end, dtype="datetime64[D]")))
    assert (ran.json["mean_m3s"], note in ran.err, bool(ran.err)) == (2, True, bool(note))


def test_frequent_readings_do_not_outweigh_the_other_days(flows):
    flood = "".join(f"2020-01-02T{hour:02}:00Z,{10 if hour < 12 else 6}\n" for hour in range(24))
    assert figures(flows(f"time,flow (m3/s)\n2020-01-01T09:00Z,1\n{flood}2020-01-03T09:00Z,3\n")) == (3, 0, 4)


def test_a_week_of_daily_readings_does_not_outweigh_a_year_of_monthly_ones(flows):
    monthly = "".join(f"2021-{month:02}-01,1\n" for month in range(1, 13))
    flood = "".join(f"2021-06-{day:02},{50 if 2 < day < 10 else 1}\n" for day in range(2, 11))
    assert flows(f"date,flow (m3/s)\n{monthly}{flood}").json["mean_m3s"] == pytest.approx(1 + 49 * 7 / 365, rel=0.02)


@pytest.mark.parametrize(
    ("text", "words", "option"),
    [
        ("date,flow\n2020-01-01,2\n", "--unit", ["--unit", "m3/s"]),
        ("Flows in m3/s\ndate,runoff (mm/day)\n2020-01-01,2\n", "--column", None),
        ("date,upper (m3/s),lower (m3/s)\n2020-01-01,1,2\n", "--column", ["--column", "LOWER"]),
        ("date,flow (m3/s)\n03/04/2020,2\n05/04/2020,2\n", "--date-order", ["--date-order", "dmy"]),
        ("date,level (m)\n2020-01-01,2\n", "no column looks like the flow", None),
        ("date,flow (m3/s)\n2020-01-01,2\n2020-02-30,2\n", "line 3: there is no day 30 in month 2", None),
        ("date,flow (m3/s)\n2020-01-01,2\n2020-O1-02,2\n", "line 3: '2020-O1-02' is not a date", None),
        ('date,flow (l/s)\n2020-01-01,"1,500"\n', "could be 1500 or 1.500", None),
        ("date,flow (m3/s)\n2020-01-01,1,5\n2020-01-02,2,5\n", "decimal commas", None),
        ("date,flow (m3/s)\n2020-01-01,1\n2020-01-02,1\n2020-01-01,5\n2020-01-02,5\n", "one series", None),
        (
            "station,date,flow (m3/s)\nA,2020-01-01,1\nB,2020-01-01,5\nA,2020-01-02,1\nB,2020-01-02,5\n",
            "one series",
            None,
        ),
        ("date;flow (l/s)\n2020-01-01;950\n2020-01-02;1.200\n", "group thousands", None),
        (
            "date," + ",".join(f"h{hour}" for hour in range(1, 25)) + "\n2020-01-01" + ",2.5" * 24,
            "a row for each",
            None,
        ),
        ("date,flow (m3/s)\n2020-01-01,Ice\n", "flow", None),
        ("flow (m3/s)\n1\n2\n", "no dates", None),
        ("", "empty", None),
        ("\0\1\2binary" * 9, "neither text nor", None),
    ],
)
def test_what_cannot_be_known_is_refused_with_the_option_that_settles_it(flows, text, words, option):
    assert flows(text).refused("record.txt", words)
    assert not option or flows(text, *option).json["mean_m3s"] == 2


def test_a_workbook_keeps_its_table_when_its_record_is_gone(tmp_path):
    record = tmp_path / "gauge.csv"
    record.write_text("date,flow (l/s)\n" + "".join(f"2020-01-{day:02},{day}\n" for day in range(1, 32)), "utf-8")
    first = command(
        "build", *settings(net_head=86, flow_record=record), "-o", tmp_path / "out" / "a.xlsx", "--json"
    ).json
    assert first["design_flow_m3s"] == pytest.approx(0.022)
    record.unlink()
    again = command("build", tmp_path / "out" / "a.xlsx", "--json").json
    assert again["annual_energy_kwh"] == first["annual_energy_kwh"]
    assert "gauge.csv is not here" in again["notes"][0]
