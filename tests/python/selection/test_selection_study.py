"""Thin data and mistakes in seeds, through the study's own functions."""

import json

import numpy as np
import pandas as pd
import pytest

from lienhouse.errors import InputError
from lienhouse.macros import Macros
from lienhouse.studies.selection.probits import fit_probits
from lienhouse.studies.selection.records import Drawn
from lienhouse.studies.selection.regressions import fit_regressions
from lienhouse.studies.selection.shapes import estimate_densities, find_bunching
from support.builds import PROJECT
from support.selection import random_applications

SETTINGS = {name: rule["default"] for name, rule in Macros.read(PROJECT).settings.items()}
BANDS = pd.read_csv(PROJECT / "seeds" / "studies" / "selection" / "selection_bands.csv")
PROBIT_TERMS = [
    "approval,income,income,number",
    "approval,lender,lender_id,categories",
    "default,income,income,number",
    "default,age,loan_age_months,number",
    "default,job,employment,categories",
]
LTV_TERMS = [
    "contract,ltv,original_ltv,number",
    "contract,band,ltv_band,categories,50_to_70",
    "contract,slope,ltv_band,categories,50_to_70,original_ltv",
]


def seed(lines):
    columns = ["block", "term", "column_name", "kind", "level", "times"]
    rows = [dict(zip(columns, line.split(","), strict=False)) for line in lines]
    return pd.DataFrame(rows, columns=columns).assign(term_order=range(len(rows)))


def applicants(rho=-0.5):
    frame = random_applications(2, 3000, rho)
    lender = np.where(frame["is_lenient_lender"], "easy", "strict")
    return frame.assign(
        lender_id=lender,
        loan_lender_id=lender,
        loan_id=frame.index.to_series().astype("str").where(frame["is_defaulted"].notna()),
        loan_age_months=(60 * frame["ltv"]).astype(int),
        employment=np.where(frame["is_married"], "employee", "self_employed"),
    )


def probits(applications, loans=None, terms=PROBIT_TERMS, **settings):
    loans = applications.dropna(subset="is_defaulted") if loans is None else loans
    drawn = (Drawn(rows.reset_index(drop=True), len(rows)) for rows in (loans, applications))
    outputs = fit_probits(*drawn, seed(terms), SETTINGS | settings)
    return outputs["fits"].set_index("specification"), outputs["terms"]


@pytest.mark.parametrize(
    ("rho", "change", "reason"),
    [
        (-0.5, lambda rows: rows[:0], "there are no applications"),
        (-0.5, lambda rows: rows[rows["is_approved"]], "no application was rejected"),
        (-0.5, lambda rows: rows.assign(loan_id=None), "application_id of an approved"),
        (-0.5, lambda rows: rows.assign(income=1.0 * rows["is_approved"]), "perfect separation"),
        (1, lambda rows: rows, "ran to its bound"),
    ],
)
def test_without_the_joint_fit_pd_comes_from_the_plain_probit(rho, change, reason):
    frame = applicants(rho)
    fits, terms = probits(change(frame), frame.dropna(subset="is_defaulted"))
    joint = fits.loc["default_with_selection"]
    assert joint["status"] == "not_estimable"
    assert reason in joint["reason"]
    assert "PD comes from the plain probit" in joint["reason"]
    assert set(terms.loc[terms["gives_pd"], "specification"]) == {"default"}


def test_a_category_with_one_member_is_listed():
    frame = applicants()
    frame.loc[frame["is_defaulted"].idxmax(), "employment"] = "soldier"
    fits, _ = probits(frame)
    assert fits["status"].tolist() == ["warning"] * 2
    assert fits["dropped_terms"].tolist() == ["job_soldier (one member)"] * 2


def test_a_pd_that_falls_with_age_warns():
    fits, _ = probits(applicants().assign(loan_age_months=lambda rows: 60 - rows["loan_age_months"]))
    assert fits["reason"].tolist() == ["PD does not rise with age, so all the weight falls on month 4"] * 2


def test_a_column_in_both_equations_is_not_approvals_own_under_another_name():
    fits, _ = probits(applicants(), terms=[*PROBIT_TERMS, "default,bank,lender_id,categories"])
    assert "no regressor of its own" in fits.loc["default_with_selection", "reason"]


def test_warns_when_many_loans_have_no_application():
    frame = applicants()
    fits, _ = probits(frame[:2000], frame.dropna(subset="is_defaulted"))
    assert "have no approved application" in fits.loc["default_with_selection", "reason"]


def test_rare_values_join_the_commonest():
    frame = applicants().assign(employment=np.resize(list("aaaabbbccd"), 3000))
    fits, terms = probits(frame, selection_max_categories=2)
    assert "the 2 rarest values of employment join the base" in fits.loc["default", "reason"]
    assert json.loads(fits.loc["default", "settings"])["default_bases"] == {"job": "a"}
    assert set(terms["level"].dropna()) == {"b"}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("default,cheat,is_defaulted,number", "no column 'is_defaulted'"),
        ("default,mixed,income,number,,loan_age_months", "cannot multiply loan_age_months"),
        ("default,rho,ltv,number", "name is taken"),
        ("default,months,loan_age_months,categories", "needs a column of text"),
    ],
)
def test_a_mistake_in_the_seed_is_named(line, message):
    with pytest.raises(InputError, match=f"selection_terms.*{message}"):
        probits(applicants(), terms=[*PROBIT_TERMS, line])


def regressions(ltvs, terms=LTV_TERMS, cost_share=0.1, has_lambda=False):
    """The truth jumps by 0.1 at an LTV of 0.5, and its slope falls by 0.4 at 0.7."""
    bands = pd.cut(ltvs, [0, 0.3, 0.5, 0.7, 9], labels=BANDS["band"][:4]).astype(str)
    loans = pd.DataFrame({"lender_id": "a", "loan_id": range(len(ltvs)), "original_ltv": ltvs, "ltv_band": bands})
    noise = np.random.default_rng(1).normal(0, 0.01, len(ltvs))
    elgd = 0.6 * ltvs + 0.1 * (ltvs > 0.5) - 0.4 * (ltvs - 0.7).clip(min=0) + noise
    losses = loans[["lender_id", "loan_id"]].assign(cost_share=0.1, elgd=elgd)
    row = {"specification": "s", "cost_share": cost_share, "has_lambda": has_lambda, "has_borrower_traits": False}
    return fit_regressions(Drawn(loans, len(loans)), losses, None, pd.DataFrame([row]), seed(terms), BANDS, SETTINGS)


def test_recovers_a_planted_jump_and_kink():
    jumps = regressions(np.linspace(0.1, 1, 4000))["jumps"]
    assert (np.abs(jumps["estimate"] - [0, 0, 0.1, 0, 0, -0.4]) < 3 * jumps["std_error"]).all()


def test_the_fitted_line_follows_the_planted_one():
    line = regressions(np.linspace(0.1, 1, 4000))["lines"]
    ltvs = line["ltv"]
    assert line["ltv_band"].nunique() == 4
    assert list(line["elgd"]) == pytest.approx(
        list(0.6 * ltvs + 0.1 * (ltvs > 0.5) - 0.4 * (ltvs - 0.7).clip(lower=0)), abs=0.003
    )


def test_a_hinge_and_a_step_count_as_well_as_bands():
    terms = [LTV_TERMS[0], "contract,step,original_ltv,above,0.5", "contract,kink,original_ltv,hinge,0.7"]
    jumps = regressions(np.linspace(0.1, 1, 4000), terms)["jumps"]
    assert jumps["estimate"][2:].tolist() == pytest.approx([0.1, 0, 0, -0.4], abs=0.01)
    assert jumps["reason"][0] == "no term changes at this cut"


def test_an_empty_base_band_spoils_only_its_own_cuts():
    jumps = regressions(np.append(np.linspace(0.1, 0.5, 400), np.linspace(0.71, 1, 200)))["jumps"]
    assert jumps["status"].tolist() == ["ok"] * 2 + ["not_estimable"] * 4
    assert (jumps["estimate"][:2].abs() < 3 * jumps["std_error"][:2]).all()


@pytest.mark.parametrize("n_loans", [1, 30])
def test_a_band_of_one_ltv_has_no_jump(n_loans):
    ltvs = np.concatenate([np.linspace(0.1, 0.5, 400), [0.6] * n_loans, np.linspace(0.71, 1, 200)])
    assert set(regressions(ltvs)["jumps"]["reason"][2:]) == {"band 50_to_70 needs 5 loans, not all of one LTV"}


@pytest.mark.parametrize(
    ("options", "reason"), [({"cost_share": 0.2}, "no cost_share of 0.2"), ({"has_lambda": True}, "lambda needs")]
)
def test_a_regression_says_what_it_lacks(options, reason):
    [fit] = regressions(np.linspace(0.1, 1, 100), **options)["fits"].to_dict("records")
    assert fit["status"] == "not_estimable"
    assert reason in fit["reason"]


def test_densities_of_too_few_or_equal_values():
    losses = pd.DataFrame({"cost_share": 0.0, "ltv_band": ["low"] * 30 + ["high"], "elgd": 0.0})
    found = estimate_densities(losses, SETTINGS | {"selection_bandwidths": []})
    statuses = found["bandwidths"].set_index("ltv_band")["status"].to_dict()
    assert statuses == {"all": "warning", "low": "warning", "high": "not_estimable"}
    assert found["modes"]["elgd"].tolist() == [0, 0]
    with pytest.raises(InputError, match="selection_bandwidths holds 'wide'"):
        estimate_densities(losses, SETTINGS | {"selection_bandwidths": ["wide"]})


def test_bunching_needs_cuts_on_the_edges_of_bins():
    histogram = pd.DataFrame({"income_verification": "all", "ltv_upper": np.arange(1, 100) / 100, "n_loans": 50})
    found = find_bunching(histogram, BANDS.replace(0.5, 0.505), SETTINGS)
    assert found["status"].tolist() == ["ok", "not_estimable", "ok"]
    assert found["n_expected"][0] == pytest.approx(100)
