"""How an approved model suits the book that it is scoring."""

import datetime as dt
import json
from collections.abc import Iterator

import pandas as pd
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.errors import InputError
from lienhouse.models import Settings, read_frame
from lienhouse.projection.drivers import with_drivers
from lienhouse.projection.economy import Series
from lienhouse.projection.model import Model
from lienhouse.provisions.calibration import calibrate
from lienhouse.provisions.drift import compare_books, describe_book
from lienhouse.provisions.needs import needs_met
from lienhouse.provisions.sealed import Manifest

#: They decide only how a model is fitted or back-tested, so an approved one is the same whatever they are.
_OF_FITTING = "projection_"


def approved_manifest(frozen: DuckDBPyRelation) -> Manifest | None:
    """From the model input_frozen_model."""
    rows = frozen.select("manifest").fetchall()
    return json.loads(rows[0][0]) if rows else None


def approved_model(manifest: Manifest, settings: Settings, book: DuckDBPyRelation, macro: DuckDBPyRelation) -> Model:
    """The model, unless this build cannot score with it."""
    model, definition = Model.from_dict(manifest["projection"]), settings["projection_default_definition"]
    if model.definition != definition:
        raise InputError(
            f"The approved model in model/ predicts default as `{model.definition}`, and this build defines it as "
            f"`{definition}`. Set projection_default_definition to {model.definition}, or remove the model."
        )
    known = with_drivers(book.limit(1).df(), Series(macro.df()), model.columns).columns
    if absent := [name for name in model.columns if name not in known]:
        raise InputError(
            f"The approved model in model/ needs {', '.join(absent)}, which this book has neither as a column of its "
            "loans nor as a series in macro/. Add it, or remove the model."
        )
    return model


def monitor(
    con: DuckDBPyConnection,
    manifest: Manifest,
    settings: Settings,
    *,
    loans: DuckDBPyRelation,
    drivers: DuckDBPyRelation,
    staging: DuckDBPyRelation,
    steps: DuckDBPyRelation,
    macro: DuckDBPyRelation,
    attributes: DuckDBPyRelation | None = None,
) -> dict[str, pd.DataFrame]:
    model, frozen_month = Model.from_dict(manifest["projection"]), dt.date.fromisoformat(manifest["reporting_month"])
    [(month, balance)] = staging.aggregate("max(month), sum(exposure)").fetchall()
    if month is None:
        return {}
    lacking = sorted(set(manifest["needs"]) - set(needs_met(model, loans, macro, attributes)))
    columns = [
        f"The approved model needs {', '.join(lacking)}, which this book lacks. All {balance or 0:,.0f} of its balance "
        "is scored with assumed or average values in their place, so the provision may be far out"
    ] * bool(lacking)
    return {
        "columns": pd.DataFrame({"finding": columns}),
        "circumstances": pd.DataFrame({"finding": list(_circumstances(manifest, model, settings, month, staging))}),
        "calibration": calibrate(model, read_frame(steps.filter(f"end_month > '{frozen_month}'")), Series(macro.df())),
        "drift": pd.DataFrame(
            compare_books(manifest["book"], describe_book(con, drivers, loans, staging, manifest["book"]))
        ),
    }


def _circumstances(
    manifest: Manifest, model: Model, settings: Settings, month: dt.date, staging: DuckDBPyRelation
) -> Iterator[str]:
    if manifest["reporting_month"] > month.isoformat():
        yield (
            f"The approved model was frozen at {manifest['reporting_month'][:7]}, after this book's {month:%Y-%m}, so "
            "it knows what came later"
        )
    for name, value in manifest["settings"].items():
        if not name.startswith(_OF_FITTING) and settings.get(name, value) != value:
            then, now = json.dumps(value), json.dumps(settings[name])
            yield f"The model was approved with {name} at {then}, and this build has {now}"
    seen = {lender for equation in model.equations.values() for lender in equation.effects.get("lender_id", {})}
    others = sorted(name for (name,) in staging.select("lender_id").distinct().fetchall() if name not in seen)
    if seen and others:
        more = f" and {len(others) - 1} more" if others[1:] else ""
        yield f"The approved model saw no loan of {others[0]}{more}, and scores them as an average lender's"
