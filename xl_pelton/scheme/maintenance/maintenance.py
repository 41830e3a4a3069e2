"""The Maintenance sheet: what is due, the output that the meters show, commissioning and spare parts."""

from typing import Any

import numpy as np

from xl_pelton.hydro.ops import Value, given, say
from xl_pelton.scheme.book import cell_name
from xl_pelton.scheme.model import (
    ANY_DATE,
    ANY_TEXT,
    DATE,
    MONEY,
    SENTENCE,
    WORD,
    Compute,
    Field,
    Formula,
    Grid,
    Input,
    Quantity,
    Scope,
    Section,
    Sheet,
    amount,
)

YEARS = 15
DUE_SOON_DAYS = 7
WORN_SHARE = 0.9
INTERVAL = amount("", 0, 1e6)


def _task(key: str, task: str, days: int, hours: int | None = None, only: str = "") -> dict[str, Any]:
    return {"key": key, "task": task, "our_days": days, "our_hours": hours, "only": only}


# The log names a task by its text, so a text never changes.
TASK_ROWS = [
    _task("rack", "Clean the intake rack and screen", 7),
    _task("look", "Check for leaks, noise and heat", 7),
    _task("meters", "Read the meters", 30),
    _task("basin", "Flush the basin and forebay", 30),
    _task("grease", "Grease the bearings", 90, 2000),
    _task("wood", "Lubricate wooden bearings, if fitted", 4, only="banki"),
    _task("bolts", "Tighten the bolts", 180),
    _task("gland", "Tighten the needle's gland", 180, only="pelton"),
    _task("buckets", "Inspect the buckets for wear and cracks", 180, 4000, "pelton"),
    _task("nozzle", "Inspect the orifice and needle for wear", 180, 4000, "pelton"),
    _task("blades", "Inspect the blades and the balance", 180, 4000, "banki"),
    _task("casing", "Inspect the casing, and paint it", 365),
    _task("belt", "Replace the belt", 730, 15_000, "belt"),
    _task("bearings", "Replace the bearings", 3650, 80_000),
]


def _last(column: str) -> str:
    return f'{{IF(@times=0,"",MAX(IF(log_task=@task,log_{column})))}}'


def _interval(kind: str) -> str:
    return f"IF(ISNUMBER(@{kind}),@{kind},N(@our_{kind}))"


TASKS = Grid(
    "tasks",
    "Tasks",
    [
        Field("task", "Task", WORD, spec=ANY_TEXT),
        Field(
            "status",
            "Status",
            WORD,
            'IF(@task="","",IF(@applies=0,"not for this turbine",IF(@late=1,"OVERDUE",'
            'IF(@due="",IF(@times=0,"not logged yet","ok"),'
            f'IF(@due-N(as_of_used)<={DUE_SOON_DAYS},"due soon","ok")))))',
        ),
        Field("due", "Next due", DATE, 'IF(@applies*@every_days*@since>0,@since+@every_days,"")'),
        Field("due_hours", "Or at hours", "h", 'IF(@applies*@every_hours>0,N(@last_hours)+@every_hours,"")'),
        Field("last", "Last done", DATE, 'IF(N(@last_date)>0,@last_date,"")'),
        Field("days", "Your days", spec=INTERVAL),
        Field("hours", "Your hours", spec=INTERVAL),
        Field("our_days", "Suggested days", digits=0),
        Field("our_hours", "Suggested hours", digits=0),
        Field("key", "Key", WORD, helper=True),
        Field("only", "Only for", WORD, helper=True),
        Field(
            "applies",
            "Applies",
            "",
            'IF(@task="",0,IF(OR(@only="",turbine_type="",@only=turbine_type,@only=drive_type),1,0))',
            digits=0,
            helper=True,
        ),
        Field(
            "times",
            "Times logged",
            "",
            'IF(OR(@task="",log_entries=0),0,COUNTIF(log_task,@task))',
            digits=0,
            helper=True,
        ),
        Field("last_date", "Last day", "year", _last("date"), helper=True),
        Field("last_meter", "Last meter", "h", _last("hours"), helper=True),
        # Where the task's own row has no reading, the last one up to its day stands in.
        Field(
            "last_hours",
            "Hours then",
            "h",
            '{IF(@times=0,"",MAX(N(@last_meter),MAX(IF(log_date<=N(@last_date),log_hours))))}',
            helper=True,
        ),
        Field("since", "Counted from day", "year", "IF(N(@last)>0,@last,N(commissioned_used))", helper=True),
        Field("every_days", "Days", "", _interval("days"), digits=0, helper=True),
        Field("every_hours", "Hours", "", _interval("hours"), digits=0, helper=True),
        Field(
            "late",
            "Late",
            "",
            'IF(OR(IF(@due="",FALSE,N(as_of_used)>@due),IF(@due_hours="",FALSE,N(hours_run)>@due_hours)),1,0)',
            digits=0,
            helper=True,
        ),
    ],
    TASK_ROWS,
    note="Most tasks are Eisenring's or Breslin's. The intervals are our suggestions: type your own, or 0 for none. "
    "Whichever comes first counts.",
    spare=6,
    key="key",
)

_BOTH = '(log_hours<>"")*(log_kwh<>"")'


def _meter(function: str, column: str, condition: str = "") -> str:
    """Of the rows on which both meters were read."""
    return f'{{IF(meter_readings<2,"",{function}(IF({_BOTH}{condition},log_{column})))}}'


STATE = Section(
    "State of the plant",
    [
        Input("commissioned", "Commissioned on", ANY_DATE, "Tasks that were never logged count from here."),
        Input(
            "as_of",
            "State as of",
            ANY_DATE,
            "Left blank, today.",
            default=Formula('IF(log_entries+COUNT(commissioned)>0,TODAY(),"")'),
        ),
        Quantity("overdue_tasks", "Tasks overdue", "", "SUM(tasks_late)", digits=0),
        Quantity("hours_run", "Hours meter", "h", 'IF(COUNT(log_hours)>0,MAX(log_hours),"")'),
        Quantity(
            "recent_power_kw",
            "Mean power between the last two readings",
            "kW",
            'IF(N(last_hours_read)>N(earlier_hours),(last_kwh_read-earlier_kwh)/(last_hours_read-earlier_hours),"")',
        ),
        Quantity(
            "output_share",
            "As a share of the design's",
            "%",
            'IF(N(running_power_kw)>0,IF(recent_power_kw="","",recent_power_kw/running_power_kw),"")',
            f"Under {WORN_SHARE * 100:.0f} % with ample water, look for wear, a blocked nozzle or a dirty rack.",
        ),
        Quantity(
            "log_state",
            "The log",
            SENTENCE,
            'IF(log_doubts>0,"Fix: "&log_doubts&" cell(s) lack a date or hold text for a number, and are not counted.",'
            'log_entries&" entries, with room for "&ROWS(log_date)-log_entries&" more. A build makes more room.")',
        ),
    ],
)

METERS = Section(
    "Reading the log",
    [
        Quantity("log_entries", "Entries", "", "MAX(COUNTA(log_date),COUNTA(log_task))", digits=0),
        Quantity(
            "log_doubts",
            "Cells that cannot be counted",
            "",
            "log_entries-COUNT(log_date)+"
            + "+".join(f"COUNTA(log_{c})-COUNT(log_{c})" for c in ("hours", "kwh", "cost")),
            digits=0,
        ),
        Quantity(
            "meter_readings", "Rows with both meters", "", f"IF(COUNT(log_kwh)=0,0,SUMPRODUCT({_BOTH}))", digits=0
        ),
        Quantity("first_hours_read", "First hours", "h", _meter("MIN", "hours")),
        Quantity("first_kwh_read", "First energy", "kWh", _meter("MIN", "kwh")),
        Quantity("last_hours_read", "Last hours", "h", _meter("MAX", "hours")),
        Quantity("last_kwh_read", "Last energy", "kWh", _meter("MAX", "kwh")),
        Quantity("earlier_hours", "Hours before that", "h", _meter("MAX", "hours", "*(log_hours<last_hours_read)")),
        Quantity("earlier_kwh", "Energy before that", "kWh", _meter("MAX", "kwh", "*(log_hours<last_hours_read)")),
    ],
    working=True,
)


def _in_year(meter: str, first: str) -> str:
    return f'IF(N(@{meter}_end)>0,@{meter}_end-MAX(N(@{meter}_start),{first}),"")'


def _before(meter: str, year: str) -> str:
    """The last reading before a year, of those with both meters."""
    other = "kwh" if meter == "hours" else "hours"
    return f'{{IF(@year="","",MAX(IF((log_date<DATE({year},1,1))*(log_{other}<>""),log_{meter})))}}'


def _year_row(back: int) -> dict[str, Any]:
    """A year starts where the row below it ends."""
    starts = {f"{meter}_start": Formula(cell_name(f"yearly_{meter}_end", back + 1)) for meter in ("hours", "kwh")}
    return {"back": back} | (starts if back + 1 < YEARS else {})


YEARLY = Grid(
    "yearly",
    "Year by year",
    [
        Field(
            "year",
            "Year",
            "year",
            'IF(COUNT(log_date)=0,"",IF(YEAR(MAX(log_date))-@back<YEAR(MIN(log_date)),"",YEAR(MAX(log_date))-@back))',
        ),
        Field(
            "cost",
            "Cost",
            MONEY,
            'IF(@year="","",SUMIFS(log_cost,log_date,">="&DATE(@year,1,1),log_date,"<"&DATE(@year+1,1,1)))',
        ),
        Field("kwh", "Energy, kWh", "kWh", _in_year("kwh", "first_kwh_read")),
        Field("hours", "Hours", "h", _in_year("hours", "first_hours_read")),
        Field("power", "Mean kW", "kW", 'IF(N(@hours)>0,N(@kwh)/@hours,"")'),
        Field("share", "Of design", "%", 'IF(N(@power)*N(running_power_kw)>0,@power/running_power_kw,"")'),
        Field("back", "Years back", digits=0, helper=True),
        *(
            Field(f"{column}_{end}", f"{column} at {end}", "h", _before(column, year), helper=True)
            for column in ("hours", "kwh")
            for end, year in (("start", "@year"), ("end", "@year+1"))
        ),
    ],
    [_year_row(back) for back in range(YEARS)],
    note=f"The latest {YEARS} years. Each runs from the last reading of the year before to its own last.",
    style="open",
)

COMMISSIONING = Grid(
    "commissioning",
    "Commissioning and safety",
    [
        Field("check", "Check", WORD, span=2),
        Field("date", "Done on", DATE, spec=ANY_DATE),
        Field("who", "By", WORD, spec=ANY_TEXT, span=2),
        Field("key", "Key", WORD, helper=True),
    ],
    [
        {"key": key, "check": check}
        for key, check in {
            "cracks": "The runner is free of cracks",
            "load": "Each Pelton bucket has carried its static test load",
            "balance": "The runner is balanced",
            "align": "The jet, the shafts and any pulleys are in line",
            "flush": "The penstock is flushed, anchored and tight",
            "guards": "Guards cover every turning part",
            "runaway": "The generator and drive stand the runaway speed",
            "valve": "The operator knows to close the valve slowly",
        }.items()
    ],
    key="key",
)


def _sized(template: str, *names: str) -> Compute:
    def size(s: Scope) -> Value:
        return np.where(given(s[names[0]]), say(template, *(s[name] * 1000 for name in names)), "")

    return size


SPARES = Grid(
    "spares",
    "Spare parts",
    [
        Field("part", "Part", WORD, spec=ANY_TEXT),
        Field("size", "Size; blank if this turbine has none", WORD, spec=ANY_TEXT, span=2),
        Field("keep", "Keep", digits=0, spec=INTERVAL),
        Field("stock", "In stock", digits=0, spec=INTERVAL),
        Field("key", "Key", WORD, helper=True),
    ],
    [
        {"key": "buckets", "part": "Buckets", "size": _sized("{:1} mm wide", "stock_bucket_width_m"), "keep": 2},
        {
            "key": "orifice",
            "part": "Orifice or needle tip",
            "size": _sized("for a jet of {:1} mm", "jet_dia_m"),
            "keep": 1,
        },
        {
            "key": "blades",
            "part": "Blades",
            "size": _sized("{:0} mm long, from {:0} mm pipe", "runner_width_m", "blade_pipe_m"),
            "keep": 2,
        },
        {
            "key": "bearings",
            "part": "Bearings and seals",
            "size": _sized("for a shaft of {:0} mm", "shaft_dia_m"),
            "keep": 2,
        },
        {
            "key": "belt",
            "part": "Belt",
            "size": lambda s: np.where(given(s.belt_ratio), say("for a ratio of {:2}", s.belt_ratio), ""),
            "keep": 1,
        },
        {
            "key": "pipe",
            "part": "Pipe repair coupling",
            "size": _sized("for {:0} mm outside", "penstock_outside_m"),
            "keep": 1,
        },
    ],
    spare=4,
    key="key",
)

MAINTENANCE = Sheet(
    "Maintenance",
    "What is due follows from the Log sheet.",
    [STATE, TASKS, SPARES, COMMISSIONING, YEARLY, METERS],
    widths=(40, 20, 16, 11, 13, 10, 10, 11, 11, 23),
)
