"""Checks on loans and price indices through time. A warning says how much exposure it touches."""

from lienhouse.models import Settings
from lienhouse.quality.gate import Check, zero
from lienhouse.quality.inputs import LOAN_MARTS, PANEL_MARTS


def history_checks(settings: Settings) -> list[Check]:
    return [*_arrears_checks(), *_balance_checks(settings), *_identity_checks(), _break_check()]


def _warning(name: str, description: str, offenders: str, marts: tuple[str, ...] = PANEL_MARTS) -> Check:
    """`offenders` has a column n_loans, and no rows where all is well."""
    query = f"""with offenders as ({offenders})
                from offenders union all by name
                select 0 as n_loans where exists (from loans) and not exists (from offenders)"""
    return Check(name, description, query, zero("n_loans"), "warning", marts)


def _by_file(reports: str, figure: str, exposure: str) -> str:
    """Each loan counts once in a file, at its last doubtful report."""
    return f"""select source_file as file, arg_min(source_line, source_line) as line,
                   arg_min(loan_id, source_line) as loan_id, arg_min({figure}, source_line) as {figure},
                   count(*) as n_loans, sum({exposure}) as exposure
               from (from {reports} qualify month = max(month) over (partition by source_file, lender_id, loan_id))
               group by source_file"""


def _arrears_checks() -> list[Check]:
    return [
        _warning(
            "arrears_fit_calendar",
            "No loan's days past due exceed its age, or leap, by more than arrears_jump_days. Those that do count as "
            "unknown. List a placeholder such as 9999 under `missing` in mapping.yml. If the figures are in days "
            "and were read as months_past_due, correct `columns`.",
            _by_file("doubtful_arrears where not is_believed", "days_past_due", "balance"),
        ),
        _warning(
            "arrears_spike",
            "No loan's days past due leap by three months more than the calendar allows, and fall back at the next "
            "report. Such a report is believed, and can count as a default. If it is a placeholder, blank it under "
            "`codes` in mapping.yml.",
            _by_file("doubtful_arrears where is_believed", "days_past_due", "balance"),
        ),
        _warning(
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
    ]


def _balance_checks(settings: Settings) -> list[Check]:
    shares = """(select source_file, count(*) as n_rows, count(*) / any_value(n_loaded) as share
                 from doubtful_balances join files on source_file = file group by source_file)"""
    in_wrong_unit = f"share > 0.5 and n_rows >= {int(settings['check_min_loans'])}"
    return [
        Check(
            "file_balance_unit",
            "No file's balances are mostly in another unit than the original amounts, such as thousands or cents. "
            "Give the file `units` in mapping.yml.",
            f"""select file, coalesce(({in_wrong_unit})::integer, 0) as is_in_another_unit
                from files left join {shares} on source_file = file where exists (from profile)""",
            zero("is_in_another_unit"),
            "failure",
            PANEL_MARTS,
        ),
        _warning(
            "loan_balance_unit",
            "No balance is over three times the amount granted, or drops to a thousandth. One that does is used as "
            "it is. Give its file `units` in mapping.yml, or list a placeholder under `missing`. The exposure shown "
            "is the greater of the balance and the amount granted.",
            _by_file(
                f"doubtful_balances join {shares} using (source_file) where is_sudden or share > 0.5",
                "balance",
                "greatest(balance, original_amount)",
            ),
        ),
        _warning(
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
    ]


def _identity_checks() -> list[Check]:
    return [
        _warning(
            "loans_renumbered",
            "No loan stops just as another appears with its date, amount and value. Such a pair is counted once in "
            "the live book, but as two histories. To join them, give the old identifier or lender its new name "
            "under `codes` in mapping.yml.",
            """select lender_id, min(loan_id) as such_as, arg_min(successor, loan_id) as becomes,
                   count(*) as n_loans, sum(last_balance) as exposure
               from loans join (select lender_id, loan_id, successor from statuses) using (lender_id, loan_id)
               where successor is not null group by lender_id""",
        ),
        _warning(
            "loans_listed_twice",
            "No two live loans have the same date, amount and balance and the same property or identifier, at "
            "different lenders. Both are counted. Give the seller's an exit_reason, or leave it out with `skip_rows`.",
            """with pairs as (
                   select min(lender_id) as lender_id, max(lender_id) as other_lender_id, min(loan_id) as loan_id,
                       min(source_file) as file, last_balance
                   from loans
                   -- Round figures can agree by chance.
                   where is_live and (property_id is not null or last_balance % 100 != 0)
                   group by coalesce(property_id, loan_id), origination_date, original_amount, last_balance
                   having min(lender_id) != max(lender_id))
               select lender_id, other_lender_id, min(file) as file, min(loan_id) as such_as, count(*) as n_loans,
                   sum(last_balance) as exposure
               from pairs group by all""",
        ),
    ]


def _break_check() -> Check:
    query = """select geo, series, year(period) || 'Q' || quarter(period) as quarter, break_change as change,
                   (select sum(last_balance) from loans
                    where is_live and origination_month < period
                        and geo = if(series = 'hpi_nominal', nominal_price_geo, real_price_geo)) as exposure,
                   (break_change is not null)::integer as is_break
               from observations where series in ('hpi_nominal', 'hpi_real', 'cpi')"""
    return Check(
        "price_index_break",
        "No price index moves as a change of base would. Its values before such a break are not used, so older loans "
        "have no indexed value. Put the series on one base or, if the move is real, list it in confirmed_price_moves, "
        "as in [IE 2022Q1].",
        query,
        zero("is_break"),
        "warning",
        (*LOAN_MARTS, "valuation"),
    )
