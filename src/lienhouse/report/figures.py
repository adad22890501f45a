"""The sums that the summary and the sections share, so that a figure is the same wherever it stands.

Each function names a table with rows for each lender, and for the whole book with a null `for_lender`. Those that
may give None do so when the database has nothing to sum.
"""

from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import has, keep

#: The assumptions behind a provision, and behind a loss under one scenario, as `scope` names them.
PROVISION_BASIS = ("stale", "unseen", "model", "priors", "weights")
STRESS_BASIS = ("stale", "model", "priors", "built")


def _kept(con: DuckDBPyConnection, name: str, query: str) -> str | None:
    return name if con.sql(f"from {keep(con, name, query)} limit 1").fetchall() else None


def live_book(con: DuckDBPyConnection) -> str | None:
    """The live book at one date: the latest report. Lenders whose reports end earlier are summed apart."""
    query = """
        with lenders as (
            select *, unnest([lender_id, null]) as for_lender from dimensions.lenders where last_month is not null),
        dated as (select *, last_month = max(last_month) over (partition by for_lender) as is_current from lenders)
        select for_lender, max(last_month) as month,
            count(*) filter (is_current and n_live_loans > 0) as n_lenders,
            sum(n_live_loans) filter (is_current) as n_loans, sum(live_balance) filter (is_current) as balance,
            count(*) filter (not is_current and n_live_loans > 0) as n_earlier,
            sum(live_balance) filter (not is_current) as earlier_balance,
            min(last_month) filter (n_live_loans > 0) as earliest_month
        from dated group by for_lender"""
    return _kept(con, "live_book", query)


def monthly_book(con: DuckDBPyConnection) -> str:
    """Each lender's reports, with no row for the whole book."""
    query = """select lender_id, month, sum(n_loans) as n_loans, sum(balance) as balance,
                   sum(balance) filter (state != 'unknown') as known_balance,
                   coalesce(sum(balance) filter (state in ('impaired', 'default')), 0) as late_balance
               from core.monthly_book group by all"""
    return keep(con, "lender_months", query)


def allowances(con: DuckDBPyConnection) -> str | None:
    """The IFRS 9 allowance by stage, with a total whose stage is null."""
    totals = "provisions.totals where standard = 'ifrs9'"
    if not has(con, "provisions.totals"):
        totals = "(select *, ecl as allowance, ecl as model_allowance, 0 as overlay from validation.ifrs9_stages)"
    query = f"""
        select lender_id as for_lender, stage, sum(n_loans) as n_loans, sum(exposure) as exposure,
            sum(model_allowance) as model_allowance, sum(overlay) as overlay, sum(allowance) as allowance,
            sum(n_unvalued) as n_unvalued, coalesce(sum(unvalued_exposure), 0) as unvalued_exposure,
            sum(allowance) / nullif(sum(exposure - coalesce(unvalued_exposure, 0)), 0) as coverage,
            sum(exposure) / nullif(sum(sum(exposure)) filter (stage is null) over (partition by lender_id), 0) as share
        from {totals} group by cube (lender_id, stage) having count(*) > 0"""
    return _kept(con, "allowances", query)


def movements(con: DuckDBPyConnection) -> str | None:
    """The IFRS 9 movements by stage, over the period that ends with this build."""
    if not has(con, "provisions.movements"):
        return None
    query = """select lender_id as for_lender, stage, movement, position, opening_month, reporting_month,
                   sum(amount) as amount
               from provisions.movements
               where standard = 'ifrs9' and reporting_month = (select max(reporting_month) from provisions.history)
               group by cube (lender_id, stage), movement, position, opening_month, reporting_month"""
    return _kept(con, "bridge", query)


def stress_years(con: DuckDBPyConnection) -> str | None:
    """The stress test by scenario, balance sheet and year. Capital ratios are of the lenders that have one."""
    if not has(con, "stress.paths"):
        return None
    amounts = ("opening_exposure", "exposure", "new_defaults", "write_offs", "impairment", "allowance")
    query = f"""
        select lender_id as for_lender, scenario, balance_sheet, year,
            {", ".join(f"sum({name}) as {name}" for name in amounts)},
            sum(cumulative_impairment) as cumulative_impairment, sum(risk_weighted_assets) as risk_weighted_assets,
            sum(stage_3_exposure) / nullif(sum(exposure), 0) as npl_ratio,
            sum(cet1) filter (cet1_ratio is not null)
                / sum(bank_risk_weighted_assets) filter (cet1_ratio is not null) as cet1_ratio,
            count(cet1_ratio) as n_banks, count(*) as n_lenders,
            min((cet1_ratio, lender_id)) filter (cet1_ratio is not null) as weakest
        from stress.paths group by rollup (lender_id), scenario, balance_sheet, year"""
    return _kept(con, "stress_years", query)


def stress_totals(con: DuckDBPyConnection) -> str | None:
    """Each scenario over the whole stress test, on a static balance sheet."""
    years = stress_years(con)
    if years is None:
        return None
    query = f"""
        with opening as (
            select lender_id as for_lender, sum(cet1) / sum(cet1 / cet1_ratio) as opening_cet1_ratio,
                bool_or(pre_provision_profit != 0) as has_profit
            from capital.lenders where cet1_ratio > 0 group by rollup (lender_id)),
        totals as (
            select for_lender, scenario, max(year) as n_years, sum(impairment) as loss,
                loss / nullif(arg_min(opening_exposure, year), 0) as loss_rate, max(npl_ratio) as peak_npl_ratio,
                min(cet1_ratio) as lowest_cet1_ratio, max(n_banks) as n_banks, max(n_lenders) as n_lenders,
                min(weakest)[2] as weakest_lender, min(weakest)[1] as weakest_ratio
            from {years} where balance_sheet = 'static' group by all)
        select totals.*, opening_cet1_ratio, has_profit,
            max(loss) filter (scenario = 'baseline') over (partition by totals.for_lender) as baseline_loss
        from totals left join opening on totals.for_lender is not distinct from opening.for_lender"""
    return _kept(con, "stress_totals", query)


def model_basis(con: DuckDBPyConnection) -> str:
    """The share of the balance whose PD or LGD is assumed, and whether both always are where either is."""
    query = """select lender_id as for_lender, count(*) filter (basis = 'partly_assumed') = 0 as are_both_assumed,
                   coalesce(sum(exposure) filter (basis != 'fitted'), 0) / sum(exposure) as assumed_share
               from projection.loans where scenario = 'baseline' and basis is not null
               group by rollup (lender_id) having sum(exposure) > 0"""
    return keep(con, "model_basis", query)


def segments(con: DuckDBPyConnection) -> str:
    """The live book and its allowance, cut in several ways. `place` orders the values of one cut."""
    debt = "last_balance + coalesce(prior_liens, 0)" if has(con, "core.loans", "prior_liens") else "last_balance"
    provided = "(select lender_id, loan_id, stage, ecl as allowance from validation.ifrs9_losses)"
    if has(con, "provisions.loans"):
        provided = "(from provisions.loans where standard = 'ifrs9')"
    query = f"""
        with loans as (
            select lender_id, last_balance, allowance, stage, place as region, vintage_year as vintage,
                coalesce(buyer_type, 'not_known') as buyer, round(({debt}) / nullif(indexed_value, 0), 9) as ratio,
                case when ratio is null then 8 when ratio <= 0.4 then 0 when ratio <= 0.6 then 1 when ratio > 1.2 then 7
                    when ratio > 1 then 6 else ceil(round(10 * ratio, 8))::integer - 5 end as ltv
            from core.loans left join {provided} using (lender_id, loan_id) where is_live),
        cells as (
            select lender_id, count(*) as n_loans, sum(last_balance) as balance, sum(allowance) as allowance,
                sum(last_balance) filter (allowance is not null) as valued_balance,
                sum(last_balance) filter (stage = 3) as default_balance,
                case when grouping(ltv) = 0 then 'ltv' when grouping(region) = 0 then 'region'
                    when grouping(vintage) = 0 then 'vintage' else 'buyer' end as cut,
                coalesce(['Up to 40%', '40% to 60%', '60% to 70%', '70% to 80%', '80% to 90%', '90% to 100%',
                    '100% to 120%', 'Over 120%', 'Not known'][ltv + 1], region, vintage::varchar, buyer) as value,
                coalesce(ltv, vintage) as place
            from loans group by lender_id, grouping sets (ltv, region, vintage, buyer)),
        summed as (
            select lender_id as for_lender, cut, value, place, sum(n_loans) as n_loans, sum(balance) as balance,
                sum(allowance) as allowance, sum(allowance) / nullif(sum(valued_balance), 0) as coverage,
                coalesce(sum(default_balance), 0) / nullif(sum(balance), 0) as default_share
            from cells group by rollup (lender_id), cut, value, place)
        select *, balance / nullif(sum(balance) over whole, 0) as balance_share,
            allowance / nullif(sum(allowance) over whole, 0) as allowance_share
        from summed window whole as (partition by for_lender, cut)"""
    return keep(con, "live_segments", query)
