"""The fit against an independent answer, on known truth, and on histories that are short, sparse or censored."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.special import expit

from lienhouse.errors import InputError
from lienhouse.estimators.bounded_logit import BoundedLogit, Groups
from lienhouse.projection import assumed_model, project
from lienhouse.projection.economy import Series
from lienhouse.projection.estimates import fit_outputs
from lienhouse.projection.fitting import fit_model, prepare_sample
from lienhouse.projection.outcomes import DEFAULT, REPAYMENT, UNKNOWN, Cohort
from lienhouse.projection.specification import read_specification, shipped_seed
from support.projection import NOW, chain_steps, loans_like, plain_steps

TRUTH = {"credit_score": -0.006, "ltv_to_79": 0.03, "unemployment": 0.2}
TERMS = shipped_seed("projection_terms")


def specification(*names, use_priors=False):
    return read_specification(TERMS.query("term_set == 'risk' and term in @names"), use_priors=use_priors)


def fit(steps, history, spec):
    return fit_model(prepare_sample(steps, None, Series(history), spec), spec)


def solve(logit, events, trials):
    parameters = logit.mean
    for _ in range(12):
        parameters, _ = logit.step(parameters, events, trials)
    return parameters


def test_the_logit_equals_statsmodels_and_stops_at_a_bound():
    rng = np.random.default_rng(0)
    x, group, trials = rng.normal(size=(400, 2)), rng.integers(3, size=400), rng.integers(5, 50, 400)
    events = rng.binomial(trials, expit(x @ [0.5, -0.4] + group - 2))
    for signs, columns in (([1, -1], [0, 1]), ([1, 1], [0])):
        logit = BoundedLogit(x, np.array(signs), np.zeros(2), np.full(2, 1e5), [Groups(group, 1e-10 * np.eye(3))])
        design = np.column_stack([x[:, columns], np.eye(3)[group]])
        answer = sm.GLM(np.column_stack([events, trials - events]), design, sm.families.Binomial()).fit()
        found = solve(logit, events, trials)
        assert found[[*columns, 2, 3, 4]] == pytest.approx(answer.params, abs=1e-7)
        if len(columns) == 2:
            assert logit.variances(found, events, trials, np.ones(400))[0] == pytest.approx(answer.bse**2, rel=1e-4)
        else:
            assert found[1] == 0


def intervals(seeds, shock_sd):
    spec, rows = specification(*TRUTH), []
    for seed in seeds:
        steps, history = plain_steps(np.random.default_rng(seed), 8000, 32, TRUTH, level=-2.5, shock_sd=shock_sd)
        rows.append(fit(steps, history, spec).fits["default"].evidence().set_index("term").loc[list(TRUTH)])
    rows = pd.concat(rows)
    return rows.assign(covers=(rows["estimate"] - rows.index.map(TRUTH)).abs() < 1.96 * rows["std_error"])


@pytest.mark.slow
def test_known_effects_are_recovered_and_errors_allow_for_one_economy():
    rows = intervals(range(20), shock_sd=0.3).groupby("term")
    assert rows["estimate"].mean().to_dict() == pytest.approx(TRUTH, rel=0.15)
    assert rows["covers"].mean().min() >= 0.8


def test_a_wrong_sign_in_the_book_is_held_at_zero():
    steps, history = plain_steps(np.random.default_rng(0), 8000, 20, TRUTH | {"ltv_to_79": -0.03}, level=-3)
    terms = fit(steps, history, specification(*TRUTH)).model.equations["default"].terms
    assert {term.name: term.estimate for term in terms}["ltv_to_79"] == 0


def test_a_calm_year_leaves_unemployment_at_its_prior_however_many_loans_there_are():
    steps, history = plain_steps(np.random.default_rng(0), 20_000, 4, TRUTH | {"unemployment": 0}, -3, swing=0.2)
    evidence = fit_outputs(fit(steps.assign(weight=50.0), history, specification(*TRUTH, use_priors=True)))["evidence"]
    rows = evidence.query("equation == 'default'").set_index("term")
    assert rows.loc["unemployment", "estimate"] == pytest.approx(0.106, abs=0.03)
    assert rows.loc["unemployment", "share_from_book"] < 0.5 < rows.loc["credit_score", "share_from_book"]


@pytest.mark.parametrize("n_months", [1, 3])
def test_monthly_and_quarterly_reports_give_the_true_chance_of_default(n_months):
    moves = [[0.96, 0.03, 0, 0, 0.01], [0.3, 0.39, 0.3, 0, 0.01], [0.1, 0.1, 0.29, 0.5, 0.01]]
    matrix = np.vstack([moves, np.eye(5)[3:]])
    model = fit(chain_steps(np.random.default_rng(0), matrix, 20_000, n_months), None, specification()).model
    found = project(model, loans_like(state=["current", "late_30", "late_60"])).loans["default_probability_12m"]
    assert found.tolist() == pytest.approx(np.linalg.matrix_power(matrix, 12)[:3, 3], rel=0.15)


def test_open_workouts_are_censored_and_slow_ones_lose_more():
    """Two years of data on workouts of 25 months on average. Those that ended lost far less than all will."""
    rng, n = np.random.default_rng(0), 3000
    seen, length = rng.integers(1, 25, n), rng.geometric(0.04, n)
    loan = np.repeat(np.arange(n), np.minimum(seen, length))
    age = pd.Series(loan).groupby(loan).cumcount().to_numpy()
    ends = np.where(age + 1 == length[loan], "liquidated", "default")
    last = {"month": NOW - pd.DateOffset(months=1), "end_month": NOW, "can_cure": False, "interest_rate": 0.0}
    steps = loans_like(from_state="default", to_state=ends, months_in_default=age, **last)
    severity = expit(-2 + 0.08 * np.minimum(length, 24))
    losses = loans_like(months_in_default=length, severity=severity + rng.uniform(-0.1, 0.1, n), **last)[length <= seen]
    spec = read_specification(TERMS.query("term == 'workout_to_24'"), use_priors=False)
    model = fit_model(prepare_sample(steps, losses, Series(), spec), spec).model
    lgd = project(model, loans_like(state="default", **last)).loans["lgd"][0]
    assert lgd == pytest.approx(severity.mean(), abs=0.035)
    assert losses["severity"].mean() < severity.mean() - 0.1


def test_only_american_scores_take_the_fico_prior():
    for country, score, prior in (("US", 700, -0.009), ("US", 7, 0), ("PT", 700, 0)):
        terms = assumed_model(loans=loans_like(country=country, credit_score=score)).equations["default"].terms
        assert {term.name: term.estimate for term in terms}["credit_score"] == prior


def test_any_column_can_be_a_term_and_a_missing_value_has_a_flag():
    rng = np.random.default_rng(0)
    steps, history = plain_steps(rng, 8000, 4, dict.fromkeys(TRUTH, 0), level=-3)
    steps["broker"] = np.where(rng.random(8000) < 0.2, None, np.where(rng.random(8000) < 0.5, "it's x", "y"))
    steps.loc[(steps["broker"] == "it's x") & (rng.random(8000) < 0.1), "to_state"] = "default"
    row = {"term_set": "risk", "term": "x", "column_name": "broker", "kind": "level", "level": "it's x", "prior_sd": 1}
    spec = read_specification(pd.DataFrame([row | {"centre": 0}], columns=TERMS.columns))
    model = fit(steps, history, spec).model
    assert [term.name for term in model.equations["default"].terms] == ["x", "broker_missing"]
    book = loans_like(broker=["it's x", "y", None], has_arrears_status=False, term_months=49)
    assert project(model, book).loans["default_probability_12m"].tolist() == pytest.approx(
        [0.14, 0.047, 0.047], rel=0.2
    )
    with pytest.raises(InputError, match="needs the column or series broker"):
        project(model, loans_like())


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"column_name": "default_date"}, "not known at the start"),
        ({"sign": -1}, "agrees with the sign"),
        ({"lower": 99}, "lower must be below upper"),
        ({"term_set": "other"}, "term_set must be one of"),
    ],
)
def test_a_bad_term_is_named(change, message):
    with pytest.raises(InputError, match=f"ltv_to_79.*{message}"):
        read_specification(TERMS[:1].assign(**change))


def test_a_sold_loan_counts_until_its_sale():
    """One of four defaults. One is then sold, and one of the last two defaults: 1/4 + 3/4 * 1/2."""
    cohort = Cohort(np.ones(4), np.array([DEFAULT, UNKNOWN, DEFAULT, REPAYMENT]), np.array([2, 4, 6, 20]))
    assert cohort.rate(DEFAULT, 12) == pytest.approx(0.625)
    assert cohort.auc(np.array([0.9, 0.0, 0.5, 0.5]), DEFAULT, 12) == 0.75


def test_reports_too_far_apart_are_left_out_aloud():
    steps = loans_like(end_month=NOW + pd.DateOffset(months=36), from_state="current", to_state="default")
    [reason] = fit_outputs(fit(steps, None, specification()))["fits"].query("specification == 'default'")["reason"]
    assert reason.startswith("1 pairs of reports over 24 months apart were left out")
