"""The long-run PD and the downturn LGD that a capital formula asks for."""

from dataclasses import replace

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.projection.blocks import Blocks
from lienhouse.projection.drivers import completed, places_of, series_among, with_drivers
from lienhouse.projection.economy import ASSUMED_GROWTH_PCT, GROWTH, Outlook, Series, month_number
from lienhouse.projection.engine import KEY, project, scenarios_in
from lienhouse.projection.figures import read_figures
from lienhouse.projection.model import Model
from lienhouse.projection.reasons import null_reasons
from lienhouse.scenarios.built import LONG_RUN_MONTHS

#: The long-run PD is the mean over this many equally common states of the economy.
N_STATES = 5


def through_the_cycle(
    model: Model,
    loans: pd.DataFrame,
    history: pd.DataFrame | Series | None,
    paths: pd.DataFrame | dict[str, Series],
    downturn: str = "severe",
    costs: pd.DataFrame | None = None,
    reporting_month: object = None,
    threads: int | None = None,
) -> pd.DataFrame:
    """lender_id, loan_id, long_run_pd and downturn_lgd, in the order of the loans.

    The PD is the mean one-year PD of the loan as it stands, over the price growth and unemployment that its place has
    seen in twenty years, with bad values of both taken together. The LGD is the loan's under the downturn scenario.
    """
    history = history if isinstance(history, Series) else Series(history)
    scenarios = paths if isinstance(paths, dict) else scenarios_in(paths)
    if downturn not in scenarios:
        raise InputError(f"There is no scenario named {downturn} for the downturn LGD. Use {', '.join(scenarios)}.")
    path = {downturn: scenarios[downturn]}
    lgd = project(
        model, loans, history, path, costs=costs, reporting_month=reporting_month, with_flows=False, threads=threads
    ).loans["lgd"]
    chances = long_run_pds(model, loans, history, reporting_month, threads)
    return completed(loans)[KEY].assign(long_run_pd=chances, downturn_lgd=lgd)


def long_run_pds(
    model: Model, loans: pd.DataFrame, history: Series, reporting_month: object = None, threads: int | None = None
) -> np.ndarray:
    """The PDs alone, for a caller that has already projected the downturn."""
    loans = completed(loans)
    result, rows = np.full(len(loans), np.nan), null_reasons(loans).isna().to_numpy()
    if rows.any():
        start = month_number(loans["month"].max() if reporting_month is None else reporting_month)
        book = with_drivers(loans[rows], history, model.columns, start)
        result[rows] = _long_run_pd(model, book, history, start, threads)
    return result


def _long_run_pd(model: Model, book: pd.DataFrame, history: Series, start: int, threads: int | None) -> np.ndarray:
    series = series_among(model.columns, history)
    economies, places = places_of(book)
    blocks = Blocks(model, book, series, economies, np.zeros(len(book), dtype=np.int64), n_years=1)
    months, ones = np.arange(start - LONG_RUN_MONTHS, start + 1), np.ones((len(places), blocks.starts[-1]))
    middles = (np.arange(N_STATES) + 0.5) / N_STATES
    states = {}
    for name in series:
        past = pd.DataFrame(
            [history.growth_pct(each, months) if name == GROWTH else history.at(name, each, months) for each in places]
        ).T
        shares = {GROWTH: 1 - middles, "unemployment_pct": middles}.get(name, np.full(N_STATES, 0.5))
        states[name] = past.quantile(shares).fillna(ASSUMED_GROWTH_PCT if name == GROWTH else np.nan).to_numpy()
    still, chances = Outlook(ones, 0 * ones, ones, {}, {}), []
    for state in range(N_STATES):
        outlook = replace(still, levels={name: values[state][:, None] * ones for name, values in states.items()})
        rolled = blocks.roll(outlook, None, with_losses=False, threads=threads)
        chances.append(read_figures(rolled, book, with_losses=False)["default_probability_12m"])
    return np.mean(chances, axis=0)
