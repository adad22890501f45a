"""Marginal default probabilities over the rest of a loan's life, with repayment competing.

A cell takes the three intensities that the migration study scores it with, and its lender's two intensities of
repayment. So whatever differs from the three-state figures is due to repayment alone.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from lienhouse.estimators.markov.exponential import multiply, transition_matrices
from lienhouse.models import Settings
from lienhouse.studies.migration.specifications import ARREARS, POOLED, VINTAGE_TERMS
from lienhouse.studies.validation.chains import WITH_REPAYMENT

SCHEMA = pa.schema(
    [
        ("cell_id", pa.int64()),
        ("purpose", pa.string()),
        ("scenario", pa.string()),
        ("start_months", pa.int32()),
        ("end_months", pa.int32()),
        ("probability", pa.float64()),
    ]
)
MODEL = ["fitted_specification", "fitted_segment", "loan_group"]
_IMPAIRMENT = ARREARS.moves.index(("performing", "impaired"))
_DEFAULT = WITH_REPAYMENT.states.index("default")


def default_paths(
    cells: pd.DataFrame, models: pd.DataFrame, four_state: pd.DataFrame, scenarios: pd.DataFrame, settings: Settings
) -> pa.Table:
    """One row per cell, purpose, scenario and step.

    `horizon` follows the migration study's horizon and its treatment of vintage. `scenario` lets the loan age to
    its term. `origination` is the same window as seen from the loan's first month, with no scenario.
    """
    polynomials = dict(iter(models.groupby(["specification", "segment", "loan_group"])))
    repayments = four_state[four_state["to_state"] == "repaid"].set_index(["segment", "from_state"])["intensity"]
    parts: list[pa.Table] = []
    for (segment, *model), group in cells.groupby(["segment", *MODEL]):
        source = segment if (segment, "performing") in repayments.index else POOLED
        repayment = np.array([repayments[source, state] for state in ("performing", "impaired")], dtype=float)
        if np.isfinite(repayment).all():
            parts += _paths(group, Intensities(polynomials[tuple(model)], repayment), scenarios, settings)
    return pa.concat_tables(parts) if parts else SCHEMA.empty_table()


@dataclass(frozen=True)
class Intensities:
    #: The three rows of one cell of migration.intensity_models.
    polynomials: pd.DataFrame
    repayment: np.ndarray

    def at(self, vintages: np.ndarray) -> np.ndarray:
        """As (move, vintage). Each polynomial is flat beyond the vintages seen; a move never seen has none."""
        rates = np.zeros((len(WITH_REPAYMENT.moves), len(vintages)))
        rates[len(ARREARS.moves) :] = self.repayment[:, None]
        for row in self.polynomials.dropna(subset="intercept").to_dict("records"):
            ends = row["min_vintage_months"], row["max_vintage_months"]
            seen = vintages if pd.isna(ends[0]) else vintages.clip(*ends)
            index = sum(row[term] * seen.astype(float) ** power for power, term in enumerate(VINTAGE_TERMS))
            rates[ARREARS.moves.index((row["from_state"], row["to_state"]))] = np.exp(index)
        return rates


def _paths(cells: pd.DataFrame, model: Intensities, scenarios: pd.DataFrame, settings: Settings) -> Iterator[pa.Table]:
    vintages = cells["vintage_months"].to_numpy(dtype=int).clip(0)
    starts = np.eye(len(WITH_REPAYMENT.states))[:, WITH_REPAYMENT.positions(cells["state"])]
    ends = step_ends(int(cells["remaining_months"].max()), settings)
    horizon = np.arange(1, settings["migration_horizon_years"] + 1)
    rates = model.at(np.arange(vintages.max() + 12 * max(ends[-1], horizon[-1]) + 12))
    monthly = transition_matrices(WITH_REPAYMENT, rates)
    plain = _yearly(monthly)

    held = plain if settings["migration_ages_vintage"] else transition_matrices(WITH_REPAYMENT, 12 * rates)
    defaulted = _walk(starts, [held] * len(horizon), vintages, 12 if settings["migration_ages_vintage"] else 0)
    yield _steps(cells.assign(remaining_months=12 * horizon[-1]), "horizon", None, defaulted, horizon)

    defaulted = _walk(_survivors(monthly, vintages), [plain] * ends[-1], vintages, 12)
    yield _steps(cells, "origination", None, defaulted, ends)

    for scenario in scenarios.itertuples():
        shocked = rates.copy()
        shocked[_IMPAIRMENT] *= scenario.impairment_multiple
        under = _yearly(transition_matrices(WITH_REPAYMENT, shocked))
        years = [under if year < scenario.years else plain for year in range(ends[-1])]
        yield _steps(cells, "scenario", scenario.scenario, _walk(starts, years, vintages, 12), ends)


def step_ends(months: int, settings: Settings) -> np.ndarray:
    """The years at which steps end, until `months` are covered."""
    ends = [1]
    while 12 * ends[-1] < months:
        ends.append(ends[-1] + (1 if ends[-1] < settings["ifrs9_yearly_steps"] else settings["ifrs9_later_step_years"]))
    return np.array(ends)


def _yearly(monthly: np.ndarray) -> np.ndarray:
    """The product of the twelve monthly matrices from each vintage on."""
    product = monthly
    for months in (1, 2):
        product = multiply(product[..., :-months], product[..., months:])
    return multiply(multiply(product[..., :-8], product[..., 4:-4]), product[..., 8:])


def _survivors(monthly: np.ndarray, vintages: np.ndarray) -> np.ndarray:
    """The states in which a loan that began performing is expected to be, given that it is open at each vintage."""
    mixes = np.zeros((vintages.max() + 1, len(monthly)))
    mixes[0, 0] = 1
    for age in range(vintages.max()):
        still_open = mixes[age, :2] @ monthly[:2, :2, age]
        mixes[age + 1, :2] = still_open / still_open.sum()
    return mixes[vintages].T


def _walk(starts: np.ndarray, years: list[np.ndarray], vintages: np.ndarray, ageing: int) -> np.ndarray:
    """Cumulative default probability as (year from 0, cell)."""
    states, defaulted = starts, [starts[_DEFAULT]]
    for year, matrices in enumerate(years):
        states = np.einsum("ic,ijc->jc", states, matrices[..., vintages + ageing * year])
        defaulted.append(states[_DEFAULT])
    return np.array(defaulted)


def _steps(
    cells: pd.DataFrame, purpose: str, scenario: str | None, defaulted: np.ndarray, ends: np.ndarray
) -> pa.Table:
    bounds = np.r_[0, ends]
    marginal = np.diff(defaulted[bounds], axis=0).clip(0)
    step, cell = np.nonzero(12 * bounds[:-1, None] < cells["remaining_months"].to_numpy(dtype=int))
    labels = [pa.repeat(pa.scalar(text, pa.string()), len(cell)) for text in (purpose, scenario)]
    columns = [cells["cell_id"].to_numpy()[cell], *labels, 12 * bounds[step], 12 * ends[step], marginal[step, cell]]
    return pa.table(columns, schema=SCHEMA)
