"""The core tables on real files, against figures from a separate pandas calculation."""

import pytest


def counts(build, sql):
    return dict(build.query(sql).itertuples(index=False))


def test_fannie_mae_loans_months_and_exits(us_agency):
    assert us_agency.value("select count(*) from core.loans") == 10_008
    assert us_agency.value("select (count(*), count(distinct loan_id)) from core.loan_months") == (10_757, 185)
    exits = counts(us_agency, "select exit_reason, count(*) from core.loan_months where exit_reason != '' group by all")
    assert exits == {"repaid": 141, "sold": 4, "liquidated": 13}


def test_fannie_mae_defaults_and_losses(us_agency):
    defaults = counts(us_agency, "select definition, count(*) from core.defaults group by all")
    assert (defaults["dpd_90"], defaults["dpd_360"]) == (35, 21)
    n_losses, total = us_agency.value("select (count(realised_loss), sum(realised_loss)) from core.loans")
    assert (n_losses, total) == (13, pytest.approx(1_428_607.31, abs=0.01))


def test_california_at_the_peak(us_agency):
    found = us_agency.value(
        """select (volatility_10y, growth_yearly, hpa_lag1) from core.house_price_history
           where geo = 'US-CA' and basis = 'nominal' and quarter = '2006-04-01'"""
    )
    assert found == pytest.approx((0.08689779, 0.12982641, 0.26410285), abs=1e-8)


def test_securitised_loans_with_no_amount_are_rejected_with_their_snapshots(us_rmbs):
    rejected = counts(us_rmbs, "select file, count(*) from quality.rejected_rows group by all")
    assert rejected == {"loans/loans.csv": 4, "snapshots/snapshots.csv.gz": 25}
    assert us_rmbs.value("select count(*) from core.loans") == 4_996
    assert counts(us_rmbs, "select definition, count(*) from core.defaults group by all") == {"reported": 1_524}


def test_securitised_losses(us_rmbs):
    found = us_rmbs.value(
        """select (count(*), avg(realised_loss / original_amount), count(*) - count(region),
               count(*) - count(interest_rate))
           from core.loans where realised_loss is not null"""
    )
    assert found == (1_160, pytest.approx(0.5883055, abs=1e-7), 6, 228)


def test_a_source_without_arrears_has_no_states_and_says_so(us_rmbs):
    assert us_rmbs.value("select count(*) from core.loan_months where state in ('performing', 'impaired')") == 0
    status, reason = us_rmbs.value("select (status, reason) from quality.coverage where analysis = 'states'")
    assert status == "not_run"
    assert "days_past_due" in reason
