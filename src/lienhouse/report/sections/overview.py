"""The summary's five parts. Every sentence is made from the figures, and every part has a bounded length."""

from duckdb import DuckDBPyConnection

from lienhouse.report import figures, sentences
from lienhouse.report.blocks import DATE, MONEY, Block, Section, about, has, table, text
from lienhouse.report.scope import currency, setting
from lienhouse.report.sections import book, performance, provisions, stress

# How the summary names a part of the book, by its cut in `figures.segments`.
PARTS = """case cut
    when 'ltv' then if(place = 8, 'Loans with no current LTV',
        'Loans with a current LTV ' || if(place between 1 and 6, 'of ', '') || lower(value))
    when 'region' then 'Loans in ' || left(value, 40)
    when 'vintage' then 'Loans granted in ' || value
    else case value when 'buy_to_let' then 'Buy-to-let loans' when 'first_time' then 'Loans to first-time buyers'
        when 'not_known' then 'Loans with no buyer type' else 'Loans to ' || value || ' buyers' end end"""
SAME_LENDER = "{}.for_lender is not distinct from {}.for_lender"


def overview(con: DuckDBPyConnection) -> list[Section]:
    unit = currency(con)
    parts = {
        "book": ("The book", [_book(con, unit), book.arrears(con)]),
        "provision": ("The provision", [_provision(con, unit), provisions.by_stage(con), provisions.bridge(con)]),
        "stress": ("Stress and capital", [_stress(con, unit), stress.by_scenario(con, most=6)]),
        "risk": ("Where the risk sits", _risk(con)),
        "trust": ("How far to trust it", [_trust(con)]),
    }
    return [Section(f"summary-{anchor}", title, "", blocks) for anchor, (title, blocks) in parts.items()]


def _book(con: DuckDBPyConnection, unit: str | None) -> Block | None:
    live, months = figures.live_book(con), figures.monthly_book(con)
    if live is None:
        return None
    # Changes are taken over the lenders that reported in both months, so that a newcomer is not growth.
    query = f"""
        with changes as (
            select book.for_lender, date_diff('month', earlier.month, book.month) as gap, count(*) as n_lenders,
                sum(latest.balance) / nullif(sum(earlier.balance), 0) - 1 as growth,
                sum(earlier.late_balance) / nullif(sum(earlier.known_balance), 0) as late_before,
                sum(latest.late_balance) / nullif(sum(latest.known_balance), 0) as late_after
            from (select *, unnest([lender_id, null]) as for_lender from {months}) as latest
            join {live} as book on {SAME_LENDER.format("book", "latest")} and latest.month = book.month
            join {months} as earlier on earlier.lender_id = latest.lender_id
                and date_diff('month', earlier.month, book.month) in (3, 12)
            group by all),
        gathered as (select for_lender, list(changes order by gap) as changes from changes group by all),
        equity as (
            select for_lender, coalesce(sum(balance_share) filter (place in (6, 7)), 0) as under_water,
                coalesce(sum(balance_share) filter (place = 8), 0) as unindexed
            from {figures.segments(con)} where cut = 'ltv' group by all)
        select book.*, changes, under_water, unindexed from {live} as book
        left join gathered on {SAME_LENDER.format("book", "gathered")}
        left join equity on {SAME_LENDER.format("book", "equity")}"""
    days = setting(con, "impaired_days")
    return text(con, query, lambda rows: sentences.book(rows[0], unit, days), is_wide=False)


def _provision(con: DuckDBPyConnection, unit: str | None) -> Block | None:
    stages, bridge = figures.allowances(con), figures.movements(con)
    if stages is None:
        return None
    query = f"from {stages}" + (f" union all by name from {bridge} where stage is null" if bridge else "")
    can_archive = has(con, "provisions.movements")
    return text(con, query, lambda rows: sentences.provision(rows, unit, can_archive))


def _stress(con: DuckDBPyConnection, unit: str | None) -> Block | None:
    totals = figures.stress_totals(con)
    query = f"select *, scenario as for_scenario from {totals} where loss + peak_npl_ratio is not null"
    return text(con, query, lambda rows: sentences.stress(rows[0], unit)) if totals else None


def _risk(con: DuckDBPyConnection) -> list[Block | None]:
    stages = figures.allowances(con)
    if stages is None:
        return []
    parts = f"""
        with lenders as (
            select 'lender' as cut, 'Loans of ' || left(for_lender, 50) as part, exposure as balance, coverage,
                exposure / nullif(sum(exposure) over (), 0) as balance_share,
                allowance / nullif(sum(allowance) over (), 0) as allowance_share
            from {stages} where stage is null and for_lender is not null)
        select *, allowance_share - balance_share as excess
        from (select *, {PARTS} as part from {figures.segments(con)} union all by name from lenders)
        where excess >= 0.005 qualify row_number() over (partition by for_lender, cut order by excess desc, part) = 1
        order by excess desc, part"""
    concentrations = table(
        con,
        "Concentrations of risk",
        f"""select for_lender, part as "Part of the book", balance as "Balance", balance_share as "Share of balance",
                allowance_share as "Share of provision", coverage as "Coverage"
            from ({parts}) order by excess desc, part""",
        {"Balance": MONEY, "Share of balance": ".1%", "Share of provision": ".1%", "Coverage": ".2%"},
        "For each of LTV, region, year, buyer and lender, the part whose share of the provision most exceeds its "
        "share of the balance. The parts overlap.",
    )
    return [text(con, parts, sentences.risk), about(concentrations, DATE, money=True)]


def _trust(con: DuckDBPyConnection) -> Block | None:
    if not has(con, "projection.loans"):
        return None
    approved = "null"
    if has(con, "provisions.approved_model"):
        approved = "(select max(frozen_month) from provisions.approved_model)"
    query = f"""
        select basis.*, {approved} as frozen_month, results.* exclude (for_lender)
        from {figures.model_basis(con)} as basis
        left join ({performance.RESULTS}) as results on {SAME_LENDER.format("basis", "results")}
        order by outcome"""
    return about(text(con, query, sentences.trust), "", "priors")
