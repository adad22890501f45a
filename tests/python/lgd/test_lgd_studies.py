"""The studies on made-up samples: planted answers, thin data and mistakes in the seeds."""

import numpy as np
import pandas as pd
import pytest

from lienhouse.errors import InputError
from lienhouse.macros import Macros
from lienhouse.studies.lgd import fit_lgd_studies
from support.builds import PROJECT
from support.regression import random_loans

SETTINGS = {name: rule["default"] for name, rule in Macros.read(PROJECT).settings.items()} | {
    "threshold_bootstrap_draws": 19
}
SPECIFICATION = {
    "study": "collateral_lgd",
    "specification": "ltv_level",
    "outcome": "lgd",
    "term_sets": "main",
    "effects": None,
    "errors": "clustered",
    "cluster_by": "lender region",
    "only_segment": None,
    "has_shares": True,
    "scores_as": None,
}
TERMS = pd.DataFrame({"term_set": "main", "term": ["a", "b"], "column_name": ["a", "b"], "share_group": ["a", None]})


def sample(n_rows=600):
    loans = random_loans(1, n_rows)
    jumps = 1.5 * (loans["ltv"] > 93) + 1.0 * (loans["ltv"] > 100)
    return loans.assign(lgd=loans["y"] + jumps, original_ltv=loans["ltv"] / 100, null_reason=None)


def run(loans, settings=None, **changes):
    return fit_lgd_studies(
        SETTINGS | (settings or {}),
        specifications=pd.DataFrame([SPECIFICATION | changes]),
        terms=TERMS,
        variants=["baseline"],
        subsamples=[],
        collateral_sample=lambda _: loans,
        realised_sample=lambda _: loans,
    )


def test_planted_thresholds_and_jumps_are_recovered():
    outputs = run(sample(6_000))
    assert list(outputs["thresholds"]["threshold"]) == [0.93, 1.0, 0.93, 1.0]
    has_caveat = outputs["thresholds"]["reason"].fillna("").str.contains("no evidence that losses jump")
    assert has_caveat.equals(outputs["thresholds"]["form"] == "intercept")
    found = outputs["coefficients"].query("specification == 'threshold_intercept'").set_index("term")["estimate"]
    assert found.drop("intercept").to_dict() == pytest.approx(
        {"a": 1, "b": -0.5, "above_1": 1.5, "above_2": 1}, abs=0.05
    )
    assert set(outputs["fits"]["status"]) == {"ok"}
    assert set(outputs["r2_shares"]["share_group"]) == {"a", "main"}


@pytest.mark.parametrize(
    ("changes", "status", "reason", "has_errors"),
    [
        ({"lender": "only"}, "fell_back", "clustered by region", True),
        ({"lender": None}, "fell_back", "clustered by region", True),
        ({"lender": "only", "region": None}, "warning", "no standard errors", False),
        ({"lender": "only", "region": 1}, "warning", "no standard errors", False),
        ({"lender": np.arange(600) % 2}, "warning", "(found 2)", False),
        ({"b": np.nan}, "warning", "b (absent)", True),
        ({"lgd": np.nan, "null_reason": "no_discount_rate"}, "not_estimable", "no_discount_rate 600", False),
        ({"lgd": 0.0}, "not_estimable", "same on every row", False),
    ],
)
def test_thin_data_gives_a_status_and_a_reason(changes, status, reason, has_errors):
    outputs = run(sample().assign(**changes))
    fit = outputs["fits"].iloc[0]
    assert fit["status"] == status
    assert reason in fit["reason"]
    assert outputs["coefficients"].get("std_error", pd.Series()).notna().any() == has_errors


def test_no_defaults_give_a_status_for_each_fit_and_threshold():
    outputs = run(sample().head(0))
    for name in ("fits", "thresholds"):
        assert set(outputs[name]["reason"]) == {"the sample has no rows"}


def test_the_floor_on_pd_applies():
    assert run(sample(), {"irb_pd": 0.0001})["irb"]["default_probability"].item() == SETTINGS["irb_pd_floor"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"study": "colateral"}, "study has 'colateral'"),
        ({"term_sets": "main, more"}, "term_sets has 'main,'"),
        ({"term_sets": None}, "term_sets has 'nothing'"),
        ({"errors": "hc3"}, "errors has 'hc3'"),
        ({"errors": "robust"}, "fill in cluster_by"),
        ({"effects": "bank"}, "no column 'bank'"),
        ({"outcome": "lender"}, "not numeric"),
        ({"outcome": None}, "outcome is blank"),
        ({"only_segment": "all"}, "only_segment must be"),
        ({"scores_as": "fitted"}, "scores_as has"),
        ({"specification": "threshold_all"}, "is kept for"),
    ],
)
def test_a_mistake_in_a_specification_names_its_seed(changes, message):
    with pytest.raises(InputError, match=f"lgd_specifications.*{message}"):
        run(sample(), **changes)


@pytest.mark.parametrize("setting", [{"threshold_grid": [10, 90]}, {"threshold_specification": "none"}])
def test_a_mistake_in_a_setting_names_it(setting):
    with pytest.raises(InputError, match=next(iter(setting))):
        run(sample(), setting)
