"""Both studies on the demo, against its true parameters and against other software."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from lienhouse.demo.truth import REALISED_LOSS, REGISTER
from support.lgd import assert_scores_equal_the_fit, design_of, estimates, fits

VARIANTS = ["baseline", "german_yield", "spanish_prices", "swap_2y", "without_ltv_100_lenders"]
GROWTH = ["hpa_0", *(f"hpa_lag{years}" for years in range(1, 7))]


def test_every_regression_and_threshold_runs_in_every_variant(demo):
    found = fits(demo)
    for name in ("cycle", "controls", "ltv_level", "ltv_bands", "lender_effects", "full"):
        assert list(found.loc[name].index) == VARIANTS
        assert found.loc[name, "r2_adj"].notna().all()
    thresholds = demo.query("from lgd.thresholds")
    assert len(thresholds) == 4 * len(VARIANTS)
    assert (thresholds["p_value"] < 0.05).all()
    assert not thresholds["reason"].str.contains("inexact").any()


def test_the_full_regression_can_be_refitted_from_its_public_sample(demo):
    sample = demo.query("from lgd.collateral_sample where variant = 'baseline' and lgd is not null")
    numbers = [*sample.filter(like="hpa_q"), "borrower_age", "n_lenders", "n_products", "housing_debt_share"]
    formula = (
        f"lgd ~ {' + '.join(numbers)} + original_amount + gdp_per_capita + gdp_per_capita_growth + term_band"
        " + has_other_guarantee + C(ltv_band, Treatment('up_to_50')) + lender_id + region"
    )
    other = smf.ols(formula, sample).fit(cov_type="cluster", cov_kwds={"groups": sample["lender_id"].factorize()[0]})
    found = estimates(demo, "full", "baseline")
    # Lenders are nested in the clusters, so their dummies cost no degrees of freedom.
    correction = np.sqrt(other.df_resid / (other.df_resid + sample["lender_id"].nunique() - 1))
    np.testing.assert_allclose(found.loc[numbers, "estimate"], other.params[numbers], rtol=1e-6)
    np.testing.assert_allclose(found.loc[numbers, "std_error"], other.bse[numbers] * correction, rtol=1e-6)
    assert found.loc["ltv_exactly_100", "estimate"] == pytest.approx(other.params.filter(like="exactly_100").item())


def test_the_threshold_profile_equals_refits_of_the_public_sample(demo):
    sample = demo.query("from lgd.collateral_sample where variant = 'baseline' and lgd is not null")
    design = design_of(demo, sample, ["quarterly_cycle", "ltv_level", "controls"])
    design = (design / design.std()).assign(one=1.0).to_numpy()
    profile = demo.query(
        "from lgd.threshold_profiles where variant = 'baseline' and form = 'all' and split_order = 1 order by ltv"
    )
    for row in profile.iloc[:: len(profile) // 5].itertuples():
        matrix = np.hstack([design, design * (sample[["original_ltv"]] <= row.ltv).to_numpy()])
        residuals = sample["lgd"] - matrix @ np.linalg.lstsq(matrix, sample["lgd"])[0]
        assert row.ssr == pytest.approx(residuals @ residuals)


def test_only_the_lenders_that_bunch_at_100_are_left_out(demo):
    excluded = demo.query("select distinct lender_id from lgd.losses where null_reason = 'lender_excluded'")
    assert sorted(excluded["lender_id"]) == sorted(REGISTER.ltv_100_lenders)


def test_planted_loss_coefficients_are_recovered(demo):
    planted = pd.Series(
        {name: getattr(REALISED_LOSS, name) for name in ("intercept", "ltv_pct", "interest_rate_pct")}
        | {"foreclosure_months": REALISED_LOSS.foreclosure_months, "volatility_10y": 0}
        | dict(zip(GROWTH, REALISED_LOSS.house_price_growth, strict=True))
        | dict(REALISED_LOSS.flags)
    )
    found = estimates(demo, "with_cycle", "all").loc[planted.index]
    assert ((found["estimate"] - planted).abs() < 3.5 * found["std_error"]).all()
    assert found.loc[["ltv_pct", "second_lien", "hpa_lag6"], "p_value"].max() < 1e-6


def test_scores_in_sql_equal_the_fit_in_python(demo):
    assert_scores_equal_the_fit(demo)


def test_every_live_loan_is_scored(demo):
    n_scored = demo.value("select count(lgd_fitted + lgd_published) from lgd.loan_scores where is_live")
    assert n_scored == demo.value("select count(*) from core.loans where is_live") > 0


def test_the_published_model_gives_the_published_arithmetic(demo):
    at_means = demo.value("select sum(estimate * mean) from lgd.model_terms where model = 'published'")
    assert at_means == pytest.approx(0.6169, abs=5e-5)
    scenarios = demo.query("from lgd.scenarios where model = 'published'").set_index("scenario")
    assert scenarios.loc["lukewarm", "lgd"] == pytest.approx(0.509, abs=5e-4)
    assert scenarios["difference_from_base"].to_dict() == pytest.approx(
        {"lukewarm": 0, "high_boom": 0.1050, "great_bust": -0.1413, "up_and_down": 0.0676, "down_and_up": -0.1246},
        abs=5e-5,
    )


def test_risk_weights_follow_the_basel_formula(demo):
    weights = demo.query("from lgd.risk_weights")
    assert set(weights["dated_by"]) == {"origination", "reporting"}
    given_default = weights["lgd_current_ltv"] * (1 - weights["cure_rate"])
    assert 0.3 < weights["cure_rate"][0] < 0.7
    # The floor and the cap bind on very few loans.
    np.testing.assert_allclose(weights["risk_weight_current_ltv"] / given_default, 0.563989 / 0.45, 1e-3)


def test_descriptive_statistics_match_pandas(demo):
    sample = demo.query("from lgd.collateral_sample where variant = 'baseline'")
    found = demo.query("from lgd.descriptive_statistics where segment = 'baseline'").set_index("variable")
    columns = ["n_obs", "mean", "std_dev", "minimum", "lower_quartile", "median", "upper_quartile", "maximum"]
    for name, values in {
        "lgd": sample["lgd"],
        "original_amount": sample["original_amount"],
        "ltv_band=exactly_100": 1.0 * (sample["original_ltv"] == 1),
    }.items():
        assert list(found.loc[name, columns]) == pytest.approx(list(values.describe()))
