import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from lienhouse.estimators.probit import fit_probit
from support.selection import APPROVAL, random_applications

TERMS = list(APPROVAL)[1:]


@pytest.fixture
def frame():
    return random_applications(1, 1500, 0)


def test_recovers_known_coefficients():
    frame = random_applications(2, 20_000, 0)
    fit = fit_probit(frame["is_approved"], frame[TERMS])
    assert fit.status == "ok"
    assert ((fit.estimates - pd.Series(APPROVAL)).abs() < 3 * fit.std_errors).all()


@given(st.floats(1e-4, 1e6), st.floats(-100, 100))
def test_units_do_not_matter(scale, shift):
    frame = random_applications(3, 300, 0)
    plain = fit_probit(frame["is_approved"], frame[TERMS])
    moved = fit_probit(frame["is_approved"], frame[TERMS].assign(income=(frame["income"] + shift) * scale))
    assert moved.estimates["income"] * scale == pytest.approx(plain.estimates["income"])
    assert moved.log_likelihood == pytest.approx(plain.log_likelihood)


@pytest.mark.parametrize("n_rows", [40, 1500])
def test_perfect_separation_gives_no_estimates(frame, n_rows):
    frame = frame.head(n_rows)
    fit = fit_probit(frame["income"] + frame["is_married"] > 0.4, frame[TERMS])
    assert fit.status == "not_estimable"
    assert "perfect separation" in fit.reason
    assert fit.coefficients.empty


@pytest.mark.parametrize(("n_members", "why"), [(1, "one member"), (60, "perfect separation")])
def test_a_category_with_one_outcome_is_set_aside(frame, n_members, why):
    is_member = frame["is_approved"] & (frame["is_approved"].cumsum() <= n_members)
    fit = fit_probit(frame["is_approved"], frame[TERMS].assign(soldier=1.0 * is_member))
    without = fit_probit(frame["is_approved"][~is_member], frame[TERMS][~is_member])
    assert (fit.status, fit.dropped_terms) == ("warning", {"soldier": why})
    assert f"set aside {n_members} rows" in fit.reason
    pd.testing.assert_frame_equal(fit.coefficients, without.coefficients)


def test_separation_of_the_base_category_is_found(frame):
    group = np.arange(len(frame)) % 3
    design = frame[TERMS].assign(second=1.0 * (group == 1), third=1.0 * (group == 2))
    fit = fit_probit(frame["is_approved"] & (group > 0), design)
    assert fit.dropped_terms == {"third": "perfect separation"}
    assert sorted(fit.separated) == list(np.flatnonzero(group == 0))


def test_a_far_outlier_is_not_taken_for_separation(frame):
    frame.loc[frame["is_approved"].idxmax(), "income"] = 40
    assert fit_probit(frame["is_approved"], frame[TERMS]).status == "ok"


# Undamped Newton steps overshoot on seeds 127 and 256.
@pytest.mark.parametrize("seed", [*range(30), 127, 256])
def test_sets_aside_the_rows_that_a_full_linear_programme_finds(seed):
    rng = np.random.default_rng(seed)
    n = 45
    design = pd.DataFrame(1.0 * (rng.random((n, 6)) < 0.15)).add_prefix("flag").assign(x=rng.normal(size=n))
    outcome = 1.5 * design["x"] + rng.normal(size=n) > 0.7
    moves = (2 * outcome.to_numpy()[:, None] - 1) * design.assign(one=1).to_numpy()
    gains = optimize.linprog(
        np.append(np.zeros(8), -np.ones(n)),
        np.hstack([-moves, np.eye(n)]),
        np.zeros(n),
        bounds=[(None, None)] * 8 + [(0, 1)] * n,
    ).x[8:]
    fit = fit_probit(outcome, design)
    if fit.is_usable:
        assert sorted(fit.separated) == list(np.flatnonzero(gains > 0.5))
    else:
        assert "perfect separation" in fit.reason
        assert gains.sum() > n - 10


def test_thin_samples_say_what_they_lack(frame):
    assert "same on every row" in fit_probit(frame["is_approved"] & False, frame[TERMS]).reason
    assert "no rows" in fit_probit(frame["is_approved"][:0], frame[TERMS][:0]).reason
    assert "only 8 rows have the rarer" in fit_probit(frame["ltv"].rank() <= 8, frame[TERMS]).reason


def test_refuses_an_outcome_that_is_not_binary(frame):
    with pytest.raises(ValueError, match="0, 1 or missing"):
        fit_probit(frame["ltv"], frame[TERMS])
