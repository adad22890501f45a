from typing import Any

from lienhouse.quality.gate import run_gate
from lienhouse.quality.migration import estimate_checks


def model(dbt: Any, session: Any) -> Any:
    return run_gate(
        session,
        "estimates",
        estimate_checks(),
        loans=dbt.ref("loans"),
        intensities=dbt.ref("intensities"),
        default_curves=dbt.ref("default_curves"),
        default_by_vintage=dbt.ref("default_by_vintage"),
        loan_scores=dbt.ref("loan_scores"),
        expected_losses=dbt.ref("expected_losses"),
        book_losses=dbt.ref("book_losses"),
    )
