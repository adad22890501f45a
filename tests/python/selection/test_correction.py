import numpy as np
import pandas as pd
import pytest

from lienhouse.estimators.least_squares import fit_least_squares
from lienhouse.estimators.normal import mills_ratio
from lienhouse.estimators.sample import DEFAULT_LIMITS
from lienhouse.studies.selection.correction import lambda_sensitivity, selection_bias


def defaulted_loans(rng, n_loans, rho, direct_effect):
    """Unemployment raises the chance of default, and with `direct_effect` the loss too."""
    ltv, unemployment, first, second = rng.normal(size=(4, n_loans))
    index = 0.5 * ltv + unemployment
    loss = 0.3 * ltv + direct_effect * unemployment + rho * first + np.sqrt(1 - rho**2) * second
    loans = pd.DataFrame({"loss": loss, "ltv": ltv, "lambda": mills_ratio(index), "unemployment": unemployment})
    return loans[index + first > 0]


def fit(loans, *terms):
    return fit_least_squares(loans["loss"], loans[list(terms)], errors="robust")


@pytest.mark.parametrize(("rho", "direct_effect", "is_selection"), [(0.8, 0, True), (0, 0.5, False)])
def test_lambda_counts_as_selection_only_when_it_is(rho, direct_effect, is_selection):
    loans = defaulted_loans(np.random.default_rng(1), 20_000, rho, direct_effect)
    left_out = {"unemployment": loans[["unemployment"]]}
    design = loans[["ltv", "lambda"]]
    rows = lambda_sensitivity(fit(loans, "ltv", "lambda"), loans["loss"], design, left_out, DEFAULT_LIMITS)
    assert abs(rows["t_statistic"][0]) > 10
    assert rows["estimate"][1] == pytest.approx(rho, abs=3 * rows["std_error"][1])
    assert list(rows["is_selection"]) == [is_selection] * 2


@pytest.mark.slow
def test_the_error_on_the_bias_is_its_spread_over_samples():
    rng, rows = np.random.default_rng(1), []
    for _ in range(60):
        loans = defaulted_loans(rng, 600, rho=0.5, direct_effect=0)
        fits = fit(loans, "ltv"), fit(loans, "ltv", "lambda")
        rows.append(selection_bias(*fits, loans["loss"], loans[["ltv", "lambda"]]).iloc[1])
    found = pd.DataFrame(rows)
    assert found["std_error"].mean() == pytest.approx(found["bias"].std(), rel=0.2)
    assert (found["std_error"] < found["summed_std_error"]).all()


def test_the_demos_lambda_is_not_called_selection(demo):
    rows = demo.query("from selection.lambda_sensitivity where specification = 'elgd_cost_15'").set_index("added")
    assert rows.loc["none", "p_value"] < 0.001 < 0.05 < rows.loc["all", "p_value"]
    assert not rows["is_selection"].any()


def test_the_demos_sample_tables_match_pandas(demo):
    applications = demo.query("from selection.approval_probit_sample")
    found = demo.query("from selection.applications_by_month").set_index("month")["n_approved"]
    months = applications["application_date"].dt.to_period("M").dt.start_time
    assert found.to_dict() == applications.groupby(months)["is_approved"].sum().to_dict()
    means = demo.query("from selection.descriptive_statistics where segment = 'applications'").set_index("variable")
    assert means.loc["monthly_income", "std_dev"] == pytest.approx(applications["monthly_income"].std())
    assert means.loc["gender=female", "mean"] == pytest.approx((applications["gender"] == "female").mean())
