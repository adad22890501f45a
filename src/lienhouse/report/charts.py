"""Plotly figures from queries. A query gives x and y, and may give series, low and high for an interval, and
is_history for a line to be drawn in grey.
"""

import html
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Block, Chart, Row, per_view, plain, shorten, show

# Okabe and Ito's palette, which colour-blind readers can tell apart. Dashes repeat the distinction in grey print.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#000000", "#999999")
DASHES = ("solid", "dash", "dot", "dashdot", "longdash", "solid", "dot", "dash")
MOST_POINTS = 600
MOST_BARS = 30
HEIGHT = 270
Kind = Literal["lines", "bars", "rows", "stacked", "stacked_rows", "points", "bridge"]


@dataclass(frozen=True)
class Axis:
    """A title that names the unit, and a d3 number format."""

    title: str
    format: str = ""
    hover_format: str = ""


def percent(title: str) -> Axis:
    return Axis(title, ".2~%")


def amount(title: str) -> Axis:
    """Ticks in thousands, millions or billions, and the whole amount on hover."""
    return Axis(title, hover_format=",.0f")


def chart(
    con: DuckDBPyConnection, kind: Kind, title: str, query: str, x: Axis, y: Axis, note: str = "", is_wide: bool = False
) -> Block | None:
    """None if there is nothing to draw. Series and categories keep the order of the query's rows.

    `rows` and `stacked_rows` are horizontal bars, which suit long labels. A `bridge` leads from its first row to its
    last through the changes between them.
    """

    def make(rows: list[Row]) -> Chart | None:
        rows = [
            {name: _label(each) if isinstance(each, str) else plain(each) for name, each in row.items()} for row in rows
        ]
        if all(row["y"] is None for row in rows):
            return None
        figure, left_out = _figure(kind, rows, x, y)
        return Chart(title, f"{note}{left_out}".strip(), figure, is_wide)

    return per_view(con, query, make)


def _figure(kind: Kind, rows: list[Row], x: Axis, y: Axis) -> tuple[Row, str]:
    """The figure, and a note of what did not fit in it."""
    series: dict[str, list[Row]] = {}
    for row in rows:
        series.setdefault(str(row.get("series") or ""), []).append(row)
    series = {name: points for name, points in series.items() if any(point["y"] is not None for point in points)}
    left_out = f" {len(COLOURS)} of {len(series)} series are shown." if len(series) > len(COLOURS) else ""
    categories = [] if kind == "lines" else list(dict.fromkeys(str(row["x"]) for row in rows))
    if len(categories) > MOST_BARS:
        left_out += f" The first {MOST_BARS} of {len(categories)} are shown."
    categories = categories[:MOST_BARS]

    traces = []
    for number, (name, points) in enumerate(list(series.items())[: len(COLOURS)]):
        if kind == "lines":
            traces += _line(name, points[:: -math.ceil(len(points) / MOST_POINTS)][::-1], number)
        elif kind == "bridge":
            traces.append(_bridge(points))
        else:
            traces.append(_marks(kind, name, [point for point in points if str(point["x"]) in categories], number))
    layout = _layout(kind, x, y, categories, n_series=min(len(series), len(COLOURS)), has_names=any(series))
    if kind == "lines" and x.format == "d" and len({row["x"] for row in rows}) < 8:
        layout["xaxis"]["dtick"] = 1
    return {"data": traces, "layout": layout}, left_out


@lru_cache(maxsize=4096)
def _label(text: str) -> str:
    """Plotly reads tags in labels, and shows entities as their characters."""
    return html.escape(shorten(text, 80), quote=False)


def _line(name: str, points: list[Row], number: int) -> list[Row]:
    colour, dash = ("#444444", "solid") if points[0].get("is_history") else (COLOURS[number], DASHES[number])
    line = {
        "name": name,
        "legendgroup": name,
        "mode": "lines" if sum(point["y"] is not None for point in points) > 14 else "lines+markers",
        "x": [point["x"] for point in points],
        "y": [point["y"] for point in points],
        "line": {"color": colour, "dash": dash, "width": 2},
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
    return [band, line | _bounds(points)] if banded else [line]


def _bounds(points: list[Row]) -> Row:
    """The ends of the intervals, for the download."""
    return {"customdata": [[point["low"], point["high"]] for point in points]}


def _bridge(points: list[Row]) -> Row:
    ends = (0, len(points) - 1)
    is_large = max(abs(point["y"]) for point in points) >= 1e8
    labels = [
        show(point["y"] / (1e6 if is_large else 1), f"{'' if i in ends else '+'},.{is_large:d}f") + " m" * is_large
        for i, point in enumerate(points)
    ]
    return {
        "type": "waterfall",
        "orientation": "h",
        "name": "",
        "y": [point["x"] for point in points],
        "x": [point["y"] for point in points],
        "measure": ["absolute" if i in ends else "relative" for i in range(len(points))],
        "text": labels,
        "textposition": "auto",
        "textangle": 0,
        "cliponaxis": False,
        "hoverinfo": "y+text",
        "connector": {"line": {"color": "#8a939b", "width": 1}},
        "totals": {"marker": {"color": COLOURS[0]}},
        "increasing": {"marker": {"color": COLOURS[1]}},
        "decreasing": {"marker": {"color": COLOURS[2]}},
    }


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
        trace |= _bounds(points)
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
            "hoverformat": spec.hover_format or spec.format or None,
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
    is_horizontal = kind.endswith("rows") or kind == "bridge"
    if is_horizontal:
        along |= {"autorange": "reversed", "dtick": 1}
    bar_height = 12 + 10 * n_series if kind == "rows" else 20
    return {
        "xaxis": across if is_horizontal else along,
        "yaxis": along if is_horizontal else across,
        "height": max(HEIGHT, 70 + bar_height * len(categories)) if is_horizontal else HEIGHT,
        "barmode": "relative" if kind.startswith("stacked") else "group",
        "scattermode": "group" if kind == "points" else "overlay",
        "hovermode": "y unified" if is_horizontal else "x unified",
        "showlegend": has_names,
        "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "traceorder": "normal"},
        "margin": {"l": 10, "r": 70 if kind == "bridge" else 14, "t": 10, "b": 10},
        "dragmode": False,
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": "#26323c"},
    }
