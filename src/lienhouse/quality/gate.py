"""Runs checks with Great Expectations and turns each result into a row of `quality.checks`."""

import datetime as dt
import threading
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal

import great_expectations as gx
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation
from great_expectations.core.batch_definition import BatchDefinition
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)
from great_expectations.expectations import Expectation, ExpectColumnValuesToBeBetween

from lienhouse.quality.wording import catalogue

Stage = Literal["inputs", "core", "samples", "estimates"]
Status = Literal["pass", "not_applicable", "warning", "failure", "could_not_check"]

ROWS_SHOWN = 3
RESULT_SCHEMA = pa.schema(
    [(name, pa.string()) for name in ("stage", "check_name", "status", "observed", "marts_at_risk", "description")]
    + [("n_checked", pa.int64()), ("n_unexpected", pa.int64())]
    + [(name, pa.string()) for name in ("finding", "effect", "advice", "highest_priority")]
    + [("exposure", pa.float64())]
)

# Great Expectations keeps one context for the process, and dbt runs gates on several threads.
_one_at_a_time = threading.Lock()


@dataclass(frozen=True)
class Check:
    """One expectation on the rows of one query.

    The query reads the gate's tables by name. If it returns no rows the check is not applicable. Its columns
    are shown for the first offending rows, so select whatever lets a reader find them. A warning's sentences
    and priority stand under its name in `wording/`.
    """

    name: str
    description: str
    query: str
    expectation: Expectation
    otherwise: Literal["warning", "failure"]
    marts_at_risk: tuple[str, ...] = ("all",)


@dataclass(frozen=True)
class _Finding:
    status: Status
    observed: str
    n_checked: int | None = None
    n_unexpected: int | None = None
    finding: str | None = None
    effect: str | None = None
    advice: str | None = None
    highest_priority: str | None = None
    exposure: float | None = None


def between(column: str, low: float | None, high: float | None) -> Expectation:
    """Every value that is not null lies within the bounds, ends included."""
    return ExpectColumnValuesToBeBetween(column=column, min_value=low, max_value=high)


def zero(column: str) -> Expectation:
    """A count of offenders, or a difference between two counts, is zero on every row."""
    return between(column, 0, 0)


def run_gate(
    con: DuckDBPyConnection,
    stage: Stage,
    checks: Iterable[Check],
    /,
    **tables: DuckDBPyRelation | pd.DataFrame,
) -> pa.Table:
    """One row per check. A check that crashes is reported as could_not_check, and the rest still run."""
    for name, table in tables.items():
        con.register(name, table)
    try:
        rows = [
            {
                "stage": stage,
                "check_name": check.name,
                "marts_at_risk": ", ".join(check.marts_at_risk),
                "description": check.description,
                **vars(_run_check(con, check)),
            }
            for check in checks
        ]
    finally:
        for name in tables:
            con.unregister(name)
    return pa.Table.from_pylist(rows, schema=RESULT_SCHEMA)


def _run_check(con: DuckDBPyConnection, check: Check) -> _Finding:
    try:
        rows = con.sql(check.query).df()
        if rows.empty:
            return _Finding("not_applicable", "Nothing to check.", 0, 0)
        success, result = _validate(rows, check.expectation)
        if success:
            return _Finding("pass", f"{len(rows):,} checked.", len(rows), result.get("unexpected_count", 0))
        # Sorted only now, since most checks pass: the same files must show the same examples.
        rows = con.sql(check.query).order("all").df()
        _, result = _validate(rows, check.expectation, "COMPLETE")
        found = _Finding(check.otherwise, _describe(rows, result), len(rows), result.get("unexpected_count"))
        offenders = rows.loc[result.get("unexpected_index_list") or rows.index]
        return _in_words(check, found, offenders) if check.otherwise == "warning" else found
    except Exception as error:
        return _Finding("could_not_check", f"{type(error).__name__}: {error}")


def _in_words(check: Check, found: _Finding, offenders: pd.DataFrame) -> _Finding:
    """The warning with its sentences. A check that has none, as a user's own may not, keeps its description."""
    plain = f"This should hold, and does not: {check.description} Found {found.observed}"
    wording = catalogue().get(check.name)
    if wording is None:
        return replace(
            found,
            finding=plain,
            effect=f"It could affect these results: {', '.join(check.marts_at_risk)}.",
            advice=f"Look into the rows that the check {check.name} names.",
            highest_priority="medium",
        )
    try:
        finding = wording.finding(offenders)
    except (KeyError, TypeError, ValueError):
        # An older project's tables may lack a column, and no sentence is worth stopping a build for.
        finding = plain
    return replace(
        found,
        finding=finding,
        effect=wording.affects,
        advice=wording.do,
        highest_priority=wording.priority,
        exposure=wording.exposure(offenders),
    )


def _validate(rows: pd.DataFrame, expectation: Expectation, detail: str = "SUMMARY") -> tuple[bool, Mapping[str, Any]]:
    with _one_at_a_time:
        batch = _batch_definition().get_batch({"dataframe": rows})
        outcome = batch.validate(expectation, result_format=detail)
    # An expectation that crashes comes back as a plain failure, with the exception tucked away beside it.
    info = outcome.exception_info or {}
    for report in [info] if "raised_exception" in info else info.values():
        if report["raised_exception"]:
            raise RuntimeError(report["exception_message"])
    return bool(outcome.success), outcome.result


@cache
def _batch_definition() -> BatchDefinition:
    config = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        progress_bars=ProgressBarsConfig(globally=False),
        analytics_enabled=False,
    )
    source = gx.get_context(project_config=config, mode="ephemeral").data_sources.add_pandas("gate")
    return source.add_dataframe_asset("rows").add_batch_definition_whole_dataframe("all")


def _describe(rows: pd.DataFrame, result: Mapping[str, Any]) -> str:
    positions = result.get("partial_unexpected_index_list")
    if not positions:
        return f"Observed {_show(result.get('observed_value'))}."
    examples = [
        ", ".join(f"{column} {_show(value)}" for column, value in row.items())
        for row in rows.loc[positions[:ROWS_SHOWN]].to_dict("records")
    ]
    more = "; and more" if result["unexpected_count"] > len(examples) else ""
    return f"{result['unexpected_count']:,} of {len(rows):,}: {'; '.join(examples)}{more}."


def _show(value: object) -> str:
    if value is None or value is pd.NaT or value is pd.NA or value != value:
        return "null"
    if isinstance(value, dt.date):
        return value.strftime("%Y-%m-%d")
    if isinstance(value, float):
        return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    return str(value)
