"""The estimators against R's msm and a 40-digit solution of the study's counts."""

import json

import numpy as np
import pandas as pd
import pytest

from lienhouse.estimators.markov.chain import Chain
from lienhouse.estimators.markov.cohort import fit_cohort
from lienhouse.estimators.markov.curves import state_probabilities
from lienhouse.estimators.markov.fit import fit_intensities
from support.markov import THREE

CAV = Chain((1, 2, 3, 4), ((1, 2), (1, 4), (2, 1), (2, 3), (2, 4), (3, 2), (3, 4)))


def read_case(shared, name):
    folder = shared / "reference" / name
    return pd.read_csv(folder / "data.csv"), json.loads((folder / "expected.json").read_text())


@pytest.fixture(scope="module")
def study(shared):
    counts, expected = read_case(shared, "msm_pair_counts")
    return counts.rename(columns={"dt_months": "gap", "n": "n_pairs"}), expected


@pytest.fixture(scope="module")
def cav(shared):
    visits, expected = read_case(shared, "msm_cav")
    following = visits.groupby("PTNUM")[["state", "years"]].shift(-1)
    pairs = visits.assign(
        from_state=visits["state"], to_state=following["state"], gap=following["years"] - visits["years"]
    )
    return pairs.dropna(subset="gap").assign(n_pairs=1), expected["models"]


@pytest.mark.parametrize(("estimator", "key"), [("panel", "panel_mle"), ("duration", "duration")])
def test_the_study_counts_give_the_reference_intensities_and_default_probability(study, estimator, key):
    counts, expected = study
    fit = fit_intensities(THREE, counts, estimator=estimator)
    default = state_probabilities(fit, 3, [(fit.loadings({}), 36)]).estimate
    assert fit.intensities()[:, 0] == pytest.approx(list(expected[key]["q"].values()), rel=1e-9)
    assert default[:, 0] == pytest.approx(np.array(expected[key]["P36"])[:, 2], rel=1e-9)
    assert round(100 * default[0, 0], 4) == {"panel": 3.5077, "duration": 3.5151}[estimator]


def test_the_study_counts_give_the_reference_likelihood_and_errors(study):
    counts, expected = study
    fit, answer = fit_intensities(THREE, counts), expected["panel_mle"]
    assert -2 * fit.log_likelihood == pytest.approx(answer["minus2loglik"], abs=1e-6)
    assert list(fit.coefficients()["std_error"]) == pytest.approx(list(answer["se_log_q"].values()), rel=1e-8)


def test_the_cohort_estimator_gives_the_reference_matrix(study):
    counts, expected = study
    fit, answer = fit_cohort(THREE, counts), expected["discrete_cohort"]
    assert fit.matrix == pytest.approx(np.array(answer["P1"]), rel=1e-12)
    assert fit.state_probabilities(3, 36).estimate[0, -1] == pytest.approx(answer["pd36_from_1"], rel=1e-12)


@pytest.mark.parametrize("model", ["none", "dage", "sex_from_state_1", "sex_dage_from_state_1", "sex_all_transitions"])
def test_cav_matches_msm(cav, model):
    pairs, answer = cav[0], cav[1][model]
    covariates = answer["covariates"]
    if model.endswith("from_state_1"):
        covariates = {(1, 2): covariates, (1, 4): covariates}
    fit = fit_intensities(CAV, pairs, covariates)

    assert -2 * fit.log_likelihood == pytest.approx(answer["minus2loglik"], abs=1e-6)
    estimates = {"intercept": answer["log_q_at_zero"], **answer.get("log_hr", {})}
    errors = {"intercept": answer["se_log_q_at_zero"], **answer.get("se_log_hr", {})}
    table = fit.coefficients().dropna()
    assert len(table) == sum(error is not None for term in errors.values() for error in term.values())
    for row in table.itertuples():
        move = f"{row.from_state}-{row.to_state}"
        assert row.estimate == pytest.approx(estimates[row.term][move], abs=1e-4)
        assert row.std_error == pytest.approx(errors[row.term][move], rel=1e-4)
    assert fit.unbounded_terms == ([((2, 4), "sex")] if model == "sex_all_transitions" else [])
    assert fit.status == ("warning" if fit.unbounded_terms else "ok")
