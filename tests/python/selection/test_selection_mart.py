"""The mart on the demo and on real files, against answers worked out apart from its SQL."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special, stats
from statsmodels.formula import api as formula

from lienhouse.demo.truth import SELECTION
from support.sandbox import Sandbox


def estimates(build, specification):
    sql = "from estimates.coefficients where study = 'selection_lgd' and specification = ?"
    return build.query(sql, specification).set_index("term")


@pytest.fixture(scope="module")
def sandbox(demo):
    return Sandbox(demo)


def one_loan(sandbox, pds, price_ratios, value=1_600_000, ages=(4, 5, 8)):
    """Expected LGD by cost level. Granted in March, its sales at ages 4, 5 and 8 fall in different quarters."""
    loan = {"loan_number": 1, "ageless_index": 0.0, "contract_month": pd.Timestamp("2010-03-01")}
    loan |= {"last_age_months": 8, "term_months": 180, "instalment": 12_001.6806, "final_payment": 0}
    loan |= {"collateral_value": value, "nominal_price_geo": "XA", "origination_price": 1.0}
    effects = pd.Series(special.ndtri(pds), index=ages).reindex(range(4, 9)).ffill()
    quarters = pd.date_range("2010-10-01", periods=3, freq="QS")
    sandbox.fill(
        defaulted_loans=pd.DataFrame([loan]),
        age_effects=pd.DataFrame(
            {"gives_pd": True, "age_months": effects.index, "effect": effects, "previous_effect": effects.shift()}
        ),
        held_prices=pd.DataFrame({"geo": "XA", "quarter": quarters, "index_value": price_ratios}),
    )
    return sandbox.run("default_months", "expected_lgd").set_index("cost_share")


def test_the_worked_example(sandbox):
    # Three months in a row never span three quarters, so each month gets its price by scaling the sale.
    one_loan(sandbox, [0.30, 0.40, 0.45], [1, 1, 1], ages=(4, 5, 6))
    months = sandbox.run("default_months").head(3)
    assert months["weight"].tolist() == pytest.approx([0.30, 0.10, 0.05])
    months["sale_value"] *= [1, 0.98, 0.96]
    lgds = 1 - 0.9 * months["sale_value"] / months["exposure"]
    assert lgds.tolist() == pytest.approx([0.463762, 0.471535, 0.479395], abs=1e-6)
    sandbox.fill(default_months=months)
    found = sandbox.run("expected_lgd").set_index("cost_share").loc[0.1]
    assert (found["elgd_undivided"], found["elgd"]) == pytest.approx((0.210252, 0.467226), abs=1e-6)


@given(
    st.lists(st.floats(1e-6, 0.999), min_size=3, max_size=3),
    st.lists(st.floats(0.2, 3), min_size=3, max_size=3),
    st.floats(1e5, 5e6),
)
def test_expected_lgd_follows_its_formula(sandbox, pds, price_ratios, value):
    found = one_loan(sandbox, pds, price_ratios, value)
    weights = np.diff(pds, prepend=0).clip(min=0)
    cover = 0.8 * value * np.array(price_ratios) / (12_001.6806 * (183 - np.array([4, 5, 8])))
    for cost, elgd in found["elgd"].items():
        assert elgd == pytest.approx(np.average((1 - cover * (1 - cost)).clip(0, 1), weights=weights), abs=1e-7)


def test_demo_recovers_approval_and_moves_default_towards_the_truth(demo):
    joint, plain = estimates(demo, "default_with_selection"), estimates(demo, "default")
    terms = {
        "income_unverified": ("unverified_income", 1),
        "employment_self_employed": ("self_employed", 1),
        "education_secondary": ("higher_education", -1),
        "marital_status_single": ("married", -1),
    }
    for term, (trait, sign) in terms.items():
        approval, truth = joint.loc[f"approval:{term}"], sign * SELECTION.default[trait]
        assert abs(approval["estimate"] - sign * SELECTION.approval[trait]) < 3 * approval["std_error"]
        assert abs(joint.loc[term, "estimate"] - truth) < abs(plain.loc[term, "estimate"] - truth)
    assert joint.loc["rho", "estimate"] == pytest.approx(SELECTION.rho, abs=0.1)
    assert demo.value("select lr_p_value from selection.approval_correlation") < 1e-6


def test_demo_makes_every_fit(demo):
    fits = demo.query("from estimates.fits where study = 'selection_lgd'")
    assert len(fits) == 9
    assert all(reason.startswith("lambda is no evidence") for reason in fits["reason"].dropna())
    assert demo.value("select count(distinct specification) from selection.corrected_errors") == 4
    assert demo.value("select count(std_error) from selection.ltv_jumps") == 7 * 3 * 2
    assert demo.value("select count(*) from selection.elgd_bandwidths where status != 'not_estimable'") == 4 * 5 * 9
    assert demo.value("select max(p_value) from selection.bunching_tests") < 0.001


def test_lambda_is_that_of_a_probit_refitted_on_the_public_sample(demo):
    loans = demo.query("from selection.default_probit_sample").set_index(["lender_id", "loan_id"])
    probit = formula.probit(
        "I(1 * is_defaulted) ~ loan_age_months + ltv_band + term_band + interest_rate + rate_type + borrower_age"
        " + gender + marital_status + education + employment + has_co_borrower_income + payment_to_income_band"
        " + unemployment_pct + relative_price",
        loans,
    ).fit(disp=False)
    sample = demo.query("from selection.elgd_sample where cost_share = 0").set_index(["lender_id", "loan_id"])
    index = probit.fittedvalues[sample.index]
    assert sample["heckman_lambda"].to_numpy() == pytest.approx(stats.norm.pdf(index) / stats.norm.cdf(index))


@pytest.mark.parametrize(("cut", "below", "above"), [(0.3, "up_to_30", "30_to_50"), (0.7, "50_to_70", "over_70")])
def test_jumps_are_the_coefficients_of_a_regression_centred_on_the_cut(demo, cut, below, above):
    sample = demo.query("from selection.elgd_sample where cost_share = 0.15")
    sample = sample.assign(gap=sample["original_ltv"] - cut, band=sample["ltv_band"].replace(below, "0"))
    refit = formula.ols(
        "elgd ~ band * gap + term_band + interest_rate + loan_age_months + relative_price + payment_to_income_band"
        " + borrower_age + I(borrower_age ** 2) + marital_status + education + employment + heckman_lambda",
        sample,
    ).fit(cov_type="HC1")
    sql = "from selection.ltv_jumps where specification = 'elgd_cost_15' and ltv_cut = ? order by measure"
    jumps, terms = demo.query(sql, cut), [f"band[T.{above}]", f"band[T.{above}]:gap"]
    assert jumps["estimate"].tolist() == pytest.approx(refit.params[terms].tolist(), rel=1e-5)
    assert jumps["std_error"].tolist() == pytest.approx(refit.bse[terms].tolist(), rel=1e-5)


def test_bias_is_without_lambda_less_with(demo):
    bias = demo.query("from selection.selection_bias").set_index("term")["bias"]
    expected = estimates(demo, "elgd_cost_15_no_lambda")["estimate"] - estimates(demo, "elgd_cost_15")["estimate"]
    assert bias.to_dict() == pytest.approx(expected.dropna().to_dict())


def test_weights_add_up_to_the_joint_probits_pd(demo):
    """PD is not conditioned on approval, so each weight is a step of N(x . b) in the default equation."""
    sql = """select list(weight order by age_months) as weights from selection.monthly_default_weights
             group by lender_id, loan_id having count(*) > 100 order by lender_id, loan_id limit 1"""
    steps = np.diff(special.ndtri(np.cumsum(demo.value(sql))))
    assert steps == pytest.approx(estimates(demo, "default_with_selection").loc["loan_age_months", "estimate"])


def test_real_loans_run_without_approval_and_say_so(us_rmbs):
    coverage = us_rmbs.query("from quality.coverage").set_index("analysis")
    assert coverage.loc["selection_approval_step", "status"] == "not_run"
    assert "without the approval step" in coverage.loc["selection_approval_step", "reason"]
    losses = us_rmbs.query("from selection.expected_lgd where cost_share = 0.1")
    assert len(losses) == 1524
    assert set(losses["pd_specification"]) == {"default"}
    assert losses.dropna(subset="elgd")["reason"].str.contains("PD does not rise with age").all()
    sql = "select status from quality.checks where check_name = 'selection_elgd_beats_mean_loss'"
    assert us_rmbs.value(sql) == "warning"


def test_real_errors_match_pandas(us_rmbs):
    pairs = us_rmbs.query(
        """select elgd, realised_loss / original_amount as truth
           from selection.expected_lgd join core.loans using (lender_id, loan_id) where cost_share = 0.1"""
    ).dropna()
    errors = pairs["elgd"] - pairs["truth"]
    found = us_rmbs.query(
        """select n_loans, mean_error, mean_absolute_error, rmse, correlation from selection.approximation_errors
           where basis = 'original_amount' and cost_share = 0.1 and ltv_band = 'all'"""
    )
    expected = [1160 - 228, errors.mean(), errors.abs().mean(), (errors**2).mean() ** 0.5, pairs.corr().iloc[0, 1]]
    assert found.iloc[0].tolist() == pytest.approx(expected)


def test_agency_loans_with_no_history_have_no_outcome(us_agency):
    sql = "select count(is_defaulted), count(*) filter (is_defaulted) from selection.default_probit_sample"
    assert us_agency.query(sql).iloc[0].tolist() == [185, 35]


def test_no_loans_give_empty_tables_and_reasons(us_households):
    assert us_households.value("select count(*) from selection.expected_lgd") == 0
    coverage = us_households.query("from quality.coverage where analysis like 'selection%'")
    assert set(coverage["status"]) == {"not_run"}
    assert coverage["reason"].notna().all()
