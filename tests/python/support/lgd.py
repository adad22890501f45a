"""Builds of the LGD mart alone, on a simulated register."""

import json
import shutil

import numpy as np
import pandas as pd

from lienhouse.demo import write_demo
from lienhouse.estimators.design import build_design, read_terms

ONLY_LGD = ("--select", "+path:models/studies/lgd", "--indirect-selection", "cautious")
REGISTER = ("loans", "snapshots", "borrowers", "macro")


def write_register(folder, n_loans):
    """The demo's loans and series, as a user's data folder."""
    draft = folder.with_name(f"{folder.name}-demo")
    write_demo(draft, n_loans=n_loans)
    for kind in REGISTER:
        shutil.copytree(draft / kind, folder / kind, dirs_exist_ok=True)


def fit_output(build, output):
    """Fits or coefficients, in a build that stops short of the estimates schema."""
    with build.connect(private=True) as con:
        records = con.execute("select record from steps.fit_lgd where output = ?", [output]).fetchall()
    return pd.DataFrame([json.loads(record) for (record,) in records])


def estimates(build, specification, segment):
    """One fit's coefficients by term."""
    rows = fit_output(build, "coefficients")
    return rows[(rows["specification"] == specification) & (rows["segment"] == segment)].set_index("term")


def fits(build):
    return fit_output(build, "fits").set_index(["specification", "segment"]).sort_index()


def design_of(build, sample, term_sets):
    terms = build.query("from assumptions.lgd_terms where list_contains(?, term_set)", term_sets)
    return build_design(sample, read_terms(terms, "lgd_terms"), "lgd_terms").matrix


def assert_scores_equal_the_fit(build):
    """Terms are made once in Python, to fit, and once in SQL, to score."""
    sample = build.query(
        "from lgd.realised_sample join lgd.loan_scores using (lender_id, loan_id) where segment = 'all'"
    )
    design = design_of(build, sample, ["contract", "loan_flags", "timeline", "yearly_cycle"]).assign(intercept=1)
    found = estimates(build, "with_cycle", "all")["estimate"]
    assert len(sample) > 100
    np.testing.assert_allclose(sample["lgd_fitted"], design[found.index] @ found, atol=1e-10)
