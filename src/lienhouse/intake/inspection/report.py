"""The text that `lienhouse inspect` prints."""

from pathlib import Path

from lienhouse.intake.discovery import Contents, InputFile, discover
from lienhouse.intake.inspection.analyses import unmet_needs
from lienhouse.intake.inspection.drafting import draft_mapping, guess_kind
from lienhouse.intake.inspection.links import broken_links
from lienhouse.intake.inspection.trial import Trial, try_file
from lienhouse.intake.mapping import MAPPING_FILE, Mapping, read_mapping
from lienhouse.intake.parsing.dates import DAY_FIRST, MONTH_FIRST
from lienhouse.intake.parsing.numbers import COMMA
from lienhouse.intake.plan import Plan
from lienhouse.intake.scenarios import describe_scenarios
from lienhouse.intake.sources.catalogue import KINDS

_READINGS = {COMMA: "a decimal comma", DAY_FIRST: "the day first", MONTH_FIRST: "the month first"}


def inspect_folder(folder: Path) -> str:
    """Reads every file as a build would, and writes nothing in `folder`."""
    mapping = read_mapping(folder)
    contents = discover(folder, mapping)
    trials = [try_file(file) for file in contents.inputs]
    unplaced = _placed_by_guess(contents, mapping)
    lines = ["Files", *_files(contents, trials, unplaced)]
    if scenarios := describe_scenarios(folder):
        lines += ["", "Scenarios (a build also checks their series and places against the book)"]
        lines += [f"  {line}" for line in scenarios]
    lines += ["", "Analyses, by the columns present (a build also checks that there are enough rows)"]
    for analysis, needs in unmet_needs(trials).items():
        lines.append(f"  no   {analysis}: needs {'; '.join(needs)}" if needs else f"  yes  {analysis}")
    names = [file.source.name for file in contents.inputs] + [name for name, _, _ in contents.notes]
    if draft := draft_mapping(mapping, trials, unplaced, names):
        lines += [
            "",
            f"# Draft {MAPPING_FILE}. Check each guess, settle the commented lines, save it and inspect again.",
            draft,
        ]
    return "\n".join(lines) + "\n"


def _placed_by_guess(contents: Contents, mapping: Mapping) -> list[InputFile]:
    files = [(source, mapping.settings_for(source.name)) for source in contents.unplaced]
    return [InputFile(source, kind, settings) for source, settings in files if (kind := guess_kind(source, settings))]


def _files(contents: Contents, trials: list[Trial], unplaced: list[InputFile]) -> list[str]:
    lines, links = [], broken_links(trials)
    for trial in trials:
        name = trial.file.source.name
        lines += [f"  {name}", *(f"    {line}" for line in _describe(trial))]
        if name in links:
            lines.append(f"    WARNING: {links[name]}")
    guessed = {
        file.source.name: f"Not read yet: it is in no input folder. The draft below takes it for {file.kind}."
        for file in unplaced
    }
    lines += [f"  {name}\n    {guessed.get(name, note)}" for name, note, _ in contents.notes]
    lines += [f"  CANNOT BE READ: {problem}" for problem in contents.problems]
    if not trials and not unplaced:
        lines.append(f"  No input was found. Files go in these subfolders: {', '.join(KINDS)}.")
    return lines


def _describe(trial: Trial) -> list[str]:
    plan, account = trial.plan, trial.account
    lines = [f"Read as {plan.title}; {plan.grid.describe()}.", *_matches(plan)] if plan else []
    if account is None:
        return [*lines, f"CANNOT BE READ: {trial.error}"]
    lines.append(f"{account.n_read:,} rows, {account.n_rejected:,} rejected, {account.n_duplicates:,} duplicates.")
    lines += [f"  {rejection}" for rejection in trial.rejections]
    if account.n_rejected:
        share = account.n_rejected / account.n_read
        lines.append(f"That is {share:.2%} of the file. A build stops if it is over max_rejected_share.")
    lines += [f"{name} is read with {_READINGS[how]}." for name, how in account.readings.items() if how in _READINGS]
    lines += [f"Set to null: {n:,} where {name} {reason}." for name, reason, n in account.nulled]
    if trial.series and plan and not plan.is_publishers:
        lines.append(f"Series: {', '.join(sorted(trial.series))}.")
    return lines + account.notes + [f"WARNING: {warning}" for warning in account.warnings]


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
