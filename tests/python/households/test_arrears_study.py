import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from lienhouse.estimators.weighted_logit import fit_weighted_logit
from lienhouse.studies.households.arrears import fit_arrears

SETTINGS = {
    "dsecti_limit": 0.7,
    "arrears_min_cases": 10,
    "arrears_scan_from": 0.3,
    "arrears_scan_to": 0.9,
    "arrears_scan_step": 0.1,
}


def borrowers(n=6_000, n_waves=1, effect=1.5):
    rng = np.random.default_rng(2)
    wave, dsecti = rng.integers(0, n_waves, n), rng.uniform(0.1, 1.1, n)
    growth, unemployment = np.array([[0.02, -0.03, 0.01, 0.04], [6, 9, 14, 8]])[:, wave]
    return pd.DataFrame(
        {
            "kind": "mortgage",
            "implicate": 1,
            "survey_year": 2010 + wave,
            "weight": rng.lognormal(5, 0.4, n),
            "in_arrears": rng.random(n) < expit(-3 + effect * (dsecti >= 0.7) + 0.1 * unemployment),
            "is_vulnerable": dsecti >= 0.7,
            "dsecti": dsecti,
            "dsti_disposable": np.nan,
            "tercile": rng.integers(1, 4, n),
            "gdp_growth": growth,
            "unemployment_pct": unemployment,
        }
    )


def test_the_scan_equals_a_refit_on_every_row_and_finds_the_planted_cut_off():
    rows = borrowers(n_waves=4)
    scan = fit_arrears(rows, SETTINGS)["scan"].set_index("cut_off")
    assert list(scan.index) == [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
    assert scan["log_likelihood"].idxmax() == 0.7
    controls = pd.get_dummies(rows["tercile"].astype(str), drop_first=True)
    for cut_off, found in scan["log_likelihood"].items():
        design = controls.join(rows[["gdp_growth", "unemployment_pct"]]).assign(flag=rows["dsecti"] >= cut_off)
        refit = fit_weighted_logit(rows["in_arrears"], design, rows["weight"] / rows["weight"].mean())
        assert found == pytest.approx(refit.log_likelihood, rel=1e-9)


def test_several_waves_bring_in_the_economy():
    terms = fit_arrears(borrowers(n_waves=4), SETTINGS)["coefficients"].set_index("term")
    assert terms.loc["unemployment_pct", "conf_low"] < 0.1 < terms.loc["unemployment_pct", "conf_high"]


def test_two_waves_identify_one_series_and_a_series_with_a_hole_costs_no_rows():
    assert fit_arrears(borrowers(n_waves=2), SETTINGS)["fits"]["dropped_terms"][0] == "unemployment_pct (collinear)"
    rows = borrowers(n_waves=4)
    rows.loc[rows["survey_year"] == 2010, "gdp_growth"] = np.nan
    fit = fit_arrears(rows, SETTINGS)["fits"].iloc[0]
    assert (fit.dropped_terms, fit.n_obs) == ("gdp_growth (absent)", len(rows))


def test_five_implicates_do_not_count_a_household_five_times():
    rows = borrowers()
    five = pd.concat([rows.assign(implicate=n) for n in range(1, 6)], ignore_index=True)
    once, repeated = fit_arrears(rows, SETTINGS), fit_arrears(five, SETTINGS)
    for name in ("coefficients", "probabilities", "scan"):
        pd.testing.assert_frame_equal(once[name], repeated[name], rtol=1e-6)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"in_arrears": False}, "smallest group has 0"),
        ({"is_vulnerable": None, "dsecti": np.nan}, "known dsecti"),
        ({"in_arrears": lambda rows: rows["in_arrears"] & (rows["tercile"] < 3)}, "perfectly"),
    ],
)
def test_thin_data_gives_a_reason_and_no_probability(change, reason):
    result = fit_arrears(borrowers().assign(**change), SETTINGS)["probabilities"].iloc[0]
    assert (result.status, result.pd_flagged) == ("not_estimable", None)
    assert reason in result.reason


def test_a_flag_that_lowers_arrears_warns():
    assert "not more often" in fit_arrears(borrowers(effect=-1), SETTINGS)["fits"]["reason"][0]


def test_borrowers_who_are_all_in_one_tercile_are_still_scanned():
    outputs = fit_arrears(borrowers().assign(tercile=3), SETTINGS)
    assert "tercile_3 (constant)" in outputs["fits"]["reason"][0]
    assert outputs["scan"]["log_likelihood"].notna().all()
