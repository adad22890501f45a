"""What the Python models of capital and the stress test do: read a book in chunks, and gather what comes of it."""

import json
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.errors import InputError
from lienhouse.models import Settings, read_frame, stack
from lienhouse.projection.capital import long_run_pds
from lienhouse.projection.chunks import over_book, stacked, summed
from lienhouse.projection.economy import Series
from lienhouse.projection.engine import KEY, scenarios_in
from lienhouse.projection.warehouse import narrowed, read_model
from lienhouse.stress import shocks
from lienhouse.stress.capital import Rules, numbers, weigh
from lienhouse.stress.years import BASELINE, FIGURES, Engine, Figures, RunOff, by_lender, impairment

#: A chunk holds about this many loans times scenarios, which bounds the memory.
CELLS_AT_ONCE = 40_000
#: What is read of a loan beside its drivers.
_CAPITAL_INPUTS = (
    *("exposure", "stage", "model_allowance", "overlay", "origination_pd", "stays_in_stage_2", "downturn_lgd", "liens"),
    *("appraised_value", "market_value", "is_income_producing", "months_non_performing", "is_in_backstop"),
    "long_run_pd",
)
_TOTALS_KEY = ["run", "year", "lender_id"]
_WEIGHED = (
    *("long_run_pd", "regulatory_value", "standardised_risk_weight", "irb_risk_weight", "standardised_assets"),
    *("irb_assets", "irb_expected_loss", "backstop_cover", "backstop_shortfall"),
)


def read_engine(
    model: DuckDBPyRelation, macro: DuckDBPyRelation, costs: DuckDBPyRelation, catalogue: DuckDBPyRelation
) -> Engine:
    [(month,)] = catalogue.max("reporting_month").fetchall()
    return Engine(read_model(model), Series(macro.df()), read_frame(costs), month)


def read_paths(paths: DuckDBPyRelation) -> dict[str, Series]:
    """With the baseline first."""
    found = scenarios_in(paths.select("scenario, series, geo, month, value").df())
    return {BASELINE: found.get(BASELINE, Series())} | found


def read_run_off(engine: Engine, weights: DuckDBPyRelation, backstop: DuckDBPyRelation, settings: Settings) -> RunOff:
    return RunOff(
        engine,
        Rules.of(read_frame(weights), read_frame(backstop), settings),
        n_years=settings["stress_years"],
        pd_multiple=settings["ifrs9_pd_multiple"],
        low_risk_pd=settings["ifrs9_low_risk_pd"],
        cyclicality=settings["irb_cyclicality"],
    )


def joined(book: DuckDBPyRelation, *others: DuckDBPyRelation) -> DuckDBPyRelation:
    """The loans that all the tables have, with all their columns."""
    for number, other in enumerate(others):
        book = book.join(other.set_alias(f"other_{number}"), ", ".join(KEY)).select("*").set_alias(f"book_{number}")
    return book


def weigh_book(con: DuckDBPyConnection, book: DuckDBPyRelation, engine: Engine, rules: Rules) -> DuckDBPyRelation:
    return over_book(con, _narrowed(book, engine), partial(_weigh_chunk, engine, rules))[0]


def _weigh_chunk(engine: Engine, rules: Rules, loans: pd.DataFrame) -> list[pd.DataFrame]:
    if loans.empty:
        return [_no_rows(KEY, _WEIGHED)]
    return [weigh(rules, loans.assign(long_run_pd=long_run_pds(engine.model, loans, engine.history, engine.month)))]


def stress_book(
    con: DuckDBPyConnection, book: DuckDBPyRelation, run_off: RunOff, paths: dict[str, Series]
) -> DuckDBPyRelation:
    """Rows by scenario, lender and year, and rows by scenario and loan for all the years, which have no year."""
    return stacked(con, *_follow(con, book, run_off, paths, by_loan=True))


def _follow(
    con: DuckDBPyConnection, book: DuckDBPyRelation, run_off: RunOff, paths: dict[str, Series], by_loan: bool
) -> tuple[DuckDBPyRelation, DuckDBPyRelation]:
    job, n_rows = partial(_follow_chunk, run_off, paths, by_loan), max(CELLS_AT_ONCE // len(paths), 1000)
    totals, loans = over_book(con, _narrowed(book, run_off.engine), job, n_rows)
    return summed(totals, *_TOTALS_KEY), loans


def _follow_chunk(run_off: RunOff, paths: dict[str, Series], by_loan: bool, loans: pd.DataFrame) -> list[pd.DataFrame]:
    each = _no_rows(["run", *KEY], ("new_defaults", "impairment"))
    if loans.empty:
        return [_no_rows(["run", "lender_id"], ("year", *FIGURES)), each]
    figures = run_off.follow(loans, paths)
    totals = by_lender(figures, loans, list(paths))
    if not np.isfinite(totals.to_numpy()).all():
        raise ArithmeticError(f"The stress test gave no figure for {totals.columns[~np.isfinite(totals).all()][0]}.")
    if by_loan:
        each = pd.concat([loans[KEY]] * len(paths), ignore_index=True).assign(
            run=pd.array(list(paths), dtype="str").repeat(len(loans)),
            new_defaults=figures["new_defaults"].sum(axis=1).ravel(),
            impairment=impairment(figures).ravel(),
        )
    return [totals.reset_index(), each]


def shock_sample(
    con: DuckDBPyConnection, sample: DuckDBPyRelation, run_off: RunOff, paths: dict[str, Series], settings: Settings
) -> pa.Table:
    """The outputs `runs` (what each is), `years` (its figures) and `drivers` (each scenario's Shapley values)."""
    countries = [country for (country,) in sample.select("country").distinct().fetchall()]
    if not countries:
        return stack({})
    runs, economies = _runs(paths, countries, 12 * run_off.n_years, settings)
    moved = {
        name: shocks.drivers_moved(paths[BASELINE], path, run_off.engine.model.columns) for name, path in paths.items()
    }
    mixes = {
        (name, some): _run_name("scenario", name if some else BASELINE)
        if len(some) in (0, len(drivers))
        else _run_name("drivers", name, *some)
        for name, drivers in moved.items()
        for some in shocks.subsets(drivers)
    }
    for (name, some), run in mixes.items():
        if run not in economies:
            economies[run] = shocks.mixed(paths[BASELINE], paths[name], some)
    total = read_frame(_follow(con, sample, run_off, economies, by_loan=False)[0]).set_index(_TOTALS_KEY)
    lenders, figures = _as_figures(total, list(economies))
    charges = dict(zip(economies, impairment(figures), strict=True))
    parts = [
        {"scenario": name, "lender_id": lender, "driver": driver, "impairment": value}
        for name, drivers in moved.items()
        for driver, values in shocks.shapley_values(
            drivers, {some: charges[mixes[name, some]] for some in shocks.subsets(drivers)}
        ).items()
        for lender, value in zip(lenders, values, strict=True)
    ]
    years = total.reset_index()
    return stack({"runs": runs, "years": years[years["run"].isin(runs["run"])], "drivers": pd.DataFrame(parts)})


def _runs(
    paths: dict[str, Series], countries: list[str], n_months: int, settings: Settings
) -> tuple[pd.DataFrame, dict[str, Series]]:
    """The named scenarios, which show the sample's error, then the grid and the steps of the reverse test."""
    baseline, reference = paths[BASELINE], settings["stress_reverse_scenario"]
    if reference not in paths or reference == BASELINE:
        others = ", ".join(list(paths)[1:])
        raise InputError(f"The setting stress_reverse_scenario is {reference}, but must be one of {others}.")
    economies = {_run_name("scenario", name): path for name, path in paths.items()}
    rows: list[dict[str, object]] = [
        {"run": _run_name("scenario", name), "kind": "scenario", "scenario": name} for name in paths
    ]
    for fall in shocks.grid_steps("stress_price_falls_pct", settings["stress_price_falls_pct"], 95):
        for rise in shocks.grid_steps("stress_unemployment_rises_pct", settings["stress_unemployment_rises_pct"], 40):
            economies[run := _run_name("grid", fall, rise)] = shocks.grid_point(baseline, fall, rise, n_months)
            rows.append({"run": run, "kind": "grid", "price_fall_pct": fall, "unemployment_rise_pct": rise})
    for multiple in shocks.MULTIPLES:
        run = (
            _run_name("scenario", reference if multiple else BASELINE)
            if multiple in (0, 1)
            else _run_name("reverse", multiple)
        )
        if run not in economies:
            economies[run] = shocks.scaled(baseline, paths[reference], multiple)
        fall, rise = shocks.depth(economies[run], countries)
        rows.append(
            {
                "run": run,
                "kind": "reverse",
                "multiple": multiple,
                "price_fall_pct": 100 * fall,
                "unemployment_rise_pct": rise,
            }
        )
    columns = ["run", "kind", "scenario", "multiple", "price_fall_pct", "unemployment_rise_pct"]
    return pd.DataFrame(rows, columns=columns), economies


def _run_name(*parts: object) -> str:
    return json.dumps(parts)


def _as_figures(total: pd.DataFrame, runs: list[str]) -> tuple[pd.Index, Figures]:
    """Sums as arrays, with lenders in the place of loans."""
    years, lenders = (total.index.unique(name).sort_values() for name in ("year", "lender_id"))
    rows = total.reindex(pd.MultiIndex.from_product([runs, years, lenders]))
    return lenders, {name: numbers(rows, name).reshape(len(runs), len(years), -1) for name in FIGURES}


def _narrowed(book: DuckDBPyRelation, engine: Engine) -> DuckDBPyRelation:
    return narrowed(book, (*engine.model.columns, *_CAPITAL_INPUTS))


def _no_rows(texts: list[str], amounts: tuple[str, ...]) -> pd.DataFrame:
    return pd.DataFrame(columns=[*texts, *amounts]).astype(dict.fromkeys(texts, "str") | dict.fromkeys(amounts, float))
