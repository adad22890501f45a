"""Checks on the landed inputs: the files, the loan list, and each lender's monthly reports."""

from lienhouse.models import Settings
from lienhouse.quality.gate import Check, between, zero

LOAN_MARTS = ("core", "lgd", "migration", "selection")
PANEL_MARTS = ("core", "lgd", "migration")
# The profile of a project from an earlier release has no balances.
_PROFILE = "(from profile union all by name select 0.0 as open_balance where false)"


def input_checks(settings: Settings) -> list[Check]:
    return [*_file_checks(settings), *_report_checks(settings), *_unit_checks(settings)]


def _file_checks(settings: Settings) -> list[Check]:
    return [
        Check(
            "rows_reconcile",
            "Every row read was loaded, collapsed as a duplicate, superseded, rejected or after reporting_month.",
            # An older project's files have no n_after_reporting_month.
            """select file, n_read - n_loaded - n_duplicates - n_superseded - n_rejected
                   - coalesce(n_after_reporting_month, 0) as n_unaccounted
               from (from files union all by name select 0 as n_after_reporting_month where false)""",
            zero("n_unaccounted"),
            "failure",
        ),
        Check(
            "rejected_share",
            "No file has more than max_rejected_share of its rows rejected.",
            # An older project's files have no n_stray.
            """select file, (n_rejected - coalesce(n_stray, 0)) / n_read as share
               from (from files union all by name select 0 as n_stray where false) where n_read > 0""",
            between("share", 0, settings["max_rejected_share"]),
            "failure",
        ),
        Check(
            "rows_rejected",
            "No row was rejected. Those that were are in quality.rejected_rows.",
            "select file, n_rejected from files",
            zero("n_rejected"),
            "warning",
        ),
        Check(
            "values_nulled",
            "No optional value was implausible and set to null. See quality.nulled_values.",
            """select file, column_name, coalesce(n_values, 0) as n_values
               from files left join nulled using (file)""",
            zero("n_values"),
            "warning",
        ),
        Check(
            "files_read_as_they_are",
            "No file was passed over or needed a doubtful reading. See quality.intake_notes.",
            """select file, note, 1 as n_notes from notes where is_warning
               union all select file, null, 0 from files anti join (from notes where is_warning) using (file)""",
            zero("n_notes"),
            "warning",
        ),
        Check(
            "rows_restated",
            "No row was replaced by a later file. If the wrong one won, give the other a `version` in mapping.yml.",
            # Every ESMA tape lists its collateral again.
            "select file, n_superseded from files where layout != 'ESMA Annex 2 collateral'",
            zero("n_superseded"),
            "warning",
        ),
    ]


def _report_checks(settings: Settings) -> list[Check]:
    least, jump = int(settings["check_min_loans"]), settings["check_max_jump"]
    return [
        Check(
            "month_missing",
            "Each lender with open loans reports again after its usual interval.",
            """select lender_id, previous_month, month, gap_months - usual_gap_months as months_late
               from profile where previous_n_open > 0""",
            between("months_late", None, 0),
            "warning",
            PANEL_MARTS,
        ),
        Check(
            "lender_missing",
            "Each lender with open loans reports up to the register's last month. One that does not is valued "
            "as at its own last report.",
            f"""with last_reports as (
                   select *, max(month) over () as register_month from {_PROFILE}
                   qualify month = max(month) over (partition by lender_id))
               select lender_id, month as last_month, n_open, open_balance as exposure,
                   date_diff('month', month, register_month) // coalesce(usual_gap_months, 1) as reports_missed
               from last_reports where n_open > 0""",
            zero("reports_missed"),
            "warning",
            PANEL_MARTS,
        ),
        Check(
            "lender_without_snapshots",
            "Where there are snapshots, every lender in the loan list has some.",
            """select lender_id, count(*) as n_loans,
                   (lender_id not in (select lender_id from profile))::integer as is_absent
               from loans where product = 'mortgage' and exists (from profile) group by lender_id""",
            zero("is_absent"),
            "warning",
            PANEL_MARTS,
        ),
        Check(
            "loan_count_jump",
            "A lender's number of loans moves by no more than new loans and exits explain, within check_max_jump.",
            f"""select lender_id, month, n_loans, previous_n_open, unexplained_change,
                    open_balance * abs(n_loans - previous_n_open) / nullif(n_open, 0) as exposure
                from {_PROFILE} where previous_n_open > 0 and greatest(n_loans, previous_n_open) >= {least}""",
            between("unexplained_change", -jump, jump),
            "warning",
            PANEL_MARTS,
        ),
        Check(
            "balance_jump",
            "A lender's balances, as a share of the amounts granted, move by no more than check_max_jump.",
            f"""select lender_id, month, balance_change, open_balance as exposure
                from {_PROFILE} where balance_change is not null and least(n_open, previous_n_open) >= {least}""",
            between("balance_change", -jump, jump),
            "warning",
            PANEL_MARTS,
        ),
        Check(
            "status_unknown",
            "A lender that reports arrears does so for all but check_max_unknown_share of its open loans.",
            f"""select lender_id, month, 1 - n_with_status / n_open as unknown_share,
                    open_balance * unknown_share as exposure
                from {_PROFILE}
                qualify max(n_with_status) over (partition by lender_id) > 0 and n_open >= {least}""",
            between("unknown_share", 0, settings["check_max_unknown_share"]),
            "warning",
            PANEL_MARTS,
        ),
        Check(
            "repaid_without_exit",
            "At most check_max_unknown_share of a lender's open rows have a zero balance. Repaid loans that stay "
            "in the files count as performing, and lower PD: give them an exit_reason and drop their later rows.",
            """select lender_id, sum(n_open_at_zero) / sum(n_open) as share_at_zero from profile
               group by lender_id having sum(n_open) > 0""",
            between("share_at_zero", 0, settings["check_max_unknown_share"]),
            "warning",
            PANEL_MARTS,
        ),
        Check(
            "reported_before_origination",
            "No loan is reported before the month in which it was granted.",
            "select lender_id, month, n_before_origination from profile",
            zero("n_before_origination"),
            "warning",
            PANEL_MARTS,
        ),
    ]


def _medians(value: str, keys: str) -> str:
    """The mortgages' `median`, `n_loans` and `granted` by some keys. DuckDB's own median cannot spill to disk."""
    return f"""(
        select {keys}, avg(value) filter (n_loans / 2 between n_so_far - n and n_so_far) as median, n_loans,
            sum(granted) as granted
        from (select {keys}, {value} as value, count(*) as n, sum(original_amount) as granted,
                  sum(n) over (partition by {keys} order by value) as n_so_far,
                  sum(n) over (partition by {keys}) as n_loans
              from loans where product = 'mortgage' and value is not null group by {keys}, value)
        group by {keys}, n_loans)"""


def _unit_checks(settings: Settings) -> list[Check]:
    """The bounds are not assumptions about risk: they sit between any real book and a slip of 100 or 1,000."""
    least = int(settings["check_min_loans"])
    ratios = "select lender_id, month, balance_ratio from profile where balance_ratio is not null"
    mortgages = "from loans where product = 'mortgage'"
    return [
        Check(
            "balance_unit",
            "A lender's balances are in the unit of its original amounts, and not in cents or thousands.",
            f"{ratios} and n_with_balance >= {least}",
            between("balance_ratio", 0.015, 20),
            "failure",
            PANEL_MARTS,
        ),
        Check(
            "small_book_balance_unit",
            "The same for books under check_min_loans, where a few loans near their end could explain it.",
            f"{ratios} and n_with_balance < {least}",
            between("balance_ratio", 0.005, 20),
            "warning",
            PANEL_MARTS,
        ),
        Check(
            "amount_unit",
            "Within a country, no lender's or file's median loan is 20 times the country's, or a twentieth of it.",
            f"""select lender_id, source_file, own.median as median_amount, own.median / whole.median as ratio,
                    own.granted
                from {_medians("original_amount", "country, lender_id, source_file")} as own
                join {_medians("original_amount", "country")} as whole using (country)""",
            between("ratio", 0.05, 20),
            "warning",
            LOAN_MARTS,
        ),
        Check(
            "one_currency",
            "No country's median loan is five times another's, as it would be in another currency. Give the loans "
            "a currency, and set exchange_rates.",
            f"""select country, median as median_amount, median / min(median) over () as ratio
                from {_medians("original_amount", "country")}""",
            between("ratio", 1, 5),
            "warning",
            LOAN_MARTS,
        ),
        Check(
            "property_value_unit",
            "A lender's property values are in the unit of its amounts: its median LTV is from 2% to 2,000%.",
            f"""select lender_id, source_file, median as median_ltv
                from {_medians("round(original_amount / property_value, 5)", "lender_id, source_file")}
                where n_loans >= {least}""",
            between("median_ltv", 0.02, 20),
            "failure",
            LOAN_MARTS,
        ),
        Check(
            "ltv_agrees_with_value",
            "Where a loan has both a property value and an LTV, they agree within 5 points. The value is used.",
            f"""select lender_id, count(*) filter (
                    abs(100 * original_amount / property_value - original_ltv_pct) > 5
                    and abs(100 * all_parts / property_value - original_ltv_pct) > 5) as n_disagreeing
                from (select lender_id, original_amount, property_value, original_ltv_pct, sum(original_amount) over (
                          partition by lender_id, coalesce(property_id, loan_id), origination_date) as all_parts
                      {mortgages} and property_value is not null and original_ltv_pct is not null)
                group by all""",
            zero("n_disagreeing"),
            "warning",
            LOAN_MARTS,
        ),
    ]
