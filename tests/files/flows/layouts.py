"""One record, laid out in the ways that agencies and yearbooks lay it out. A record maps dates to flows, as text."""

import calendar
import datetime
import json

MONTHS = {
    "English": "Jan. Feb. Mar. Apr. May Jun. Jul. Aug. Sep. Oct. Nov. Dec.",
    "German": "Jänner Februar März April Mai Juni Juli August September Oktober November Dezember",
    "French": "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
    "Spanish": "ENE FEB MAR ABR MAY JUN JUL AGO SET OCT NOV DIC",
    "Portuguese": "Jan Fev Mar Abr Mai Jun Jul Ago Set Out Nov Dez",
    "Italian": "Gen Feb Mar Apr Mag Giu Lug Ago Set Ott Nov Dic",
    "Dutch": "jan feb mrt apr mei jun jul aug sep okt nov dec",
    "Indonesian": "Jan Feb Mar Apr Mei Jun Jul Agu Sep Okt Nov Des",
    "Polish": "styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień",
    "Czech": "leden únor březen duben květen červen červenec srpen září říjen listopad prosinec",
    "Turkish": "Ocak Şubat Mart Nisan Mayıs Haziran Temmuz Ağustos Eylül Ekim Kasım Aralık",
    "Russian": "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь",
    "Roman": "I II III IV V VI VII VIII IX X XI XII",
    "Japanese": " ".join(f"{month}月" for month in range(1, 13)),
}
DATE_FORMS = [
    *("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y%m%d", "%d.%m.%Y", "%d.%m.%y", "%d/%m/%Y", "%m/%d/%Y", "%d-%m-%Y"),
    *("%d-%b-%Y", "%d %B %Y", "%b %d, %Y", "%d%b%Y", "%Y年%m月%d日", "%Y. %m. %d."),
    *("%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M:%SZ", "%Y-%m-%dT%H:%M:%S.000+01:00", "%Y-%m-%d_%H:%M", "%Y-%m-%d %Hh%M"),
    *("%Y%m%d/%H%M", "%Y%m%d%H", "%Y%m%d%H%M", "%Y%m%d%H%M%S", "%Y%m%dT%H%M%SZ", "%Y%m%d %H%M"),
    *("%d.%m.%Y %H.%M", "%m/%d/%Y %I:%M %p", "%H:%M:%S %d/%m/%Y", "%d%b%Y:%H:%M:%S", "%d/%m/%Y - %H:%M"),
    "%Y-%m-%d %H:%M (UTC+1)",
]
UNIT = "Flow (m3/s)"
DAYS = range(1, 32)


def written(day, form):
    text = datetime.datetime.combine(day, datetime.time(9)).strftime(form.encode("unicode-escape").decode())
    return text.encode().decode("unicode-escape")


def _cell(record, year, month, day):
    return record.get(datetime.date(year, month, day), "") if day <= calendar.monthrange(year, month)[1] else ""


def _years(record):
    return sorted({day.year for day in record})


def _months(record):
    return sorted({(day.year, day.month) for day in record})


def a_row_each(record, form, names):
    return [["Date", UNIT], *([written(day, form), flow] for day, flow in record.items())]


def newest_first(record, form, names):
    return [["Station", "Date", UNIT, "Flag"], *(["K7", *row, "A"] for row in a_row_each(record, form, names)[:0:-1])]


def three_columns(record, form, names):
    rows = ([str(day.day), names[day.month - 1], str(day.year), flow] for day, flow in record.items())
    return [["Day", "Month", "Year", UNIT], *rows]


def day_of_year(record, form, names):
    return [["Year", "DOY", UNIT], *([str(day.year), f"{day:%j}", flow] for day, flow in record.items())]


def with_levels_and_peaks(record, form, names):
    kinds = {"Water level": "0.31", "Peak flow": "77.5"}
    rows = a_row_each(record, form, names)[1:]
    return [
        ["Date", "What", "Value (m3/s)"],
        *([day, kind, value] for day, flow in rows for kind, value in (*kinds.items(), ("Mean flow", flow))),
    ]


def months_across(record, form, names):
    rows = [["Station 2031"], ["Period of record 1961-2020"]]
    for year in _years(record):
        rows += [[f"Daily mean flow in m3/s {year}"], ["Day", *names]]
        rows += [[str(day), *(_cell(record, year, month, day) for month in range(1, 13))] for day in DAYS]
        rows += [["Mean", *["55.5"] * 12]]
    return rows


def water_years(record, form, names):
    rows = [[UNIT]]
    for year in range(min(record).year - 1, max(record).year + 1):
        months = [(year + (month < 10), month) for month in (10, 11, 12, *range(1, 10))]
        rows += [[f"Water year {year}/{(year + 1) % 100:02}"], ["Day", *names[9:], *names[:9]]]
        rows += [[str(day), *(_cell(record, *month, day) for month in months)] for day in DAYS]
    return rows


def year_and_day_down(record, form, names):
    rows = (
        [str(year), str(day), *(_cell(record, year, month, day) for month in range(1, 13))]
        for year in _years(record)
        for day in DAYS
    )
    return [[UNIT], ["Year", "Day", *names], *rows]


def days_across(record, form, names):
    rows = [[UNIT]]
    for year in _years(record):
        rows += [[f"Year {year}"], ["Month", *map(str, DAYS), "Mean"]]
        rows += [[names[m - 1], *(_cell(record, year, m, day) for day in DAYS), "55.5"] for m in range(1, 13)]
    return rows


def days_across_with_flags(record, form, names):
    headings = ["ID", "YEAR", "MONTH", "MAX", *(f"FLOW{part}{day}" for day in DAYS for part in ("", "_SYMBOL"))]
    rows = (
        ["K7", str(year), str(month), "99.5", *(c for day in DAYS for c in (_cell(record, year, month, day), "E"))]
        for year, month in _months(record)
    )
    return [["Unit: m3/s"], headings, *rows]


def years_across(record, form, names):
    days = [datetime.date(2020, 1, 1) + datetime.timedelta(n) for n in range(366)]
    years = _years(record)
    rows = ([f"{d.day}-{d:%b}", *(_cell(record, year, d.month, d.day) or "-" for year in years)] for d in days)
    return [[UNIT], ["Day", *map(str, years)], *rows]


TABLES = [
    *(a_row_each, newest_first, three_columns, day_of_year, with_levels_and_peaks),
    *(months_across, water_years, year_and_day_down, days_across, days_across_with_flags, years_across),
]


def as_json(record, form, shape):
    pairs = [[written(day, form), float(flow)] for day, flow in record.items()]
    levels = [[day, 0.31] for day, _ in pairs]
    shapes = {
        "objects": {"unit": "m3/s", "items": [{"quality": 3, "time": day, "value": flow} for day, flow in pairs]},
        "lists": [{"unit": "cumec", "columns": "Timestamp,Value,Q", "data": [[*pair, 0] for pair in pairs]}],
        "columns": {"units": {"discharge": "m³/s"}, "daily": {"time": [*dict(pairs)], "q": [*dict(pairs).values()]}},
        "by turns": {"units": "m3/s", "stream": [part for pair in pairs for part in pair]},
        "keys": {"name": "Flow in m3/s", "values": dict(pairs)},
        "features": {
            "features": [
                {"geometry": {"coordinates": [8.1, 46.5]}, "properties": {"DATE": day, "LEVEL": 0.3, UNIT: flow}}
                for day, flow in pairs
            ]
        },
        "two series": {
            "series": [
                {"variable": {"name": name}, "values": [{"value": [{"value": str(v), "dateTime": d} for d, v in rows]}]}
                for name, rows in (("Gage height, ft", levels), ("Streamflow, m3/s", pairs))
            ]
        },
    }
    if shape == "a line each":
        return "\n".join(json.dumps({"date": day, UNIT: flow}) for day, flow in pairs)
    return json.dumps(shapes[shape], ensure_ascii=False)


JSON_SHAPES = ["objects", "lists", "columns", "by turns", "keys", "features", "two series", "a line each"]
