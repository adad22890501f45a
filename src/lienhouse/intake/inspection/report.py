"""The text that `lienhouse inspect` prints."""

from pathlib import Path

from lienhouse.intake.discovery import discover
from lienhouse.intake.inspection.analyses import unmet_needs
from lienhouse.intake.inspection.drafting import draft_mapping
from lienhouse.intake.inspection.trial import Trial, try_file
from lienhouse.intake.mapping import MAPPING_FILE, read_mapping
from lienhouse.intake.plan import Plan
from lienhouse.intake.sources.catalogue import KINDS


def inspect_folder(folder: Path) -> str:
    """Reads every file as a build would, and writes nothing in `folder`."""
    mapping = read_mapping(folder)
    contents = discover(folder, mapping)
    trials = [try_file(file) for file in contents.inputs]
    lines = ["Files"]
    for trial in trials:
        lines += [f"  {trial.file.source.name}", *(f"    {line}" for line in _describe(trial))]
    lines += [f"  {file}\n    {note}" for file, note, _ in contents.notes]
    lines += [f"  CANNOT BE READ: {problem}" for problem in contents.problems]
    if not trials:
        lines.append(f"  No input was found. Files go in these subfolders: {', '.join(KINDS)}.")
    lines += ["", "Analyses, by the columns present (a build also checks that there are enough rows)"]
    for analysis, needs in unmet_needs(trials).items():
        lines.append(f"  no   {analysis}: needs {'; '.join(needs)}" if needs else f"  yes  {analysis}")
    if draft := draft_mapping(mapping, trials, contents.unplaced):
        lines += [
            "",
            f"# Draft {MAPPING_FILE}. Check each guess, settle the commented lines, and save it.",
            draft,
        ]
    return "\n".join(lines) + "\n"


def _describe(trial: Trial) -> list[str]:
    plan, account = trial.plan, trial.account
    lines = [f"Read as {plan.title}; {plan.grid.describe()}.", *_matches(plan)] if plan else []
    if account is None:
        return [*lines, f"CANNOT BE READ: {trial.error}"]
    lines.append(f"{account.n_read:,} rows, {account.n_rejected:,} rejected, {account.n_duplicates:,} duplicates.")
    lines += [f"  {rejection}" for rejection in trial.rejections]
    lines += [f"{name} is read with {reading!r}." for name, reading in account.readings.items() if reading != "."]
    lines += [f"Set to null: {n:,} where {name} {reason}." for name, reason, n in account.nulled]
    if trial.series and plan and not plan.is_publishers:
        lines.append(f"Series: {', '.join(sorted(trial.series))}.")
    return lines + account.notes + account.warnings


def _matches(plan: Plan) -> list[str]:
    if plan.is_publishers:
        return []
    matches = []
    for name in (column.name for column in plan.columns if column.name != "frequency"):
        if name in plan.positions:
            header = plan.header[plan.positions[name]].strip()
            matches.append(name if header == name else f"{name} from {header!r}")
        elif name in plan.settings.constants:
            matches.append(f"{name} = {plan.settings.constants[name]!r}")
    return [f"Columns: {', '.join(matches) or 'none matched'}."]
