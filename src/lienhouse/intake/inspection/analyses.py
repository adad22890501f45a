"""Which analyses the readable files give enough for."""

from lienhouse.intake.inspection.trial import Trial
from lienhouse.intake.sources.catalogue import PUBLISHERS
from lienhouse.macros import Macros
from lienhouse.project import bundled_project

_GIVES = {column: facts for publisher in PUBLISHERS.values() for column, facts in publisher.gives.items()}


def unmet_needs(trials: list[Trial]) -> dict[str, list[str]]:
    """For each analysis that has a title, what it still needs. Each is named with the schema that holds its tables."""
    facts = set().union(*map(_facts, trials))
    if {"hpi_nominal", "cpi"} <= facts:
        facts.add("hpi_real")
    macros = Macros.read(bundled_project())
    needs = macros.literal("declared_needs")
    return {
        f"{analysis['title']} ({name})": [
            needs[need]["words"] for need in analysis["needs"] if not facts.intersection(needs[need]["facts"])
        ]
        for name, subject in macros.subjects.items()
        for analysis in subject.get("analyses", {}).values()
        if "title" in analysis
    }


def _facts(trial: Trial) -> set[str]:
    account = trial.account
    if account is None or trial.plan is None or account.n_read == account.n_rejected:
        return set()
    tables = [account.landed_table]
    if tables == ["snapshots"] and trial.plan.repeats_loans:
        tables.append("loans")
    facts = {*tables, *(f"{table}.{column}" for table in tables for column in account.filled_columns)}
    return facts.union(trial.series, *(_GIVES.get(fact, ()) for fact in facts))
