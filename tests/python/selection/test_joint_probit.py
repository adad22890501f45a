import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from statsmodels.tools.numdiff import approx_fprime

from lienhouse.estimators import joint_probit
from lienhouse.estimators.joint_likelihood import JointLikelihood
from lienhouse.estimators.probit import fit_probit
from support.regression import reference
from support.selection import APPROVAL, DEFAULT, fit_both, random_applications


def our_name(term):
    return term.replace("(Intercept)", "intercept").replace("sel:", "approval:").removeprefix("out:")


@pytest.mark.parametrize("case", ["package_example", "richer", "strong_rho"])
def test_matches_sample_selection(shared, case):
    data, answers = reference(shared, "heckprobit")
    expected = answers[case]
    outcome, default = expected["outcome"].split(" ~ ")
    approval = expected["selection"].split(" ~ ")[1]
    frame = data.assign(is_approved=data["lfp"], is_defaulted=data[outcome])
    fit = fit_both(frame, approval.split(" + "), default.split(" + "))
    assert fit.log_likelihood == pytest.approx(expected["loglik"], abs=1e-6)
    assert fit.lr_statistic == pytest.approx(expected["lr_rho0"], abs=1e-6)
    for term, value in expected["coef"].items():
        assert fit.estimates[our_name(term)] == pytest.approx(value, abs=1e-5)
        error = expected["se_observed_information"][term]
        assert fit.std_errors[our_name(term)] == pytest.approx(error, rel=1e-4)
    high = np.tanh(expected["athrho"] + 1.959964 * expected["se_athrho"])
    assert fit.coefficients["conf_high"].iloc[-1] == pytest.approx(high, abs=1e-4)


def small_likelihood(seed):
    rng = np.random.default_rng(seed)
    is_selected = np.append(np.ones(12), rng.integers(2, size=8))
    return JointLikelihood(
        rng.normal(size=(20, 2)), is_selected, rng.normal(size=(15, 2)), rng.integers(2, size=15), 12
    )


def test_each_kind_of_row_contributes_its_probability():
    likelihood, rho = small_likelihood(0), -0.7
    a, b = likelihood.selection_design @ [0.5, -0.3], likelihood.outcome_design @ [0.2, 0.8]
    bad = stats.multivariate_normal(cov=[[1, rho], [rho, 1]]).cdf(np.column_stack([a[:12], b[:12]]))
    chances = [
        np.where(likelihood.outcome[:12], bad, stats.norm.cdf(a[:12]) - bad),
        np.where(likelihood.is_selected[12:], stats.norm.cdf(a[12:]), stats.norm.sf(a[12:])),
        np.where(likelihood.outcome[12:], stats.norm.cdf(b[12:]), stats.norm.sf(b[12:])),
    ]
    value = likelihood.evaluate(np.array([0.5, -0.3, 0.2, 0.8, np.arctanh(rho)])).value
    assert value == pytest.approx(np.log(np.concatenate(chances)).sum())


@given(st.integers(0, 1000), st.lists(st.floats(-2, 2), min_size=5, max_size=5))
def test_derivatives_match_finite_differences(seed, parameters):
    likelihood, point = small_likelihood(seed), np.array(parameters)
    at = likelihood.evaluate(point)
    gradient = approx_fprime(point, lambda p: likelihood.evaluate(p).value, 1e-4, centered=True)
    hessian = approx_fprime(point, lambda p: likelihood.evaluate(p).gradient, 1e-4, centered=True)
    assert at.gradient == pytest.approx(gradient, rel=1e-4, abs=1e-4)
    assert at.hessian == pytest.approx(hessian, rel=1e-4, abs=1e-3)


@pytest.mark.parametrize("rho", [-0.6, 0.7])
def test_recovers_what_the_plain_probit_misses(rho):
    frame = random_applications(1, 40_000, rho)
    fit = fit_both(frame)
    truth = pd.Series(DEFAULT | {f"approval:{term}": value for term, value in APPROVAL.items()} | {"rho": rho})
    assert fit.status == "ok"
    assert ((fit.estimates - truth).abs() / fit.std_errors < 3).all()
    assert fit.lr_p_value < 1e-6
    plain = fit_probit(frame["is_defaulted"], frame[list(DEFAULT)[1:]])
    for term in "intercept", "income":
        assert abs(plain.estimates[term] - DEFAULT[term]) > 5 * plain.std_errors[term]


@pytest.mark.slow
def test_the_test_of_rho_holds_its_size():
    p_values = [fit_both(random_applications(seed, 1500, 0)).lr_p_value for seed in range(60)]
    assert stats.kstest(p_values, "uniform").pvalue > 0.01


@pytest.mark.parametrize("rho", [-1, 1])
def test_a_correlation_at_its_bound_gives_no_estimates(rho):
    fit = fit_both(random_applications(2, 3000, rho))
    assert fit.status == "not_estimable"
    assert f"ran to its bound ({0.99 * rho})" in fit.reason
    assert fit.coefficients.empty


def test_no_rejected_applications():
    frame = random_applications(1, 500, 0)
    fit = fit_both(frame[frame["is_approved"]])
    assert (fit.status, fit.reason) == ("not_estimable", "no application was rejected")


def test_warns_when_approval_has_nothing_of_its_own():
    frame = random_applications(1, 8000, -0.5).assign(noise=np.arange(8000) % 2, one_lender=1.0)
    assert "no regressor of its own" in fit_both(frame, ["income", "is_married", "one_lender"]).reason
    assert "own regressors explain nothing" in fit_both(frame, ["income", "is_married", "noise"]).reason


def test_loans_of_a_lender_that_rejects_no_one_still_inform_default():
    frame = random_applications(1, 4000, -0.5).assign(takes_all=0.0)
    extra = frame[frame["is_defaulted"].notna()].head(300).assign(takes_all=1.0)
    fit = fit_both(pd.concat([frame, extra], ignore_index=True), [*list(APPROVAL)[1:], "takes_all"])
    assert fit.dropped_terms == {"approval:takes_all": "perfect separation"}
    assert fit.n_obs == 4300
    assert fit.std_errors["ltv"] < fit_both(frame).std_errors["ltv"]


def test_an_unfinished_search_is_not_a_result(monkeypatch):
    monkeypatch.setattr(joint_probit, "MAX_ITERATIONS", 1)
    fit = fit_both(random_applications(1, 3000, -0.7))
    assert fit.status == "not_converged"
    assert fit.coefficients.empty


def test_refuses_a_loan_that_was_rejected():
    with pytest.raises(ValueError, match="rejected application"):
        fit_both(random_applications(1, 200, 0).assign(is_defaulted=0.0))
