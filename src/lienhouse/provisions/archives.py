"""Writes a closed period: the month's allowances, and all that is needed to value its loans again."""

import datetime as dt
import json
from pathlib import Path

from duckdb import DuckDBPyConnection

from lienhouse.digests import files_under
from lienhouse.errors import OutputError
from lienhouse.provisions.frozen import build_facts, freeze, provisioned_month, records, settings_of
from lienhouse.provisions.sealed import Format, Manifest, new_folder, seal
from lienhouse.sql import literal

ARCHIVE = Format(
    "lienhouse archive",
    version=1,
    manifest="archive.json",
    fields=("reporting_month", "is_simulated", "opening_id", "weights", "settings"),
)
#: Each Parquet file of an archive. $month is the reporting month.
TABLES = {
    "loans": "from provisions.loans order by lender_id, loan_id, standard",
    "staging": "from provisions.staging order by lender_id, loan_id",
    "loan_overlays": "from provisions.loan_overlays order by lender_id, loan_id, standard, name",
    "loan_movements": "from provisions.loan_movements where reporting_month = $month order by all",
    "totals": "select * exclude (archive_id) from provisions.history where reporting_month = $month order by all",
    "movements": "from provisions.movements where reporting_month = $month order by all",
    "stage_transfers": "from provisions.stage_transfers where reporting_month = $month order by all",
    "scenario_paths": """select scenario, series, geo, month, value from scenarios.paths
        semi join provisions.weights using (scenario) order by all""",
    "economy": "select series, geo, month, value from core.macro_months where month <= $month order by all",
    "book": """select loans.* exclude (borrower_id, property_id, application_id), staging.month, staging.state,
            staging.exposure as balance, was_in_default, has_arrears_status, can_cure, months_in_default, attributes
        from core.loans as loans
        join provisions.staging as staging using (lender_id, loan_id)
        join projection.drivers using (lender_id, loan_id)
        left join (
            select lender_id, loan_id,
                to_json(map_from_entries(list_sort(list((attribute, value)))))::varchar as attributes
            from provisions.staging
            cross join (select distinct attribute from core.loan_attribute_history)
            left join core.loan_attributes using (lender_id, loan_id, attribute)
            group by lender_id, loan_id
        ) using (lender_id, loan_id)
        order by lender_id, loan_id""",
}


def archive(con: DuckDBPyConnection, history: Path) -> tuple[Path, Manifest]:
    """Writes the reporting month as HISTORY/YYYY-MM, or as the folder itself if that is its name."""
    month = provisioned_month(con, "archive")
    name = f"{month:%Y-%m}"
    _refuse_second_archive(history, month)
    folder = history if history.resolve().name == name else history / name
    with new_folder(folder) as draft:
        for table, query in TABLES.items():
            target = literal(draft / f"{table}.parquet")
            query = query.replace("$month", f"date '{month}'")
            con.execute(f"copy ({query}) to {target} (format parquet, compression zstd)")
        model = freeze(con, draft / "model")
        earlier = records(
            con,
            """select distinct reporting_month, archive_id from provisions.history
               where archive_id is not null order by reporting_month desc limit 1""",
        )
        provenance = con.sql("select kind, name, value from meta.provenance order by all").fetchall()
        facts = {
            **build_facts(con, month),
            "opening_month": earlier[0]["reporting_month"] if earlier else None,
            "opening_id": earlier[0]["archive_id"] if earlier else None,
            "allowance": dict(
                con.sql(
                    "select standard, round(sum(allowance), 2) from provisions.totals group by 1 order by 1"
                ).fetchall()
            ),
            "model_id": model["id"],
            "weights": dict(con.sql("select scenario, weight from provisions.weights order by 1").fetchall()),
            "overlays": records(con, "from provisions.overlays order by name, standard"),
            "settings": settings_of(con),
            **{
                part: {name: value for each, name, value in provenance if each == kind}
                for part, kind in (("input_files", "input_file"), ("code", "code"), ("versions", "version"))
            },
        }
        return folder, seal(draft, ARCHIVE, facts)


def _refuse_second_archive(history: Path, month: dt.date) -> None:
    if (history / ARCHIVE.manifest).exists():
        raise OutputError(f"{history} is an archive already, and an archive is never overwritten. Name another folder.")
    for path in files_under(history):
        if path.name == ARCHIVE.manifest and _month_of(path) == month.isoformat():
            raise OutputError(
                f"{path.parent} holds {month:%Y-%m} already, and an archive is never overwritten. To restate the "
                "month, move that folder out of the way first."
            )


def _month_of(manifest: Path) -> object:
    """A damaged archive is the next build's to report. Its folder is not written to either way."""
    try:
        return json.loads(manifest.read_bytes())["reporting_month"]
    except (ValueError, KeyError, TypeError):
        return None
