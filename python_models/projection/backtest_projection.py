from typing import Any

from lienhouse.models import read_frame, read_settings, stack
from lienhouse.projection.attributes import attribute_names
from lienhouse.projection.backtests import backtest
from lienhouse.projection.economy import Series
from lienhouse.projection.model import Model
from lienhouse.projection.specification import read_specification
from lienhouse.projection.warehouse import read_loans, read_sample
from lienhouse.provisions.monitoring import approved_manifest


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_core")
    settings = read_settings(dbt.ref("settings"))
    terms, moves = read_frame(dbt.ref("projection_terms")), read_frame(dbt.ref("projection_moves"))
    specification = read_specification(terms, moves, settings["projection_use_priors"])
    history = Series(read_frame(dbt.ref("macro_months")))
    books, steps = read_loans(dbt.ref("projection_past_books"), specification), dbt.ref("projection_steps")
    manifest = approved_manifest(dbt.ref("input_frozen_model"))
    segments = read_frame(dbt.ref("segments"))
    own = attribute_names(books).intersection(segments["attribute"].dropna().map(str.strip))
    rows = backtest(
        books,
        read_sample(steps.limit(0) if books.empty else steps, history, specification),
        history,
        specification,
        n_years=settings["projection_backtest_years"],
        min_losses=settings["projection_min_losses"],
        by=("lender_id", *sorted(own)),
        frozen=Model.from_dict(manifest["projection"]) if manifest else None,
    )
    return stack({"backtests": rows})
