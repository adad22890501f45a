from duckdb import DuckDBPyConnection

from lienhouse.report import figures
from lienhouse.report.blocks import DATE, MONEY, Block, Section, about, has, table
from lienhouse.report.charts import Axis, amount, chart, percent
from lienhouse.report.phrases import words
from lienhouse.report.scope import setting

BUYERS = {
    "first_time": "First-time buyers",
    "buy_to_let": "Buy-to-let",
    "other": "Other buyers",
    "not_known": "Buyer not known",
}
HISTORY = f"To {DATE}"
# One lender's history is thinned to about this many reports, which keeps the page small with many lenders.
MOST_REPORTS = 60


def book(con: DuckDBPyConnection) -> Section:
    return Section(
        "book",
        "The book",
        "What is owed, how much of it is in arrears, and how well it is secured.",
        [*_history(con), *_live(con), _vintage_curves(con), _lenders(con)],
        ["loans", "loan_months", "states", "current_ltv"],
    )


def _reports(con: DuckDBPyConnection) -> str:
    """SQL for the book by month. For all lenders, it leaves out months that fall between a quarterly reporter's."""
    return f"""
        with lenders as (
            select *, lead(month) over (partition by lender_id order by month) as next_month
            from {figures.monthly_book(con)}),
        waiting as (
            select unnest(range(month + interval 1 month, next_month, interval 1 month))::date as month, balance
            from lenders where next_month > month + interval 1 month),
        sums as (
            select lender_id as for_lender, month, sum(balance) as balance,
                sum(late_balance) / nullif(sum(known_balance), 0) as late_share
            from lenders group by rollup (lender_id), month)
        select sums.* from sums left join (select month, sum(balance) as absent from waiting group by 1) using (month)
        where (select min(month) < max(month) from sums)
        qualify if(for_lender is null,
            coalesce(absent, 0) <= 0.02 * coalesce(balance, 0) or month = max(month) over (),
            (row_number() over (partition by for_lender order by month desc) - 1)
                % ceil(count(*) over (partition by for_lender) / {MOST_REPORTS}) = 0)"""


def arrears(con: DuckDBPyConnection) -> Block | None:
    drawn = chart(
        con,
        "lines",
        "Serious arrears",
        f"select for_lender, month as x, round(late_share, 5) as y from ({_reports(con)}) order by x",
        Axis(""),
        percent("Share of the balance"),
    )
    return about(drawn, HISTORY)


def _history(con: DuckDBPyConnection) -> list[Block | None]:
    size = chart(
        con,
        "lines",
        "The balance over time",
        f"select for_lender, month as x, round(balance) as y from ({_reports(con)}) order by x",
        Axis("Month"),
        amount("Balance"),
        "Of the lenders that reported in each month.",
    )
    if not has(con, "core.loans", "last_days_past_due"):
        return [about(size, HISTORY, money=True)]
    buckets = table(
        con,
        "Days past due",
        """with loans as (
               select lender_id, last_balance, case when last_days_past_due is null then 6 else
                   len(list_filter([30, 60, 90, 180, 360], lambda days: last_days_past_due >= days)) end as bucket
               from core.loans where is_live)
           select lender_id as for_lender,
               coalesce(['Under 30', '30 to 59', '60 to 89', '90 to 179', '180 to 359', '360 or more', 'Not known'][
                   bucket + 1], 'Total') as "Days",
               count(*) as "Loans", sum(last_balance) as "Balance",
               "Balance" / nullif(sum("Balance") filter (bucket is null) over (partition by lender_id), 0) as "Share"
           from loans group by cube (lender_id, bucket) having count(*) > 0 order by bucket""",
        {"Balance": MONEY, "Share": ".1%"},
        f"At each loan's last known status. The summary's serious arrears are {setting(con, 'impaired_days')} days or "
        f"more, and include any loan that has once reached {setting(con, 'default_days')}.",
        is_wide=False,
        has_total=True,
    )
    return [about(size, HISTORY, money=True), about(buckets, DATE, "stale", money=True)]


def _live(con: DuckDBPyConnection) -> list[Block | None]:
    cuts = figures.segments(con)
    if not con.sql(f"from {cuts} limit 1").fetchall():
        return _granted(con)
    blocks = [
        chart(
            con,
            "rows",
            "Current LTV",
            f"select for_lender, value as x, balance_share as y from {cuts} where cut = 'ltv' order by place",
            Axis(""),
            percent("Share of the balance"),
            "The balance and any prior liens, over the property's value moved by the house price index.",
        ),
        chart(
            con,
            "bars",
            "Vintages",
            f"""select for_lender, value as x, balance_share as y from {cuts} where cut = 'vintage'
                qualify row_number() over (partition by for_lender order by place desc) <= 30 order by place""",
            Axis("Year of origination"),
            percent("Share of the balance"),
        ),
    ]
    formats = {"Balance": MONEY, "Share": ".1%", "In default": ".1%", "Coverage": ".2%"}
    tables = [
        table(
            con,
            title,
            f"""select for_lender, {label} as "{heading}", n_loans as "Loans", balance as "Balance",
                    balance_share as "Share", default_share as "In default", coverage as "Coverage"
                from {cuts} where cut = '{cut}'
                qualify for_lender is null
                    or row_number() over (partition by for_lender order by balance desc, value) <= 60
                order by balance desc, value""",
            formats,
            "In default is stage 3, and coverage is the provision over the balance.",
            is_wide=False,
            most=10,
        )
        for title, heading, cut, label in (
            ("Regions", "Region", "region", "value"),
            ("Buyers", "Buyer", "buyer", words("value", BUYERS)),
        )
    ]
    return [
        *(about(each, DATE, "stale") for each in blocks),
        *(about(each, DATE, "stale", money=True) for each in tables),
    ]


def _granted(con: DuckDBPyConnection) -> list[Block | None]:
    """For a book with no live loans, what was lent."""
    by_ltv = chart(
        con,
        "bars",
        "Mortgages by original LTV",
        """select band_label as x, n_loans as y from dimensions.ltv_bands
           qualify sum(n_loans) over () > 0 order by band_order""",
        Axis("LTV at origination, %"),
        Axis("Loans", ",d"),
    )
    by_year = chart(
        con,
        "bars",
        "Mortgages by year of origination",
        """from (select vintage_year as x, sum(n_loans) as y from dimensions.vintages
                 group by 1 order by 1 desc limit 30) order by x""",
        Axis("Year (the latest 30)"),
        Axis("Loans", ",d"),
    )
    return [about(each, "Every loan granted") for each in (by_ltv, by_year)]


def _vintage_curves(con: DuckDBPyConnection) -> Block | None:
    curves = chart(
        con,
        "lines",
        "Default by vintage",
        """select age_months as x, default_incidence as y, vintage_year::varchar as series
           from validation.vintage_curves
           qualify dense_rank() over (order by vintage_year) % ceil(count(distinct vintage_year) over () / 8) = 0
           order by series, x""",
        Axis("Months since origination"),
        percent("Loans that have defaulted"),
        "Allowing for repayment, under the setting incidence_default_definition. With more than eight vintages, "
        "evenly spaced ones are shown.",
        is_wide=True,
    )
    return about(curves, HISTORY)


def _lenders(con: DuckDBPyConnection) -> Block | None:
    listing = table(
        con,
        "Lenders",
        """select lender_id as "Lender", n_loans as "Mortgages granted", n_live_loans as "Live",
               live_balance as "Live balance", first_month as "First report", last_month as "Last report"
           from dimensions.lenders order by live_balance desc, n_loans desc, lender_id""",
        {"Live balance": MONEY},
        "A loan is live if it has not exited and was in its lender's last report.",
        most=20,
    )
    return about(listing, "At each lender's last report", money=True)
