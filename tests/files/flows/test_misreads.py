"""What could be misread in silence is read rightly, or refused with what settles it. The records are synthetic."""

import json

import numpy as np
import pytest

DAYS = np.arange("2021-01", "2021-04", dtype="datetime64[D]")
YEARS = np.arange("2001", "2009", dtype="datetime64[D]")  # more rows than the sample from which a layout is told
FIRSTS = DAYS[[0, 31, 59]]
UNIT = ("--unit", "m3/s")


def rows(days, rest):
    return [f"{day}{rest}\n" for day in days]


def by_turns(heading, *series):
    return f"{heading}\n" + "".join(sorted(row for one in series for row in one))


def in_blocks(heading, *series):
    return f"{heading}\n" + "".join(row for one in series for row in one)


@pytest.mark.parametrize("arrange", [by_turns, in_blocks])
@pytest.mark.parametrize(
    ("heading", "wanted", "other"),
    [
        ("date,value,what", rows(DAYS, ",2,J"), rows(FIRSTS, ",9,M")),
        ("date,value,what", rows(YEARS, ",2,J"), rows(YEARS[[0, 31]], ",9,M")),
        ("date,value,period", rows(DAYS, ",2,daily"), rows(DAYS[[14, 45]], " 12:00,9,monthly")),
        ("date,value,what", rows(DAYS, ",2,Mittelwert"), rows(DAYS[::7], " 14:35,9,Maximum")),
        ("date,value,parameter", rows(DAYS, ",2,Discharge"), rows(DAYS, ",9,Water level")),
        ("date,value,parameter", rows(DAYS, ",2,Q"), rows(DAYS, ",9,H")),
        ("date,value,unit", rows(DAYS, ",2,m3/s"), rows(DAYS, ",9,m")),
        ("date,flow,status", rows(DAYS, ",2,approved"), rows(DAYS[-9:], ",9,provisional")),
        ("Grade: 1 = raw. 2 = checked\ndate,flow,grade", rows(DAYS, ",2,2"), rows(DAYS[-9:], ",9,1")),
    ],
)
def test_of_two_series_the_daily_mean_flow_is_read(flows, arrange, heading, wanted, other):
    ran = flows(arrange(heading, wanted, other), *UNIT)
    assert (ran.json["valid_days"], ran.json["mean_m3s"]) == (len(wanted), 2)
    assert "series" in ran.err or "overrules" in ran.err


@pytest.mark.parametrize("arrange", [by_turns, in_blocks])
@pytest.mark.parametrize(
    ("heading", "wanted", "other", "name"),
    [
        ("date,flow,station", rows(DAYS[:40], ",2,Weir"), rows(DAYS[40:], ",9,Flow bridge"), "weir"),
        ("date,flow,station", rows(YEARS, ",2,17"), rows(YEARS[-1:] + 1, ",9,18"), "17"),
        ("date,flow,river", rows(DAYS, ",2,Aare"), rows(DAYS, ",9,Reuss"), "Aare"),
        ("date,flow,nr", rows(DAYS, " 09:00,2,41"), rows(DAYS, " 09:00,9,42"), "41"),
        ("date,flow,nr", rows(DAYS, " 01:00,2,41"), rows(DAYS, " 01:00,9,42"), "41"),
        ("date,value,grandeur", rows(DAYS, ",2,QmnJ"), rows(DAYS, ",9,QIXnJ"), "QmnJ"),
    ],
)
def test_series_that_cannot_be_ranked_are_refused_by_their_column(flows, arrange, heading, wanted, other, name):
    text = arrange(heading, wanted, other)
    assert flows(text, *UNIT).refused(f"column {heading.split(',')[-1]} parts it into 2 series", "--series")
    assert flows(text, *UNIT, "--series", name).json["mean_m3s"] == 2


def test_a_series_may_be_named_in_two_columns_and_must_be_there(flows):
    kinds = [rows(DAYS, f",{flow},{labels}") for flow, labels in enumerate(("A,x", "A,y", "B,x", "B,y"))]
    text = by_turns("date,flow,station,series", *kinds)
    assert flows(text, *UNIT, "--series", "x; B").json["mean_m3s"] == 2
    assert flows(in_blocks("date,flow,station,series", kinds[0]), *UNIT, "--series", "Rhine").refused("no series")


def test_repeats_that_nothing_tells_apart_are_refused_or_remarked_on(flows):
    assert flows(by_turns("date,flow", rows(DAYS, ",2"), rows(FIRSTS, ",9")), *UNIT).refused("one series")
    twice_a_day = flows(by_turns("date,flow", rows(DAYS, ",1"), rows(DAYS, ",3")), *UNIT)
    assert (twice_a_day.json["mean_m3s"], "averaged, on 90 days" in twice_a_day.err) == (2, True)


@pytest.mark.parametrize(
    ("heading", "one", "other"),
    [("Method", "flow meter", "bucket"), ("River", "high flow", "low flow"), ("Gauge reading", "0.7", "0.8")],
)
def test_a_column_of_remarks_parts_no_series(flows, heading, one, other):
    text = by_turns(f"date,flow,{heading}", rows(DAYS[::2], f",1,{one}"), rows(DAYS[1::2], f",3,{other}"))
    assert flows(text, *UNIT).json["mean_m3s"] == 2


def test_morning_and_evening_are_one_series(flows):
    text = by_turns("date,flow,when", rows(DAYS, ",1,morning"), rows(DAYS, ",3,evening"))
    assert flows(text, *UNIT).json["mean_m3s"] == 2


def test_days_without_a_year_are_not_taken_for_years(flows):
    ran = flows("day,flow\n" + "".join(f"{day}-Jan,2\n" for day in range(1, 32)), *UNIT)
    assert (ran.json["valid_days"], ran.json["missing_days"]) == (31, 0)


def test_the_hour_that_comes_twice_in_autumn_is_no_second_series(flows):
    hours = [f"2021-11-07 {hour:02}:00,2,{'EST' if hour > 1 else 'EDT'}\n" for hour in range(24)]
    hours[1:2] = ["2021-11-07 01:00,1,EDT\n", "2021-11-07 01:00,3,EST\n"]
    ran = flows(in_blocks("time,flow,clock", hours), *UNIT)
    assert (ran.json["mean_m3s"], "averaged" in ran.err) == (pytest.approx(2), False)


@pytest.mark.parametrize(
    "text",
    [
        "date,H (m)\n2021-01-01,0.3\n",
        "date,value [cm]\n2021-01-01,30\n",
        "Datum;W\n01.01.2021;30\n",
        "Дата;Уровень воды\n01.01.2021;30\n",
        "Flow gauging station Au: water level (m)\ndate,value\n2021-01-01,0.3\n",
        "Daily mean water level\ndate,value\n2021-01-01,0.3\n",
        "Messstelle: Au\nEinheit: cm\nWerte:\n01.01.2021 00:00:00   30\n02.01.2021 00:00:00   31\n",
        "# Streamflow service\n# Parameter: Gage height\ndate,value\n2021-01-01,0.3\n",
        "date,value,parameter\n2021-01-01,0.3,Stage\n2021-01-02,0.4,Stage\n",
        "date,value,unit\n2021-01-01,0.3,m\n2021-01-02,0.4,m\n",
        "date,resultat,grandeur\n2021-01-01,300,H\n2021-01-02,400,H\n",
        "Tageswerte Niederschlag\nDatum;Wert\n01.01.2021;3\n",
        json.dumps({"items": [{"measure": {"id": "x-level-i-900-m"}, "date": "2021-01-01", "value": 0.3}]}),
        json.dumps([{"parameter": "Vannstand", "observations": [{"time": "2021-01-01", "value": 0.3}]}]),
        "year,month," + ",".join(f"Cota{day:02}" for day in range(1, 32)) + "\n2021,1" + ",30" * 31,
        "Water level in cm, 2021\nDay Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec\n1" + " 30" * 12,
    ],
)
def test_a_level_is_no_flow_even_when_a_unit_is_given(flows, text):
    assert flows(text, *UNIT).refused("holds no flow")


@pytest.mark.parametrize(
    "notes",
    [
        "Altitude: 540 m above sea level",
        "Pegel: Au\nPegelnullpunkt: 338 m",
        "Flows from the stage record",
        "Level 2 data",
    ],
)
def test_a_note_that_only_mentions_levels_stops_nothing(flows, notes):
    assert flows(f"{notes}\ndate,value\n2021-01-01,2\n", *UNIT).json["mean_m3s"] == 2


@pytest.mark.parametrize(
    ("separator", "doubtful", "thousands_if"),
    [(";", "1,250", "point"), (";", "1.250", "comma"), ("\t", "1,250", "point"), ("\t", "1.250", "comma")],
)
def test_a_mark_that_may_group_thousands_must_be_settled(flows, separator, doubtful, thousands_if):
    text = f"date;flow (l/s)\n2021-05-01;750\n2021-05-02;{doubtful}\n".replace(";", separator)
    assert flows(text).refused("ambiguous", "--decimal-mark")
    assert flows(text, "--decimal-mark", thousands_if).json["mean_m3s"] == 1
    decimals_if = "comma" if thousands_if == "point" else "point"
    assert flows(text, "--decimal-mark", decimals_if).json["mean_m3s"] == pytest.approx(0.375625)


def test_other_numbers_settle_the_mark_and_a_guess_is_remarked_on(flows):
    assert flows("date;flow (l/s);level\n2021-05-01;750;0.4\n2021-05-02;1,250;0.6\n").json["mean_m3s"] == 1
    guessed = flows("date;flow (m3/s)\n2021-05-01;1,250\n2021-05-02;2,750\n")
    assert (guessed.json["mean_m3s"], "--decimal-mark" in guessed.err) == (2, True)
