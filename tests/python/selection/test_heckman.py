import numpy as np
import pandas as pd
import pytest

from lienhouse.estimators.heckman import fit_heckman
from lienhouse.estimators.least_squares import fit_least_squares
from lienhouse.estimators.probit import fit_probit
from support.regression import reference

NAMES = {"(Intercept)": "intercept", "invMillsRatio": "lambda"}


def two_steps(frame, selected, selection, outcome, terms):
    probit = fit_probit(frame[selected], frame[selection])
    rows = frame[frame[selected] == 1]
    return probit, fit_heckman(rows[outcome], rows[terms], rows[selection], probit.estimates, probit.covariance)


def simulate(seed, n_rows, rho=0.8):
    rng = np.random.default_rng(seed)
    x, z, first, own = rng.normal(size=(4, n_rows))
    y = 1 + 0.5 * x + 2 * (rho * first + np.sqrt(1 - rho**2) * own)
    return pd.DataFrame({"x": x, "z": z, "y": y, "is_seen": x + z + first > 0.5})


@pytest.mark.parametrize("case", ["greene_2003_ex_22_8", "wooldridge_ex_17_5"])
def test_matches_sample_selection(shared, case):
    data, answers = reference(shared, "heckman_twostep")
    expected = answers[case]
    data["I(age^2)"], data["I(exper^2)"] = data["age"] ** 2, data["exper"] ** 2
    data["log(wage)"] = np.log(data["wage"].where(data["lfp"] == 1))
    outcome, terms = expected["outcome"].split(" ~ ")
    selection = expected["selection"].split(" ~ ")[1].split(" + ")
    probit, fit = two_steps(data, "lfp", selection, outcome, terms.split(" + "))
    found = {
        "probit_coef": probit.estimates,
        "probit_se": probit.std_errors,
        "outcome_coef": fit.estimates,
        "outcome_se_corrected": fit.corrected.set_index("term")["std_error"],
    }
    for name, values in found.items():
        assert values.to_dict() == pytest.approx(pd.Series(expected[name]).rename(NAMES).to_dict(), rel=1e-6)
    assert (fit.sigma, fit.rho) == pytest.approx((expected["sigma"], expected["rho"]), rel=1e-6)


def test_recovers_the_slope_that_least_squares_misses():
    frame = simulate(1, 30_000)
    _, fit = two_steps(frame, "is_seen", ["x", "z"], "y", ["x"])
    assert (fit.estimates["x"], fit.rho, fit.sigma) == pytest.approx((0.5, 0.8, 2), abs=0.06)
    seen = frame[frame["is_seen"]]
    assert fit_least_squares(seen["y"], seen[["x"]]).estimates["x"] < 0.1


@pytest.mark.slow
def test_corrected_errors_match_the_spread_of_the_estimates():
    fits = [two_steps(simulate(seed, 800), "is_seen", ["x", "z"], "y", ["x"])[1] for seed in range(120)]
    spread = np.std([fit.estimates["lambda"] for fit in fits])
    assert np.mean([fit.corrected["std_error"].iloc[-1] for fit in fits]) == pytest.approx(spread, rel=0.15)


def test_a_correlation_beyond_one_is_held_at_its_bound():
    frame = simulate(1, 2000).assign(y=lambda rows: rows["y"] / 10 - 3 * rows["z"])
    _, fit = two_steps(frame, "is_seen", ["x", "z"], "y", ["x"])
    assert (fit.status, fit.rho) == ("warning", 1)
    assert (fit.corrected["std_error"] > 0).all()


def test_incomplete_rows_are_left_out_of_the_corrected_errors():
    frame = simulate(1, 2000).assign(w=lambda rows: np.where(rows.index % 20, rows["x"] ** 2, np.nan))
    _, fit = two_steps(frame, "is_seen", ["x", "z"], "y", ["x", "w"])
    assert fit.corrected["std_error"].to_numpy() == pytest.approx(fit.std_errors.to_numpy(), rel=0.25)


def test_says_so_when_the_terms_span_lambda():
    frame = simulate(1, 500).assign(flag=lambda rows: 1.0 * (rows["z"] > 0))
    _, fit = two_steps(frame, "is_seen", ["flag"], "y", ["flag"])
    assert fit.status == "fell_back"
    assert fit.corrected.empty
