"""Checks on the allowances, the overlays, the closed periods and an approved model."""

from typing import Literal

from great_expectations.expectations import ExpectColumnValuesToBeNull

from lienhouse.models import Settings
from lienhouse.quality.gate import Check, between, zero
from lienhouse.sql import literal

#: Above this share of a lender's opening balance, loans that vanish with no exit are worth a warning.
_MOST_VANISHED = 0.02
_OVERLAYS = "assumptions/provision_overlays.csv"


def provision_checks(settings: Settings) -> list[Check]:
    return [
        *_allowance_checks(settings),
        *_stage_checks(),
        *_overlay_checks(),
        *_period_checks(settings),
        *_model_checks(),
    ]


def _check(
    name: str, description: str, otherwise: Literal["warning", "failure"], rows: str, fault: str, *says: str
) -> Check:
    """`rows` are checked. One for which `fault` holds is described by `says`: a format, and its SQL arguments."""
    problem = f"format({', '.join([literal(says[0]), *says[1:]])})" if says[1:] else literal(says[0])
    query = f"select case when {fault} then coalesce({problem}, {literal(description)}) end as problem from ({rows})"
    return Check(name, description, query, ExpectColumnValuesToBeNull(column="problem"), otherwise, ("provisions",))


def _allowance_checks(settings: Settings) -> list[Check]:
    is_standard = settings["projection_default_definition"] == "standard"
    steps = (settings["ifrs9_yearly_steps"], settings["ifrs9_later_step_years"])
    return [
        _check(
            "provisions_reconcile",
            "The stages hold every live loan and its whole balance, under each standard.",
            "failure",
            """select lender_id, sum(n_loans) as n_loans, sum(cents) as cents
               from (select lender_id, n_loans, round(100 * exposure) as cents from totals
                   union all
                   select lender_id, -2, -2 * coalesce(round(100 * last_balance), 0) from book where is_live)
               group by all""",
            "n_loans != 0 or cents != 0",
            "At {}, the stages differ from the live book by {:g} loans and a balance of {:.2f}",
            *("lender_id", "n_loans / 2", "cents / 200"),
        ),
        _check(
            "provisions_possible",
            "A 12-month loss lies between zero and the lifetime loss, and a loan with no allowance says why.",
            "failure",
            """select lender_id, min(loan_id) filter (
                   expected_loss_12m < 0 or expected_loss_12m > expected_loss_lifetime + 0.01
                   or not isfinite(expected_loss_lifetime + cecl_loss)
                   or (expected_loss_lifetime is null) != (null_reason is not null)) as loan_id
               from staging group by all""",
            "loan_id is not null",
            "The losses of the loan {} at {} are impossible",
            *("loan_id", "lender_id"),
        ),
        _check(
            "provisions_stage_3_holds_arrears",
            "Under the standard definition of default, every loan more than 90 days past due is in stage 3.",
            "failure",
            f"""select lender_id, min(loan_id) filter (days_past_due > 90 and allowances.stage != 3) as loan_id
                from allowances join staging using (lender_id, loan_id) where {is_standard} group by all""",
            "loan_id is not null",
            "The loan {} at {} is more than 90 days past due and is not in stage 3",
            *("loan_id", "lender_id"),
        ),
        _check(
            "provisions_settings_in_force",
            "The settings and scenarios kept from release 0.1.0 do what their author intends.",
            "warning",
            f"""select 'ifrs9_yearly_steps and ifrs9_later_step_years change nothing: loss is summed month by month'
                    as finding, {steps != (5, 5)} as is_found
                union all
                select 'assumptions/ifrs9_scenarios.csv has no weight, because provision_scenarios.csv is given too',
                    bool_or(has_idle_scenarios) from weights""",
            "is_found",
            *("{}", "finding"),
        ),
    ]


def _stage_checks() -> list[Check]:
    def loans_where(name: str, description: str, offending: str) -> Check:
        query = f"""select lender_id, count(*) filter ({offending}) as n_loans,
                        min(loan_id) filter ({offending}) as such_as, sum(exposure) filter ({offending}) as exposure
                    from staging join book using (lender_id, loan_id) group by lender_id"""
        return Check(name, description, query, zero("n_loans"), "warning", ("projection", "provisions", "stress"))

    return [
        loans_where(
            "provisions_arrears_have_days",
            "Each loan that has a material overdue amount, and is not in default, has days past due. One with none is "
            "in stage 2, with the PD of any loan that is not in default.",
            "stage_reason = 'overdue_amount'",
        ),
        loans_where(
            "provisions_see_reported_defaults",
            "A live loan that the loan list marks as defaulted is in default, or has been, by its monthly reports. "
            "Where the two disagree, the reports are followed.",
            """state != 'default' and not was_in_default
               and coalesce(default_date <= last_day(last_month), is_defaulted)""",
        ),
        Check(
            "provisions_stored_pds_in_scale",
            "Most of a lender's stored PDs are within a factor of ten of today's. Others may be fractions or basis "
            "points, or be for another horizon than one year.",
            """select lender_id, count(*) as n_loans, sum(exposure) as exposure,
                   avg((pd_ratio not between 0.1 and 10)::integer) as share_far_off
               from staging where origination_source = 'lender' and state = 'current' and pd_ratio > 0
               group by lender_id having count(*) >= 10""",
            between("share_far_off", 0, 0.5),
            "warning",
            ("provisions", "stress"),
        ),
    ]


def _overlay_checks() -> list[Check]:
    return [
        _check(
            "provisions_attributes_known",
            "Segments and the scopes of overlays name attributes that loans have.",
            "failure",
            f"""select *, attribute not in (select distinct attribute from attributes) as is_unknown
                from (select 'assumptions/segments.csv' as place, trim(attribute) as attribute from segments
                    union select '{_OVERLAYS}, overlay "' || name || '"', attribute from conditions)
                where attribute is not null and exists (from staging)""",
            "is_unknown",
            "{}: loans have no attribute {}. docs/methods/provisions.md lists those that they have, "
            "and `attributes` in mapping.yml adds your own",
            *("place", "attribute"),
        ),
        _check(
            "provisions_overlays_match_loans",
            "Every overlay in force covers a live loan, and an amount is booked in full.",
            "failure",
            """select name, scope, max(n_loans) as n_loans, max(abs(overlay - round(amount, 2))) as left_over
               from overlays where status = 'applied' group by all""",
            "n_loans = 0 or left_over > 0.005",
            f'{_OVERLAYS}: the overlay "{{}}" matches no {{}}. Correct its scope ({{}}), or remove it',
            *("name", "if(n_loans = 0, 'loan', 'loan that can take its amount')", "scope"),
        ),
        _check(
            "provisions_overlays_within_bounds",
            "No overlay takes a loan's allowance below zero or above its exposure.",
            "failure",
            """select name, count(*) filter (
                   allowance < -0.015 or allowance > greatest(exposure, model_allowance) + 0.015) as n_loans
               from loan_overlays join allowances using (lender_id, loan_id, standard)
               semi join (from overlays where amount is not null) using (name) group by all""",
            "n_loans > 0",
            f'{_OVERLAYS}: the amount of the overlay "{{}}" takes allowances below zero or above the exposure',
            "name",
        ),
        _check(
            "provisions_overlay_values_found",
            "Every value that the scope of an overlay lists is found on some live loan.",
            "warning",
            """select name, listed.*, found.value is null as is_absent
               from (select name, attribute, unnest(choices) as value from conditions where comparison in ('=', '!='))
                   as listed
               left join (select distinct attribute, value from attributes) as found using (attribute, value)""",
            "is_absent",
            'The scope of the overlay "{}" lists {} for {}, which no live loan has',
            *("name", "value", "attribute"),
        ),
        _check(
            "provisions_overlays_in_date",
            "No overlay has expired.",
            "warning",
            "select distinct name, expiry, status from overlays",
            "status = 'expired'",
            'The overlay "{}" expired on {}, and was not applied',
            *("name", "expiry::varchar"),
        ),
    ]


def _period_checks(settings: Settings) -> list[Check]:
    wanted = settings["reporting_month"]
    latest = "(select max(reporting_month) from periods)"
    return [
        _check(
            "provisions_movements_add_up",
            "Movements lead from the archived allowance to the closing one, to the cent, by lender and stage.",
            "failure",
            """select standard, lender_id, reporting_month, stage, sum(round(100 * amount)) as cents
               from (select standard, lender_id, reporting_month, stage, 'walk' as part,
                       if(movement = 'closing', -amount, amount) as amount from movements
                   union all
                   select standard, lender_id, reporting_month, stage, movement, amount
                   from movements semi join (from periods where opening_month is not null) using (reporting_month)
                   where movement in ('opening', 'closing')
                   union all
                   select standard, lender_id, periods.reporting_month, stage,
                       if(history.reporting_month = opening_month, 'opening', 'closing'), -allowance
                   from history join periods on history.reporting_month in (periods.reporting_month, opening_month)
                   where opening_month is not null)
               group by standard, lender_id, reporting_month, stage, part""",
            "cents != 0",
            "The {} movements of {} to {} are out by {:.2f} in stage {}",
            *("standard", "lender_id", "strftime(reporting_month, '%Y-%m')", "cents / 100", "stage"),
        ),
        _check(
            "provisions_history_fits_the_book",
            "The loans of the last archive are still on the book, or have an exit.",
            "warning",
            f"""select lender_id, sum(opening_exposure) as opening,
                    sum(opening_exposure) filter (to_stage = 'no_longer_reported') as vanished
                from transfers where reporting_month = {latest} group by all""",
            f"vanished > {_MOST_VANISHED} * opening",
            "{:,.0f} of the {:,.0f} that {} had in the last archive is gone with no exit_reason, and shows under "
            "other_exits. Check that history/ is of this book, and that its loans keep their identifiers",
            *("vanished", "opening", "lender_id"),
        ),
        _check(
            "provisions_match_their_archive",
            "A month that is already archived gives the archived allowance again.",
            "warning",
            f"""select standard, sum(archived) as archived, sum(built) as built, sum(abs(archived - built)) as apart
                from (select standard, lender_id, stage, sum(archived) as archived, sum(built) as built
                    from (select record ->> 'standard' as standard, record ->> 'lender_id' as lender_id,
                            (record ->> 'stage')::integer as stage, (record ->> 'allowance')::double as archived,
                            0 as built
                        from archives where output = 'totals' and (record ->> 'reporting_month')::date = {latest}
                        union all select standard, lender_id, stage, 0, allowance from totals)
                    group by all)
                where exists (
                    from archives where output = 'archives' and (record ->> 'reporting_month')::date = {latest})
                group by all""",
            "apart > 0.005",
            "This month is archived with a {} allowance of {:,.2f}, and this build gives {:,.2f}. The next period "
            "opens from the archive. Its archive.json lists the files and settings behind it",
            *("standard", "archived", "built"),
        ),
        _check(
            "provisions_stored_files_read",
            "Every file in model/ and history/ belongs to a frozen model or an archive.",
            "warning",
            "select record ->> 'file' as file from archives where output = 'unread'",
            "true",
            "{} was not read: it is no part of what `lienhouse freeze` or `lienhouse archive` wrote",
            "file",
        ),
        _check(
            "provisions_month_as_asked",
            "The book was reported in reporting_month, and history/ holds no later month.",
            "warning",
            f"""select strftime(reporting_month, '%Y-%m') as month, {literal((wanted or "")[:7])} as wanted,
                    (select max(record ->> 'reporting_month')[:7] from archives where output = 'archives') as archived
                from periods where not is_archived""",
            "wanted not in ('', month) or archived > month",
            "The figures are as of {}, the book's last report, {}",
            "month",
            "if(archived > month, 'and the later archives in history/ are not used', 'and not as of ' || wanted)",
        ),
    ]


def _model_checks() -> list[Check]:
    findings = (
        "select record ->> 'finding' as finding from monitored where output = '{}' union all select null from approved"
    )
    return [
        _check(
            "approved_model_has_its_columns",
            "The book has every column that the approved model uses.",
            "warning",
            findings.format("columns"),
            "finding is not null",
            *("{}", "finding"),
        ),
        _check(
            "approved_model_fits_the_build",
            "The approved model was frozen no later than the reporting month, and with the settings now in force.",
            "warning",
            findings.format("circumstances"),
            "finding is not null",
            *("{}", "finding"),
        ),
        _check(
            "approved_model_is_calibrated",
            "Since the model was frozen, arrears, defaults and losses have not been well above its prediction.",
            "warning",
            "from calibration where period = 'all' and outcome in ('arrears', 'default', 'loss')",
            "status = 'too_low'",
            "Since the model was frozen, the outcome {} came to {:,.1f} where it predicts {:,.1f}. Provisions may be "
            "too low",
            *("outcome", "observed", "predicted"),
        ),
        _check(
            "approved_model_book_is_stable",
            "The book is like the one on which the approved model was frozen.",
            "warning",
            "from drift",
            "status = 'far'",
            "{} has drifted since the model was frozen: its stability index is {:.2f}",
            *("variable", "stability_index"),
        ),
    ]
