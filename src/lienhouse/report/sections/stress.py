from duckdb import DuckDBPyConnection

from lienhouse.report import figures
from lienhouse.report.blocks import DATE, MONEY, MOST_ROWS, Block, Section, about, has, table
from lienhouse.report.charts import Axis, amount, chart, percent
from lienhouse.report.phrases import words
from lienhouse.report.scope import scenario_order
from lienhouse.report.sections.provisions import MOST_SEGMENTS, SEGMENT, SEGMENTS_NOTE, largest_of_each

FROM_DATE = f"From {DATE}"
BOOK_BASIS = ("stale", "model", "priors")
AMOUNTS = ("Balance", "Loss", "New defaults", "Write-offs", "Impairment", "Provision", "Risk-weighted assets")
FORMATS = dict.fromkeys(AMOUNTS, MONEY) | dict.fromkeys(("Peak in default", "In default", "Risk weight"), ".1%")
FORMATS |= dict.fromkeys(("Lowest CET1", "CET1 ratio", "CET1 today"), ".1%") | {"Loss rate": ".2%"}
MEASURES = {"cet1_ratio": "CET1 ratio falls to", "npl_ratio": "Defaults reach", "loss_rate": "Loss reaches"}
STATUSES = {"reached_in_baseline": "Reached in the baseline", "not_reached": "Not reached at four times the scenario"}


def stress(con: DuckDBPyConnection) -> Section:
    blocks = _capital(con)
    if figures.stress_totals(con):
        blocks = [*_paths(con), *_forms(con), _by_lender(con), _grid(con), _reverse(con), _segments(con), *blocks]
    return Section(
        "stress",
        "Stress and capital",
        "What each scenario would cost beyond today's provision. The book is static unless a table says otherwise: "
        "loans that leave are replaced. Capital bears the mortgages' losses only, and the rest of the bank stands "
        "still.",
        blocks,
        ["stress.paths", "capital"],
    )


def _stressed(block: Block | None, money: bool = True) -> Block | None:
    return about(block, FROM_DATE, *figures.STRESS_BASIS, money=money)


def by_scenario(con: DuckDBPyConnection, most: int = MOST_ROWS) -> Block | None:
    totals = figures.stress_totals(con)
    if totals is None:
        return None
    listing = table(
        con,
        "Loss and capital in each scenario",
        f"""select for_lender, left(name, 40) || if(origin = 'built', ' (built-in)', '') as "Scenario",
                loss as "Loss", loss_rate as "Loss rate", peak_npl_ratio as "Peak in default",
                lowest_cet1_ratio as "Lowest CET1", lowest_price_change as "House prices",
                unemployment_rise_pct as "Unemployment, points"
            from {totals} join {scenario_order(con)} using (scenario) order by loss desc, place""",
        FORMATS | {"House prices": "+.0%", "Unemployment, points": "+.1f"},
        "The loss is the impairment charge on a static balance sheet. CET1 is at the lowest of the year-ends ahead.",
        most=most,
        drop_empty=True,
    )
    return about(listing, FROM_DATE, *BOOK_BASIS, money=True)


def _paths(con: DuckDBPyConnection) -> list[Block | None]:
    years = f"(from {figures.stress_years(con)} where balance_sheet = 'static')"

    def path(title: str, column: str, start: str, axis: Axis) -> Block | None:
        query = f"""
            select for_lender, x, y, name as series from (
                select for_lender, scenario, year as x, {column} as y from {years}
                union all select for_lender, scenario, 0, {start} from {figures.stress_totals(con)})
            join {scenario_order(con)} using (scenario) where y is not null order by place, x"""
        return chart(con, "lines", title, query, Axis("Years ahead", "d"), axis)

    by_year = table(
        con,
        "Year by year",
        f"""select for_lender, scenario as for_scenario, 'Year ' || year as "Year", new_defaults as "New defaults",
                write_offs as "Write-offs", impairment as "Impairment", allowance as "Provision",
                npl_ratio as "In default", risk_weighted_assets as "Risk-weighted assets", cet1_ratio as "CET1 ratio"
            from {years} order by year""",
        FORMATS,
        "Impairment is the write-offs plus the rise in the provision. It comes early, because the provision foresees "
        "the rest of the scenario. Risk-weighted assets are those of the mortgages.",
        drop_empty=True,
    )
    loss = path("Cumulative loss", "cumulative_impairment", "0", amount("Impairment"))
    capital = path("CET1 ratio", "cet1_ratio", "opening_cet1_ratio", percent("CET1 ratio"))
    return [about(loss, FROM_DATE, *BOOK_BASIS, money=True), about(capital, FROM_DATE, *BOOK_BASIS), _stressed(by_year)]


def _forms(con: DuckDBPyConnection) -> list[Block | None]:
    forms = table(
        con,
        "The loss under three sets of rules",
        """with paths as (
               from stress.paths union all by name select *, 'eba' as balance_sheet from stress.eba_paths)
           select lender_id as for_lender, scenario as for_scenario,
               case balance_sheet when 'static' then 'Static book' when 'eba' then 'EBA constraints'
                   else 'Book runs off' end as "Rules",
               sum(impairment) as "Loss", "Loss" / nullif(sum(opening_exposure) filter (year = 1), 0) as "Loss rate"
           from paths group by rollup (lender_id), scenario, balance_sheet order by 3 desc""",
        FORMATS,
        "Under the EBA's constraints the book is static, no default cures, and no stage 3 provision is released.",
        is_wide=False,
    )
    drivers = table(
        con,
        "What adds to the baseline's loss",
        f"""select lender_id as for_lender, scenario as for_scenario, {words("driver")} as "Driver",
                sum(impairment) as "Loss"
            from stress.attribution group by rollup (lender_id), scenario, driver order by "Loss" desc, driver""",
        FORMATS,
        "For a book that runs off. Where drivers act together, their effect is shared between them.",
        is_wide=False,
    )
    return [_stressed(forms), _stressed(drivers)]


def _by_lender(con: DuckDBPyConnection) -> Block | None:
    query = f"""select scenario as for_scenario, for_lender as "Lender", loss as "Loss", loss_rate as "Loss rate",
                    peak_npl_ratio as "Peak in default", opening_cet1_ratio as "CET1 today",
                    lowest_cet1_ratio as "Lowest CET1"
                from {figures.stress_totals(con)} where for_lender is not null
                qualify count(*) over (partition by scenario) > 1
                order by lowest_cet1_ratio nulls last, loss_rate desc, for_lender"""
    return _stressed(table(con, "Lenders, weakest first", query, FORMATS, most=20, drop_empty=True))


def _grid(con: DuckDBPyConnection) -> Block | None:
    rises = [
        rise for (rise,) in con.sql("select distinct unemployment_rise_pct from stress.grid order by 1").fetchall()
    ]
    if not rises:
        return None
    titles = {rise: f"Unemployment +{rise:g}" for rise in rises}
    cells = ", ".join(
        f"""sum(impairment) filter (unemployment_rise_pct = {rise})
            / nullif(sum(opening_exposure) filter (unemployment_rise_pct = {rise}), 0) as "{title}" """
        for rise, title in titles.items()
    )
    grid = table(
        con,
        "Loss rate by fall in house prices and rise in unemployment",
        f"""select lender_id as for_lender, price_fall_pct / 100 as "House prices fall", {cells}
            from stress.grid group by rollup (lender_id), price_fall_pct order by price_fall_pct""",
        dict.fromkeys(titles.values(), ".2%") | {"House prices fall": ".0%"},
        "Both build up evenly over the test, and unemployment is in points. It is worked out on a sample of loans.",
    )
    return about(grid, FROM_DATE, *BOOK_BASIS)


def _reverse(con: DuckDBPyConnection) -> Block | None:
    query = f"""
        with results as (
            select *, unnest([lender_id, null]) as for_lender, count(distinct lender_id) over () as n_lenders
            from stress.reverse where status != 'no_figures')
        select for_lender, {words("measure", MEASURES)} || format(' {{:g}}%', 100 * target) as "Threshold",
            if(for_lender is null and n_lenders > 1 and status != 'not_reached', lender_id, null) as "First lender",
            case when status = 'reached' then format('{{:.1f}} times {{}}', multiple, replace(scenario, '_', ' '))
                else {words("status", STATUSES)} end as "Shock",
            if(status = 'reached', price_fall_pct / 100, null) as "House prices fall",
            if(status = 'reached', unemployment_rise_pct, null) as "Unemployment, points"
        from results
        qualify row_number() over (partition by for_lender, measure, target
            order by status != 'reached_in_baseline', status != 'reached', multiple, lender_id) = 1
        order by measure, if(measure = 'cet1_ratio', -target, target)"""
    note = "The least multiple of the scenario's gap from the baseline that takes a lender to each threshold."
    formats = {"House prices fall": ".0%", "Unemployment, points": "+.1f"}
    listing = table(con, "Reverse stress test", query, formats, note, drop_empty=True)
    return about(listing, FROM_DATE, *BOOK_BASIS)


def _segments(con: DuckDBPyConnection) -> Block | None:
    query = f"""select scenario as for_scenario, {SEGMENT} as "Segment", opening_exposure as "Balance",
                    new_defaults as "New defaults", impairment as "Loss", loss_rate as "Loss rate"
                from stress.segments order by {largest_of_each("impairment", "scenario")}"""
    note = f"For a book that runs off. {SEGMENTS_NOTE}"
    return _stressed(table(con, "Where the loss arises", query, FORMATS, note, most=MOST_SEGMENTS))


def _capital(con: DuckDBPyConnection) -> list[Block | None]:
    if not has(con, "capital.lenders"):
        return []
    weights = table(
        con,
        "Risk-weighted assets of the mortgages",
        """select lender_id as for_lender, approach as "Approach", sum(assets) as "Risk-weighted assets",
               sum(assets) / nullif(sum(exposure), 0) as "Risk weight"
           from (select lender_id, exposure, unnest([1, 2, 3, 4, 5]) as place,
                   unnest(['Standardised', 'IRB', 'IRB with today''s output floor', 'IRB with the final floor',
                       'The approach in use']) as approach,
                   unnest([standardised_assets, irb_assets, floored_irb_assets, fully_floored_irb_assets,
                       risk_weighted_assets]) as assets
               from capital.lenders)
           group by rollup (lender_id), approach, place order by place""",
        FORMATS,
        "Under CRR3. The IRB weights come from this projection, and not from any model that a supervisor has approved.",
        is_wide=False,
        has_total=True,
    )
    deductions = table(
        con,
        "Deductions from CET1",
        """select lender_id as for_lender, item as "Deduction", sum(amount) as "Amount"
           from (select lender_id, unnest(['IRB expected loss above the provision', 'NPL backstop']) as item,
                   unnest([if(approach = 'irb', irb_shortfall, 0), backstop_shortfall]) as amount
               from capital.lenders)
           group by rollup (lender_id), item order by item""",
        {"Amount": MONEY},
        "The first applies to IRB lenders only. The backstop is the least cover required of older defaults.",
        is_wide=False,
    )
    notes = table(
        con,
        "Doubts over the capital figures",
        """select for_lender, capital_note as "Note", count(*) as "Lenders", min(lender_id) as "For example"
           from (select *, unnest([lender_id, null]) as for_lender from capital.lenders where capital_note is not null)
           group by all order by 3 desc, 2""",
        most=10,
    )
    return [*(about(each, DATE, "stale", "model", money=True) for each in (weights, deductions)), notes]
