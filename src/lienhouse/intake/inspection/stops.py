"""Why a build would stop at intake, for the causes that only several files together show.

The build finds these in SQL, in accepted_files and check_inputs. This repeats its rules on the trials' rows.
"""

from collections import Counter
from pathlib import Path

import duckdb

from lienhouse.intake.across_files import misordered_corrections
from lienhouse.intake.inspection.trial import Trial
from lienhouse.intake.keys import scan
from lienhouse.intake.sources.catalogue import PUBLISHERS, SCHEMAS
from lienhouse.models import Settings
from lienhouse.stress.assumptions import BANK_PROBLEMS

_PUBLISHERS_LINKS = {table: link for publisher in PUBLISHERS.values() for table, link in publisher.links.items()}
# The tables of loans that have a lender and a currency of their own.
_OWN_LOANS = tuple(table for table, schema in SCHEMAS.items() if {"original_amount", "currency"} <= set(schema.names))
# By table, the key by which its rows find their loan or household, and the tables that list those.
_LINKS = _PUBLISHERS_LINKS | {
    **dict.fromkeys(["snapshots", "borrowers"], ("lender_id, loan_id", _OWN_LOANS)),
    "household_loans": ("household_id", ("households",)),
}


class Folder:
    """The rows of all the files that could be read."""

    def __init__(self, connection: duckdb.DuckDBPyConnection, trials: list[Trial]) -> None:
        self._connection = connection
        self._trials = trials
        self._accounts = [trial.account for trial in trials if trial.account]

    def rows(self, tables: tuple[str, ...], columns: str) -> str | None:
        paths: dict[str, list[Path]] = {}
        for trial in self._trials:
            for table, path in trial.parts:
                paths.setdefault(table, []).append(path)
        selects = [f"select {columns} from {scan(paths[table])}" for table in tables if table in paths]
        return f"({' union all '.join(selects)})" if selects else None

    def unlinked(self) -> dict[str, tuple[int, str]]:
        """By file, how many of its rows find no loan or household, and a warning that says so."""
        if any(trial.error and trial.file.kind != "macro" for trial in self._trials):
            return {}  # a file that was not read may list them
        found = {}
        for table, (key, owners) in _LINKS.items():
            if not (rows := self.rows((table,), f"{key}, source_file")):
                continue
            listed = self.rows(owners, key) or f"(from {rows} where false)"
            unknown = self._connection.execute(
                f"""select source_file, count(*), min([{key}]) from {rows} as wanted
                    anti join {listed} as listed using ({key}) group by all"""
            ).fetchall()
            for file, n_rows, example in unknown:
                nearest = self._connection.execute(
                    f"select [{key}] as found from {listed} order by found[-1] != ?, found limit 1", [example[-1]]
                ).fetchall()
                others = f"those listed have such keys as {_key(key, nearest[0][0])}" if nearest else "none is listed"
                what = "household" if "household_id" in key else "loan"
                text = f"as no {what} has their key. It has {_key(key, example)}, and {others}."
                found[file] = n_rows, f"{n_rows:,} of its rows will be rejected, {text}"
        return found

    def stops(self, unlinked: dict[str, tuple[int, str]], settings: Settings) -> list[str]:
        limit, stops = settings["max_rejected_share"], []
        for account in self._accounts:
            n_rejected = account.n_rejected - account.n_stray + unlinked.get(account.file, (0, ""))[0]
            if n_rejected > limit * account.n_read:
                stops.append(
                    f"{account.file}: {n_rejected:,} of {account.n_read:,} rows would be rejected, which is over "
                    f"max_rejected_share ({limit:g})."
                )
        return stops + self._order() + self._currencies(settings) + self._units(settings) + self._banks()

    def _banks(self) -> list[str]:
        if not (rows := self.rows(("banks",), "*")):
            return []
        # A later file corrects an earlier one, so only a bank that is listed once is judged here.
        once = f"from {rows} qualify count(*) over (partition by bank_id) = 1"
        found = self._connection.execute(f"with banks as ({once}) from ({BANK_PROBLEMS}) order by all").fetchall()
        return [f"{problem}." for (problem,) in found if problem]

    def _order(self) -> list[str]:
        read = [trial for trial in self._trials if trial.account]
        doubtful = misordered_corrections([trial.file for trial in read], self._accounts)
        stops = []
        for trial in read:
            if trial.file.source.name in doubtful and trial.plan:
                key = ", ".join(trial.plan.layout.key)
                rows, name = self.rows((trial.plan.layout.table,), f"{key}, source_file"), trial.file.source.name
                shared = f"from {rows} group by {key} having bool_or(source_file = ?) and count(*) > 1 limit 1"
                if self._connection.execute(f"select 1 {shared}", [name]).fetchall():
                    stops.append(
                        f"{name}: is named as a correction, or with a date that may be month first, but another file "
                        "with the same rows sorts after it. Say which is later, by giving it `version: 1` in "
                        "mapping.yml, or write the dates in the names with the year first."
                    )
        return stops

    def _currencies(self, settings: Settings) -> list[str]:
        counts = Counter(code for account in self._accounts for code in account.currencies)
        kinds = {trial.file.kind for trial in self._trials}
        counts.update(each.currency for kind, each in PUBLISHERS.items() if kind in kinds and each.currency)
        rates = {code.upper() for code in settings["exchange_rates"]}
        if (len(counts) > 1 or rates) and (lacking := sorted(set(counts) - rates)):
            return [f"The loans are in {', '.join(sorted(counts))}. Set exchange_rates for {', '.join(lacking)}."]
        loans = self.rows(_OWN_LOANS, "currency, source_file")
        if not loans or len(counts) < 2:
            return []
        files = self._connection.execute(f"select distinct source_file from {loans} where currency is null").fetchall()
        return [f"{file}: has loans with no currency, in a book that has several." for (file,) in sorted(files)]

    def _units(self, settings: Settings) -> list[str]:
        columns = "lender_id, loan_id, original_amount, property_value, source_file, product"
        if not (listed := self.rows(("loans", "snapshot_loans"), columns)):
            return []
        least = int(settings["check_min_loans"])
        loans = f"(select distinct on (lender_id, loan_id) * from {listed} where product = 'mortgage')"
        queries = {
            "property values": f"""select source_file from {loans} group by lender_id, source_file
                having count(property_value) >= {least}
                    and median(original_amount / property_value) not between 0.02 and 20"""
        }
        if months := self.rows(("snapshots",), "lender_id, loan_id, month, balance, exit_reason, source_file as file"):
            queries["balances"] = f"""select min(file) from {months} join {loans} using (lender_id, loan_id)
                where balance > 0 and exit_reason is null group by lender_id, month
                having count(*) >= {least} and sum(balance) / sum(original_amount) not between 0.015 and 20"""
        return [
            f"{file}: its {what} are in another unit than the original amounts. Set `units` in mapping.yml."
            for what, query in queries.items()
            for (file,) in sorted(set(self._connection.execute(query).fetchall()))
        ]


def _key(names: str, values: list[str]) -> str:
    return " with ".join(f"{name} {value!r}" for name, value in zip(names.split(", "), values, strict=True))
