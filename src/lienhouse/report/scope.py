"""What the figures are of: the lenders and scenarios to choose from, the date, the currency and the assumptions."""

import datetime as dt
import json
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import has, keep, shorten
from lienhouse.report.figures import model_basis, stress_totals
from lienhouse.report.phrases import listed, money, month, words

MOST_LENDERS = 400
Facts = dict[str, str]
# Each seed whose shipped rows are an illustration, and what to say while they stand.
_DEFAULTS = {
    "weights": (("provision_scenarios", "ifrs9_scenarios"), "Default scenario weights."),
    "caps": (("lending_caps",), "Example caps, not any country's rules."),
    "household_shocks": (("household_scenarios",), "The study's default shocks."),
    "study_prices": (("migration_price_scenarios",), "Ireland's price paths of 2011, by default."),
}
# Terms that carry a scenario to the loans, and how much of their estimates came from the book.
_PRIORS = """
    select driver from (
        select equation, avg(share_from_book) as share, case when equation = 'severity' then 'loss severity'
            when term = 'unemployment' then 'unemployment' when starts_with(term, 'ltv') then 'LTV'
            else 'debt service' end as driver
        from projection.evidence
        where equation in ('fall_behind', 'default', 'severity') and prior_source is not null and prior_sd > 0
            and regexp_matches(term, '^(unemployment$|ltv|debt_service)')
        group by all)
    group by driver having max(share) < 0.5 order by driver = 'loss severity', driver"""


@dataclass(frozen=True)
class Scope:
    currency: str | None
    # Short statements by name, for each choice. None is the whole book, or no scenario.
    lenders: dict[str | None, Facts]
    scenarios: dict[str | None, Facts]
    # The scenario that the page opens with.
    scenario: str | None
    constants: Facts
    n_lenders: int

    @property
    def facts(self) -> Facts:
        """The statements that the page opens with."""
        return self.constants | self.lenders[None] | self.scenarios[self.scenario]


def read_scope(con: DuckDBPyConnection) -> Scope:
    [(n_lenders,)] = con.sql("select count(*) from dimensions.lenders").fetchall()
    scenarios = _scenarios(con)
    return Scope(
        currency(con), _lenders(con, n_lenders), scenarios, _opening(con, scenarios), _constants(con), n_lenders
    )


def currency(con: DuckDBPyConnection) -> str | None:
    """The reporting currency, if the files name it. It is never guessed from the country."""
    if not has(con, "core.loans", "currency"):
        return None
    rates = json.loads(setting(con, "exchange_rates") or "{}")
    used = keep(con, "currencies", "select distinct currency from core.loans where currency is not null")
    names = (
        [name for name, rate in rates.items() if rate == 1]
        if rates
        else [name for (name,) in con.table(used).fetchall()]
    )
    return shorten(names[0].upper(), 8) if len(names) == 1 else None


def setting(con: DuckDBPyConnection, name: str) -> str | None:
    """Its value as JSON."""
    return next(
        (value for (value,) in con.execute("select value from meta.settings where name = ?", [name]).fetchall()), None
    )


def scenario_order(con: DuckDBPyConnection) -> str:
    """A table of the scenarios with their names and places: the baseline, the user's own, and then the built ones."""
    query = f"""select *, {words("scenario")} as name, row_number() over (
                    order by scenario != 'baseline', origin = 'built', lowest_price_change desc, scenario) as place
                from scenarios.catalogue"""
    return keep(con, "scenario_order", query)


def _lenders(con: DuckDBPyConnection, n_lenders: int) -> dict[str | None, Facts]:
    """The whole book, and then the largest lenders in alphabetical order. A single lender is the whole book."""
    rows = con.sql(
        f"""select lender_id, if(count(*) = 1, nullif(min(lender_id), 'unknown'), 'All lenders'), max(last_month),
                min(last_month) filter (n_live_loans > 0), max(max(last_month)) over (), sum(live_balance)
            from dimensions.lenders group by rollup (lender_id)
            order by lender_id is not null, sum(live_balance) desc, sum(n_loans) desc, lender_id
            limit {1 if n_lenders == 1 else MOST_LENDERS + 1}"""
    ).fetchall()
    assumed, unseen, unit = _assumed(con), _unseen(con), currency(con)
    return {
        lender: {
            "lender": shorten(name or lender or "The whole book", 80),
            "date": month(last) if last else "the latest data",
            "stale": _stale(lender, first, latest, money(balance or 0, unit)),
            "model": assumed.get(lender, ""),
            "unseen": unseen.get(lender, ""),
        }
        for lender, name, last, first, latest, balance in sorted(rows, key=lambda row: (row[0] or "").casefold())
    }


def _stale(lender: str | None, first: dt.date | None, latest: dt.date, balance: str) -> str:
    if first is None or first == latest:
        return ""
    if lender is None:
        return f"On {balance}, which includes loans last reported as early as {month(first)}."
    return f"Last reported in {month(first)}, and projected from {month(latest)}."


def _assumed(con: DuckDBPyConnection) -> dict[str | None, str]:
    """For each lender, how much of its PD and LGD is not fitted on the book."""
    if not has(con, "projection.loans"):
        return {}
    query = f"select for_lender, assumed_share, are_both_assumed from {model_basis(con)} where assumed_share > 0"
    rows = con.sql(query).fetchall()
    return {
        lender: f"{'PD and LGD rest' if is_both else 'PD or LGD rests'} on default assumptions"
        + ("." if share >= 0.995 else f" for {max(share, 0.01):.0%} of the balance.")
        for lender, share, is_both in rows
    }


def _unseen(con: DuckDBPyConnection) -> dict[str | None, str]:
    """For each lender, how much of its book could be in arrears without the reports showing it."""
    rows = con.sql(
        """select lender_id, sum(last_balance) filter (last_state is null) / sum(last_balance) as share
           from core.loans where is_live group by rollup (lender_id) having share >= 0.01"""
    ).fetchall()
    return {lender: f"No arrears status for {share:.0%} of the balance." for lender, share in rows}


def _scenarios(con: DuckDBPyConnection) -> dict[str | None, Facts]:
    rows = []
    if has(con, "scenarios.catalogue") and con.sql("from core.loans where is_live limit 1").fetchall():
        rows = con.sql(f"select scenario, name, origin from {scenario_order(con)} order by place").fetchall()
    return {
        scenario: {"scenario": shorten(name, 60), "built": "Built-in scenario." if origin == "built" else ""}
        for scenario, name, origin in rows
    } or {None: {"scenario": "", "built": ""}}


def _opening(con: DuckDBPyConnection, scenarios: dict[str | None, Facts]) -> str | None:
    """The scenario with the largest loss."""
    if totals := stress_totals(con):
        query = f"select scenario from {totals} where for_lender is null order by loss desc nulls last, scenario"
        for (scenario,) in con.sql(query).fetchall():
            if scenario in scenarios:
                return str(scenario)
    return "severe" if "severe" in scenarios else next(iter(scenarios))


def _constants(con: DuckDBPyConnection) -> Facts:
    given = {
        name.lower() for (name,) in con.sql("select name from meta.provenance where kind = 'input_file'").fetchall()
    }
    facts = {
        name: "" if any(f"assumptions/{seed}.csv" in given for seed in seeds) else statement
        for name, (seeds, statement) in _DEFAULTS.items()
    }
    drivers = [driver for (driver,) in con.sql(_PRIORS).fetchall()] if has(con, "projection.evidence") else []
    assumed = con.sql("select min(assumed_items) from households.at_risk").fetchall()[0][0]
    facts["survey"] = (
        shorten(f"Assumed, since the survey lacks them: {assumed.replace('_', ' ')}.", 160) if assumed else ""
    )
    return facts | {"priors": f"Relies on priors for {listed(drivers)}." if drivers else ""}
