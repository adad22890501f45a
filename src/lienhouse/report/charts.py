"""Plotly figures from queries. A query gives x and y, and may give series, and low and high for an interval."""

import datetime as dt
import html
import math
from dataclasses import dataclass
from typing import Any, Literal

from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Chart, shorten

# Okabe and Ito's palette, which colour-blind readers can tell apart. Dashes repeat the distinction in grey print.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#000000", "#999999")
DASHES = ("solid", "dash", "dot", "dashdot", "longdash", "solid", "dot", "dash")
MOST_POINTS = 600
MOST_BARS = 30
Kind = Literal["lines", "bars", "rows", "stacked_rows", "points"]
Row = dict[str, Any]


@dataclass(frozen=True)
class Axis:
    """A title that names the unit, and a d3 number format."""

    title: str
    format: str = ""


def percent(title: str) -> Axis:
    return Axis(title, ".2~%")


def chart(
    con: DuckDBPyConnection, kind: Kind, title: str, query: str, x: Axis, y: Axis, note: str = "", is_wide: bool = False
) -> Chart | None:
    """None if there is nothing to draw. Series and categories keep the order of the query's rows.

    `rows` and `stacked_rows` are horizontal bars, which suit long labels.
    """
    result = con.execute(query)
    names = [column[0] for column in result.description]
    rows = [dict(zip(names, map(_plain, row), strict=True)) for row in result.fetchall()]
    if all(row["y"] is None for row in rows):
        return None
    series: dict[str, list[Row]] = {}
    for row in rows:
        series.setdefault(str(row.get("series") or ""), []).append(row)
    series = {name: points for name, points in series.items() if any(point["y"] is not None for point in points)}
    if len(series) > len(COLOURS):
        note += f" {len(COLOURS)} of {len(series)} series are shown."
    categories = [] if kind == "lines" else list(dict.fromkeys(str(row["x"]) for row in rows))
    if len(categories) > MOST_BARS:
        note += f" The first {MOST_BARS} of {len(categories)} are shown."
    categories = categories[:MOST_BARS]

    traces = []
    for number, (name, points) in enumerate(list(series.items())[: len(COLOURS)]):
        if kind == "lines":
            traces += _line(name, points[:: math.ceil(len(points) / MOST_POINTS)], number)
        else:
            traces.append(_marks(kind, name, [point for point in points if str(point["x"]) in categories], number))
    layout = _layout(kind, x, y, categories, n_series=min(len(series), len(COLOURS)), has_names=any(series))
    return Chart(title, note.strip(), {"data": traces, "layout": layout}, is_wide)


def _plain(value: object) -> object:
    if isinstance(value, float):
        return float(f"{value:.6g}") if math.isfinite(value) else None
    # Plotly reads tags in labels, and shows entities as their characters.
    if isinstance(value, str):
        return html.escape(shorten(value, 80), quote=False)
    return value.isoformat() if isinstance(value, dt.date) else value


def _line(name: str, points: list[Row], number: int) -> list[Row]:
    colour = COLOURS[number]
    line = {
        "name": name,
        "legendgroup": name,
        "mode": "lines" if sum(point["y"] is not None for point in points) > 20 else "lines+markers",
        "x": [point["x"] for point in points],
        "y": [point["y"] for point in points],
        "line": {"color": colour, "dash": DASHES[number], "width": 2},
    }
    banded = [point for point in points if point.get("low") is not None and point.get("high") is not None]
    band = {
        "legendgroup": name,
        "showlegend": False,
        "hoverinfo": "skip",
        "mode": "none",
        "fill": "toself",
        "fillcolor": f"{colour}2e",
        "x": [point["x"] for point in banded + banded[::-1]],
        "y": [point["low"] for point in banded] + [point["high"] for point in banded[::-1]],
    }
    return [band, line] if banded else [line]


def _marks(kind: Kind, name: str, points: list[Row], number: int) -> Row:
    along, across = ("y", "x") if kind.endswith("rows") else ("x", "y")
    trace: Row = {
        "name": name,
        along: [str(point["x"]) for point in points],
        across: [point["y"] for point in points],
        "marker": {"color": COLOURS[number]},
    }
    if kind == "points":
        trace |= {"mode": "markers", "marker": {"color": COLOURS[number], "size": 8, "symbol": number}}
    else:
        trace |= {"type": "bar", "orientation": "h" if along == "y" else "v"}
    if any("low" in point for point in points):
        trace[f"error_{across}"] = {
            "array": [_difference(point["high"], point["y"]) for point in points],
            "arrayminus": [_difference(point["y"], point["low"]) for point in points],
            "color": COLOURS[number] if kind == "points" else "#333333",
            "thickness": 1.2,
        }
    return trace


def _difference(upper: float | None, lower: float | None) -> float | None:
    return None if upper is None or lower is None else upper - lower


def _layout(kind: Kind, x: Axis, y: Axis, categories: list[str], n_series: int, has_names: bool) -> Row:
    def axis(spec: Axis) -> Row:
        return {
            "title": {"text": spec.title, "standoff": 8},
            "tickformat": spec.format,
            "hoverformat": spec.format or None,
            "automargin": True,
            "gridcolor": "#e6e9ec",
            "zerolinecolor": "#8a939b",
        }

    along, across = axis(x), axis(y)
    if categories:
        along |= {
            "ticklabelstandoff": 4,
            "type": "category",
            "categoryorder": "array",
            "categoryarray": categories,
            "showgrid": False,
        }
        along |= {"dtick": 1}
    is_horizontal = kind.endswith("rows")
    if is_horizontal:
        along["autorange"] = "reversed"
    bar_height = 24 if kind == "stacked_rows" else 12 + 10 * n_series
    return {
        "xaxis": across if is_horizontal else along,
        "yaxis": along if is_horizontal else across,
        "height": max(320, 110 + bar_height * len(categories)) if is_horizontal else 320,
        "barmode": "relative" if kind == "stacked_rows" else "group",
        "scattermode": "group" if kind == "points" else "overlay",
        "hovermode": "y unified" if is_horizontal else "x unified",
        "showlegend": has_names,
        "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "traceorder": "normal"},
        "margin": {"l": 10, "r": 14, "t": 10, "b": 10},
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": "#26323c"},
    }
