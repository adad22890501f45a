"""A lender with applications and default flags, no snapshots, and settings and terms of its own."""

import json
import shutil

import numpy as np
import pandas as pd
import pytest

from lienhouse.demo import write_demo
from support.builds import PROJECT

SETTINGS = {
    "selection_exposure": "principal",
    "selection_cut_off_date": "2019-06-30",
    "selection_max_fit_rows": 5000,
    "selection_detailed_loans": 20,
}
AWKWARD = "Caisse d'École {{ 1 }}"
TERMS = f"""default,90,log_age,loan_age_months,log,,
default,91,score_hinge,credit_score,hinge,700,interest_rate
default,92,young,borrower_age,below,30,
default,93,large,original_amount,above,100000,
default,94,ltv_squared,original_ltv,square,,
default,95,one_bank,lender_id,level,{AWKWARD},original_ltv
"""


def write_flags_only(folder):
    whole = folder.with_name(f"{folder.name}-whole")
    write_demo(whole, n_loans=4000, seed=2)
    shutil.copytree(whole / "macro", folder / "macro")
    loans, applications = (
        pd.concat(pd.read_csv(path, dtype=str) for path in sorted((whole / kind).glob("*.csv")))
        for kind in ("loans", "applications")
    )
    loans = loans[loans["product"] == "mortgage"].drop(columns=["default_date", "resolution_date", "realised_loss"])
    for frame in loans, applications:
        frame["lender_id"] = frame["lender_id"].replace("Basalt Bank", AWKWARD)
    terms = (PROJECT / "seeds" / "studies" / "selection" / "selection_terms.csv").read_text() + TERMS
    files = {"loans/loans.csv": loans.drop(columns="instalment").to_csv(index=False)}
    files |= {"applications/all.csv": applications.to_csv(index=False), "assumptions/selection_terms.csv": terms}
    for name, text in files.items():
        (folder / name).parent.mkdir()
        (folder / name).write_text(text, encoding="utf-8")


@pytest.fixture(scope="module")
def lender(build_once):
    paths = ["+path:models/studies/selection", "+path:python_models/studies/selection"]
    options = ["--select", *paths, "--indirect-selection", "cautious", "--vars", json.dumps(SETTINGS)]
    return build_once("selection_flags_only", write_flags_only, *options)


def test_every_old_enough_default_gets_an_lgd_from_the_joint_probit(lender):
    losses = lender.query(
        """from selection.expected_lgd join selection.default_probit_sample using (lender_id, loan_id)
           where cost_share = 0"""
    )
    assert len(losses) > 500
    assert set(losses["pd_specification"]) == {"default_with_selection"}
    assert losses["elgd"].notna().equals(losses["loan_age_months"] >= 4)


def test_terms_of_every_kind_are_scored_in_sql(lender):
    terms = lender.query("from steps.default_probit_terms where specification = 'default'").set_index("term")
    assert {line.split(",")[2] for line in TERMS.splitlines()} <= set(terms.index)
    # The regressions raise unless SQL's index equals that of the design built in Python.
    assert lender.value("select count(distinct specification) from selection.corrected_errors") == 4


def test_a_sampled_fit_says_so(lender):
    reason = lender.value("select reason from selection.approval_correlation")
    n_drawn, n_all = lender.query("select sum(is_fitted), count(*) from selection.approval_probit_sample").iloc[0]
    assert f"seeded sample of {n_drawn:.0f} of {n_all:.0f} rows" in reason
    assert n_drawn == pytest.approx(5000, rel=0.03)


def test_principal_is_the_annuitys_balance(lender):
    months = lender.query("from selection.monthly_default_weights join core.loans using (lender_id, loan_id)")
    assert 15 < months["loan_id"].nunique() <= 20
    growth = 1 + months["interest_rate"] / 12
    left = 1 - (growth ** (months["age_months"] - 3) - 1) / (growth ** months["term_months"] - 1)
    expected = months["contract_amount"] * np.where(months["is_interest_only"], 1, left)
    assert months["exposure"].to_numpy() == pytest.approx(expected.to_numpy())


def test_an_early_cut_off_warns_of_defaults_with_no_date(lender):
    assert lender.value("select max(application_date) <= '2019-06-30' from selection.approval_probit_sample")
    sql = "select status from steps.check_selection_samples where check_name = 'selection_defaults_precede_cut_off'"
    assert lender.value(sql) == "warning"
