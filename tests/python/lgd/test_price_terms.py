import numpy as np
import pandas as pd
import pytest

from lienhouse.estimators.least_squares import fit_least_squares
from lienhouse.report.terms import in_words
from lienhouse.studies.lgd.price_terms import price_term_errors
from support.simulations import book_of_losses, placebo_trials


def fit_book(n_years):
    losses, quarters, _, _ = book_of_losses(600, n_years)
    rng = np.random.default_rng(1)
    growth = rng.normal(size=4 * n_years)[pd.factorize(quarters)[0]]
    design = pd.DataFrame({"hpa_q1": growth, "ltv": rng.random(600), "flag": 1.0 * (quarters == quarters[0])})
    return fit_least_squares(losses, design, dates=quarters), losses, design, quarters


def test_the_jackknife_equals_refitting_without_each_period():
    fit, losses, design, quarters = fit_book(12)
    x, errors = np.column_stack([np.ones(600), design]), []
    for periods in (quarters, quarters.dt.year, quarters.dt.year // 2):
        refits = [np.linalg.lstsq(x[periods != each], losses[periods != each])[0][1:3] for each in periods.unique()]
        errors.append(np.sqrt(((refits - fit.estimates.to_numpy()[1:3]) ** 2).sum(axis=0)))
    assert [fit.period_errors["hpa_q1"], fit.period_errors["ltv"]] == pytest.approx(np.max(errors, axis=0), rel=1e-6)


def test_a_few_years_of_loans_give_a_reason_and_no_error():
    [row] = price_term_errors(fit_book(3)[0], ["hpa_q1"]).to_dict("records")
    assert np.isnan(row["std_error"])
    assert "these come from 3" in row["reason"]


@pytest.mark.parametrize("momentum", [0, 0.6])
def test_placebo_prices_fool_the_papers_errors_and_not_ours(momentum):
    covered = placebo_trials(40, *book_of_losses(2000, 11), momentum)
    assert covered["paper"] < 0.8
    assert covered["ours"] >= 0.9


def test_the_report_shows_the_wider_errors_and_names_terms_in_words(demo):
    row = demo.query("from lgd.price_term_errors where (specification, segment, term) = ('full', 'baseline', 'hpa_q4')")
    page = (demo.out / "report.html").read_text()
    assert row["std_error"][0] > row["paper_std_error"][0]
    assert f"({row['std_error'][0]:.4f})" in page
    assert "House price growth 4 quarters before origination" in page
    assert [in_words(name) for name in ("ltv_90_to_100", "my_term")] == ["LTV of 90% to 100%", "My term"]


def test_the_regional_tables_match_pandas(demo):
    with demo.connect(private=True) as con:
        loans = con.sql("from core.loans where realised_loss is not null").df()
    loans["lgd"] = loans["realised_loss"] / loans["original_amount"]
    shares = demo.query("from lgd.sample_by_region").set_index("region")["share"]
    assert shares.to_dict() == pytest.approx(loans["region"].value_counts(normalize=True).to_dict())
    found = demo.query("from lgd.losses_by_region").set_index(["region", "loss_year"])["mean_lgd"]
    expected = loans.groupby(["region", loans["resolution_date"].dt.year])["lgd"].mean()
    assert found.to_dict() == pytest.approx(expected.to_dict())
