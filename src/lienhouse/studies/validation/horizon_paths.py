"""Marginal default probabilities over the migration study's horizon, with repayment competing.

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
_DEFAULT = WITH_REPAYMENT.states.index("default")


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


def horizon_paths(cells: pd.DataFrame, models: pd.DataFrame, four_state: pd.DataFrame, settings: Settings) -> pa.Table:
    """One row per cell and year, with the migration study's treatment of vintage."""
    parts = []
    for group, model in cells_by_model(cells, models, four_state):
        vintages, ages = group["vintage_months"].to_numpy(dtype=int).clip(0), settings["migration_ages_vintage"]
        years = np.arange(1, settings["migration_horizon_years"] + 1)
        rates = model.at(np.arange(vintages.max() + 12 * years[-1] + 12))
        if ages:
            held = yearly_matrices(transition_matrices(WITH_REPAYMENT, rates))
        else:
            held = transition_matrices(WITH_REPAYMENT, 12 * rates)
        defaulted = walk(start_vectors(group), [held] * len(years), vintages, 12 if ages else 0)
        parts.append(step_rows(group.assign(remaining_months=12 * years[-1]), "horizon", None, defaulted, years))
    return pa.concat_tables(parts) if parts else SCHEMA.empty_table()


def cells_by_model(
    cells: pd.DataFrame, models: pd.DataFrame, four_state: pd.DataFrame
) -> Iterator[tuple[pd.DataFrame, Intensities]]:
    polynomials = dict(iter(models.groupby(["specification", "segment", "loan_group"])))
    repayments = four_state[four_state["to_state"] == "repaid"].set_index(["segment", "from_state"])["intensity"]
    for (segment, *model), group in cells.groupby(["segment", *MODEL]):
        source = segment if (segment, "performing") in repayments.index else POOLED
        repayment = np.array([repayments[source, state] for state in ("performing", "impaired")], dtype=float)
        if np.isfinite(repayment).all():
            yield group, Intensities(polynomials[tuple(model)], repayment)


def start_vectors(cells: pd.DataFrame) -> np.ndarray:
    return np.eye(len(WITH_REPAYMENT.states))[:, WITH_REPAYMENT.positions(cells["state"])]


def yearly_matrices(monthly: np.ndarray) -> np.ndarray:
    """The product of the twelve monthly matrices from each vintage on."""
    product = monthly
    for months in (1, 2):
        product = multiply(product[..., :-months], product[..., months:])
    return multiply(multiply(product[..., :-8], product[..., 4:-4]), product[..., 8:])


def walk(starts: np.ndarray, years: list[np.ndarray], vintages: np.ndarray, ageing: int) -> np.ndarray:
    """Cumulative default probability as (year from 0, cell)."""
    states, defaulted = starts, [starts[_DEFAULT]]
    for year, matrices in enumerate(years):
        states = np.einsum("ic,ijc->jc", states, matrices[..., vintages + ageing * year])
        defaulted.append(states[_DEFAULT])
    return np.array(defaulted)


def step_rows(
    cells: pd.DataFrame, purpose: str, scenario: str | None, defaulted: np.ndarray, ends: np.ndarray
) -> pa.Table:
    bounds = np.r_[0, ends]
    marginal = np.diff(defaulted[bounds], axis=0).clip(0)
    step, cell = np.nonzero(12 * bounds[:-1, None] < cells["remaining_months"].to_numpy(dtype=int))
    labels = [pa.repeat(pa.scalar(text, pa.string()), len(cell)) for text in (purpose, scenario)]
    columns = [cells["cell_id"].to_numpy()[cell], *labels, 12 * bounds[step], 12 * ends[step], marginal[step, cell]]
    return pa.table(columns, schema=SCHEMA)
