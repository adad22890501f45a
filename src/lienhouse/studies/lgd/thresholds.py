"""The LTV thresholds of the collateral study, as rows of its tables."""

from typing import Any, get_args

import pandas as pd

from lienhouse.errors import InputError
from lienhouse.estimators.sample import Limits
from lienhouse.estimators.thresholds import Form, Search, Split, find_thresholds
from lienhouse.models import Settings
from lienhouse.studies.lgd.specifications import Regression

THRESHOLD_VARIABLE = "original_ltv"
INTERCEPT_CAVEAT = (
    "this form finds a step wherever a straight line fits a curve badly, so it is no evidence that losses jump"
)


def read_searches(settings: Settings) -> list[Search]:
    grid = settings["threshold_grid"]
    is_pair = len(grid) == 2 and all(isinstance(end, int | float) for end in grid)
    if not (is_pair and 0 <= grid[0] < grid[1] <= 1):
        raise InputError(f"The setting threshold_grid is {grid}, but must be two quantiles, such as [0.1, 0.9].")
    return [
        Search(
            form=form,
            grid=(grid[0], grid[1]),
            max_candidates=settings["threshold_max_candidates"],
            confidence=settings["threshold_confidence"],
            n_draws=settings["threshold_bootstrap_draws"],
            seed=settings["threshold_bootstrap_seed"],
        )
        for form in get_args(Form)
    ]


def search_ltv(regression: Regression, search: Search, limits: Limits) -> list[Split]:
    return find_thresholds(
        regression.outcome,
        regression.design.matrix,
        regression.sample[THRESHOLD_VARIABLE],
        search,
        effects=regression.effects,
        limits=limits,
    )


def split_row(split: Split) -> dict[str, Any]:
    row = {
        name: getattr(split, name)
        for name in ("threshold", "p_value", "status", "reason", "n_obs", "n_below", "ssr_before", "ssr")
    }
    row["conf_low"], row["conf_high"] = split.interval or (None, None)
    row["plain_conf_low"], row["plain_conf_high"] = split.plain_interval or (None, None)
    return row


def profile_rows(split: Split) -> list[dict[str, Any]]:
    return split.profile.rename(columns={"candidate": "ltv"}).to_dict("records")


def regime_matrix(regression: Regression, search: Search, splits: list[Split]) -> pd.DataFrame:
    """The design with what changes above each threshold: above_1 is a jump, above_1:TERM a change of slope."""
    matrix, ltv = regression.design.matrix, regression.sample[THRESHOLD_VARIABLE]
    blocks = [matrix]
    for order, split in enumerate(splits, start=1):
        if split.threshold is not None:
            is_above = (ltv > split.threshold).astype(float).where(ltv.notna())
            blocks.append(is_above.rename(f"above_{order}"))
            if search.form == "all":
                blocks.append(matrix.mul(is_above, axis=0).add_prefix(f"above_{order}:"))
    return pd.concat(blocks, axis=1)
