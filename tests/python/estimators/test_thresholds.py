import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lienhouse.estimators import split_gains, threshold_inference
from lienhouse.estimators.thresholds import Search, find_thresholds
from support.regression import random_loans, reference, refit_ssr, with_dummies

TERMS = ["a", "b", "flag", "ltv"]
GROWTH_TERMS = ["LogGDP1960", "LogInvGDP", "LogPopGwth", "LogSchool"]


def search(loans, effects=None, **options):
    return find_thresholds(loans["y"], loans[TERMS], loans["ltv"], Search(**options), effects=effects)


def growth_split(data, variable, **options):
    options = Search(form="all", n_splits=1, **{"grid": (0, 1)} | options)
    return find_thresholds(data["GDPGwth"], data[GROWTH_TERMS], data[variable], options)[0]


@pytest.mark.parametrize(("case", "floor"), [("first", 0), ("second", 863)])
def test_matches_hansen(shared, case, floor):
    data, expected = reference(shared, "hansen_threshold")
    data, answer = data[data["GDP1960"] > floor], expected[case]
    split = growth_split(data, answer["threshold_variable"])
    assert (split.threshold, split.n_below) == (answer["threshold"], answer["lower"]["n"])
    assert list(split.interval) == answer["ci_kernel"]["95"]
    assert list(split.plain_interval) == answer["ci95_homoskedastic"]
    assert (split.ssr_before, split.ssr) == pytest.approx((answer["ssr_no_threshold"], answer["ssr_threshold"]))
    searched = np.isin(answer["profile"]["gamma"], split.profile["candidate"])
    ssr, lr = np.array(answer["profile"]["ssr"]), np.array(answer["profile"]["lr_kernel"])
    np.testing.assert_allclose(split.profile["ssr"], ssr[searched], rtol=1e-7)
    np.testing.assert_allclose(split.profile["lr"], lr[searched], rtol=1e-7)
    np.testing.assert_allclose(ssr[~searched], answer["ssr_no_threshold"])
    for level in (90, 99):
        other = growth_split(data, answer["threshold_variable"], confidence=level / 100)
        assert list(other.interval) == answer["ci_kernel"][str(level)]


def test_p_value_is_near_that_of_hansens_score_test(shared):
    data, expected = reference(shared, "hansen_threshold")
    split = growth_split(data, "GDP1960", grid=(0.15, 0.85), n_draws=999)
    assert split.p_value == pytest.approx(expected["tests"]["full_gdp"]["bootstrap_p_1000_draws_random"], abs=0.06)


@pytest.mark.parametrize("form", ["intercept", "all"])
@given(seed=st.integers(0, 10_000), absorbed=st.booleans())
def test_equals_a_brute_force_refit_with_ties(form, seed, absorbed):
    loans = random_loans(seed, 150)
    # Constant in the lower regimes, as LTV is in a regime that holds only the loans at 100.
    loans["flag"] *= loans["ltv"] > 85
    effects = loans[["lender", "region"]] if absorbed else None
    ltv, base = loans["ltv"].to_numpy(), with_dummies(loans[TERMS], effects)
    switching = base[:, : 5 if form == "all" else 1]
    low, high = np.quantile(ltv, [0.1, 0.9])
    held = []
    for split in search(loans, effects, form=form):
        expected = {}
        for candidate in np.unique(ltv[(ltv >= low) & (ltv <= high)]):
            cuts = sorted([*held, candidate])
            if np.bincount(np.searchsorted(cuts, ltv), minlength=len(cuts) + 1).min() >= switching.shape[1] + 2:
                matrix = np.hstack([base, *(switching * (ltv <= cut)[:, None] for cut in cuts)])
                expected[candidate] = refit_ssr(loans["y"], matrix)
        assert dict(zip(split.profile["candidate"], split.profile["ssr"], strict=True)) == pytest.approx(
            expected, rel=1e-8
        )
        assert split.threshold == min(expected, key=expected.get)
        held.append(split.threshold)


@pytest.mark.parametrize("form", ["intercept", "all"])
@pytest.mark.parametrize("chunk", [1, 2_000])
def test_chunks_and_batches_change_nothing(monkeypatch, form, chunk):
    loans = random_loans(7, 320)
    whole = search(loans, loans[["region"]], form=form, n_draws=39)
    monkeypatch.setattr(split_gains, "NUMBERS_PER_CHUNK", chunk)
    monkeypatch.setattr(threshold_inference, "NUMBERS_PER_BATCH", 320 * 10)
    for first, second in zip(whole, search(loans, loans[["region"]], form=form, n_draws=39), strict=True):
        np.testing.assert_allclose(second.profile, first.profile, atol=1e-8)
        assert (second.p_value, second.status) == (first.p_value, first.status)


def test_a_search_that_the_refit_contradicts_warns(monkeypatch):
    monkeypatch.setattr(split_gains, "PIVOT_FLOOR", 0.2)
    assert "nearly collinear" in search(random_loans(7), form="all")[0].reason


@pytest.mark.parametrize("form", ["intercept", "all"])
def test_recovers_99_beside_100(form):
    loans = random_loans(1, 4_000)
    loans["y"] += 2.0 * (loans["ltv"] > 100) + 0.8 * (loans["ltv"] > 99) + loans["effect"]
    splits = search(loans, loans[["lender", "region"]], form=form, n_draws=99)
    assert [split.threshold for split in splits] == [100, 99]
    assert [split.p_value for split in splits] == [0.01, 0.01]
    assert all(split.status == "ok" for split in splits)


def test_only_the_full_form_sees_a_change_of_slope():
    loans = random_loans(2, 2_000)
    loans["y"] += (loans["a"] - loans["a"].mean()) * (loans["ltv"] > 80)
    assert search(loans, form="all", n_splits=1)[0].interval == (80, 80)
    assert search(loans, form="intercept", n_splits=1, n_draws=99)[0].p_value > 0.05


@pytest.mark.parametrize("form", ["intercept", "all"])
def test_the_test_keeps_its_size_under_heteroskedasticity(form):
    p_values = []
    for seed in range(150):
        loans = random_loans(seed)
        loans["y"] = np.random.default_rng(seed + 1_000).normal(size=300) * (loans["ltv"] - 55)
        p_values.append(search(loans, form=form, n_splits=1, n_draws=39, seed=seed)[0].p_value)
    assert 0.04 <= np.mean(np.array(p_values) <= 0.1) <= 0.17


def test_the_robust_interval_widens_where_the_noise_is_at_the_threshold():
    rng = np.random.default_rng(3)
    loans = random_loans(3, 3_000).assign(ltv=rng.uniform(60, 120, 3_000))
    noise = np.where((loans["ltv"] - 90).abs() < 8, 1.5, 0.1)
    loans["y"] = 0.6 * (loans["ltv"] > 90) + noise * rng.normal(size=3_000)
    split = search(loans, n_splits=1)[0]
    assert split.interval[0] <= 90 <= split.interval[1]
    assert np.ptp(split.interval) > np.ptp(split.plain_interval)


def test_a_thinned_grid_finds_the_same_split_and_says_that_it_was_thinned():
    loans = random_loans(4, 3_000)
    loans["ltv"] += np.where(loans["ltv"] == 100, 0, np.random.default_rng(4).random(3_000))
    loans["y"] += 1.0 * (loans["ltv"] > 83.3) + 0.7 * (loans["ltv"] >= 100)
    full, thinned = search(loans), search(loans, max_candidates=100)
    assert [split.threshold for split in thinned] == [split.threshold for split in full]
    assert full[0].status == "ok"
    assert "distinct values" in thinned[0].reason


def test_a_split_at_the_edge_of_the_grid_warns():
    loans = random_loans(5, 2_000)
    loans["y"] += 5.0 * (loans["ltv"] > 117)
    assert "edge of the grid" in search(loans, n_splits=1)[0].reason


@pytest.mark.parametrize(
    ("spoil", "statuses"),
    [
        (lambda loans: loans.head(0), ["not_estimable"] * 2),
        (lambda loans: loans.assign(ltv=np.nan), ["not_estimable"] * 2),
        (lambda loans: loans.assign(ltv=100.0), ["not_estimable"] * 2),
        (lambda loans: loans.assign(ltv=80.0 + loans.index % 2), ["warning", "not_estimable"]),
        (lambda loans: loans.assign(y=1.0 * (loans["ltv"] > 90)), ["ok", "not_estimable"]),
    ],
)
def test_thin_data_has_a_status(spoil, statuses):
    splits = search(spoil(random_loans(6)), n_draws=9)
    assert [split.status for split in splits] == statuses
    assert splits[1].reason
    assert splits[1].threshold is None
