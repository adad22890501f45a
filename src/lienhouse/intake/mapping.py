"""mapping.yml: how the files that match a pattern are to be read."""

import codecs
import json
import re
from collections.abc import Hashable
from datetime import datetime
from difflib import get_close_matches
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Annotated, Any, Literal

import yaml
from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator, model_validator

from lienhouse.errors import InputError
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.decoding import Decoder

MAPPING_FILE = "mapping.yml"
SERIAL_DATES = "excel"
SAS_DATES = "sas"
ROW_NUMBER = "#row"  # under `columns`, for an identifier that a file lacks
PLACEHOLDER = "FILL_IN"  # in a draft
_ENGINES = {"postgresql": "PostgreSQL", "duckdb": "DuckDB", "sqlite": "SQLite"}
_PASSWORD = re.compile(r"(?i)password\s*=|://[^/@:]*:[^?]*@")

Unit = Literal["percent", "fraction", "basis_points", "units", "cents", "thousands", "millions", "months", "years"]


class SettingNeeded(InputError):
    """A column can be read in two ways, and one setting would settle it."""

    def __init__(self, file: str, column: str, problem: str, setting: str, choices: tuple[str, str]) -> None:
        self.column, self.setting, self.choices = column, setting, choices
        self.problem = f"{file}, column {column}: {problem}"
        first, second = (f"`{setting}: {_written(self.stated(choice))}`" for choice in choices)
        super().__init__(f"{self.problem}. Set {first} or {second} for this file in {MAPPING_FILE}.")

    def stated(self, choice: str) -> Any:
        """The setting's value that makes this choice."""
        if self.setting == "units" or (self.setting == "date_format" and SERIAL_DATES in self.choices):
            return {self.column: choice}
        if self.setting == "codes":
            return {self.column: {"-": choice}}
        return {"true": True, "false": False}.get(choice, choice)


def _written(value: Any, is_inner: bool = False) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_written(key, True)}: {_written(item, True)}" for key, item in value.items()) + "}"
    return value if is_inner and re.fullmatch(r"\w+", value) else json.dumps(value)


class Attribute(BaseModel):
    """One of the lender's own columns. The short form gives only `column`."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    column: str = ""
    type: Literal["text", "number", "date", "flag"] = "text"


class Settings(BaseModel):
    """What the user has stated about one file. Whatever is left out is worked out from the file."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    kind: str | None = None
    ignore: bool = False
    columns: dict[str, str] = {}
    attributes: dict[str, Attribute] = {}
    skip_columns: list[str] = []
    codes: dict[str, dict[str, str]] = {}
    constants: dict[str, str] = {}
    units: dict[str, Unit] = {}
    missing: list[str] = []
    date_format: str | dict[str, str] | None = None
    decimal: Literal[".", ","] | None = None
    delimiter: str | None = Field(default=None, pattern=r"^[\t!#-/:-@\[-`{-~]$")
    encoding: str | None = None
    sheet: str | list[str] | None = None
    header_line: int | None = Field(default=None, ge=0)
    months_as_columns: str | dict[str, str] | None = None
    keep_rows: dict[str, str | list[str]] = {}
    skip_rows: dict[str, str | list[str]] = {}
    swap_day_and_month: bool | None = None
    month_from_name: str | None = None
    version: int = Field(default=0, ge=0, lt=1_000_000)
    keep_stray_months: bool = False

    @field_validator("attributes", mode="before")
    @classmethod
    def _are_attributes(cls, stated: Any) -> Any:
        if not isinstance(stated, dict):
            raise ValueError("give each as a name and your column, as in {broker: Broker Name}")
        if any(name != name.strip() or not name.isprintable() or not 0 < len(name) <= 100 for name in stated):
            raise ValueError("a name must be 1 to 100 characters on one line, with no space at either end")
        return {name: {"column": given} if isinstance(given, str) else given for name, given in stated.items()}

    @field_validator("encoding")
    @classmethod
    def _is_encoding(cls, name: str) -> str:
        try:
            "".encode(codecs.lookup(name).name)
        except LookupError as error:
            raise ValueError("is not a known encoding, such as utf-8 or cp1250") from error
        return name

    @field_validator("date_format", "month_from_name")
    @classmethod
    def _is_date_format(cls, formats: str | dict[str, str]) -> str | dict[str, str]:
        for pattern in [formats] if isinstance(formats, str) else formats.values():
            if pattern not in (SERIAL_DATES, SAS_DATES) and not _keeps_month(pattern):
                raise ValueError(f"{pattern!r} must give a year and a month, as '%d/%m/%Y' or '%Y%m' does")
        return formats

    def merged(self, changes: dict[str, Any]) -> "Settings":
        """These settings with others laid over them, name by name within a dictionary."""
        update = {key: _overlay(getattr(self, key), value) for key, value in changes.items()}
        if "attributes" in changes:
            update["attributes"] = {name: Attribute.model_validate(own) for name, own in update["attributes"].items()}
        return self.model_copy(update=update)

    @property
    def month_columns(self) -> dict[str, str]:
        """By column, the pattern of its headings under `months_as_columns`, in which * stands for the month."""
        stated = self.months_as_columns
        return {stated: "*"} if isinstance(stated, str) else stated or {}

    def wants_sheet(self, title: str) -> bool:
        # No sheet's title can hold * or ?, so these are always wildcards.
        return self.sheet is None or any(title == each or fnmatchcase(title, each) for each in listed(self.sheet))

    def date_format_of(self, column: str) -> str | None:
        return self.date_format.get(column) if isinstance(self.date_format, dict) else self.date_format


class Entry(Settings):
    pattern: str

    def matches(self, name: str) -> bool:
        """A pattern is tried on the path and on the bare name, of the file and of any archive around it."""
        parts = name.casefold().split("/")
        paths = ["/".join(parts[:end]) for end in range(1, len(parts) + 1)]
        pattern = self.pattern.casefold().removeprefix("./").rstrip("/")
        return any(text == pattern or fnmatchcase(text, pattern) for text in [*paths, *parts])


class Table(Settings):
    """A table or a query of a database. With neither, it is the table that has the entry's name."""

    table: str | None = None
    query: str | None = None

    @model_validator(mode="before")
    @classmethod
    def _is_one_thing(cls, stated: Any) -> Any:
        if isinstance(stated, dict) and {"table", "query"} <= set(stated):
            raise ValueError("give either `table` or `query`")
        if isinstance(stated, dict) and not all(str(stated.get(key, key)).strip() for key in ("table", "query")):
            raise ValueError("its `table` or `query` is blank")
        return stated or {}


class Database(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    postgresql: str | None = None
    duckdb: str | None = Field(default=None, min_length=1)
    sqlite: str | None = Field(default=None, min_length=1)
    tables: dict[str, Table] = Field(min_length=1)

    @model_validator(mode="before")
    @classmethod
    def _is_one_database(cls, stated: Any) -> Any:
        if not isinstance(stated, dict):
            return stated
        locations = [str(stated[key]) for key in _ENGINES if key in stated]
        if "password" in stated or any(map(_PASSWORD.search, locations)):
            raise ValueError("holds a password. Take it out, and give it in PGPASSWORD or ~/.pgpass")
        if len(locations) != 1:
            raise ValueError(f"give exactly one of {', '.join(_ENGINES)}")
        return stated

    @property
    def engine(self) -> str:
        return next(title for key, title in _ENGINES.items() if getattr(self, key) is not None)

    @property
    def location(self) -> str:
        return self.postgresql or self.duckdb or self.sqlite or ""


class Mapping(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    files: list[Entry] = []
    databases: dict[Annotated[str, Field(pattern=r"^[\w .-]+$")], Database] = {}

    def settings_for_table(self, database: str, table: str) -> Settings:
        """Only a pattern with a colon can match a table, so that what is said of files never reaches one by chance."""
        own = self.databases[database].tables[table].model_dump(exclude_unset=True, exclude={"table", "query"})
        settings = Settings().merged(own)
        for entry in self.files:
            if ":" in entry.pattern and entry.matches(f"{database}:{table}"):
                settings = settings.merged(entry.model_dump(exclude_unset=True, exclude={"pattern"}))
        return settings

    def sheets_for(self, name: str) -> list[str]:
        """The sheets that are named for a file. Entries with one pattern add up, and another pattern replaces them."""
        entries = [entry for entry in self.files if entry.sheet is not None and entry.matches(name)]
        stated = [listed(entry.sheet or []) for entry in entries if entry.pattern == entries[-1].pattern]
        return list(dict.fromkeys(title for titles in stated for title in titles))

    def settings_for(self, name: str, sheet: str | None = None) -> Settings:
        """Every matching entry applies, and a later one overrides an earlier one.

        Of the entries that name a workbook's sheets, only those that name this one apply to it.
        """
        settings = Settings()
        matching = [entry for entry in self.files if entry.matches(name)]
        last = next((entry.pattern for entry in reversed(matching) if entry.sheet is not None), None)
        for entry in matching:
            if sheet is None or entry.pattern != last or entry.wants_sheet(sheet):
                settings = settings.merged(entry.model_dump(exclude_unset=True, exclude={"pattern"}))
        return settings


class _TextLoader(yaml.BaseLoader):
    """Keeps every scalar as text (`NO` is Norway, `007` a code) and refuses a repeated key."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, Any]:
        keys = [key.value for key, _ in node.value]
        for key, _ in node.value:
            if keys.count(key.value) > 1:
                raise yaml.MarkedYAMLError(problem=f"{key.value!r} is given twice", problem_mark=key.start_mark)
        return super().construct_mapping(node, deep)

    def construct_scalar(self, node: Any) -> str:
        if node.value == PLACEHOLDER:
            raise InputError(f"{MAPPING_FILE}, line {node.start_mark.line + 1}: replace {PLACEHOLDER} with a value.")
        return str(super().construct_scalar(node))


def read_mapping(folder: Path) -> Mapping:
    path = folder / MAPPING_FILE
    if not path.exists():
        if (folder / "mapping.yaml").exists():
            raise InputError(f"mapping.yaml: would not be used. Rename it to {MAPPING_FILE}.")
        return Mapping()
    text = b"".join(piece for _, piece in Decoder(Source(MAPPING_FILE, path), None).pieces(1_000_000))
    try:
        return Mapping.model_validate(yaml.load(text, _TextLoader) or {})
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(
            f"{MAPPING_FILE}, line {line}: {error.problem}. Put quotes round a value that starts with * or %."
        ) from error
    except yaml.YAMLError as error:
        raise InputError(f"{MAPPING_FILE}: is not YAML ({error}).") from error
    except ValidationError as error:
        raise InputError(f"{MAPPING_FILE}: {'; '.join(map(_explain, error.errors()))}.") from None


def listed(stated: str | list[str]) -> list[str]:
    return [stated] if isinstance(stated, str) else stated


def suggest(name: str, choices: list[str]) -> str:
    close = get_close_matches(name, choices, n=1)
    return f"did you mean {close[0]}?" if close else f"choose from {', '.join(choices)}"


def _overlay(old: Any, new: Any) -> Any:
    if isinstance(old, dict) and isinstance(new, dict):
        return old | {key: _overlay(old.get(key), value) for key, value in new.items()}
    return new


def _explain(error: Any) -> str:
    place = " > ".join(f"entry {part + 1}" if isinstance(part, int) else part for part in error["loc"])
    if error["type"] == "extra_forbidden":
        owners: dict[int, type[BaseModel]] = {1: Mapping, 3: Database, 5: Table}
        is_file = error["loc"][0] == "files"
        owner = Entry if is_file else owners.get(len(error["loc"]), Table)
        choices = list((Attribute if error["loc"][-3:-2] == ("attributes",) else owner).model_fields)
        return f"{place} is an unknown key ({suggest(error['loc'][-1], choices)})"
    return f"{place or 'the top level'}: {error['msg'].removeprefix('Value error, ')}"


def _keeps_month(pattern: str) -> bool:
    probe = datetime(2021, 11, 23)
    try:
        return datetime.strptime(probe.strftime(pattern), pattern).timetuple()[:2] == (2021, 11)
    except (ValueError, re.error):
        return False
