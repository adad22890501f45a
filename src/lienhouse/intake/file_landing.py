"""Lands one file: typed Parquet, its rejected rows, and an account of what happened."""

from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from lienhouse.errors import InputError
from lienhouse.intake import keys
from lienhouse.intake.columns import Column, Kind, schema_of
from lienhouse.intake.conversion import Conversion
from lienhouse.intake.sources.catalogue import INCOMPLETE, REJECTED, SCHEMAS
from lienhouse.intake.stray_months import Strays, Tally
from lienhouse.intake.table_plan import Plan

_DAY = Column("day_of_report", Kind.DATE, is_lenient=True)
_CONVERTED = ("currency", "property_currency")


@dataclass
class Account:
    file: str
    layout: str
    landed_table: str
    n_read: int
    n_duplicates: int
    n_rejected: int
    filled_columns: list[str]
    nulled: list[tuple[str, str, int]]
    readings: dict[str, str]  # the decimal mark or date order that each column's values settled
    unknown_codes: dict[str, list[str]]
    notes: list[str]
    warnings: list[str]
    parts: list[tuple[str, str]]  # a table, and the Parquet file with its rows from this file
    input_table: str = ""
    n_stray: int = 0  # of the rejected rows
    months: list[Tally] = field(default_factory=list)
    currency_signs: list[str] = field(default_factory=list)
    currencies: list[str] = field(default_factory=list)
    key: list[str] = field(default_factory=list)
    attributes: dict[str, str] = field(default_factory=dict)  # the kind of each


def land_file(plan: Plan, connection: duckdb.DuckDBPyConnection, folder: Path, strays: Strays | None = None) -> Account:
    plan.check()
    layout = plan.layout
    rows, rejected, conflicts, loans, incomplete = (
        folder / f"{part}.parquet" for part in ("rows", "rejected", "conflicts", "loans", "incomplete")
    )
    conversion, n_rejected = _convert(plan, strays, rows, rejected)
    if plan.grid.is_unpivoted:
        _check_series(plan, rows, rejected)
    n_duplicates, n_conflicts = keys.collapse(connection, rows, conflicts, layout)
    notes, warnings = _notes(conversion), _warnings(conversion)
    if n_conflicts and "month" in layout.key and "month" in plan.positions:
        # Rows that disagree may be a history of events. Only now is the file read again for the day of each.
        conflicts.unlink()
        _convert(_with_day(plan), strays, rows, rejected)
        n_earlier = keys.keep_last_dated(connection, rows, layout, _DAY.name)
        n_duplicates, n_conflicts = keys.collapse(connection, rows, conflicts, layout)
        n_duplicates += n_earlier
        notes += [f"{n_earlier:,} row(s) gave way to a row of the same loan dated later in the month."] * (
            n_earlier > 0
        )
    parts = [(layout.table, rows), (REJECTED, rejected), (REJECTED, conflicts)]
    if layout.repeated and plan.repeats_loans:
        keys.split_loans(connection, rows, loans, layout.repeated)
        parts += [(layout.repeated.table, loans), (INCOMPLETE, incomplete)]
        labels = {name: plan.label(name) for name in layout.repeated.names}
        notes += [
            f"{n_loans:,} loan(s) have no {lacks} on any row, the first on line {line}. Their rows will be rejected "
            "unless another file gives it."
            for lacks, n_loans, line in keys.list_incomplete(connection, rows, incomplete, layout.repeated, labels)
            if lacks not in map(plan.label, layout.repeated.expected)
        ]
    if _has_unstated_terms(plan) and (short := keys.short_terms(connection, loans if loans.exists() else rows)):
        warnings.append(
            "term_months is 50 or less for {:,} mortgage(s), as on line {} ({}), so it may be in years. They were "
            "granted {:,.0f} in all. Set `units: {{term_months: years}}`, or `months`, in mapping.yml.".format(*short)
        )
    unknown = {r.column.name: sorted(r.unknown_codes - conversion.sorter.other_texts)[:30] for r in conversion.readers}
    return Account(
        file=plan.grid.name,
        layout=plan.title,
        landed_table=layout.table,
        n_read=conversion.n_read,
        n_duplicates=n_duplicates,
        n_rejected=n_rejected + n_conflicts,
        filled_columns=sorted({*plan.settings.constants, *(r.column.name for r in conversion.readers if r.n_values)}),
        nulled=[(r.column.name, reason, n) for r in conversion.readers for reason, n in r.nulled.items() if n],
        readings=conversion.readings,
        unknown_codes={name: codes for name, codes in unknown.items() if codes},
        notes=notes,
        warnings=warnings,
        parts=[(table, path.name) for table, path in parts if path.exists()],
        input_table=layout.input_table or layout.table,
        n_stray=conversion.n_stray,
        key=list(layout.key),
        attributes={column.name: column.kind.value for column in layout.columns if column.is_own},
        months=keys.tally_months(connection, rows, layout.exit_column) if layout.exit_column else [],
        currency_signs=sorted({sign for reader in conversion.readers for sign in reader.currency_signs}),
        currencies=sorted({code for r in conversion.readers if r.column.name in _CONVERTED for code in r.currencies}),
    )


def _has_unstated_terms(plan: Plan) -> bool:
    is_read = "term_months" in plan.positions and any(column.name == "term_months" for column in plan.columns)
    return is_read and not plan.is_publishers and "term_months" not in plan.settings.units


def _with_day(plan: Plan) -> Plan:
    def also_for_day(stated: dict[str, Any]) -> dict[str, Any]:
        return {_DAY.name: stated["month"]} if "month" in stated else {}

    settings = plan.settings.merged({"codes": also_for_day(plan.settings.codes)})
    if isinstance(settings.date_format, dict):
        settings = settings.merged({"date_format": also_for_day(settings.date_format)})
    layout = replace(plan.layout, columns=(*plan.layout.columns, _DAY))
    return replace(plan, layout=layout, settings=settings, positions=plan.positions | also_for_day(plan.positions))


def _convert(plan: Plan, strays: Strays | None, rows: Path, rejected: Path) -> tuple[Conversion, int]:
    conversion = Conversion(plan, strays=strays)
    n_rejected = _write(conversion, rows, rejected)
    while again := conversion.corrected():
        conversion = again
        n_rejected = _write(conversion, rows, rejected)
    return conversion, n_rejected


def _write(conversion: Conversion, rows_path: Path, rejected_path: Path) -> int:
    file, columns = conversion.plan.grid.name, conversion.plan.columns
    schema = schema_of(columns)
    at = schema.get_field_index("source_file")
    schema = schema.set(at, pa.field("source_file", pa.dictionary(pa.int8(), pa.string())))
    # A dictionary pays only where values repeat, and statistics only where they let a scan skip.
    repeating = [c.stored_name for c in columns if c.kind is not Kind.NUMBER and c.name != "loan_id"] + ["source_file"]
    with_statistics = [c.name for c in columns if c.kind is not Kind.IDENTIFIER]
    n_rejected = 0
    written: Future[None] | None = None
    with (
        pq.ParquetWriter(
            rows_path,
            schema,
            use_dictionary=repeating,
            write_statistics=with_statistics,
            column_encoding={"source_line": "DELTA_BINARY_PACKED"},
            store_schema=False,
        ) as writer,
        pq.ParquetWriter(rejected_path, SCHEMAS[REJECTED]) as rejected_writer,
        ThreadPoolExecutor(1) as background,  # writes one block while the next is parsed
    ):
        for rows, rejections in conversion:
            names = pa.DictionaryArray.from_arrays(np.zeros(rows.num_rows, np.int8), [file])
            if written:
                written.result()
            stored = rows.add_column(at, "source_file", names).rename_columns(schema.names)
            written = background.submit(writer.write_table, stored)
            if rejections:
                n_rejected += len(rejections)
                values = [[file] * len(rejections), *zip(*rejections, strict=True)]
                rejected_writer.write_table(pa.table(values, schema=SCHEMAS[REJECTED]))
        if written:
            written.result()
    if not n_rejected:
        rejected_path.unlink()
    return n_rejected


def _check_series(plan: Plan, rows: Path, rejected: Path) -> None:
    """A line of a publisher's file can hold many values, so it cannot be set aside as one bad row."""
    if rejected.exists():
        first = pq.read_table(rejected).slice(0, 1).to_pylist()[0]
        problem = f"line {first['line']}: {first['reason']}"
    else:
        counts = pq.read_table(rows).group_by(plan.layout.key).aggregate([("source_line", "max"), ([], "count_all")])
        repeats = counts.filter(counts["count_all"].to_numpy() > 1).slice(0, 1).to_pylist()
        if not repeats:
            return
        problem = "line {source_line_max}: gives {series} for {geo} at {period} twice".format(**repeats[0])
    raise InputError(f"{plan.grid.name}, {problem}. Download the file again, and do not edit it.")


def _warnings(conversion: Conversion) -> list[str]:
    warnings = [
        f"{header!r} was not read, and may be {name}. If so, give it under `columns` in mapping.yml."
        for name, header in conversion.plan.guesses.items()
    ]
    warnings += conversion.plan.warnings + conversion.plan.grid.warnings() + conversion.warnings()
    warnings += [warning for reader in conversion.readers for warning in reader.warnings()]
    return warnings if conversion.n_read else [*warnings, "Has a header and no rows."]


def _notes(conversion: Conversion) -> list[str]:
    plan = conversion.plan
    notes = plan.notes + plan.grid.notes() + conversion.notes + conversion.sorter.notes()
    notes += [note for reader in conversion.readers for note in reader.notes()]
    if plan.unused_headers and not plan.is_publishers:
        notes.append(f"Columns not read: {', '.join(plan.unused_headers)}.")
    if plan.missing_for_loans:
        notes.append(f"Its loans must be listed elsewhere, as it lacks {', '.join(plan.missing_for_loans)}.")
    for reader in conversion.readers:
        name = reader.column.name
        if reader.n_defaulted and reader.n_values:
            fill = plan.settings.constants.get(name, reader.column.default)
            notes.append(f"{name} is blank on {reader.n_defaulted} row(s), which were given {fill!r}.")
        elif name in plan.settings.constants and reader.n_values and not plan.is_publishers:
            notes.append(f"{name} is in the file, so its constant was not used.")
    return notes
