from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import DATE, Block, Section, about, has, table
from lienhouse.report.charts import Axis, chart, percent
from lienhouse.report.phrases import words
from lienhouse.report.sections.book import BUYERS

MEASURES = {
    "ltv_pct": "LTV, %",
    "debt_service_pct": "Debt service to income, %",
    "loan_to_income": "Loan to income",
    "term_months": "Term, months",
}
# Lending above these levels is commonly watched. The nearest bucket at or above each is used.
WATCHED = (
    "case measure when 'ltv_pct' then 80 when 'debt_service_pct' then 40 when 'loan_to_income' then 4.5 else 360 end"
)
LIMITS = """concat_ws(', ', format('LTV {:g}%', max_ltv_pct::double),
    format('debt service {:g}%', max_debt_service_pct::double),
    format('loan {:g} times income', max_loan_to_income::double),
    format('term {:g} years', max_term_months / 12),
    if(exceptions_pct > 0, format('with {:g}% excepted', exceptions_pct::double), null))"""
RESPONSES = {"smaller_loan": "Smaller loan", "no_loan": "No loan"}
EFFECTS = {"volume_lost": "lending lost", "defaults_avoided": "defaults avoided", "loss_avoided": "loss avoided"}


def lending(con: DuckDBPyConnection) -> Section:
    blocks = [*_standards(con), *_caps(con)] if has(con, "stress.lending_standards") else []
    return Section(
        "lending",
        "Lending standards and caps",
        "How loosely new loans have been granted, and what a cap would give up in lending to avoid losses.",
        blocks,
        ["stress.lending"],
    )


def _standards(con: DuckDBPyConnection) -> list[Block | None]:
    riskier = chart(
        con,
        "lines",
        "New lending on loose terms",
        f"""with levels as (
                select measure, min(up_to)::double as level from assumptions.lending_buckets
                where up_to >= {WATCHED} group by measure)
            select lender_id as for_lender, year(quarter) as x,
                round(coalesce(sum(amount) filter (above >= level), 0) / nullif(sum(amount), 0), 4) as y,
                format(case measure when 'ltv_pct' then 'LTV over {{:g}}%'
                    when 'term_months' then 'Term over {{:g}} months'
                    when 'loan_to_income' then 'Over {{:g}} times income' else 'Debt service over {{:g}}%' end, level)
                    as series
            from stress.lending_standards join levels using (measure) where bucket != 'unknown'
            group by rollup (lender_id), x, measure, level order by measure != 'ltv_pct', measure, x""",
        Axis("Year of origination", "d"),
        percent("Share of the amount lent"),
        "Among loans for which the measure is known. Years before the first report miss loans that ended early.",
    )
    latest = table(
        con,
        "The latest year's lending",
        f"""with lending as (
                select *, date_diff('quarter', quarter, max(quarter) over ()) // 4 as years_ago
                from stress.lending_standards)
            select lender_id as for_lender, {words("measure", MEASURES)} as "Mean, by amount",
                sum(mean * amount) filter (years_ago = 1) / sum(amount) filter (years_ago = 1 and mean is not null)
                    as "Year before",
                sum(mean * amount) filter (years_ago = 0) / sum(amount) filter (years_ago = 0 and mean is not null)
                    as "Latest year",
                coalesce(sum(amount) filter (years_ago = 0 and mean is not null), 0)
                    / sum(amount) filter (years_ago = 0) as "Known for"
            from lending where years_ago <= 1 group by rollup (lender_id), measure
            order by measure != 'ltv_pct', measure""",
        {"Year before": ".1f", "Latest year": ".1f", "Known for": ".0%"},
        is_wide=False,
    )
    [(last,)] = con.sql(
        "select strftime(max(quarter) + interval 2 month, '%B %Y') from stress.lending_standards"
    ).fetchall()
    return [about(each, f"Lending to {last}") for each in (riskier, latest)]


def _caps(con: DuckDBPyConnection) -> list[Block | None]:
    caps = f"""(from stress.lending_caps join (
        select cap, if(count(*) = 1 and count(buyer_type) = 0, min({LIMITS}), {words("cap")} || ', by buyer') as limits
        from assumptions.lending_caps group by cap) using (cap))"""

    shares = {
        f"{answer}:\n{name}": f"max(share_of_{effect}) filter (response = '{response}')"
        for response, answer in RESPONSES.items()
        for effect, name in EFFECTS.items()
    } | {"Not judged": "nullif(max(share_unjudged), 0)"}
    shares = {"Loans affected": "max(share_of_loans_affected)"} | shares

    def effects(title: str, chosen: str, where: str, note: str) -> Block | None:
        query = f"""select {chosen} upper(left(limits, 1)) || substr(limits, 2) as "Cap",
                        {", ".join(f'{value} as "{name}"' for name, value in shares.items())}
                    from {caps} where segment = 'all' and {where} and null_reason is null
                    group by scenario, cap, limits order by cap"""
        note += (
            " A borrower over the cap takes a smaller loan or none, and the truth lies between. Loans that lack the "
            "measure are not judged. House prices are held as they were, and the effects are associations."
        )
        return table(con, title, query, dict.fromkeys(shares, ".1%"), note, drop_empty=True)

    ahead = effects(
        "Caps on the latest year's lending",
        "scenario as for_scenario,",
        "scenario != 'history'",
        "As if it were granted again today, with losses over the loans' lives.",
    )
    past = effects("Caps on all past lending", "", "scenario = 'history'", "Along the economy that followed.")
    buyers = chart(
        con,
        "rows",
        "Who a cap affects",
        f"""select upper(left(limits, 1)) || substr(limits, 2) as x, share_of_loans_affected as y,
                {words("segment", BUYERS | {"unknown": BUYERS["not_known"]})} as series
            from {caps} where segment != 'all' and null_reason is null and scenario = 'baseline'
                and response = 'no_loan'
            qualify count(distinct segment) over () > 1 order by cap, segment""",
        Axis(""),
        percent("Share of the latest year's loans"),
        is_wide=True,
    )
    return [
        about(ahead, f"From {DATE}", "caps", "model", "priors", "built"),
        about(past, f"To {DATE}", "caps", "model", "priors"),
        about(buyers, "The latest year's lending", "caps"),
    ]
