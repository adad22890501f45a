from duckdb import DuckDBPyConnection

from lienhouse.report import figures
from lienhouse.report.blocks import DATE, MONEY, Block, Section, about, has, table
from lienhouse.report.charts import Axis, amount, chart
from lienhouse.report.phrases import words
from lienhouse.report.scope import scenario_order
from lienhouse.report.terms import MOVEMENTS

REASONS = {
    "no_trigger": "No trigger",
    "no_trigger_pd_unknown": "No trigger, and PD cannot be compared",
    "overdue_amount": "An overdue amount, with no days",
    "no_arrears_status": "No arrears status",
    "low_risk": "Low-risk exemption",
    "pd_increase": "PD has risen since origination",
    "watch_list": "On the watch list",
    "past_due_90": "90 days past due",
    "probation": "In probation after default",
    "reported": "Reported as defaulted",
    "overlay": "Moved by an overlay",
}
STEP = f"""case movement when 'opening' then strftime(opening_month, '%B %Y')
    when 'closing' then strftime(reporting_month, '%B %Y') else {words("movement", MOVEMENTS)} end"""
FORMATS = dict.fromkeys(("Balance", "Model", "Overlays", "Provision", "CECL allowance", "Not valued"), MONEY)
FORMATS |= {"Coverage": ".2%", "Share": ".1%", "12-month PD": ".2%", "LGD": ".1%"}
MOST_SEGMENTS = 15
SEGMENT = f"""{words("segment", {"ltv_band": "Original LTV"})} || ': '
    || if(segment in ('ltv_band', 'buyer_type'), replace(value, '_', ' '), value)"""
SEGMENTS_NOTE = "The largest values of each attribute in assumptions/segments.csv come first. The attributes overlap."


def largest_of_each(amount: str, within: str) -> str:
    """SQL that orders segments so that the rows shown are shared among the attributes, however many values one has."""
    rank = f"row_number() over (partition by {within}, segment order by {amount} desc nulls last, value)"
    return f"{rank} > greatest({MOST_SEGMENTS} // count(distinct segment) over (), 1), segment, {rank}"


def provisions(con: DuckDBPyConnection) -> Section:
    blocks = [by_stage(con), _by_lender(con)]
    if has(con, "provisions.totals") and figures.allowances(con):
        blocks = [_by_reason(con), *_by_scenario(con), *_over_time(con), _overlays(con), _by_lender(con), *_cuts(con)]
    return Section(
        "provisions",
        "Provisions",
        "Under IFRS 9 a loan carries twelve months of expected loss in stage 1, and its lifetime loss in stages 2 and "
        "3. Losses are weighted over the scenarios. No compliance with any standard is claimed.",
        blocks,
        ["provision", "projection.loans"],
    )


def _dated(block: Block | None, when: str = DATE) -> Block | None:
    return about(block, when, *figures.PROVISION_BASIS, money=True)


def by_stage(con: DuckDBPyConnection) -> Block | None:
    stages = figures.allowances(con)
    query = f"""select for_lender, coalesce('Stage ' || stage, 'Total') as "Stage", n_loans as "Loans",
                    exposure as "Balance", allowance as "Provision", coverage as "Coverage"
                from {stages} order by stage"""
    note = "Stage 1 is performing, stage 2 has grown significantly riskier, and stage 3 is in default."
    if stages is None:
        return None
    return _dated(table(con, "Provision by stage", query, FORMATS, note, is_wide=False, has_total=True))


def bridge(con: DuckDBPyConnection) -> Block | None:
    steps = figures.movements(con)
    query = f"""select for_lender, {STEP} as x, amount as y from {steps}
                where stage is null and (abs(amount) >= 0.005 or movement in ('opening', 'closing'))
                order by position"""
    if steps is None:
        return None
    drawn = chart(con, "bridge", "Bridge from the last closed period", query, Axis(""), amount("Provision"))
    return about(drawn, f"To {DATE}", money=True)


def _by_reason(con: DuckDBPyConnection) -> Block | None:
    query = f"""
        with loans as (
            select loans.*, lgd, loans.exposure * default_probability_12m as defaulting
            from provisions.loans join provisions.staging using (lender_id, loan_id) where standard = 'ifrs9')
        select lender_id as for_lender, coalesce('Stage ' || stage, 'Total') as "Stage",
            {words("stage_reason", REASONS)} as "Why", count(*) as "Loans", sum(exposure) as "Balance",
            sum(defaulting) / nullif(sum(exposure) filter (defaulting is not null), 0) as "12-month PD",
            sum(defaulting * lgd) / nullif(sum(defaulting), 0) as "LGD",
            nullif(sum(overlay), 0) as "Overlays", sum(allowance) as "Provision",
            sum(allowance) / nullif(sum(exposure) filter (allowance is not null), 0) as "Coverage"
        from loans group by rollup (lender_id), rollup ((stage, stage_reason)) order by stage, "Balance" desc, 3"""
    note = (
        "PD is weighted by balance, and is 100% in default. LGD is weighted by the balance expected to default, and "
        "allows for cures. The provision includes any overlays."
    )
    listing = table(con, "Stages, and why loans are in them", query, FORMATS, note, has_total=True, drop_empty=True)
    return _dated(listing)


def _by_scenario(con: DuckDBPyConnection) -> list[Block | None]:
    weighted = table(
        con,
        "The provision under each scenario alone",
        f"""select lender_id as for_lender, name as "Scenario", weight as "Weight",
                sum(model_allowance) as "Stages as they are", sum(restaged_allowance) as "Staged again"
            from provisions.by_scenario join {scenario_order(con)} using (scenario) where standard = 'ifrs9'
            group by rollup (lender_id), name, weight order by 4, 2""",
        {"Weight": ".0%", "Stages as they are": MONEY, "Staged again": MONEY},
        "Before overlays. Staged again, loans whose PD rises under that scenario move to stage 2.",
        is_wide=False,
    )
    standards = table(
        con,
        "IFRS 9 beside CECL",
        """select lender_id as for_lender, if(standard = 'cecl', 'CECL', 'IFRS 9') as "Standard",
               sum(model_allowance) as "Model", sum(overlay) as "Overlays", sum(allowance) as "Provision",
               sum(allowance) / nullif(sum(exposure - coalesce(unvalued_exposure, 0)), 0) as "Coverage"
           from provisions.totals group by rollup (lender_id), standard order by standard desc""",
        FORMATS,
        "CECL provides for the lifetime loss on every loan. They are two measures of one book.",
        is_wide=False,
    )
    return [_dated(weighted), _dated(standards)]


def _over_time(con: DuckDBPyConnection) -> list[Block | None]:
    steps = figures.movements(con)
    if steps is None:
        return []
    stages = ", ".join(f'coalesce(sum(amount) filter (stage = {n}), 0) as "Stage {n}"' for n in (1, 2, 3))
    moves = table(
        con,
        "Movements by stage",
        f"""select for_lender, {STEP} as "Movement", {stages}, sum(amount) filter (stage is null) as "Total"
            from {steps} group by for_lender, movement, opening_month, reporting_month, position
            having max(abs(amount)) >= 0.005 or bool_or(movement in ('opening', 'closing')) order by position""",
        dict.fromkeys(("Stage 1", "Stage 2", "Stage 3", "Total"), MONEY),
        "A transfer moves a loan's opening provision to its new stage. The change of stage is what it then adds.",
        has_total=True,
    )
    history = chart(
        con,
        "stacked",
        "The provision over time",
        """select lender_id as for_lender, strftime(reporting_month, '%b %Y') as x, round(sum(allowance), 2) as y,
               'Stage ' || stage as series
           from provisions.history where standard = 'ifrs9' group by rollup (lender_id), reporting_month, stage
           qualify dense_rank() over (order by reporting_month desc) <= 12 order by reporting_month, stage""",
        Axis("Period"),
        amount("Provision"),
        "Closed periods are as they were archived.",
        is_wide=True,
    )
    return [about(each, f"To {DATE}", money=True) for each in (moves, history)]


def _overlays(con: DuckDBPyConnection) -> Block | None:
    query = """select name as "Overlay", reason as "Reason", scope as "Scope", expiry as "Expires", status as "Status",
                   n_loans as "Loans", overlay as "Adds"
               from provisions.overlays where standard = 'ifrs9' order by status, abs(overlay) desc, name"""
    return about(table(con, "Overlays", query, {"Adds": MONEY}), DATE, money=True)


def _by_lender(con: DuckDBPyConnection) -> Block | None:
    stages = figures.allowances(con)
    share = 'coalesce(sum(share) filter (stage = {0}), 0) as "In stage {0}"'
    total = 'max({}) filter (stage is null) as "{}"'
    query = f"""select for_lender as "Lender", {total.format("exposure", "Balance")}, {share.format(2)},
                    {share.format(3)}, {total.format("allowance", "Provision")}, {total.format("coverage", "Coverage")}
                from {stages} where for_lender is not null group by for_lender
                qualify count(*) over () > 1 order by "Provision" desc nulls last, 1"""
    formats = FORMATS | {"In stage 2": ".1%", "In stage 3": ".1%"}
    return _dated(table(con, "Provision by lender", query, formats, most=20)) if stages else None


def _cuts(con: DuckDBPyConnection) -> list[Block | None]:
    vintages = table(
        con,
        "CECL by year of origination",
        """select lender_id as for_lender, vintage_year::varchar as "Year", sum(exposure) as "Balance",
               sum(allowance) as "CECL allowance",
               sum(allowance) / nullif(sum(exposure - coalesce(unvalued_exposure, 0)), 0) as "Coverage"
           from provisions.vintages where standard = 'cecl' group by rollup (lender_id), vintage_year
           order by vintage_year desc""",
        FORMATS,
        is_wide=False,
        most=15,
    )
    segments = table(
        con,
        "Provision by segment",
        f"""select {SEGMENT} as "Segment",
                sum(exposure) as "Balance", sum(allowance) as "Provision",
                sum(allowance) / nullif(sum(exposure - coalesce(unvalued_exposure, 0)), 0) as "Coverage"
            from provisions.segments where standard = 'ifrs9' group by standard, segment, value
            order by {largest_of_each("sum(allowance)", "standard")}""",
        FORMATS,
        SEGMENTS_NOTE,
        is_wide=False,
        most=MOST_SEGMENTS,
    )
    return [_dated(vintages), _dated(segments)]
