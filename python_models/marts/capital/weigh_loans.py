from typing import Any

from lienhouse.models import read_frame, read_settings
from lienhouse.stress.capital import Rules
from lienhouse.stress.warehouse import joined, read_engine, weigh_book


def model(dbt: Any, session: Any) -> Any:
    rules = Rules.of(
        read_frame(dbt.ref("standardised_weights")),
        read_frame(dbt.ref("npl_backstop")),
        read_settings(dbt.ref("settings")),
    )
    engine = read_engine(
        dbt.ref("projection_model"),
        dbt.ref("macro_months"),
        dbt.ref("projection_costs_in_use"),
        dbt.ref("scenario_catalogue"),
    )
    return weigh_book(session, joined(dbt.ref("projection_book"), dbt.ref("capital_inputs")), engine, rules)
