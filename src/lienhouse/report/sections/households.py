from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Block, Section, table
from lienhouse.report.charts import Axis, chart, percent

TESTS = """case test when 'dsti' then 'debt service' when 'dsecti' then 'with essentials'
    else 'with all consumption' end"""
# The scenario that puts the most households at risk.
WORST = """(select scenario from households.at_risk where segment = 'all' and measure = 'households'
    and scenario != 'initial' and share is not null group by 1 order by sum(share) desc nulls last, 1 limit 1)"""


def households(con: DuckDBPyConnection) -> Section:
    def at_risk(measure: str, title: str) -> Block | None:
        return chart(
            con,
            "rows",
            f"{title} at risk",
            f"""select replace(scenario, '_', ' ') as x, share as y, {TESTS} as series from households.at_risk
                where segment = 'all' and measure = '{measure}'
                order by scenario != 'initial', sum(share) over (partition by scenario), x, length(test), test""",
            Axis(""),
            percent(f"Share of {title.lower()}"),
            "At risk where these outlays pass their limit as a share of income.",
        )

    blocks = [
        at_risk("households", "Households"),
        at_risk("mortgage_debt", "Mortgage debt"),
        chart(
            con,
            "rows",
            "Bank capital depleted",
            """select replace(scenario, '_', ' ') as x, depletion_bp as y,
                   case price_correction when 'none' then 'prices hold' when 'assumed' then 'prices fall as assumed'
                       else 'prices return to fundamentals' end as series
               from households.total_capital where scenario != 'initial'
               order by sum(depletion_bp) over (partition by scenario), x, price_correction != 'none', series""",
            Axis(""),
            Axis("CET1, basis points of risk-weighted assets", ".1~f"),
        ),
        chart(
            con,
            "rows",
            "Policies: cost against benefit",
            f"""select replace(policy, '_', ' ') as x, y, series from households.policies, lateral (values
                    ('cost, share of GDP', cost_share_of_gdp), ('households saved', households_saved),
                    ('mortgage debt saved', mortgage_debt_saved)) as measures (series, y)
                where scenario = {WORST} order by cost desc, x, series""",
            Axis(""),
            percent("Share"),
            "In the scenario that puts the most households at risk.",
        ),
        table(
            con,
            "Policies in that scenario",
            f"""select replace(policy, '_', ' ') as "Policy", replace(scenario, '_', ' ') as "Scenario",
                    payer as "Payer", cost as "Yearly cost", households_saved as "Households saved",
                    capital_saved_bp as "Capital saved, bp",
                    concat_ws(' ', reason, 'Assumed: ' || assumed_items) as "Note"
                from households.policies where scenario = {WORST} and cost is not null order by cost desc, 1""",
            {"Households saved": ".2%", "Yearly cost": ",.0f", "Capital saved, bp": ".1f"},
        ),
        table(
            con,
            "What the shares at risk rest on",
            """select distinct scenario_set as "Scenario set",
                   coalesce(assumed_items, 'nothing') as "Assumed, not observed",
                   coalesce(test || ': ' || reason, 'none') as "Caveat"
               from households.at_risk where segment = 'all' and measure = 'households' order by all""",
        ),
    ]
    return Section(
        "households",
        "Household stress",
        "How shocks to rates, incomes and prices strain households, what that costs banks, and what policy can do, "
        "after Valderrama (2023).",
        blocks,
        ["households"],
    )


def valuation(con: DuckDBPyConnection) -> Section:
    blocks = [
        chart(
            con,
            "lines",
            "Overvaluation of house prices",
            """select quarter as x, coalesce(overvaluation, gap) as y,
                   geo || if(overvaluation is null, ' (descriptive gap only)', '') as series
               from valuation.overvaluation where gap is not null order by geo, x""",
            Axis("Quarter"),
            percent("Price over fundamental value"),
            "Where the model finds no equilibrium, the line is only the gap from a least-squares fit.",
        ),
        chart(
            con,
            "lines",
            "Prices against incomes and rents",
            """select quarter as x, deviation as y, geo || ', ' || replace(ratio, '_', ' ') as series
               from valuation.price_ratios order by series, x""",
            Axis("Quarter"),
            percent("Against the long-run mean"),
        ),
        table(
            con,
            "The long-run models",
            """select geo as "Place", replace(fundamentals, '_', ' ') as "Fundamentals", first_quarter as "From",
                   last_quarter as "To", yearly_adjustment as "Gap closed in a year",
                   replace(status, '_', ' ') as "Status", reason as "Reason"
               from valuation.long_run_models order by 1""",
            {"Gap closed in a year": ".0%"},
        ),
    ]
    return Section(
        "valuation",
        "House price valuation",
        "Real house prices against their long-run relation with incomes, housing supply and mortgage rates.",
        blocks,
        ["valuation"],
    )
