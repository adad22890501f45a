from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lienhouse.estimators.shapley import shapley_shares
from support.regression import random_loans, reference, refit_ssr, with_dummies

GROUPS = {"a": "first", "b": "second", "flag": "second", "ltv": "third"}


@pytest.mark.parametrize("case", ["ungrouped", "one_group", "two_groups"])
def test_matches_relaimpo(shared, case):
    data, expected = reference(shared, "lmg_swiss")
    design = data.drop(columns=["Province", "Fertility"])
    grouped = {term: name for name, terms in (expected[case]["groups"] or {}).items() for term in terms}
    result = shapley_shares(data["Fertility"], design, {term: grouped.get(term, term) for term in design})
    assert result.gains == pytest.approx(expected[case]["lmg"], abs=1e-10)
    assert result.shares == pytest.approx(expected[case]["share"], abs=1e-10)


@pytest.mark.slow
@given(seed=st.integers(0, 10_000))
def test_equals_refitting_every_order_with_the_effects_held(seed):
    loans = random_loans(seed)
    effects, outcome = loans[["lender", "region"]], loans["y"]

    def r2(groups):
        matrix = with_dummies(loans[[term for term in GROUPS if GROUPS[term] in groups]], effects)
        return 1 - refit_ssr(outcome, matrix) / ((outcome - outcome.mean()) ** 2).sum()

    expected = dict.fromkeys(GROUPS.values(), 0.0)
    for order in permutations(expected):
        for place, group in enumerate(order):
            expected[group] += (r2(order[: place + 1]) - r2(order[:place])) / 6
    assert shapley_shares(outcome, loans[list(GROUPS)], GROUPS, effects=effects).gains == pytest.approx(expected)


def test_copies_share_the_credit_and_a_constant_gets_none():
    loans = random_loans(1).assign(copy=lambda frame: 3 * frame["a"], same=1.0)
    groups = {"a": "first", "copy": "second", "same": "third"}
    shares = shapley_shares(loans["y"], loans[list(groups)], groups).shares
    assert shares == pytest.approx({"first": 0.5, "second": 0.5})


def test_thin_data_has_a_reason():
    loans = random_loans(1).head(5)
    result = shapley_shares(loans["y"], loans[list(GROUPS)], GROUPS)
    assert (result.status, result.shares) == ("not_estimable", {})
