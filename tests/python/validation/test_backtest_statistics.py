import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from lienhouse.estimators import backtests
from lienhouse.studies.validation.lgd_verdicts import CLASS_EDGES, judge_lgd
from lienhouse.studies.validation.pd_verdicts import judge_pd
from lienhouse.studies.validation.verdicts import Predictions

SEEDS = st.integers(0, 10**6)
GRADES = pd.DataFrame({"grade": ["low", "high"], "max_pd": [0.01, 1]})


@given(SEEDS)
def test_grouped_auc_its_error_and_brier_match_loan_by_loan_sums(seed):
    rng = np.random.default_rng(seed)
    scores, n_loans = rng.choice([0.1, 0.2, 0.4, 0.7], 12), rng.integers(3, 9, 12)
    n_defaults = rng.binomial(n_loans - 2, scores) + 1
    bad, good = np.repeat(scores, n_defaults), np.repeat(scores, n_loans - n_defaults)
    wins = (np.sign(bad[:, None] - good) + 1) / 2

    area = backtests.area_under_curve(scores, n_loans, n_defaults)

    assert area.estimate == pytest.approx(stats.mannwhitneyu(bad, good).statistic / wins.size)
    assert area.std_error**2 == pytest.approx(
        wins.mean(1).var(ddof=1) / len(bad) + wins.mean(0).var(ddof=1) / len(good)
    )
    assert backtests.brier_score(scores, n_loans, n_defaults) == pytest.approx(np.mean(np.r_[1 - bad, good] ** 2))


@given(SEEDS)
def test_lgd_statistics_match_scipy(seed):
    rng = np.random.default_rng(seed)
    predicted = rng.uniform(0, 1, 60)
    realised = predicted + rng.normal(0.02, 0.3, 60)
    somers = stats.somersd(np.digitize(predicted, CLASS_EDGES), np.digitize(realised, CLASS_EDGES)).statistic

    assert backtests.generalised_auc(predicted, realised, CLASS_EDGES).estimate == pytest.approx((1 + somers) / 2)
    expected = stats.ttest_rel(realised, predicted, alternative="greater").pvalue
    assert backtests.paired_t_p_value(realised - predicted) == pytest.approx(expected)


def test_the_generalised_aucs_error_is_its_spread_over_samples():
    rng = np.random.default_rng(1)
    draws = [rng.uniform(0, 1, 200) for _ in range(300)]
    areas = np.array([backtests.generalised_auc(x, x + rng.normal(0, 0.4, 200), CLASS_EDGES) for x in draws])
    assert areas[:, 1].mean() == pytest.approx(areas[:, 0].std(), rel=0.12)


def test_jeffreys_and_stability_by_hand():
    assert backtests.jeffreys_p_value(0.01, 1000, 15) == pytest.approx(stats.beta(15.5, 985.5).cdf(0.01))
    assert backtests.population_stability(np.array([50, 50, 0]), np.array([25, 75, 0])) == pytest.approx(np.log(3) / 4)


def book(*rows):
    frame = pd.DataFrame(rows, columns=["period", "predicted", "n_loans", "n_defaults"]).assign(segment="A")
    statistics, grades = judge_pd(Predictions("m", "default_state", frame), GRADES)
    return pd.DataFrame(statistics).set_index("statistic"), pd.DataFrame(grades)


def test_a_grade_with_no_defaults_still_has_a_test():
    statistics, grades = book(
        ("development", 0.1, 100, 4), ("test", 0.01, 50, 0), ("test", 0.2, 50, 10), ("test", np.nan, 7, 1)
    )
    low, high = grades.itertuples()
    assert low.p_value == pytest.approx(stats.beta(0.5, 50.5).cdf(0.01))
    whole, _ = book(("development", 0.1, 100, 4), ("test", 0.01, 50, 0))
    assert whole.at["jeffreys", "p_value"] == pytest.approx(low.p_value)
    assert 0.4 < high.p_value < 0.6
    found = statistics.loc["jeffreys", ["value", "benchmark_value", "observed_value", "n_unscored"]]
    assert list(found) == pytest.approx([0.105, 0.04, 0.1, 7])


def test_a_history_too_short_gives_nulls_and_a_reason():
    statistics, _ = book(("development", 0.1, 100, 4))
    assert statistics["value"].isna().all()
    assert statistics["reason"].str.contains("whole horizon").all()

    statistics, _ = book(("test", 0.1, 100, 4))
    assert np.isnan(statistics.at["brier", "benchmark_value"])
    assert "no benchmark" in statistics.at["brier", "reason"]


def test_the_naive_lgd_wins_where_it_is_nearer():
    rows = pd.DataFrame(
        {"period": ["development"] * 2 + ["test"] * 2, "observed": [0.3, 0.5, 0.3, 0.5], "predicted": 0.1}
    ).assign(segment="A", ltv_band=None)
    statistics, [band] = judge_lgd(Predictions("m", "realised_lgd", rows))
    mae = next(row for row in statistics if row["statistic"] == "mae")
    assert (mae["value"], mae["benchmark_value"]) == pytest.approx((0.3, 0.1))
    assert mae["beats_benchmark"] is False
    assert (band["ltv_band"], band["mean_error"]) == ("unknown", pytest.approx(0.3))
