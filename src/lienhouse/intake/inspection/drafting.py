"""Drafts mapping.yml. A guess at a column is filled in; what only the user knows is left as a comment."""

import calendar
import json
import re
from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import replace
from typing import Any

import yaml

from lienhouse.errors import InputError
from lienhouse.intake.columns import Kind, simplify, squash
from lienhouse.intake.discovery import InputFile
from lienhouse.intake.file_names import month_in_name
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.workbook import SheetNeeded, filled_sheets
from lienhouse.intake.inspection.trial import Trial, try_file
from lienhouse.intake.mapping import PLACEHOLDER, Entry, Mapping, SettingNeeded, Settings
from lienhouse.intake.plan import Plan, plan_file
from lienhouse.intake.sources.catalogue import KINDS
from lienhouse.intake.sources.esma_xml import is_tape, tables_of
from lienhouse.intake.sources.input_layout import SNAPSHOTS

_MONTH_PATTERNS = ["%Y-%m-%d", "%Y%m%d", "%Y-%m", "%Y_%m", "%Y%m", "%m-%Y", "%m_%Y", "%b%Y", "%b %Y", "%b_%Y"]
_MONTH_PATTERNS += ["%b-%Y", "%B%Y", "%B %Y", "%B_%Y", "%B-%Y"]
_MONTH_NAME = "|".join(filter(None, [*calendar.month_name, *calendar.month_abbr]))
_CHANGING_PART = re.compile(rf"(?:\d|(?<![a-z])(?:{_MONTH_NAME})(?![a-z]))+", re.I)
# Values that let a trial go on past a missing column, to find what else the file needs.
_STAND_INS = {"country": "XX", "geo": "XX", "series": "unnamed", "kind": "mortgage"}
_MOST_OFFERS = 100


def draft_mapping(mapping: Mapping, trials: list[Trial], unplaced: list[InputFile], names: list[str]) -> str | None:
    """The present mapping with entries added for the files that need them, or None if none does.

    `names` are those of all files in the folder, which a drafted pattern must not take in by accident.
    """
    drafts = [(trial.file.source.name, _draft(trial, {})) for trial in trials]
    for file in unplaced:
        source, stated = tables_of(file.source)[0], {"kind": file.kind}
        if (title := file.settings.sheet) != mapping.settings_for(source.name).sheet:
            source, stated = _sheet_of(source, str(title)), {"sheet": str(title)} | stated
        drafts.append((file.source.name, _draft(try_file(replace(file, source=source)), stated)))
    groups: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for name, lines in drafts:
        if lines:
            groups[tuple(lines)].append(name)
    if not groups:
        return None
    text = [*_databases(mapping), "files:"]
    for entry in mapping.files:
        text += _entry(entry.pattern, _lines(entry.model_dump(exclude_unset=True, exclude={"pattern"})))
    for shared_lines, group in groups.items():
        for pattern in _patterns(group, names):
            text += _entry(pattern, list(shared_lines))
    return "\n".join(text)


def _databases(mapping: Mapping) -> list[str]:
    stated = mapping.model_dump(exclude_unset=True, include={"databases"})
    return yaml.safe_dump(stated, sort_keys=False, allow_unicode=True, width=1000).splitlines() if stated else []


def _draft(trial: Trial, stated: dict[str, Any]) -> list[str]:
    if isinstance(trial.error, SheetNeeded):
        return [*_lines(stated), f"# sheet: {_text(trial.error.titles)}  # or only one of them"]
    if trial.plan is None:
        return []
    plan, file = trial.plan, trial.file
    guesses, open_points = plan.guesses, []
    stated = dict(stated)
    wanted = plan.layout.required + plan.missing_for_loans
    missing = [name for name in wanted if name not in plan.found | set(guesses)]
    if (target := {"month", "period"} & set(missing)) and len(plan.month_headings) > 1:
        open_points.append(f"months_as_columns: {PLACEHOLDER}  # what they hold, such as days_past_due or value")
        missing = [name for name in missing if name not in {*target, "value"}]
    if "month" in missing and (pattern := _month_pattern(file.source.name)):
        stated["month_from_name"] = pattern
        missing.remove("month")
    stand_ins = {name: _STAND_INS[name] for name in missing if name in _STAND_INS}
    if stand_ins:
        open_points.append(f"constants: {{{', '.join(f'{name}: {PLACEHOLDER}' for name in stand_ins)}}}")
    columns = _column_lines(plan, [name for name in missing if name not in stand_ins])
    settings = file.settings.merged(stated | {"columns": guesses, "constants": stand_ins})
    if settings != file.settings:
        trial = try_file(replace(file, settings=settings))
    units: dict[str, str] = {}
    while isinstance(error := trial.error, SettingNeeded):
        if error.setting == "units":
            units[error.column] = error.choices[0]
        else:
            first, second = (_text(error.stated(choice)) for choice in error.choices)
            open_points.append(f"{error.setting}: {first}  # or {second}")
        if settings == (settings := settings.merged({error.setting: error.stated(error.choices[0])})):
            break
        trial = try_file(replace(file, settings=settings))
    if units:
        open_points.append(f"units: {_text(units)}")
    return _lines(stated) + columns + [f"# {point}" for point in open_points + _unknown_codes(trial)] + _offers(plan)


def _offers(plan: Plan) -> list[str]:
    """Unread columns, as attributes that the user may keep."""
    if plan.is_publishers or plan.layout.table not in ("loans", "snapshots") or len(plan.month_headings) > 1:
        return []
    taken = {squash(column.name) for column in (*plan.layout.all_columns, *SNAPSHOTS.all_columns)}
    lines = []
    for header in plan.unused_headers[:_MOST_OFFERS]:
        name = simplify(header)[:90] or "column"
        while squash(name) in taken:
            name = f"own_{name}"
        if header not in plan.guesses.values():
            taken.add(squash(name))
            lines.append(f"#   {_text(name)}: {_text(header)}")
    return ["# attributes:  # optional: columns of your own, to keep", *lines] if lines else []


def _column_lines(plan: Plan, missing: list[str]) -> list[str]:
    guesses = plan.guesses
    left = [header for header in plan.unused_headers if header not in guesses.values()][:20]
    lines = [f"  {name}: {_text(header)}" for name, header in guesses.items()]
    lines += [f"#   {name}: {PLACEHOLDER}  # perhaps one of {_text(left)}" for name in missing]
    return ["columns:" if guesses else "# columns:", *lines] if lines else []


def _unknown_codes(trial: Trial) -> list[str]:
    if trial.account is None or trial.plan is None or not trial.account.unknown_codes:
        return []
    choices = {column.name: ", ".join(column.codes) or column.kind.value for column in trial.plan.columns}
    choices |= {column.name: "yes, no" for column in trial.plan.columns if column.kind is Kind.FLAG}
    choices["product"] = "mortgage, other"
    choices["exit_reason"] = choices.get("exit_reason", "") + ', or "" for a live loan'
    return ["codes:"] + [
        f"  {name}: {{{', '.join(f'{_text(code)}: {PLACEHOLDER}' for code in codes)}}}  # {choices[name]}"
        for name, codes in trial.account.unknown_codes.items()
    ]


def guess_inputs(source: Source, settings: Settings) -> list[InputFile]:
    """What a file in no input folder seems to hold. Sheets of different kinds are an input each."""
    sheets = []
    with suppress(InputError):
        titles = filled_sheets(source) if source.is_workbook() and settings.sheet is None else []
        for title in titles if len(titles) > 1 else []:
            own = settings.merged({"sheet": title})
            if kind := guess_kind(_sheet_of(source, title), own):
                sheets.append(InputFile(source, kind, own))
    if len({sheet.kind for sheet in sheets}) > 1:
        return sheets
    return [InputFile(source, kind, settings)] if (kind := guess_kind(source, settings)) else []


def _sheet_of(source: Source, title: str) -> Source:
    """Named as a build would name it, since a sheet's title can give its month."""
    return replace(source, name=f"{source.name}/{title}")


def guess_kind(source: Source, settings: Settings) -> str | None:
    """The kind whose required columns the file comes closest to having."""
    with suppress(InputError):
        if is_tape(source):
            return "esma"
    scores = {}
    for kind in KINDS:
        try:
            plan = plan_file(source, kind, settings)
        except InputError:
            continue
        if plan.is_publishers and not plan.missing:
            return kind
        scores[kind] = _closeness(plan), kind.rstrip("s") in simplify(source.name)
    best = max(scores, key=lambda kind: scores[kind], default=None)
    return best if best and scores[best][0][0] >= 0.5 else None


def _closeness(plan: Plan) -> tuple[float, int]:
    found = plan.found | set(plan.guesses)
    if "month" in plan.layout.names and _month_pattern(plan.grid.name):
        found.add("month")
    required = [name for name in plan.layout.required if name != "country"]
    n_found = len(found & set(plan.layout.names))
    return (sum(name in found for name in required) / len(required) if n_found > 1 else 0), len(found)


def _month_pattern(name: str) -> str | None:
    return next((pattern for pattern in _MONTH_PATTERNS if month_in_name(name, pattern)), None)


def _patterns(names: list[str], all_names: list[str]) -> list[str]:
    """One pattern for a run of files such as tape_202101.csv, if it takes in no other file."""

    def shape(name: str) -> str:
        return _CHANGING_PART.sub("*", name.replace("[", "[[]"))

    others = set(all_names) - set(names)
    counts = Counter(map(shape, names))
    runs = {each for each, n in counts.items() if n > 1 and not any(map(Entry(pattern=each).matches, others))}
    return sorted(runs) + [name for name in names if shape(name) not in runs]


def _entry(pattern: str, lines: list[str]) -> list[str]:
    return [f"  - pattern: {_text(pattern)}", *(f"    {line}" for line in lines)]


def _lines(settings: dict[str, Any]) -> list[str]:
    lines = []
    for key, value in settings.items():
        if isinstance(value, dict) and value:
            lines += [f"{key}:", *(f"  {name}: {_text(item)}" for name, item in value.items())]
        else:
            lines.append(f"{key}: {_text(value)}")
    return lines


def _text(value: object) -> str:
    """JSON is YAML too, and keeps any header as text."""
    return json.dumps(value, ensure_ascii=False)
