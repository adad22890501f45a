import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st

from lienhouse.estimators.least_squares import fit_least_squares
from support.regression import SLOPES, random_loans, reference, with_dummies

TERMS = list(SLOPES)
seeds = st.integers(0, 10_000)


def clustered(loans, terms=TERMS, effects=()):
    return fit_least_squares(
        loans["y"], loans[terms], effects=loans[list(effects)], errors="clustered", clusters=loans["lender"]
    )


@pytest.mark.parametrize(
    "model",
    [
        "few_clusters_nested",
        "many_clusters_nested",
        "few_clusters_not_nested",
        "second_fe_nested",
        "both_nested",
        "disconnected_not_nested",
    ],
)
def test_matches_reghdfe(shared, model):
    data, expected = reference(shared, "hdfe_nlswork")
    data["cohort_year"] = 100 * data["birth_yr"] + data["year"]
    case = expected["models"][model]
    answer = case["reghdfe_formula"]
    fit = fit_least_squares(
        data["ln_wage"],
        data[list(answer["coef"])],
        effects=data[case["absorb"]],
        errors="clustered",
        clusters=data[case["cluster"]],
    )
    found = fit.coefficients.set_index("term").drop("intercept")
    assert (fit.n_obs, fit.n_clusters) == (case["N"], case["G"])
    assert fit.settings["n_singletons"] == sum(case["singletons_dropped_per_pass"])
    assert found["estimate"].to_dict() == pytest.approx(answer["coef"], rel=1e-8)
    assert found["std_error"].to_dict() == pytest.approx(answer["se"], rel=1e-8)
    assert found["p_value"].to_dict() == pytest.approx(answer["p"], rel=1e-7, abs=0)
    assert (fit.r2, fit.r2_adj) == pytest.approx((answer["r2"], answer["adj_r2"]), rel=1e-8)


@pytest.mark.parametrize(
    ("errors", "cov_type"), [("classical", "nonrobust"), ("robust", "HC1"), ("clustered", "cluster")]
)
@given(seed=seeds, absorbed=st.booleans())
def test_matches_statsmodels_with_dummies(errors, cov_type, seed, absorbed):
    loans = random_loans(seed).assign(batch=lambda frame: frame.index % 15)
    effects = loans[["lender", "region"]] if absorbed else None
    clusters = loans["batch"] if errors == "clustered" else None
    fit = fit_least_squares(loans["y"], loans[TERMS], effects=effects, errors=errors, clusters=clusters)
    other = sm.OLS(loans["y"].to_numpy(), with_dummies(loans[TERMS], effects)).fit(
        cov_type=cov_type, cov_kwds=None if clusters is None else {"groups": clusters}, use_t=True
    )
    expected = np.column_stack([other.params, other.bse, other.pvalues, other.conf_int()])
    shown = slice(1 if absorbed else 0, 4)
    np.testing.assert_allclose(fit.coefficients.iloc[shown, 1:], expected[shown], rtol=1e-7, atol=1e-12)
    assert (fit.r2_adj, fit.aic, fit.bic) == pytest.approx((other.rsquared_adj, other.aic, other.bic))


def test_recovers_slopes_that_omitted_effects_would_bias():
    loans = random_loans(1, 20_000).assign(y=lambda frame: frame["y"] + frame["effect"])
    assert clustered(loans, effects=["lender", "region"]).estimates[TERMS].to_dict() == pytest.approx(SLOPES, abs=0.02)
    assert clustered(loans).estimates["a"] > SLOPES["a"] + 0.2


@given(seed=seeds, scale=st.sampled_from([1e-4, 1.0, 1e7]))
def test_row_order_and_units_change_nothing(seed, scale):
    loans = random_loans(seed)
    moved = loans.sample(frac=1, random_state=seed).assign(a=lambda frame: (frame["a"] + 1_000) * scale)
    first, second = (clustered(each, effects=["lender", "region"]) for each in (loans, moved))
    assert second.estimates["a"] * scale == pytest.approx(first.estimates["a"])
    assert second.std_errors["a"] * scale == pytest.approx(first.std_errors["a"])


def test_singletons_are_dropped_until_none_remain():
    loans = random_loans(2)
    chain = loans.head(3).assign(lender=["lone", "pair", "pair"], region=[90, 90, 0])
    fit = clustered(pd.concat([loans, chain], ignore_index=True), effects=["lender", "region"])
    assert (fit.n_obs, fit.n_clusters, fit.settings["n_singletons"]) == (300, 12, 3)


def test_useless_terms_are_dropped_and_listed():
    loans = random_loans(3).assign(
        blank=np.nan, same=7.0, total=lambda f: f["a"] + 2 * f["b"], by_region=lambda f: f["region"] * 0.1
    )
    fit = clustered(loans, [*TERMS, "blank", "same", "total", "by_region"], ["region"])
    assert fit.dropped_terms == {
        "blank": "absent",
        "same": "constant",
        "total": "collinear",
        "by_region": "collinear",
    }
    assert fit.status == "warning"
    assert "total (collinear)" in fit.reason
    pd.testing.assert_frame_equal(fit.coefficients, clustered(loans, effects=["region"]).coefficients)


def test_missing_rows_are_counted_by_variable():
    loans = random_loans(4)
    loans.loc[:39, "a"] = np.nan
    loans.loc[35:44, "b"] = np.inf
    loans.loc[50, "lender"] = None
    fit = clustered(loans)
    assert fit.missing_rows == {"a": 40, "b": 10, "lender": 1}
    assert (fit.n_obs, fit.status) == (254, "warning")
    assert "46 of 300 rows" in fit.reason


@pytest.mark.parametrize("n_lenders", [1, 2, 4])
def test_too_few_clusters_give_estimates_without_errors(n_lenders):
    fit = clustered(random_loans(5).assign(lender=lambda frame: frame.index % n_lenders), effects=["lender"])
    assert (fit.status, fit.n_clusters) == ("warning", n_lenders)
    assert "no standard errors" in fit.reason
    assert fit.estimates.notna().all()
    assert fit.coefficients[["std_error", "p_value", "conf_low", "conf_high"]].isna().all(axis=None)


def test_few_clusters_warn():
    fit = clustered(random_loans(5).assign(lender=lambda frame: frame.index % 7))
    assert "only 7 clusters" in fit.reason
    assert fit.std_errors.notna().all()


@pytest.mark.parametrize("usual", [0, 1])
def test_a_flag_seen_in_one_cluster_has_no_error(usual):
    loans = random_loans(6)
    loans["rare"] = np.where((loans["lender"] == "bank 3") & (loans["a"] > 0), 1 - usual, usual)
    fit = clustered(loans, [*TERMS, "rare"])
    assert list(fit.std_errors.index[fit.std_errors.isna()]) == ["rare"]
    assert "rare (seen in one cluster)" in fit.reason


def test_an_exact_fit_has_no_errors():
    fit = clustered(random_loans(7).assign(y=lambda frame: 2 * frame["a"]))
    assert fit.estimates["a"] == pytest.approx(2)
    assert fit.std_errors.isna().all()
    assert "exactly" in fit.reason


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda loans: loans.head(0), "no rows"),
        (lambda loans: loans.head(12), "usable rows"),
        (lambda loans: loans.assign(y=np.nan, a=np.nan), "300 of 300 rows lack a value (y 300)"),
        (lambda loans: loans.assign(y=0.0), "same on every row"),
        (lambda loans: loans.assign(a=np.nan, b=1.0, flag=0.0), "no term is left"),
        (lambda loans: loans.assign(a=loans["region"], b=1.0, flag=0.0), "within the fixed effects"),
        (lambda loans: loans.assign(region=loans.index), "0 usable rows"),
    ],
)
def test_thin_data_is_not_estimable(spoil, reason):
    fit = clustered(spoil(random_loans(8)), effects=["region"])
    assert fit.status == "not_estimable"
    assert reason in fit.reason
    assert fit.coefficients.empty


def test_misaligned_inputs_are_a_bug():
    loans = random_loans(9)
    with pytest.raises(ValueError, match="one index"):
        fit_least_squares(loans["y"].iloc[::-1], loans[TERMS])
