"""The CRR3 rules on worked values, and the errors for rows that no rule could mean."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lienhouse.assumption_files import find_problems
from lienhouse.stress.capital import weigh
from support.stress import RULES, seed

LOAN = {
    **{"lender_id": "A", "loan_id": "1", "exposure": 80.0, "stage": 1, "model_allowance": 0.0, "overlay": 0.0},
    **{"appraised_value": 100.0, "market_value": 100.0, "liens": 0.0, "is_income_producing": False},
    **{"long_run_pd": 0.01, "downturn_lgd": 0.1, "months_non_performing": np.nan},
}


def weighed(rules=RULES, **changes):
    return weigh(rules, pd.DataFrame([LOAN | changes])).iloc[0]


@pytest.mark.parametrize(
    ("changes", "percent"),
    [
        ({"exposure": 50}, 20),
        ({"exposure": 80}, 37.1875),
        ({"exposure": 100}, 44.75),
        ({"exposure": 0}, 20),
        ({"exposure": 70, "liens": 20}, 47.5),
        ({"liens": 60}, 75),
        ({"appraised_value": np.nan, "market_value": np.nan}, 75),
        ({"market_value": 200}, 37.1875),
        ({"market_value": 80}, 44.75),
        ({"stage": 3}, 100),
        ({"is_income_producing": True, "appraised_value": np.nan, "market_value": np.nan}, 105),
        *(
            ({"is_income_producing": True, "exposure": ltv}, percent)
            for ltv, percent in [(50, 30), (50.1, 35), (60, 35), (80, 45), (90, 60), (100, 75), (101, 105)]
        ),
    ],
)
def test_standardised_weights(changes, percent):
    assert 100 * weighed(**changes)["standardised_risk_weight"] == pytest.approx(percent)


def test_the_setting_chooses_the_value():
    assert weighed(replace(RULES, property_value="indexed"), market_value=200)[
        "standardised_risk_weight"
    ] == pytest.approx(0.2)
    assert weighed(replace(RULES, property_value="origination"), market_value=50)["regulatory_value"] == 100


@pytest.mark.parametrize(("pd_", "lgd", "percent"), [(0.01, 0.25, 31.3327), (0.01, 0.45, 56.3989), (0, 0, 0.6922)])
def test_irb_weights_and_their_floors(pd_, lgd, percent):
    assert 100 * weighed(long_run_pd=pd_, downturn_lgd=lgd)["irb_risk_weight"] == pytest.approx(percent, abs=5e-5)


def test_the_assets_behind_the_output_floor():
    loan = weighed()
    assert [loan["irb_assets"], loan["standardised_assets"]] == pytest.approx([10.0265, 29.75], abs=5e-5)
    assert weighed(model_allowance=8)["standardised_assets"] == pytest.approx(0.9 * 29.75)


def test_a_defaulted_loan_weighs_what_a_downturn_would_add_to_its_allowance():
    loan = weighed(stage=3, exposure=100, model_allowance=30, downturn_lgd=0.34, long_run_pd=1)
    assert [loan["irb_risk_weight"], loan["irb_expected_loss"], loan["standardised_assets"]] == pytest.approx(
        [0.5, 30, 70]
    )
    assert weighed(stage=3, exposure=100, model_allowance=30, downturn_lgd=0.2)["irb_risk_weight"] == 0


@pytest.mark.parametrize(
    ("months", "cover"),
    [
        (23, 0),
        (24, 7),
        (35, 7),
        (36, 40),
        (48, 48),
        (59, 48),
        (60, 64),
        (72, 76),
        (84, 84),
        (96, 88),
        (108, 100),
        (300, 100),
    ],
)
def test_the_backstop_on_a_loan_that_is_secured_for_80_of_100(months, cover):
    loan = weighed(stage=3, exposure=100, market_value=80, model_allowance=25, overlay=5, months_non_performing=months)
    assert [loan["backstop_cover"], loan["backstop_shortfall"]] == pytest.approx([cover, max(cover - 30, 0)])


def test_a_default_with_no_date_has_no_backstop_figure():
    assert np.isnan(weighed(stage=3)["backstop_cover"])


@given(st.floats(1, 200), st.floats(0, 100), st.floats(0, 60), st.booleans())
def test_a_larger_loan_on_the_same_property_never_weighs_less(owed, more, liens, is_let):
    smaller, larger = RULES.standardised(
        np.array([owed, owed + more]), np.array(100.0), np.array(liens), np.array(is_let)
    )
    assert 0.2 - 1e-12 <= smaller <= larger + 1e-12 <= 1.06


def problems(folder, name, rows):
    (folder / "assumptions").mkdir(exist_ok=True)
    (folder / "assumptions" / f"{name}.csv").write_text(",".join(seed(name)) + "\n" + rows)
    types = {"cap": "varchar", "buyer_type": "varchar", "measure": "varchar", "exposure_class": "varchar"}
    return "\n".join(find_problems(folder, {name: {column: types.get(column, "double") for column in seed(name)}}))


@pytest.mark.parametrize(
    ("name", "rows", "message"),
    [
        (
            "lending_caps",
            "mine,,0.8,,,,",
            "cap mine, max_ltv_pct 0.8: max_ltv_pct must be from 5 to 1000. Write 80% as 80",
        ),
        ("lending_caps", "mine,,,,,30,", "max_term_months must be from 60"),
        ("lending_caps", "mine,,,,450,,", "max_loan_to_income must be from"),
        ("lending_caps", "mine,,,-40,,,", "max_debt_service_pct must be from"),
        ("lending_caps", "mine,,80,,,,0.15", "looks like a fraction"),
        ("lending_caps", "mine,,80,,,,120", "exceptions_pct must be from 0 to 100"),
        ("lending_caps", "mine,,,,,,10", "the cap mine has no limit"),
        ("lending_caps", ",,80,,,,", "cap is blank"),
        ("lending_caps", "mine,investor,80,,,,", "one of first_time, buy_to_let, other"),
        ("lending_caps", "mine,,80,,,,\nmine,,90,,,,", "an earlier row has the same cap"),
        ("lending_caps", "mine,,eighty,,,,", "line 2"),
        ("lending_buckets", "ltv,80", "measure must be one of"),
        ("lending_buckets", "term_months,30", "up_to must be from 60"),
        ("stress_targets", "cet1_ratio,0.07", "looks like a fraction"),
        ("standardised_weights", "residential,55,20", "residential needs a row with a blank"),
        ("standardised_weights", "defaulted,,1", "risk_weight_pct must be from 2"),
        ("output_floors", "2030,0.725", "looks like a fraction"),
        ("output_floors", "2030,72.5\n2030,70", "the same from_year"),
        ("npl_backstop", "4,25,", "unsecured_pct is blank"),
    ],
)
def test_a_bad_row_is_refused_with_its_file_and_cause(tmp_path, name, rows, message):
    found = problems(tmp_path, name, rows + "\n")
    assert f"assumptions/{name}.csv" in found
    assert message in found


@pytest.mark.parametrize(
    "name",
    ["lending_caps", "lending_buckets", "stress_targets", "standardised_weights", "output_floors", "npl_backstop"],
)
def test_the_shipped_rows_pass(tmp_path, name):
    assert problems(tmp_path, name, seed(name).to_csv(index=False, header=False)) == ""
