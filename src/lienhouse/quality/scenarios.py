"""Checks on the scenarios as they were drawn."""

from functools import partial

from lienhouse.quality.gate import Check, zero
from lienhouse.scenarios.series import N_MONTHS

_check = partial(Check, marts_at_risk=("projection", "provisions"))


def scenario_checks() -> list[Check]:
    return [
        _check(
            "scenarios_are_whole",
            "Every scenario has a value for every series, place and month.",
            f"""select series, geo, (select count(*) from catalogue) * {N_MONTHS + 1}
                    - count(distinct (scenario, month)) filter (isfinite(value)) as n_missing
                from paths group by series, geo""",
            zero("n_missing"),
            "failure",
        ),
        _check(
            "scenarios_fit_the_book",
            "Each scenario is up to date, has a known starting point, and covers the book's countries.",
            "select scenario, warning, (warning is not null)::integer as n_warnings from catalogue",
            zero("n_warnings"),
            "warning",
        ),
    ]
