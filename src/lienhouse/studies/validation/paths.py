"""The default paths behind the IFRS 9 figures of release 0.1.0.

Only a project written by that release's `lienhouse init` calls this. Today's provisions come from the projection.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from lienhouse.estimators.markov.exponential import transition_matrices
from lienhouse.models import Settings
from lienhouse.studies.migration.specifications import ARREARS
from lienhouse.studies.validation.chains import WITH_REPAYMENT
from lienhouse.studies.validation.horizon_paths import (
    MODEL,
    SCHEMA,
    Intensities,
    cells_by_model,
    horizon_paths,
    start_vectors,
    step_rows,
    walk,
    yearly_matrices,
)

__all__ = ["MODEL", "SCHEMA", "Intensities", "default_paths", "step_ends"]

_IMPAIRMENT = ARREARS.moves.index(("performing", "impaired"))


def default_paths(
    cells: pd.DataFrame, models: pd.DataFrame, four_state: pd.DataFrame, scenarios: pd.DataFrame, settings: Settings
) -> pa.Table:
    """One row per cell, purpose, scenario and step.

    `horizon` follows the migration study's horizon and its treatment of vintage. `scenario` lets the loan age to
    its term. `origination` is the same window as seen from the loan's first month, with no scenario.
    """
    parts = [horizon_paths(cells, models, four_state, settings)]
    for group, model in cells_by_model(cells, models, four_state):
        parts += _paths(group, model, scenarios, settings)
    return pa.concat_tables(parts)


def _paths(cells: pd.DataFrame, model: Intensities, scenarios: pd.DataFrame, settings: Settings) -> Iterator[pa.Table]:
    vintages = cells["vintage_months"].to_numpy(dtype=int).clip(0)
    starts = start_vectors(cells)
    ends = step_ends(int(cells["remaining_months"].max()), settings)
    rates = model.at(np.arange(vintages.max() + 12 * ends[-1] + 12))
    monthly = transition_matrices(WITH_REPAYMENT, rates)
    plain = yearly_matrices(monthly)

    defaulted = walk(_survivors(monthly, vintages), [plain] * ends[-1], vintages, 12)
    yield step_rows(cells, "origination", None, defaulted, ends)

    for scenario in scenarios.itertuples():
        shocked = rates.copy()
        shocked[_IMPAIRMENT] *= scenario.impairment_multiple
        under = yearly_matrices(transition_matrices(WITH_REPAYMENT, shocked))
        years = [under if year < scenario.years else plain for year in range(ends[-1])]
        yield step_rows(cells, "scenario", scenario.scenario, walk(starts, years, vintages, 12), ends)


def step_ends(months: int, settings: Settings) -> np.ndarray:
    """The years at which steps end, until `months` are covered."""
    ends = [1]
    while 12 * ends[-1] < months:
        ends.append(ends[-1] + (1 if ends[-1] < settings["ifrs9_yearly_steps"] else settings["ifrs9_later_step_years"]))
    return np.array(ends)


def _survivors(monthly: np.ndarray, vintages: np.ndarray) -> np.ndarray:
    """The states in which a loan that began performing is expected to be, given that it is open at each vintage."""
    mixes = np.zeros((vintages.max() + 1, len(monthly)))
    mixes[0, 0] = 1
    for age in range(vintages.max()):
        still_open = mixes[age, :2] @ monthly[:2, :2, age]
        mixes[age + 1, :2] = still_open / still_open.sum()
    return mixes[vintages].T
