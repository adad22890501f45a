from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Block, Section, has, table
from lienhouse.report.charts import Axis, chart, percent

TESTS = """case test when 'dsti' then 'debt service' when 'dsecti' then 'with essentials'
    else 'with all consumption' end"""
# The scenario that puts the most households at risk.
WORST = """(select scenario from households.at_risk where segment = 'all' and measure = 'households'
    and scenario != 'initial' and share is not null group by 1 order by sum(share) desc nulls last, 1 limit 1)"""
FUNDAMENTALS = """replace(replace(replace(replace(fundamentals, 'log_income', 'income'), 'log_housing_stock',
    'housing stock'), 'real_rate_pct', 'real mortgage rate'), 'macroprudential_index', 'macroprudential policy')"""


def households(con: DuckDBPyConnection) -> Section:
    blocks = [
        *_profile(con),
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
        *_policies(con),
        *_countries(con),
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


def _profile(con: DuckDBPyConnection) -> list[Block | None]:
    if not has(con, "households.survey_profile"):
        return []
    shares = ["Share of households", "Mortgage debt at floating rates", "Essentials over income", "Vulnerable"]
    return [
        table(
            con,
            "Tenure and vulnerability before any shock",
            """select tenure as "Tenure", n_households as "Surveyed", share_of_households as "Share of households",
                   floating_share as "Mortgage debt at floating rates", median_debt_to_income as "Debt over income",
                   median_essentials_share as "Essentials over income", vulnerable_share as "Vulnerable"
               from households.survey_profile as profile join households.survey_summary as summary
                   on profile.country = coalesce(summary.country, 'unknown')
                   and wave = coalesce(survey_year::varchar, 'unknown')
               order by tenure""",
            dict.fromkeys(shares, ".0%") | {"Debt over income": ".1f"},
            "Debt over income is the median among mortgage borrowers, and essentials over income the median among "
            "households. A household is vulnerable when debt service and essentials pass their limit.",
        )
    ]


def _policies(con: DuckDBPyConnection) -> list[Block | None]:
    on_one_test = has(con, "households.policies", "value_rank")
    # An older project has each policy's result on its own test only, so only those with the same test are compared.
    saved, compared = ("vulnerable_", "true") if on_one_test else ("", "test = 'dsecti'")
    ranking = 'value_rank as "Rank", cost_per_household_saved as "Cost per household saved",' if on_one_test else ""
    blocks: list[Block | None] = [
        chart(
            con,
            "rows",
            "Policies: cost against benefit",
            f"""select replace(policy, '_', ' ') as x, y, series from households.policies, lateral (values
                    ('cost, share of GDP', cost_share_of_gdp), ('households saved', {saved}households_saved),
                    ('mortgage debt saved', {saved}mortgage_debt_saved)) as measures (series, y)
                where scenario = {WORST} and {compared} order by cost desc, x, series""",
            Axis(""),
            percent("Share"),
            "In the scenario that puts the most households at risk. Every policy is judged on debt service with "
            "essentials.",
        ),
        table(
            con,
            "Policies in that scenario",
            f"""select replace(policy, '_', ' ') as "Policy", replace(scenario, '_', ' ') as "Scenario",
                    payer as "Payer", cost as "Yearly cost", {saved}households_saved as "Households saved", {ranking}
                    capital_saved_bp as "Capital saved, bp",
                    concat_ws(' ', reason, 'Assumed: ' || assumed_items) as "Note"
                from households.policies where scenario = {WORST} and {compared} and cost is not null
                order by cost / nullif({saved}households_saved, 0), 1""",
            {"Households saved": ".2%", "Yearly cost": ",.0f", "Capital saved, bp": ".1f"},
        ),
    ]
    if on_one_test:
        blocks.append(
            table(
                con,
                "Mortgage policies in that scenario",
                f"""select replace(policy, '_', ' ') as "Policy", {TESTS} as "Judged on",
                        mortgage_borrowers_helped as "Borrowers helped", mortgage_borrowers_saved as "Borrowers saved",
                        mortgage_debt_saved as "Debt saved", cost_to_banks_bp as "Cost to banks, bp"
                    from households.policies semi join assumptions.mortgage_policies using (policy)
                    where scenario = {WORST} and cost is not null order by 1""",
                dict.fromkeys(["Borrowers helped", "Borrowers saved", "Debt saved"], ".2%"),
                "Shares are of mortgage borrowers and their debt. The banks supplied bear the cost in proportion to "
                "their share of the country's mortgages.",
            )
        )
    return blocks


def _countries(con: DuckDBPyConnection) -> list[Block | None]:
    if not has(con, "households.country_comparison"):
        return []
    return [
        table(
            con,
            "The surveys",
            """select country as "Country", wave as "Wave", n_households as "Households surveyed",
                   population as "Households represented", vulnerable_share as "Vulnerable",
                   arrears_if_vulnerable as "Mortgage arrears if vulnerable", arrears_if_not_vulnerable as "If not"
               from households.survey_profile where tenure = 'all' order by 1, 2""",
            dict.fromkeys(["Vulnerable", "Mortgage arrears if vulnerable", "If not"], ".1%"),
            "Only households with a positive income are counted.",
        ),
        chart(
            con,
            "rows",
            "Vulnerable households by country",
            """select country as x, share as y, replace(scenario, '_', ' ') as series
               from households.country_comparison where test = 'dsecti' and measure = 'households'
               qualify count(distinct country) over () > 1
               order by max(share) over (partition by country) desc, x, scenario != 'initial', series""",
            Axis(""),
            percent("Share of households"),
            "Each country's latest survey, without ageing, under its own scenarios or else the fallback set.",
            is_wide=True,
        ),
    ]


def valuation(con: DuckDBPyConnection) -> Section:
    has_intervals = has(con, "valuation.overvaluation", "conf_low")
    speed = 'yearly_adjustment_low as "At least", yearly_adjustment_high as "At most",' if has_intervals else ""
    blocks = [
        table(
            con,
            "The long-run models",
            f"""select geo as "Place", {FUNDAMENTALS} as "Fundamentals", first_quarter as "From",
                    last_quarter as "To", yearly_adjustment as "Gap closed in a year", {speed}
                    replace(status, '_', ' ') as "Status", reason as "Reason"
                from valuation.long_run_models order by 1""",
            dict.fromkeys(["Gap closed in a year", "At least", "At most"], ".0%"),
        ),
        *_places(con),
    ]
    return Section(
        "valuation",
        "House price valuation",
        "Real house prices against their long-run relation with incomes, housing supply and mortgage rates.",
        blocks,
        ["valuation"],
    )


def _places(con: DuckDBPyConnection) -> list[Block | None]:
    if not has(con, "valuation.latest_by_place"):
        return []
    shares = ["Real growth, 1 year", "5 years", "Overvaluation", "From", "To", "Price to income", "Price to rent"]
    return [
        table(
            con,
            "Places compared",
            """select geo as "Place", price_quarter as "Prices to", real_growth_1y as "Real growth, 1 year",
                   real_growth_5y as "5 years", overvaluation as "Overvaluation", conf_low as "From", conf_high as "To",
                   is_sound as "Sound enough for capital", price_to_income_gap as "Price to income",
                   case price_to_income_source when 'price_to_income' then 'your series'
                       when 'income_per_dwelling' then 'income per dwelling; wrong if your income is per head'
                       when 'income' then 'income; wrong unless it is per head' end as "Ratio from",
                   price_to_rent_gap as "Price to rent"
               from valuation.latest_by_place order by price_to_income_gap desc nulls last, geo""",
            dict.fromkeys(shares, "+.0%"),
            "The latest figures. The two ratios are shown against their long-run means. They need no model, so use "
            "them where there is no overvaluation.",
        ),
        chart(
            con,
            "lines",
            "Debt service of a borrower on a floating rate",
            "select quarter as x, dsti as y, geo as series from valuation.existing_borrowers order by geo, x",
            Axis("Quarter"),
            percent("Debt service over income"),
            "An example borrower whose rate follows the mortgage rate, with income and balance held fixed.",
        ),
    ]
