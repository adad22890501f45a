from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Section, table
from lienhouse.report.charts import Axis, chart


def book(con: DuckDBPyConnection) -> Section:
    blocks = [
        chart(
            con,
            "bars",
            "Mortgages by original LTV",
            """select band_label as x, n_loans as y from dimensions.ltv_bands
               qualify sum(n_loans) over () > 0 order by band_order""",
            Axis("LTV at origination, %"),
            Axis("Loans", ",d"),
        ),
        chart(
            con,
            "bars",
            "Mortgages by year of origination",
            """from (select vintage_year as x, sum(n_loans) as y from dimensions.vintages
                     group by 1 order by 1 desc limit 30) order by x""",
            Axis("Year (the latest 30)"),
            Axis("Loans", ",d"),
        ),
        table(
            con,
            "The largest lenders",
            """select lender_id as "Lender", n_loans as "Mortgages", n_live_loans as "Live",
                   live_balance as "Live balance", first_month as "First report", last_month as "Last report"
               from dimensions.lenders order by live_balance desc, n_loans desc, lender_id limit 20""",
            {"Live balance": ",.0f"},
            "A loan is live if it has not exited and was in its lender's last report.",
        ),
    ]
    return Section("book", "The book", "What was lent, when, and against how much collateral.", blocks)
