"""Every LGD model, refitted on the losses known at the cut-off and applied to those that came later."""

from collections.abc import Iterator
from dataclasses import fields, replace

import numpy as np
import pandas as pd

from lienhouse.estimators.design import Term, build_design
from lienhouse.estimators.results import Fit
from lienhouse.estimators.sample import Limits
from lienhouse.models import Settings
from lienhouse.studies.lgd.specifications import COLLATERAL, Regression, Specification
from lienhouse.studies.lgd.thresholds import read_searches, regime_matrix, search_ltv
from lienhouse.studies.migration.specifications import POOLED
from lienhouse.studies.validation.verdicts import Predictions, linear_index, sentences

#: Model -> the column that SQL scored, and the column that it predicts.
_FORMULAS = {
    "housing_cycle_lgd.published": ("lgd_published", "lgd"),
    "housing_cycle_lgd.published_without_cycle": ("lgd_published_without_cycle", "lgd"),
    "collateral_lgd.confiscation": ("lgd_confiscation", "loss_over_exposure"),
    "migration.repossession_lgd": ("lgd_repossession", "loss_over_exposure"),
}
_SWEEPS = 200


def lgd_models(
    specifications: list[Specification], collateral: pd.DataFrame, realised: pd.DataFrame, settings: Settings
) -> Iterator[Predictions]:
    limits = Limits(**{each.name: settings[f"regression_{each.name}"] for each in fields(Limits)})
    for specification in specifications:
        sample = collateral if specification.study == COLLATERAL else realised
        before = Regression.lay_out(specification, sample[sample["period"] == "development"])
        whole = _on_sample(before, sample)
        yield _predict(specification.name, before.fit(limits), whole, whole.design.matrix)
        if (specification.study, specification.name) == (COLLATERAL, settings["threshold_specification"]):
            yield from _threshold_models(before, whole, limits, settings)
    yield from formula_models(realised)


def formula_models(realised: pd.DataFrame) -> Iterator[Predictions]:
    """The models that need no fit, as far as SQL has scored these losses with them."""
    for model, (column, outcome) in _FORMULAS.items():
        if column in realised:
            rows = _rows(realised, realised[outcome], realised[column])
            yield Predictions(model, f"realised_{outcome}", rows, sentences(realised.attrs.get("sampling")))


def _on_sample(before: Regression, sample: pd.DataFrame) -> Regression:
    """The development design on every row. Categories keep their levels, so a new one counts as the base."""
    terms = [
        Term(name, term.column_name, "level", name.removeprefix(f"{term.term}_"), term.times)
        if term.kind == "categories"
        else term
        for name, term in before.design.sources.items()
    ]
    outcome = sample[before.specification.outcome].astype(float)
    design = build_design(sample, terms, "lgd_terms")
    return Regression(before.specification, sample, outcome, design, sample[before.specification.effects])


def _threshold_models(
    before: Regression, whole: Regression, limits: Limits, settings: Settings
) -> Iterator[Predictions]:
    for search in read_searches(settings):
        # Without the bootstrap's tests the search finds the first threshold only.
        splits = search_ltv(before, replace(search, n_draws=0), limits)[:1]
        fit = Fit(status=splits[0].status, reason=splits[0].reason)
        if splits[0].is_usable:
            fit = before.fit(limits, regime_matrix(before, search, splits))
        yield _predict(f"threshold_{search.form}", fit, whole, regime_matrix(whole, search, splits))


def _predict(name: str, fit: Fit, whole: Regression, matrix: pd.DataFrame) -> Predictions:
    """As when the book is scored, a term that a loan lacks is held at its mean."""
    specification, sample = whole.specification, whole.sample
    predicted, held = pd.Series(np.nan, sample.index), None
    if fit.is_usable:
        is_complete = matrix[list(fit.means)].notna().all(axis=1)
        predicted = linear_index(fit, matrix.fillna(fit.means))
        is_fitted = is_complete & (sample["period"] == "development") & whole.outcome.notna()
        predicted += _effects((whole.outcome - predicted)[is_fitted], whole.effects)
        if n_held := (~is_complete & (sample["period"] == "test")).sum():
            held = f"{n_held:,} later losses lack a term, which is held at its mean"
    measure = "confiscation" if specification.study == COLLATERAL else "realised"
    return Predictions(
        f"{specification.study}.{name}",
        f"{measure}_{specification.outcome}",
        _rows(sample, whole.outcome, predicted),
        sentences(fit.reason, held, sample.attrs.get("sampling")),
        fit.coefficients.assign(segment=POOLED),
    )


def _effects(residuals: pd.Series, effects: pd.DataFrame) -> np.ndarray:
    """The absorbed fixed effects of each row, recovered by backfitting. A level not seen has none."""
    rows = effects.index.get_indexer(residuals.index)
    codes = [pd.factorize(values, use_na_sentinel=False)[0] for _, values in effects.items()]
    total = np.zeros(len(effects))
    for level in codes * _SWEEPS:
        sums, counts = (
            np.bincount(level[rows], weights, level.max() + 1) for weights in (residuals.to_numpy() - total[rows], None)
        )
        total += (sums / np.maximum(counts, 1))[level]
    return total


def _rows(sample: pd.DataFrame, observed: pd.Series, predicted: pd.Series) -> pd.DataFrame:
    rows = sample[["segment", "period", "ltv_band"]].assign(
        observed=observed.astype(float), predicted=predicted.astype(float)
    )
    return rows.dropna(subset="observed")
