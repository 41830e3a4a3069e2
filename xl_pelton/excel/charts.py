"""Native scatter charts, which redraw as their cells change."""

from typing import Any

from xl_pelton.excel.look import CHART_PIXELS, RULE, SERIES
from xl_pelton.excel.page import Area
from xl_pelton.palette import INK, MUTED
from xl_pelton.scheme.model import Chart

WIDE_PIXELS = 570
GAP_PIXELS = 16


def _axis(label: str, chart: Chart) -> dict[str, Any]:
    small = {"size": 9, "color": MUTED, "bold": False}
    axis = {
        "name": label,
        "name_font": small,
        "num_font": small,
        "num_format": "General",
        "label_position": "low",
        "line": {"color": RULE},
        "major_gridlines": {"visible": not chart.square, "line": {"color": RULE}},
    }
    return axis if chart.square or chart.columns else axis | {"min": 0}


def add_charts(workbook: Any, worksheet: Any, row: int, charts: list[Chart], names: dict[str, Area]) -> None:
    left = 0
    for chart in charts:
        drawn = workbook.add_chart({"type": "column"} if chart.columns else {"type": "scatter", "subtype": "straight"})
        for series in chart.series:
            ranges = {"categories": list(names[series.x]), "values": list(names[series.y])}
            look = SERIES[series.look]
            look = (
                {"fill": {"color": look["line"]["color"]}, "gap": 40}
                if chart.columns
                else {"marker": {"type": "none"}} | look
            )
            drawn.add_series({"name": series.label} | ranges | look)
        drawn.set_title({"name": chart.title, "name_font": {"size": 11, "color": INK}})
        drawn.set_x_axis(_axis(chart.x_label, chart) | ({"max": 100} if "%" in chart.x_label else {}))
        drawn.set_y_axis(_axis(chart.y_label, chart))
        drawn.set_legend({"none": True} if chart.square or len(chart.series) == 1 else {"position": "bottom"})
        drawn.set_chartarea({"border": {"color": RULE}})
        if chart.square:
            drawn.set_plotarea({"layout": {"x": 0.16, "y": 0.09, "width": 0.79, "height": 0.79}})
        width = CHART_PIXELS if chart.square else WIDE_PIXELS
        drawn.set_size({"width": width, "height": CHART_PIXELS})
        worksheet.insert_chart(row, 0, drawn, {"x_offset": left, "object_position": 2, "description": chart.title})
        left += width + GAP_PIXELS
