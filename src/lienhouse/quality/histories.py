"""Checks on each loan through time. A warning says how much exposure it touches."""

from lienhouse.models import Settings
from lienhouse.quality.gate import Check, zero
from lienhouse.quality.inputs import PANEL_MARTS


def history_checks(settings: Settings) -> list[Check]:
    return [*_arrears_checks(), *_balance_checks(settings), *_identity_checks()]


def warn_of(name: str, description: str, offenders: str, marts: tuple[str, ...] = PANEL_MARTS) -> Check:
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
        warn_of(
            "arrears_fit_calendar",
            "No loan's days past due exceed its age, or leap, by more than arrears_jump_days. Those that do count as "
            "unknown. List a placeholder such as 9999 under `missing` in mapping.yml. If the figures are in days "
            "and were read as months_past_due, correct `columns`.",
            _by_file("doubtful_arrears where not is_believed", "days_past_due", "balance"),
        ),
        warn_of(
            "arrears_spike",
            "No loan's days past due leap by three months more than the calendar allows, and fall back at the next "
            "report. Such a report is believed, and can count as a default. If it is a placeholder, blank it under "
            "`codes` in mapping.yml.",
            _by_file("doubtful_arrears where is_believed and not is_latest", "days_past_due", "balance"),
        ),
        warn_of(
            "arrears_leap",
            "No loan reaches 90 days past due in its latest report by a leap of two months more than the calendar "
            "allows. Such a report is believed, and puts the loan in default. If it is a placeholder, blank it under "
            "`codes` in mapping.yml.",
            _by_file("doubtful_arrears where is_believed and is_latest", "days_past_due", "balance"),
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
        warn_of(
            "loan_balance_unit",
            "No balance is over three times the amount granted, drops to a thousandth, or jumps to a row of nines. One "
            "that does is used as it is. Give its file `units` in mapping.yml, or list a placeholder under `missing`. "
            "The exposure shown is the greater of the balance and the amount granted.",
            _by_file(
                f"doubtful_balances join {shares} using (source_file) where is_sudden or share > 0.5",
                "balance",
                "greatest(balance, original_amount)",
            ),
        ),
    ]


def _identity_checks() -> list[Check]:
    return [
        warn_of(
            "loans_renumbered",
            "No loan stops just as another appears with its date, amount and value. Such a pair is counted once in "
            "the live book, but as two histories. To join them, give the old identifier or lender its new name "
            "under `codes` in mapping.yml.",
            """select lender_id, min(loan_id) as such_as, arg_min(successor, loan_id) as becomes,
                   count(*) as n_loans, sum(last_balance) as exposure
               from loans join (select lender_id, loan_id, successor from statuses) using (lender_id, loan_id)
               where successor is not null group by lender_id""",
        ),
        warn_of(
            "loans_listed_twice",
            "No two live loans of different lenders or loan lists have the same date, amount and balance, and either "
            "the same property or identifier, or the same value where a fifth of a list is matched in that way. Both "
            "are counted. Give the seller's an exit_reason, or leave it out with `skip_rows`.",
            """with live as not materialized (
                   select lender_id, loan_id, property_id, origination_date, original_amount, property_value,
                       last_balance, source_file, (lender_id, source_file) as list
                   -- Round figures can agree by chance.
                   from loans where is_live and (property_id is not null or last_balance % 100 != 0)),
               pairs as (
                   select min(list) as list, max(list) as other_list, arg_min(loan_id, (list, loan_id)) as loan_id,
                       last_balance, true as is_certain
                   from live group by coalesce(property_id, loan_id), origination_date, original_amount, last_balance
                   having min(live.list) != max(live.list)
                   union all
                   select min(list), max(list), arg_min(loan_id, (list, loan_id)), last_balance, false
                   from live where property_id is null and property_value is not null
                   group by property_value, origination_date, original_amount, last_balance
                   having min(live.list) != max(live.list) and min(loan_id) != max(loan_id)),
               sizes as (select list, count(*) as n_listed from live group by list),
               counted as (
                   select list, other_list, is_certain, min(loan_id) as such_as, count(*) as n_loans,
                       sum(last_balance) as exposure
                   from pairs group by all)
               select counted.list[1] as lender_id, other_list[1] as other_lender_id, counted.list[2] as file,
                   other_list[2] as other_file, such_as, n_loans, exposure
               from counted join sizes as own on counted.list = own.list join sizes as other on other_list = other.list
               where is_certain or n_loans >= greatest(10, least(own.n_listed, other.n_listed) / 5)""",
        ),
    ]
