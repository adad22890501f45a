"""One loan's history, and every step to its allowance and to the studies' figures, read from the published tables."""

import datetime as dt
import difflib
import glob
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from lienhouse.errors import InputError
from lienhouse.report.blocks import has
from lienhouse.report.headlines import is_simulated
from lienhouse.report.refreshes import kept_note
from lienhouse.runtime.published import open_published, printable
from lienhouse.sql import literal

LOAN = "lender_id = $lender and loan_id = $loan"
_MOVEMENTS = [
    *("opening", "remeasurement", "new_loans", "repaid", "written_off", "other_exits"),
    *("risk", "scenarios", "model", "overlays", "closing"),
]
_REASONS = {
    "past_due_90": "It is in default, having reached 90 days past due.",
    "unlikely_to_pay": "It is in default, as the lender finds it unlikely to pay.",
    "past_due": "It is past due by more than ifrs9_stage_2_days.",
    "probation": "It is no longer in arrears, but the probation that ends a default is still running.",
    "forborne": "It is forborne, and its probation has not ended.",
    "watch_list": "The lender has it on its watch list.",
    "pd_increase": "Its pd_ratio is above ifrs9_pd_multiple.",
    "low_risk": "Its PD has risen, but its 12-month PD is within ifrs9_low_risk_pd.",
    "no_trigger": "Its credit risk has not risen significantly.",
    "overdue_amount": "It has a material overdue amount, and its days past due are not reported.",
    "no_arrears_status": "Its arrears are not reported, and nothing else shows a rise in risk.",
    "no_trigger_pd_unknown": "It has no PD to compare, and nothing else shows a rise in risk.",
    "overlay": "An overlay forces this stage.",
}


@dataclass(frozen=True)
class Step:
    title: str
    method: str
    query: str
    if_empty: str
    as_list: bool = False


def _in_words(reason: str) -> str:
    return (
        f"case {reason} {' '.join(f'when {literal(code)} then {literal(text)}' for code, text in _REASONS.items())} end"
    )


ATTRIBUTES = Step(
    "Your own columns", "", f"select attribute, value from core.loan_attributes where {LOAN} order by 1", ""
)
LOAN_STEPS = (
    Step(
        "The loan",
        "",
        f"""select origination_date, original_amount, property_value, property_share, original_ltv, ltv_band, country,
                region, term_months, interest_rate, instalment, rate_type, buyer_type, purpose, book_status,
                source_file, source_line
            from core.loans where {LOAN}""",
        "",
        as_list=True,
    ),
    Step(
        "History",
        "",
        f"""select month, balance, days_past_due, overdue_amount, state, current_ltv, exit_reason
            from history where {LOAN} order by month""",
        "It has no snapshot.",
    ),
    Step(
        "Defaults",
        "",
        f"select definition, default_month, exposure, current_ltv from core.defaults where {LOAN} order by 2, 1",
        "It meets no default definition.",
    ),
)
PROVISION_STEPS = (
    Step(
        "Stage",
        "pd_ratio is the lifetime PD over the one expected at origination for the same remaining term.",
        f"""select booked.stage, booked.stage_reason,
                {_in_words("booked.stage_reason")} as meaning,
                nullif(model_stage, booked.stage) as model_stage, state, days_past_due,
                default_probability_lifetime as lifetime_pd, origination_default_probability as pd_at_origination,
                origination_source, pd_ratio,
                (select value from meta.settings where name = 'ifrs9_pd_multiple') as ifrs9_pd_multiple,
                staging.null_reason
            from provisions.loans as booked join provisions.staging using (lender_id, loan_id)
            where {LOAN} and standard = 'ifrs9'""",
        "It is not on the live book, so it has no stage and no allowance.",
        as_list=True,
    ),
    Step(
        "Drivers",
        "As the projection found them at the reporting month. Their effects are in estimates.coefficients.",
        f"""select columns(lambda name: name not like '%_id' and name not like 'origination%'), (
                select credit_score from core.loans where {LOAN}) as credit_score
            from projection.drivers where {LOAN}""",
        "",
        as_list=True,
    ),
    Step(
        "PD, LGD and loss by scenario",
        "Losses are discounted. A scenario with no weight does not enter the allowance.",
        f"""select scenario, weight, default_probability_12m as pd_12m, default_probability_lifetime as pd_lifetime,
                lgd, expected_loss_12m as loss_12m, expected_loss_lifetime as loss_lifetime
            from projection.loans left join provisions.weights using (scenario)
            where {LOAN} order by weight is null, expected_loss_lifetime, scenario""",
        "",
    ),
    Step(
        "Allowance",
        "model_allowance is the weighted loss_12m in stage 1 of IFRS 9, and otherwise the weighted lifetime loss.",
        f"""select standard, exposure, model_allowance, overlay, allowance from provisions.loans
            where {LOAN} order by standard desc""",
        "",
    ),
    Step(
        "Overlays",
        "",
        f"""select standard, name, forced_stage, own.overlay, expiry, reason
            from provisions.loan_overlays as own join provisions.overlays using (name, standard)
            where {LOAN} order by standard desc, name""",
        "",
    ),
    Step(
        "Change since the last archive",
        "Risk and remeasurement are under the opening model and scenarios. The new scenarios and model follow.",
        f"""with moved as (
                select *, (select max(opening_month) from provisions.movements) as opening_month
                from provisions.loan_movements
                where {LOAN} and reporting_month = (select max(reporting_month) from provisions.history))
            select strftime(opening_month, 'since %Y-%m: ') || replace(outcome, '_', ' ')
                    || coalesce(' from stage ' || opening_stage, '') || coalesce(' to stage ' || closing_stage, '')
                    as period,
                movement, sum(amount) filter (standard = 'ifrs9') as ifrs9,
                sum(amount) filter (standard = 'cecl') as cecl
            from (select *, unnest({_MOVEMENTS}) as movement, unnest([{", ".join(_MOVEMENTS)}]) as amount from moved)
            group by period, movement having ifrs9 != 0 or cecl != 0 or movement in ('opening', 'closing')
            order by list_position({_MOVEMENTS}, movement)""",
        "No earlier archive in history/ has it, and it is not new since one.",
    ),
)
STUDY_STEPS = (
    Step(
        "Starting point and model",
        "From here on the figures are the studies', which enter no allowance.\n"
        "indexed_value is the loan's share of the property, moved by the index from origination.",
        f"""select scores.month, state, exposure, collateral_value, nominal_price_geo, origination_index_value,
                index_value, scores.indexed_value_quarter, scores.indexed_value, cost_share, vintage_months,
                fitted_specification, fitted_segment, loan_group, model_status, model_reason, null_reason
            from migration.loan_scores as scores join core.loans using (lender_id, loan_id)
            left join core.house_price_history
                on (geo, basis, quarter) = (nominal_price_geo, 'nominal', scores.indexed_value_quarter)
            where {LOAN}""",
        "It is not on the live book, so it has no PD or expected loss.",
        as_list=True,
    ),
    Step(
        "Monthly intensities",
        "intensity = exp(intercept + vintage * v + vintage_squared * v^2), with v held within the vintages seen.",
        f"""select from_state, to_state, intercept, vintage, vintage_squared,
                least(greatest(vintage_months, min_vintage_months), max_vintage_months) as v,
                case when from_state = 'performing' then performing_to_impaired
                    when to_state = 'performing' then impaired_to_performing else impaired_to_default end as intensity
            from migration.loan_scores as scores join migration.intensity_models as models
                on (fitted_specification, fitted_segment, scores.loan_group)
                    = (specification, segment, models.loan_group)
            where {LOAN} order by from_state desc, to_state desc""",
        "",
    ),
    Step(
        "PD and LGD by year",
        "PD is the default column of exp(months * Q), where Q holds those intensities, and 1 for a loan in default.\n"
        "lgd = min(1, max(0, 1 - collateral_value / exposure) + cost_share); loss = marginal PD * exposure * lgd.",
        f"""select scenario, horizon_year as year, cumulative_probability as cumulative_pd,
                marginal_probability as marginal_pd, collateral_value, lgd, expected_loss
            from migration.yearly_losses where {LOAN} order by 1, 2""",
        "",
    ),
    Step(
        "Expected loss",
        "The sum over the years.",
        f"""select scenario, exposure, default_probability, expected_loss, null_reason
            from migration.expected_losses where {LOAN} order by 1""",
        "",
    ),
    Step(
        "LGD as at origination",
        "Each model's terms are in lgd.model_terms.",
        f"""select lgd_fitted, fitted_terms_at_mean, lgd_published, published_terms_at_mean
            from lgd.loan_scores where {LOAN}""",
        "",
        as_list=True,
    ),
    Step(
        "Loss after default",
        "Confiscation: sale_value less costs, discounted over the wait, against the exposure. Realised: as reported.",
        f"""select measure, variant, exposure, sale_value, discount_rate, loss, lgd, null_reason
            from lgd.losses where {LOAN} order by 1, 2""",
        "",
    ),
    Step(
        "Expected LGD with no loss history",
        "Its months are in selection.monthly_default_weights.",
        f"select cost_share, elgd, status, reason from selection.expected_lgd where {LOAN} order by 1",
        "",
    ),
)
STEPS = (*LOAN_STEPS, *PROVISION_STEPS, *STUDY_STEPS)


def explain_loan(out: Path, lender: str, loan: str) -> str:
    key = {"lender": lender, "loan": loan}
    with open_published(out) as con:
        if not con.execute(f"from core.loans where {LOAN}", key).fetchall():
            raise InputError(printable(_describe_miss(con, lender, loan)))
        # The Spark engine publishes the panel as a folder of Parquet files alone.
        folder = out / "parquet" / "core" / "loan_months.parquet"
        source = f"read_parquet({literal(glob.escape(str(folder)) + '/*')})" if folder.is_dir() else "core.loan_months"
        con.execute(f"create temp view history as from {source}")
        heading = f"Loan {loan} at {lender}{' (SIMULATED DATA)' if is_simulated(con) else ''}. Ratios are fractions."
        steps = STEPS if has(con, "provisions.loans") else (*LOAN_STEPS, *STUDY_STEPS)
        if has(con, "core.loan_attributes"):
            steps = (steps[0], ATTRIBUTES, *steps[1:])
        parts = [heading, kept_note(con), *(_show_step(con, step, key) for step in steps)]
        return printable("\n\n".join(filter(None, parts)))


def _describe_miss(con: DuckDBPyConnection, lender: str, loan: str) -> str:
    lenders = [name for (name,) in con.sql("select lender_id from dimensions.lenders").fetchall()]
    holders = con.execute("select lender_id from core.loans where loan_id = ? order by 1 limit 5", [loan]).fetchall()
    if holders:
        return f"{lender!r} has no mortgage {loan!r}. These lenders do: {', '.join(repr(name) for (name,) in holders)}."
    if lender in lenders:
        return f"{lender!r} has no mortgage {loan!r}. Identifiers are text, so 7 and 007 differ."
    closest = difflib.get_close_matches(lender, lenders, n=3, cutoff=0)
    return f"There is no lender {lender!r}. The closest are: {', '.join(map(repr, closest)) or 'none'}."


def _show_step(con: DuckDBPyConnection, step: Step, key: dict[str, str]) -> str:
    result = con.execute(step.query, key)
    names = [column[0] for column in result.description]
    rows = [[_show(value) for value in row] for row in result.fetchall()]
    if not rows:
        return f"{step.title}\n  {step.if_empty}" if step.if_empty else ""
    if step.as_list:
        lines = [f"{name:<26}{value}" for name, value in zip(names, rows[0], strict=True) if value]
    else:
        widths = [max(map(len, column)) for column in zip(names, *rows, strict=True)]
        lines = ["  ".join(map(str.rjust, row, widths)).rstrip() for row in [names, *rows]]
    return "\n  ".join([step.title, *step.method.splitlines(), *lines])


def _show(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.2f}" if abs(value) >= 100 else f"{value:.6g}"
    return value.isoformat() if isinstance(value, dt.date) else "" if value is None else str(value)
