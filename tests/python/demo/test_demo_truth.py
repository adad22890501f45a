"""The default demo, read back from its files, against the parameters that it claims."""

import duckdb
import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.linalg import expm

from lienhouse.demo import truth, write_demo
from lienhouse.demo.applications import risk_traits
from lienhouse.demo.chain import generators
from lienhouse.demo.economy import simulate_economy
from lienhouse.demo.losses import loss_flags

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def query(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    write_demo(folder)
    with duckdb.connect() as database:
        for kind in ("loans", "snapshots", "macro", "applications", "borrowers"):
            database.read_csv(f"{folder}/{kind}/*.csv", union_by_name=True).create(kind)
        database.sql("create view mortgages as from loans where product = 'mortgage'")
        yield lambda sql: database.sql(sql).df()


def assert_recovers(fit, expected):
    errors = (fit.params - pd.Series(expected)) / fit.bse
    assert errors[list(expected)].abs().max(skipna=False) < 3.5, errors


def test_observed_moves_match_the_chain_in_every_segment(query):
    pairs = query("""
        with states as (
            select *, (days_past_due >= 90)::int + (days_past_due >= 360)::int as origin,
                lead(origin) over (partition by loan_id order by month) as destination
            from snapshots where exit_reason is null
        )
        select buyer_type, rate_type, region, datediff('month', origination_date, month) as v, origin,
            count(*) as n, count_if(destination = 0) as to_0, count_if(destination = 1) as to_1,
            count_if(destination = 2) as to_2
        from states join mortgages using (loan_id) where destination is not null group by all
    """)
    cell, cells = pd.MultiIndex.from_frame(pairs[["buyer_type", "rate_type", "region"]]).factorize()
    chances = expm(generators(list(cells), np.arange(168)))[cell, pairs["v"], pairs["origin"]]
    assert pairs.query("origin == 2")[["to_0", "to_1"]].to_numpy().sum() == 0
    for origin, destination in [(0, 1), (0, 2), (1, 0), (1, 2)]:
        moves = pairs.assign(seen=pairs[f"to_{destination}"], expected=pairs["n"] * chances[:, destination])
        moves = moves[moves["origin"] == origin].assign(years=(pairs["v"] // 24).clip(upper=4))
        for segment in ("buyer_type", "rate_type", "region", "years"):
            totals = moves.groupby(segment)[["seen", "expected"]].sum().astype(float)
            assert ((totals["seen"] - totals["expected"]).abs() < 4 * totals["expected"] ** 0.5).all(), totals


def test_reported_outcomes_agree_with_the_snapshots(query):
    loans = query("""
        select is_defaulted, default_date, resolution_date, realised_loss,
            coalesce(max(days_past_due) >= 90, false) as was_impaired,
            min(month) filter (days_past_due >= 360) as first_default,
            min(month) filter (exit_reason = 'liquidated') as liquidation
        from loans left join snapshots using (lender_id, loan_id) group by loan_id, 1, 2, 3, 4
    """)
    assert (loans["is_defaulted"] == loans["was_impaired"]).all()
    assert loans["default_date"].equals(loans["first_default"])
    assert loans["resolution_date"].equals(loans["liquidation"])
    assert loans["realised_loss"].notna().equals(loans["liquidation"].notna())
    assert loans["default_date"].count() > loans["realised_loss"].count() > 2_000


def test_every_history_is_complete_and_its_amounts_are_possible(query):
    faults = query("""
        select loan_id from loans left join snapshots using (lender_id, loan_id)
        group by loan_id, origination_date
        having count(month) = 0 or min(month) <> date_trunc('month', origination_date)
            or count(*) <> datediff('month', min(month), max(month)) + 1
            or max(month) <> coalesce(min(month) filter (exit_reason is not null), '2019-12-01')
            or bool_or(exit_reason is null and (
                balance not between greatest(overdue_amount, 0.01) and original_amount
                or (overdue_amount > 0) <> (days_past_due > 0)))
    """)
    assert faults.empty


def test_realised_losses_follow_the_planted_line(query):
    loans = query("""
        with ltvs as (
            select *, 100 * sum(original_amount) over (partition by property_id) / property_value as ltv_pct
            from mortgages
        )
        select *, date_trunc('quarter', origination_date) as quarter from ltvs where realised_loss is not null
    """)
    prices = query("from macro where series = 'hpi_nominal'").set_index(["geo", "period"])["value"]
    waits = query("select geo, max(value) as months from macro where series = 'foreclosure_months' group by 1")
    levels = [
        prices.loc[list(zip(loans["region"], loans["quarter"] - pd.DateOffset(years=k), strict=True))].to_numpy()
        for k in range(8)
    ]
    terms = loss_flags(loans).assign(
        intercept=1,
        foreclosure_months=loans["region"].map(waits.set_index("geo")["months"]),
        **loans[["ltv_pct", "interest_rate_pct"]],
        **{f"growth_{k}": levels[k] / levels[k + 1] - 1 for k in range(7)},
    )
    fit = sm.OLS(loans["realised_loss"] / loans["original_amount"], terms.astype(float)).fit()
    loss = truth.REALISED_LOSS
    scalars = ("intercept", "ltv_pct", "interest_rate_pct", "foreclosure_months")
    growth = {f"growth_{k}": value for k, value in enumerate(loss.house_price_growth)}
    assert_recovers(fit, {**loss.flags, **growth, **{name: getattr(loss, name) for name in scalars}})
    assert fit.scale**0.5 == pytest.approx(loss.noise, rel=0.05)


def test_approval_is_the_planted_probit_and_lenient_lenders_see_more_defaults(query):
    rows = query("select applications.*, is_defaulted from applications left join loans using (application_id)")
    terms = risk_traits(rows).join(pd.get_dummies(rows["lender_id"])).astype(float)
    fit = sm.Probit(rows["is_approved"].astype(float), terms).fit(disp=False)
    leniency = pd.Series(truth.SELECTION.lender_leniency, list(truth.REGISTER.lender_shares))
    assert_recovers(fit, {**truth.SELECTION.approval, **(leniency + truth.SELECTION.approval_intercept)})
    assert rows["is_defaulted"].astype(float).groupby(rows["lender_id"]).mean().corr(leniency) > 0.9
    assert rows.loc[~rows["is_approved"], "is_defaulted"].isna().all()
    assert rows.loc[rows["is_approved"], "is_defaulted"].isna().any()


def test_ltvs_bunch_at_100_and_under_each_cut(query):
    homes = query("""
        select lender_id, sum(original_amount) / property_value as ltv, count(*) as n_loans
        from mortgages group by lender_id, property_id, property_value
    """)
    at_100 = (homes["ltv"] == 1).groupby(homes["lender_id"]).mean()
    assert tuple(at_100.index[at_100 > 0.3]) == truth.REGISTER.ltv_100_lenders
    for cut in truth.REGISTER.ltv_cuts:
        assert homes["ltv"].between(cut - 0.01, cut).sum() > 3 * homes["ltv"].between(cut, cut + 0.01).sum()
    assert (homes["ltv"] > 1.5).sum() > 100
    assert (homes["n_loans"] > 1).sum() > 100


def test_construction_loans_peak_at_their_last_draw(query):
    peaks = query("""
        select min(datediff('month', origination_date, month)) as age
        from mortgages join snapshots using (loan_id)
        where purpose = 'construction' and balance = original_amount group by loan_id
    """)
    assert set(peaks["age"]) == {9}


def test_borrowers_hold_joint_loans_and_other_products(query):
    assert len(query("from borrowers where borrower_order = 2")) > 5_000
    assert query("from borrowers anti join loans using (loan_id, borrower_id) where borrower_order = 1").empty
    assert len(query("select borrower_id from loans group by 1 having count(distinct lender_id) > 2")) > 500


@pytest.mark.parametrize("seed", range(5))
def test_every_seed_has_the_bust_the_boom_and_the_bubble(seed):
    economy = simulate_economy(np.random.default_rng(seed))
    main, bubble = economy["hpi_real", "XA"], economy["hpi_real", "XB"]
    assert main["2012-10-01"] < 0.88 * main["2007-07-01"]
    assert main["2019-01-01"] > 1.3 * main["2012-10-01"]
    assert bubble["2007-07-01"] > 1.6 * max(bubble["1997-01-01"], bubble["2013-07-01"])


@pytest.mark.parametrize(
    ("event", "effects"), [("falls_behind", truth.DRIVERS.arrears), ("repays", truth.DRIVERS.repayment)]
)
def test_loans_respond_to_their_drivers_as_stated(query, event, effects):
    rows = query(f"""
        with months as (
            select loan_id, month, balance, days_past_due, exit_reason,
                lead(days_past_due) over loan > 0 as falls_behind, lead(exit_reason) over loan = 'repaid' as repays
            from snapshots window loan as (partition by loan_id order by month)
        ),
        quarters as (pivot (from macro) on series in ('hpi_nominal', 'unemployment_pct') using max(value)),
        rates as (
            select geo, period, value from macro
            where (series, geo) in (('mortgage_rate_pct', 'XA'), ('yield_10y_pct', 'XB'))
        ),
        homes as (
            select *, property_value * original_amount / sum(original_amount) over (partition by property_id) as worth
            from mortgages
        )
        select coalesce({event}, false) as y, lender_id, region, buyer_type, rate_type, credit_score,
            datediff('month', origination_date, month) as age, now.unemployment_pct,
            least(150, 100 * balance / worth * granted.hpi_nominal / now.hpi_nominal) as current_ltv_pct,
            100 * (now.hpi_nominal / before.hpi_nominal - 1) as price_growth_pct,
            interest_rate_pct - first_rate.value as spread_pct,
            if(rate_type = 'fixed', interest_rate_pct - rate.value, spread_pct) as rate_incentive_pct
        from months join homes using (loan_id)
        join quarters now on (now.geo, now.period) = (region, date_trunc('quarter', month))
        join quarters before on (before.geo, before.period) = (region, now.period - interval 1 year)
        join quarters granted on (granted.geo, granted.period) = (region, date_trunc('quarter', origination_date))
        asof join rates rate on rate.geo = country and month >= rate.period
        asof join rates first_rate on first_rate.geo = country and origination_date >= first_rate.period
        where days_past_due = 0 and falls_behind is not null and age < term_months - 1
            and (y or hash(loan_id, month) % 50 = 0)
    """)
    groups = rows[["lender_id", "region", "buyer_type", "rate_type"]].assign(years=(rows["age"] // 12).astype(str))
    terms = sm.add_constant(rows[list(effects)].join(pd.get_dummies(groups, drop_first=True)).astype(float))
    fit = sm.Logit(rows["y"].astype(float), terms).fit(disp=False)
    assert dict(fit.params[list(effects)]) == pytest.approx(dict(effects), rel=0.2)
