from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Block, Section, about, has, table
from lienhouse.report.charts import Axis, chart, percent
from lienhouse.report.phrases import words
from lienhouse.report.sections.households import TESTS

SHOCK = words("scenario", {"initial": "Before any shock"})


def affordability(con: DuckDBPyConnection) -> Section:
    return Section(
        "affordability",
        "Households and prices",
        "Whether borrowers could bear higher rates and living costs, and whether houses are overvalued. These are of "
        "the whole country, and the household shocks are the survey's own, so neither choice above changes them.",
        [*_households(con), *_prices(con)],
        ["households_at_risk", "valuation_overvaluation", "valuation_price_ratios", "stress.households"],
    )


def _households(con: DuckDBPyConnection) -> list[Block | None]:
    years = con.sql("select survey_year from households.survey_summary where survey_year is not null").fetchall()
    survey = f"Survey of {years[0][0]}" if years else "Household survey"
    blocks = [
        chart(
            con,
            "rows",
            f"{title} at risk",
            f"""select {SHOCK} as x, share as y, {TESTS} as series from households.at_risk
                where segment = 'all' and measure = '{measure}'
                order by scenario != 'initial', sum(share) over (partition by scenario), x, length(test), test""",
            Axis(""),
            percent(f"Share of {title.lower()}"),
            "A household is at risk when these outlays take more than a set share of its income.",
        )
        for measure, title in (("households", "Households"), ("mortgage_debt", "Mortgage debt"))
    ]
    if has(con, "stress.households"):
        blocks.append(_both_answers(con))
    return [about(block, survey, "household_shocks", "survey") for block in blocks]


def _both_answers(con: DuckDBPyConnection) -> Block | None:
    measures = {"share_at_risk": "Debt at risk", "default_probability": "PD", "extra_loss_rate": "Extra loss"}
    titles = {
        f"{source}_{measure}": f"{title}, {name}"
        for measure, title in measures.items()
        for source, name in (("survey", "survey"), ("register", "loans"))
    }
    columns = ", ".join(f'{column} as "{title}"' for column, title in titles.items())
    return table(
        con,
        "The same shocks, in the survey and in the loan book",
        f"""select {SHOCK} as "Shock", {columns} from stress.households
            order by scenario != 'initial', register_extra_loss_rate, survey_extra_loss_rate, scenario""",
        dict.fromkeys(titles.values(), ".2%"),
        "The shocks reach the loans through their debt service to income.",
        drop_empty=True,
    )


def _prices(con: DuckDBPyConnection) -> list[Block | None]:
    band = "conf_low as low, conf_high as high," if has(con, "valuation.overvaluation", "conf_low") else ""
    return [
        chart(
            con,
            "lines",
            "Overvaluation of house prices",
            f"""select quarter as x, overvaluation as y, {band} geo as series
                from valuation.overvaluation where overvaluation is not null order by geo, x""",
            Axis("Quarter"),
            percent("Price over fundamental value"),
            "Only places whose prices return to a long-run relation are shown. Bands are 95% intervals.",
        ),
        chart(
            con,
            "lines",
            "Prices against incomes and rents",
            """select quarter as x, deviation as y, geo || ', ' || replace(ratio, '_', ' ') as series
               from valuation.price_ratios order by geo not in (select country from dimensions.regions), series, x""",
            Axis("Quarter"),
            percent("Against the long-run mean"),
        ),
    ]
