"""Checks on each lender's report as a whole, against its earlier ones."""

from lienhouse.models import Settings
from lienhouse.quality.gate import Check
from lienhouse.quality.histories import warn_of

_WITH_FILE = "join (select lender_id, month, first_file as file, open_balance from profile) using (lender_id, month)"
_IS_LATEST = "month = max(month) over (partition by lender_id)"
_EARLIER = "(partition by lender_id order by month rows between unbounded preceding and 1 preceding)"


def report_checks(settings: Settings) -> list[Check]:
    return [*_date_checks(), *_arrears_checks(), _balance_check(settings)]


def _date_checks() -> list[Check]:
    return [
        warn_of(
            "last_report_follows",
            "A lender's latest report comes less than a year later than its longest earlier interval would put it. "
            "One that comes later may have a mistyped year, and it sets the reporting month.",
            f"""with gaps as (
                   select *, lag(month) over (partition by lender_id order by month) as previous_month,
                       date_diff('month', previous_month, month) as gap_months
                   from profile)
               select lender_id, month, previous_month, first_file as file, n_loans, open_balance as exposure
               from gaps
               qualify {_IS_LATEST} and gap_months >= 12 + max(gap_months) over {_EARLIER}""",
        ),
        warn_of(
            "month_repeated",
            "No month repeats the balances and arrears of the report before, as an old file sent under a new date "
            "does. Replace the file, or set `ignore` for it in mapping.yml.",
            """with shares as (
                   select *, n_unchanged / n_compared as share, quantile_disc(share, 0.5) over lender as usual_share,
                       count(*) over lender as n_reports
                   from changes where n_compared > 0 window lender as (partition by lender_id))
               select lender_id, month, first_file as file, n_unchanged as n_loans, open_balance * share as exposure
               from shares join profile using (lender_id, month)
               where (n_compared * (1 - usual_share) >= 8 and 1 - share <= 0.05 * (1 - usual_share))
                   or (n_compared >= 200 and share - usual_share >= 0.25)
                   or (share = 1 and (n_late_unchanged >= 3 or n_reports = 1 and n_compared >= 20))""",
        ),
        warn_of(
            "balances_run_backwards",
            "Where balances usually fall, most do not rise in the latest report, as they do when a file of an "
            "earlier month is sent under a new date.",
            f"""select lender_id, month, file, n_risen as n_loans, open_balance * n_risen / n_compared as exposure
                from changes {_WITH_FILE} where n_compared >= 20
                qualify {_IS_LATEST} and n_risen > n_compared / 2
                    and max(n_risen / n_compared) over {_EARLIER} < 0.25""",
        ),
    ]


def _arrears_checks() -> list[Check]:
    return [
        warn_of(
            "arrears_unit",
            "days_past_due is in days. Where it seems to be in months, most defaults are missed: give the column "
            "as months_past_due under `columns` in mapping.yml.",
            """with judged as (
                   select *,
                       most_days < 120 and n_up_by_months > n_up_by_days and sum(n_up_by_months) over lender >= 2
                           or n_late >= 20 and most_days between 2 and 24 as is_in_months
                   from changes window lender as (partition by lender_id))
               select lender_id, 'months, not days' as unit, min(month) as first_month, max(month) as last_month,
                   arg_max(file, month) as file, arg_max(n_late, month) as n_loans,
                   arg_max(late_balance, month) as exposure
               from judged join (select lender_id, month, first_file as file from profile) using (lender_id, month)
               where is_in_months group by lender_id""",
        ),
        warn_of(
            "arrears_vanish",
            "Of 15 or more loans that were 60 days past due, fewer than nine in ten are up to date in the next "
            "report. More than that suggests that its arrears were filled with zeros.",
            f"""select lender_id, month, file, n_caught_up as n_loans, caught_up_balance as exposure
                from changes {_WITH_FILE} where n_were_far_behind >= 15 and n_caught_up >= 0.9 * n_were_far_behind""",
        ),
    ]


def _balance_check(settings: Settings) -> Check:
    return warn_of(
        "last_balances_missing",
        "In a lender's latest report, the share of open loans with a blank or zero balance is at most "
        "check_max_unknown_share above that of the report before.",
        f"""with shares as (
                select *, n_loans - n_exits as n_open, least(n_loans - n_with_balance + n_open_at_zero, n_open)
                    as n_without
                from profile where n_open >= {int(settings["check_min_loans"])})
            select lender_id, month, first_file as file, n_without as n_loans,
                lag(open_balance) over lender * n_without / n_open as exposure
            from shares window lender as (partition by lender_id order by month)
            qualify {_IS_LATEST}
                and n_without / n_open - lag(n_without / n_open) over lender > {settings["check_max_unknown_share"]}""",
    )
