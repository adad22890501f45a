from typing import Any

from lienhouse.models import read_frame, read_settings, stack
from lienhouse.studies.selection.records import Drawn
from lienhouse.studies.selection.regressions import first_step, fit_regressions


def model(dbt: Any, session: Any) -> Any:
    sample = dbt.ref("elgd_sample")
    loans = Drawn.read(sample.select("* exclude (cost_share, elgd)").distinct())
    terms = read_frame(dbt.ref("default_probit_terms").filter("specification = 'default'"))
    outputs = fit_regressions(
        loans,
        read_frame(sample.filter("is_fitted").select("lender_id, loan_id, cost_share, elgd")),
        first_step(loans.rows, terms, read_frame(dbt.ref("default_probit_covariances"))),
        read_frame(dbt.ref("selection_regressions")),
        read_frame(dbt.ref("selection_terms")),
        read_frame(dbt.ref("selection_bands")),
        read_settings(dbt.ref("settings")),
    )
    return stack(outputs)
