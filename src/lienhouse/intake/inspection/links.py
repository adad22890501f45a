"""Whether snapshots and borrowers find their loans, which no file shows when it is read alone."""

import pyarrow as pa
import pyarrow.compute as pc

from lienhouse.intake.inspection.trial import Trial


def broken_links(trials: list[Trial]) -> dict[str, str]:
    """A warning for each file that has rows of unknown loans among its first."""
    tables = [trial.loans for trial in trials if trial.loans]
    # A loan file that was not read, or a publisher's, may hold the loans.
    if not tables or any(trial.loans is None and _may_list_loans(trial) for trial in trials):
        return {}
    loans = pa.concat_tables(tables)
    warnings = {}
    for trial in trials:
        if not (rows := trial.references):
            continue
        near = loans.filter(pc.is_in(loans["loan_id"], rows["loan_id"].combine_chunks()))
        if unknown := rows.join(near, rows.column_names, join_type="left anti").sort_by("loan_id"):
            warnings[trial.file.source.name] = (
                f"{len(unknown):,} of its first {len(rows):,} rows will be rejected, as no loan has their key. "
                f"It has {_first_key(unknown)}, and the loans have such keys as {_first_key(near or loans)}."
            )
    return warnings


def _may_list_loans(trial: Trial) -> bool:
    is_publishers = trial.plan is not None and trial.plan.is_publishers and "loan_id" in trial.plan.layout.names
    return is_publishers or trial.file.kind == "loans" or (trial.plan is not None and trial.plan.repeats_loans)


def _first_key(keys: pa.Table) -> str:
    return "lender_id {lender_id!r} with loan_id {loan_id!r}".format(**keys.slice(0, 1).to_pylist()[0])
