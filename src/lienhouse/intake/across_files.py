"""Warnings that no file gives when it is read alone."""

from collections import defaultdict
from pathlib import Path

import duckdb

from lienhouse.intake.discovery import InputFile
from lienhouse.intake.file_landing import Account
from lienhouse.intake.file_order import doubtful_corrections
from lienhouse.intake.keys import scan
from lienhouse.intake.parsing.words import read_currency

Note = tuple[str, str, bool]  # a file, the note, and whether it is a warning


def _reused_identifiers(connection: duckdb.DuckDBPyConnection, loans: list[Path]) -> list[Note]:
    """Loans taken from monthly rows whose later rows give a contract dated after the loan was first reported."""
    if not loans:
        return []
    found = connection.execute(f"""
        with versions as not materialized (from {scan(loans)}),
        late as (from versions where last_origination_date > (select min(first_month) from versions)),
        reused as (
            select
                lender_id,
                loan_id,
                min(origination_date) as first_date,
                max(last_origination_date) as last_date,
                arg_max(last_original_amount, last_origination_date) as amount,
                arg_max(source_file, (last_origination_date, source_file)) as file
            from versions semi join late using (lender_id, loan_id)
            group by all
            having last_date > last_day(min(first_month)) and last_date > first_date
        )
        select file, count(*), sum(amount), min((loan_id, lender_id, first_date, last_date))
        from reused group by file order by file
    """).fetchall()
    return _reuse_notes(found, "are valued on the old loans' terms and properties")


def _relisted_identifiers(connection: duckdb.DuckDBPyConnection, loans: list[Path]) -> list[Note]:
    """Loans that another loan file lists with another amount and a date a year or more away, unlike a correction."""
    if len(loans) < 2:
        return []
    found = connection.execute(f"""
        select file, count(*), sum(amount), min((loan_id, lender_id, first_date, last_date))
        from (
            select lender_id, loan_id, min(origination_date) as first_date, max(origination_date) as last_date,
                arg_max(original_amount, origination_date) as amount, arg_max(source_file, origination_date) as file
            from {scan(loans)} group by all
            having last_date - first_date >= 365 and min(original_amount) != max(original_amount)
        )
        group by file order by file
    """).fetchall()
    return _reuse_notes(found, "share one history, and one set of terms, with the old loans")


def _reuse_notes(found: list[tuple], effect: str) -> list[Note]:
    return [
        (
            file,
            f"{n_loans:,} loan_id(s) are used again for a new loan, such as {loan!r} of {lender!r}, granted on {first} "
            f"and again on {last}. The new loans, of {amount or 0:,.0f} in all, {effect}. "
            "Give each an identifier of its own.",
            True,
        )
        for file, n_loans, amount, (loan, lender, first, last) in found
    ]


def warnings_across(
    connection: duckdb.DuckDBPyConnection, accounts: list[Account], parts: list[tuple[str, Path]]
) -> list[Note]:
    """`parts` are the landed files, each with its table."""
    return [
        *_mixed_currency_signs(accounts),
        *_reused_identifiers(connection, [path for table, path in parts if table == "snapshot_loans"]),
        *_relisted_identifiers(connection, [path for table, path in parts if table == "loans"]),
    ]


def misordered_corrections(files: list[InputFile], accounts: list[Account]) -> set[str]:
    """The files that are named as corrections, and yet sort before others of their table."""
    versions: dict[str, dict[str, int]] = defaultdict(dict)
    for file, account in zip(files, accounts, strict=True):
        versions[account.input_table][account.file] = file.settings.version
    return {name for stated in versions.values() for name in doubtful_corrections(stated)}


def _mixed_currency_signs(accounts: list[Account]) -> list[Note]:
    """Files of loans that have no currency column, and whose amounts carry different signs."""
    signs = {
        account.file: read_currency(account.currency_signs[0]).replace("$", "USD")
        for account in accounts
        if account.currency_signs and account.input_table == "loans" and "currency" not in account.filled_columns
    }
    if len(set(signs.values())) < 2:
        return []
    advice = "Give each file its `currency` under `constants` in mapping.yml, and set exchange_rates."
    return [
        (file, f"Its amounts are in {sign}, and are added to other files' in another currency. {advice}", True)
        for file, sign in signs.items()
    ]
