"""What the dbt Python models share: reading settings and samples, and returning several outputs as one table."""

import datetime as dt
import json
import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyRelation

from lienhouse.settings import TracedSettings
from lienhouse.sql import literal

Settings = Mapping[str, Any]


def read_settings(settings: DuckDBPyRelation) -> dict[str, Any]:
    """The dbt variables, from the `settings` model."""
    return TracedSettings({name: json.loads(value) for name, value in settings.select("name, value").fetchall()})


def setting_rows(settings: Settings, *names: str) -> pd.DataFrame:
    """Some rows of the `settings` model, for a check whose query reads them."""
    return pd.DataFrame({"name": names, "value": [json.dumps(settings[name]) for name in names]})


def read_frame(relation: DuckDBPyRelation) -> pd.DataFrame:
    """A model's rows in a fixed order, so that a fit does not depend on how threads wrote them."""
    return relation.order("all").df()


def read_at_most(loans: DuckDBPyRelation, n_most: int | None) -> pd.DataFrame:
    """A sample with a row for each loan. Of a larger one, the loans are chosen by a hash of their keys."""
    n_rows = 0 if n_most is None else len(loans)
    if n_most is None or n_rows <= n_most:
        return read_frame(loans)
    rows = read_frame(loans.filter(f"md5_number_lower(lender_id || '/' || loan_id) < {n_most / n_rows} * 2 ** 64"))
    rows.attrs["sampling"] = f"used a random sample of {len(rows)} of {n_rows} rows"
    return rows


def stack(outputs: Mapping[str, pd.DataFrame]) -> pa.Table:
    """Pack named frames as rows of (output, JSON record), which the `fit_output` macro unpacks.

    Numbers keep every digit. NaN and infinity become null.
    """
    names: list[str] = []
    records: list[str] = []
    for name, frame in outputs.items():
        for row in frame.to_dict("records"):
            names.append(name)
            records.append(json.dumps({column: _plain(value) for column, value in row.items()}))
    return pa.table({"output": pa.array(names, pa.string()), "record": pa.array(records, pa.string())})


def unstack(stacked: DuckDBPyRelation, output: str) -> pd.DataFrame:
    """One of the frames that `stack` packed. Dates come back as text."""
    records = stacked.filter(f"output = {literal(output)}").select("record").order("all").fetchall()
    return pd.DataFrame([json.loads(record) for (record,) in records])


def _plain(value: object) -> object:
    if isinstance(value, np.generic):
        value = value.item()
    if value is pd.NA or value is pd.NaT or (isinstance(value, float) and not math.isfinite(value)):
        return None
    if isinstance(value, dt.date):
        return value.strftime("%Y-%m-%d")
    return value
