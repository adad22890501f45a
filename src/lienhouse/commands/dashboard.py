"""`lienhouse dashboard`: an Apache Superset dashboard on the schema `bi`, as a file that Superset imports."""

import uuid
import zipfile
from pathlib import Path
from typing import Any

import yaml
from duckdb import DuckDBPyConnection

from lienhouse.errors import OutputError
from lienhouse.runtime.published import open_published
from lienhouse.runtime.workspace import Workspace

# The version of Superset's own format for exports.
_VERSION = "1.0.0"
_LAYOUT = Path(__file__).with_name("dashboard.yml")
_GRID_COLUMNS = 12
_PLAIN = {"background": "BACKGROUND_TRANSPARENT"}


def write_dashboard(out: Path, path: Path) -> None:
    layout = yaml.safe_load(_LAYOUT.read_text(encoding="utf-8"))
    charts = [chart for row in layout["rows"] for chart in row["charts"]]
    files: dict[str, dict[str, Any]] = {
        "metadata.yaml": {"type": "Dashboard"},
        "databases/lienhouse.yaml": {
            "database_name": "Lienhouse",
            "sqlalchemy_uri": f"duckdb:///{Workspace(out).database}",
            "expose_in_sqllab": True,
            # A cached answer would outlive the build that it came from.
            "cache_timeout": -1,
            "extra": {"engine_params": {"connect_args": {"read_only": True}}},
            "uuid": _id("database"),
        },
        "dashboards/lienhouse.yaml": _dashboard(layout),
    }
    with open_published(out) as con:
        for table, metrics in layout["metrics"].items():
            files[f"datasets/lienhouse/{table}.yaml"] = _dataset(con, table, metrics)
    files |= {f"charts/{number}.yaml": _chart(chart) for number, chart in enumerate(charts)}
    with zipfile.ZipFile(path, "w") as bundle:
        for name, content in files.items():
            bundle.writestr(f"lienhouse/{name}", yaml.safe_dump(content | {"version": _VERSION}))


def _id(*names: str) -> str:
    """The same in every file, so that importing again replaces the dashboard."""
    return str(uuid.uuid5(uuid.NAMESPACE_OID, ".".join(["lienhouse", *names])))


def _dataset(con: DuckDBPyConnection, table: str, metrics: dict[str, list[str]]) -> dict[str, Any]:
    columns = con.execute(
        "select column_name, data_type, comment from duckdb_columns() where schema_name = 'bi' and table_name = ?",
        [table],
    ).fetchall()
    if not columns:
        raise OutputError(f"The published database has no table bi.{table}. Build it with this release first.")
    return {
        "table_name": table,
        "schema": "bi",
        "uuid": _id("dataset", table),
        "database_uuid": _id("database"),
        "columns": [
            {"column_name": name, "type": kind, "description": comment, "is_dttm": kind == "DATE"}
            | {"groupby": True, "filterable": True, "is_active": True}
            for name, kind, comment in columns
        ],
        "metrics": [
            {"metric_name": name, "expression": expression, "d3format": style}
            for name, (expression, style) in metrics.items()
        ],
    }


def _chart(chart: dict[str, Any]) -> dict[str, Any]:
    if "metric" in chart:
        kind, options = "big_number_total", {"metric": chart["metric"], "header_font_size": 0.3}
    elif "rows" in chart:
        kind, options = "table", {"query_mode": "aggregate", "groupby": chart["rows"], "metrics": chart["metrics"]}
    else:
        kind = f"echarts_timeseries_{chart['draw']}"
        options = {"x_axis": chart["x"], "groupby": chart.get("by", []), "metrics": chart["metrics"]}
        options |= {
            "xAxisForceCategorical": chart["x"] != "month",
            "x_axis_sort_asc": True,
            "show_legend": "by" in chart,
        }
    return {
        "slice_name": chart["title"],
        "viz_type": kind,
        "uuid": _id("chart", chart["title"]),
        "dataset_uuid": _id("dataset", chart["table"]),
        "params": options | {"viz_type": kind, "y_axis_format": chart.get("format", ",.0f"), "row_limit": 50_000},
    }


def _dashboard(layout: dict[str, Any]) -> dict[str, Any]:
    position: dict[str, Any] = {
        "DASHBOARD_VERSION_KEY": "v2",
        "ROOT_ID": {"id": "ROOT_ID", "type": "ROOT", "children": ["GRID_ID"]},
        "GRID_ID": {"id": "GRID_ID", "type": "GRID", "children": []},
    }

    def add(kind: str, parent: str, **meta: Any) -> str:
        key = f"{kind}-{len(position)}"
        position[key] = {"id": key, "type": kind, "children": [], "meta": meta | _PLAIN}
        position[parent]["children"].append(key)
        return key

    for row in layout["rows"]:
        if "heading" in row:
            add(
                "HEADER",
                "GRID_ID",
                text=row["heading"],
                headerSize="MEDIUM_HEADER",
                background="BACKGROUND_TRANSPARENT",
            )
        parent = add("ROW", "GRID_ID")
        for chart in row["charts"]:
            size = {"width": _GRID_COLUMNS // len(row["charts"]), "height": 16 if "metric" in chart else 46}
            add("CHART", parent, uuid=_id("chart", chart["title"]), chartId=len(position), **size)
    lender = {
        "id": "NATIVE_FILTER-lender",
        "type": "NATIVE_FILTER",
        "name": "Lender",
        "filterType": "filter_select",
        "targets": [{"column": {"name": "lender_id"}, "datasetUuid": _id("dataset", "live_book")}],
        "controlValues": {"multiSelect": True},
        "defaultDataMask": {"extraFormData": {}, "filterState": {}, "ownState": {}},
        "cascadeParentIds": [],
        "scope": {"rootPath": ["ROOT_ID"], "excluded": []},
    }
    return {
        "dashboard_title": layout["title"],
        "slug": "lienhouse",
        "published": True,
        "uuid": _id("dashboard"),
        "position": position,
        "metadata": {"native_filter_configuration": [lender]},
    }
