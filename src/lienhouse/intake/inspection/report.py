"""The text that `lienhouse inspect` prints."""

import tempfile
from pathlib import Path
from typing import NamedTuple

from lienhouse.assumption_files import find_problems, list_files
from lienhouse.errors import InputError
from lienhouse.intake.across_files import warnings_across
from lienhouse.intake.databases.extracts import COPIES
from lienhouse.intake.discovery import Contents, InputFile, discover
from lienhouse.intake.inspection.analyses import unmet_needs
from lienhouse.intake.inspection.drafting import draft_mapping, guess_inputs
from lienhouse.intake.inspection.stops import Folder
from lienhouse.intake.inspection.trial import Trial, try_files
from lienhouse.intake.keys import scratch_connection
from lienhouse.intake.mapping import MAPPING_FILE, Mapping, read_mapping
from lienhouse.intake.parsing.dates import DAY_FIRST, MONTH_FIRST
from lienhouse.intake.parsing.numbers import COMMA
from lienhouse.intake.plan import Plan
from lienhouse.intake.scenarios import describe_scenarios
from lienhouse.intake.sources.catalogue import KINDS
from lienhouse.macros import Macros
from lienhouse.models import Settings
from lienhouse.project import bundled_project
from lienhouse.provisions.inspection import describe_kept

_UNREADABLE = "CANNOT BE READ: "
_READINGS = {COMMA: "a decimal comma", DAY_FIRST: "the day first", MONTH_FIRST: "the month first"}


class Inspection(NamedTuple):
    text: str
    stops: list[str]  # why a build would stop at intake


def inspect_folder(folder: Path) -> str:
    return inspect(folder).text


def inspect(folder: Path, stated: Settings | None = None) -> Inspection:
    """Reads every file as a build with these settings would, and writes nothing in `folder`."""
    mapping = read_mapping(folder)
    with tempfile.TemporaryDirectory() as copies:
        return _inspect(folder, mapping, discover(folder, mapping, Path(copies) / COPIES), _settings(stated or {}))


def _inspect(folder: Path, mapping: Mapping, contents: Contents, settings: Settings) -> Inspection:
    with tempfile.TemporaryDirectory() as home, scratch_connection(Path(home)) as connection:
        trials = try_files(contents.inputs, Path(home))
        together = Folder(connection, trials)
        unlinked = together.unlinked()
        stops = contents.problems + [str(trial.error) for trial in trials if trial.error]
        stops += together.stops(unlinked, settings) if trials else ["The folder holds no input."] * (not stops)
        accounts = [trial.account for trial in trials if trial.account]
        across = warnings_across(connection, accounts, [part for trial in trials for part in trial.parts])
    warnings = [(file, warning) for file, (_, warning) in unlinked.items()] + [note[:2] for note in across]
    unplaced = _placed_by_guess(contents, mapping)
    lines = ["Files", *_files(contents, trials, unplaced, warnings)]
    if scenarios := describe_scenarios(folder):
        lines += ["", "Scenarios (a build also checks their series and places against the book)"]
        lines += [f"  {line}" for line in scenarios]
        stops += [line.removeprefix(_UNREADABLE) for line in scenarios if line.startswith(_UNREADABLE)]
    if replacements := list_files(folder):
        problems = find_problems(folder)
        lines += ["", "Assumptions", f"  Replacements for seeds: {', '.join(path.name for path in replacements)}."]
        lines += [f"  {_UNREADABLE}{problem}" for problem in problems]
        stops += problems
    kept, damage = describe_kept(folder)
    if kept or damage:
        lines += ["", "Approved model and closed periods"]
        lines += [f"  {line}" for line in kept + [_UNREADABLE + problem for problem in damage]]
        stops += damage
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
    return Inspection("\n".join(lines) + "\n", stops)


def _settings(stated: Settings) -> Settings:
    subjects = Macros.read(bundled_project()).subjects.values()
    rules = {name: rule for subject in subjects for name, rule in subject.get("settings", {}).items()}
    for name, kind in {"max_rejected_share": (int, float), "check_min_loans": int, "exchange_rates": dict}.items():
        if not isinstance(stated.get(name, rules[name]["default"]), kind):  # type: ignore[arg-type]
            raise InputError(f"The setting {name} must be a {rules[name]['type']}, and is {stated[name]!r}.")
    return {name: rule["default"] for name, rule in rules.items()} | dict(stated)


def _placed_by_guess(contents: Contents, mapping: Mapping) -> list[InputFile]:
    return [file for source in contents.unplaced for file in guess_inputs(source, mapping.settings_for(source.name))]


def _files(
    contents: Contents, trials: list[Trial], unplaced: list[InputFile], warnings: list[tuple[str, str]]
) -> list[str]:
    lines = []
    for trial in trials:
        name = trial.file.source.name
        lines += [f"  {name}", *(f"    {line}" for line in _describe(trial))]
        lines += [f"    WARNING: {warning}" for file, warning in warnings if file == name]
    kinds: dict[str, set[str]] = {}
    for file in unplaced:
        kinds.setdefault(file.source.name, set()).add(file.kind)
    guessed = {
        name: f"Not read yet: it is in no input folder. The draft below takes it for {' and '.join(sorted(found))}."
        for name, found in kinds.items()
    }
    lines += [f"  {name}\n    {guessed.get(name, note)}" for name, note, _ in contents.notes]
    lines += [f"  CANNOT BE READ: {problem}" for problem in contents.problems]
    if not trials and not unplaced and not contents.problems:
        lines.append(f"  No input was found. Files go in these subfolders: {', '.join(KINDS)}.")
    return lines


def _describe(trial: Trial) -> list[str]:
    plan, account = trial.plan, trial.account
    lines = [f"Read as {plan.title}; {plan.grid.describe()}.", *_matches(plan)] if plan else []
    if account is None:
        return [*lines, f"CANNOT BE READ: {trial.error}"]
    lines.append(f"{account.n_read:,} rows, {account.n_rejected:,} rejected, {account.n_duplicates:,} duplicates.")
    lines += [f"  {rejection}" for rejection in trial.rejections]
    if account.n_rejected > account.n_stray:
        share = (account.n_rejected - account.n_stray) / account.n_read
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
