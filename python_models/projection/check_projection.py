from typing import Any

from lienhouse.models import read_frame
from lienhouse.projection.warehouse import read_model
from lienhouse.quality.gate import run_gate
from lienhouse.quality.projection import projection_checks, scenario_ranges


def model(dbt: Any, session: Any) -> Any:
    book = dbt.ref("projection_book")
    ranges = scenario_ranges(
        read_model(dbt.ref("projection_model")),
        read_frame(book.aggregate("country, place, max(month) as month")),
        read_frame(dbt.ref("macro_months")),
        read_frame(dbt.ref("scenario_paths")),
    )
    return run_gate(
        session,
        "estimates",
        projection_checks(),
        book=book,
        ranges=ranges,
        projected=dbt.ref("projection_loans"),
        drivers=dbt.ref("projection_drivers"),
        flows=dbt.ref("projection_flows"),
        evidence=dbt.ref("projection_evidence"),
        backtests=dbt.ref("projection_backtests"),
        catalogue=dbt.ref("scenario_catalogue"),
        all_loans=dbt.ref("loans"),
    )
