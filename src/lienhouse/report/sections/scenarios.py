from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import DATE, Block, Section, about, has, table
from lienhouse.report.charts import Axis, chart
from lienhouse.report.scope import scenario_order
from lienhouse.report.terms import in_words
from lienhouse.sql import literal

YEARS_BACK, YEARS_AHEAD = 4, 6
MOST_CHARTS = 12
# With the history and the chosen scenario, these fill the chart's colours.
ALWAYS_DRAWN = 6
SERIES = {
    "hpi_nominal": "House prices",
    "unemployment_pct": "Unemployment",
    "mortgage_rate_pct": "Mortgage rate",
    "swap_2y_pct": "Two-year swap rate",
    "yield_10y_pct": "Ten-year yield",
    "cpi": "Consumer prices",
    "disposable_income_real": "Real disposable income",
    "gdp": "GDP",
}
# The main drivers in the largest countries, and then whatever else the user's files give.
PATHS = """
    with given as (
        select series, geo,
            bool_or(source not in ('built', 'baseline', 'long_run', 'macro', 'scenario', 'assumed')) as is_given
        from scenarios.paths group by all),
    countries as (
        select country as geo, row_number() over (order by sum(live_balance) desc, country) as size
        from dimensions.regions group by country)
    select series, geo from (
        select *, list_position(['hpi_nominal', 'unemployment_pct', 'mortgage_rate_pct'], series) as driver
        from given left join countries using (geo))
    where is_given or (driver is not null and size <= 2)
    order by size is null, driver is null, not is_given, size, driver, series, geo"""


def scenarios(con: DuckDBPyConnection) -> Section:
    blocks: list[Block | None] = []
    if has(con, "scenarios.catalogue") and con.sql("from core.loans where is_live limit 1").fetchall():
        paths = con.sql(PATHS).fetchall()
        blocks = [_catalogue(con, len(paths)), *(_path(con, series, geo) for series, geo in paths[:MOST_CHARTS])]
    return Section(
        "scenarios",
        "Scenarios",
        "The economies along which each loan is projected. Built-in scenarios are drawn from the country's own "
        "history, and are not forecasts. Files in scenarios/ add to them or replace them.",
        blocks,
        ["projection.loans"],
    )


def _catalogue(con: DuckDBPyConnection, n_paths: int) -> Block | None:
    weight = "null"
    if has(con, "provisions.weights"):
        weight = "(select weight from provisions.weights as weights where weights.scenario = listed.scenario)"
    undrawn = f" {MOST_CHARTS} of {n_paths} paths are drawn, and scenarios.paths has them all." * (
        n_paths > MOST_CHARTS
    )
    listing = table(
        con,
        "The scenarios",
        f"""select name as "Scenario",
                case origin when 'built' then 'Built in' when 'user' then 'Your file' else replace(origin, '_', ' ') end
                    as "From",
                {weight} as "Weight in the provision", lowest_price_change as "House prices at their lowest",
                unemployment_rise_pct as "Rise in unemployment, points",
                nullif(concat_ws(' ', note, warning), '') as "Note"
            from {scenario_order(con)} as listed order by place""",
        {
            "Weight in the provision": ".0%",
            "House prices at their lowest": "+.1%",
            "Rise in unemployment, points": ".1f",
        },
        f"Within five years, in the hardest-hit country.{undrawn}",
        drop_empty=True,
    )
    return about(listing, f"From {DATE}", "weights")


def _path(con: DuckDBPyConnection, series: str, geo: str) -> Block | None:
    is_level = series.endswith(("_pct", "_multiple"))
    query = f"""
        with paths as (from scenarios.paths where series = {literal(series)} and geo = {literal(geo)}),
        start as (select min(month) as first_month, arg_min(value, month) as first_value from paths),
        lines as (
            select chosen.scenario as for_scenario, drawn.name, drawn.place, month, value
            from {scenario_order(con)} as chosen, {scenario_order(con)} as drawn
            join paths on paths.scenario = drawn.scenario, start
            where (drawn.place <= {ALWAYS_DRAWN} or drawn.place = chosen.place)
                and month <= first_month + interval {YEARS_AHEAD} year
                and date_diff('month', first_month, month) % 3 = 0
            union all
            select scenario, 'History', null, quarter + interval 2 month, value
            from {scenario_order(con)}, core.macro_quarters, start
            where series = {literal(series)} and geo = {literal(geo)}
                and quarter + interval 2 month between first_month - interval {YEARS_BACK} year and first_month)
        select for_scenario, month::date as x, {"value" if is_level else "100 * value / first_value"} as y,
            name as series, place is null as is_history
        from lines, start order by place, month"""
    unit = "Percent" if series.endswith("_pct") else "Multiple" if is_level else "Index, today = 100"
    title = f"{SERIES.get(series) or in_words(series.removesuffix('_pct'))}, {geo}"
    return chart(con, "lines", title, query, Axis("Month"), Axis(unit, hover_format=".1f"))
