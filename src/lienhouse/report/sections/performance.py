from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import DATE, Block, Section, about, has, table
from lienhouse.report.charts import Axis, chart, percent
from lienhouse.report.phrases import words
from lienhouse.report.refreshes import earlier_month

# The back-tests of the whole book, and of each lender.
TESTS = """(select *, if(segment = 'all', null, substr(segment, 11)) as for_lender from projection.backtests
    where (segment = 'all' or starts_with(segment, 'lender_id=')) and predicted + observed is not null)"""
# What they show of one-year default rates and of losses on a sale, for the summary.
RESULTS = f"""
    select for_lender, outcome, count(*) as n_tests, avg(abs(predicted - observed)) as error,
        avg(abs(predicted - observed)) filter (benchmark is not null) as compared_error,
        avg(abs(benchmark - observed)) as benchmark_error,
        arg_max(result, cut_off_month) as latest, arg_max(result, (observed - predicted, cut_off_month)) as worst,
        sum(predicted * n_loans) / sum(n_loans) as mean_predicted,
        sum(observed * n_loans) / sum(n_loans) as mean_observed
    from (select *, struct_pack(year := year(cut_off_month + interval 6 month), predicted, observed) as result
        from {TESTS})
    where horizon_months = 12 and outcome in ('default', 'severity') and n_loans > 0 group by all"""
OUTCOMES = {"default": "Defaults", "repayment": "Repayments", "loss": "Losses", "severity": "Loss on a sale"}
EQUATIONS = {
    "fall_behind": "Falling into arrears",
    "roll": "Deeper arrears",
    "catch_up": "Catching up",
    "repay": "Repayment",
    "liquidate": "Sale of the property",
    "repay_in_default": "Repayment in default",
    "severity": "Loss on a sale",
}
DRIVERS = """case when starts_with(term, 'ltv') then 'Current LTV'
    when starts_with(term, 'debt_service') then 'Debt service'
    when starts_with(term, 'incentive') then 'Interest rate' when term = 'unemployment' then 'Unemployment'
    when term = 'price_growth' then 'House prices' when term = 'credit_score' then 'Credit score' end"""
STATES = {"current": "Up to date", "late_30": "30 to 59 days", "late_60": "60 days or more", "cured": "Cured"}


def performance(con: DuckDBPyConnection) -> Section:
    blocks = [*_backtests(con), *_approved(con), _evidence(con)] if has(con, "projection.backtests") else []
    return Section(
        "performance",
        "Model performance",
        "At each year-end the model is fitted again on what was known then, and projected along the economy that "
        "followed. This tests the model, and not anyone's forecast of the economy.",
        blocks,
        ["projection.fit", "projection.backtest"],
    )


def _backtests(con: DuckDBPyConnection) -> list[Block | None]:
    def against(title: str, outcome: str, months: int, unit: str) -> Block | None:
        query = f"""
            select for_lender, year(cut_off_month) as x, round(y, 5) as y, series from {TESTS},
                lateral (values (1, 'Observed', observed), (2, 'Predicted', predicted), (3, 'Benchmark', benchmark))
                    as lines (place, series, y)
            where outcome = '{outcome}' and horizon_months = {months} order by place, x"""
        return chart(con, "lines", title, query, Axis("Year-end at which it was projected", "d"), percent(unit))

    scores = table(
        con,
        "The back-tests in sum",
        f"""select for_lender, {words("outcome", OUTCOMES)} as "Outcome", horizon_months as "Months",
                count(*) as "Year-ends", avg(predicted) as "Predicted", avg(observed) as "Observed",
                avg(abs(predicted - observed)) as "Mean miss",
                avg(abs(predicted - observed)) filter (benchmark is not null) as "In the benchmark's years",
                avg(abs(benchmark - observed)) as "Benchmark's miss",
                avg(auc) as "AUC", avg(challenger_auc) as "Challenger's AUC"
            from {TESTS} group by for_lender, outcome, horizon_months order by outcome, horizon_months""",
        dict.fromkeys(("Predicted", "Observed", "Mean miss", "In the benchmark's years", "Benchmark's miss"), ".2%")
        | dict.fromkeys(("AUC", "Challenger's AUC"), ".2f"),
        "Misses are in percentage points. The benchmark repeats the previous period's rate, or for a sale the mean "
        "known then, so the first year-ends have none. AUC says how well loans were "
        "ranked: 0.5 is chance and 1 is perfect. The challenger is a model of boosted trees.",
        drop_empty=True,
    )
    states = chart(
        con,
        "rows",
        "One-year default rate by arrears at the start",
        f"""select {words("segment", STATES)} as x, sum(y * n_loans) / sum(n_loans) as y, series
            from projection.backtests,
                lateral (values ('Observed', observed), ('Predicted', predicted)) as bars (series, y)
            where outcome = 'default' and horizon_months = 12 and segment != 'all' and not contains(segment, '=')
            group by segment, series order by avg(observed), series""",
        Axis(""),
        percent("Over all year-ends"),
    )
    blocks = [
        against("Defaults within one year", "default", 12, "Share of loans"),
        against("Defaults within three years", "default", 36, "Share of loans"),
        against("Losses within one year", "loss", 12, "Share of the balance"),
        against("Loss on a sale", "severity", 12, "Share of the debt"),
        against("Repayments within one year", "repayment", 12, "Share of loans"),
        states,
        scores,
        _by_segment(con),
    ]
    return [about(block, f"To {earlier_month(con, 'projection.backtests') or DATE}") for block in blocks]


def _by_segment(con: DuckDBPyConnection) -> Block | None:
    query = f"""
        select {words("split_part(segment, '=', 1)", {"lender_id": "Lender"})} || ': '
                || substr(segment, strpos(segment, '=') + 1) as "Segment",
            sum(n_loans) as "Loan-years", sum(predicted * n_loans) / sum(n_loans) as "Predicted",
            sum(observed * n_loans) / sum(n_loans) as "Observed",
            round(sum((observed - predicted) * n_loans)) as "Excess"
        from projection.backtests
        where outcome = 'default' and horizon_months = 12 and contains(segment, '=') and n_loans > 0
            and segment != (select if(count(*) = 1, 'lender_id=' || min(lender_id), '') from dimensions.lenders)
        group by segment order by abs("Excess") desc, segment"""
    formats = {"Predicted": ".2%", "Observed": ".2%", "Excess": "+,.0f"}
    note = "One-year default rates over all year-ends. The excess is the number of defaults above that predicted."
    return table(con, "Where the model misses most", query, formats, note, most=10)


def _approved(con: DuckDBPyConnection) -> list[Block | None]:
    if not has(con, "provisions.model_calibration"):
        return []
    calibration = table(
        con,
        "The approved model since it was frozen",
        f"""select {words("outcome")} as "Outcome", predicted as "Predicted", observed as "Observed",
                {words("status", {"too_low": "Predicts too few", "too_high": "Predicts too many"})} as "Verdict"
            from provisions.model_calibration where period = 'all' order by outcome""",
        {"Predicted": ",.1f", "Observed": ",.1f"},
        "Counts of events, a month ahead. For loss, it is the sum of the sales' loss rates.",
        is_wide=False,
    )
    drift = table(
        con,
        "How the book has moved since then",
        f"""select replace(replace({words("variable")}, ' pct', ', %'), 'ltv', 'LTV') as "Driver",
                frozen_mean as "Mean then", mean as "Mean now", stability_index as "Stability index",
                {words("status")} as "Verdict"
            from provisions.model_drift order by stability_index desc nulls last, variable""",
        {"Stability index": ".2f"},
        is_wide=False,
    )
    return [about(block, f"To {DATE}") for block in (calibration, drift)]


def _evidence(con: DuckDBPyConnection) -> Block | None:
    drivers = ("Current LTV", "House prices", "Unemployment", "Credit score", "Debt service", "Interest rate")
    shares = ", ".join(f"""avg(share_from_book) filter (driver = '{name}') as "{name}" """ for name in drivers)
    listing = table(
        con,
        "How much of each effect comes from this book",
        f"""select {words("equation", EQUATIONS)} as "Step", {shares}
            from (select *, {DRIVERS} as driver from projection.evidence where prior_sd > 0)
            where driver is not null and exists (from projection.loans) group by equation
            order by list_position(['fall_behind', 'roll', 'catch_up', 'default', 'cure'], equation), equation""",
        dict.fromkeys(drivers, ".0%"),
        "At 100% the book's history decides the effect. At 0% it is the prior in assumptions.projection_terms, which "
        "by default comes from FHFA's US loans or is an assumption.",
        drop_empty=True,
    )
    return about(listing, f"To {DATE}")
