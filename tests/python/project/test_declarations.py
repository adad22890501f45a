"""What the subjects declare, and what the library reads from the project's macros without running them."""

import ast
import json
import re

import pytest

from lienhouse import compat
from lienhouse.macros import Macros
from lienhouse.settings import EVERY_SETTING, TracedSettings
from support.builds import PROJECT
from support.settings_page import PAGE, with_current_table

MACROS = Macros.read(PROJECT)
MODELS = sorted((PROJECT / "models").rglob("*.sql"))


def test_a_setting_is_declared_once_and_in_full():
    names = [name for subject in MACROS.subjects.values() for name in subject.get("settings", {})]
    assert len(names) == len(set(names))
    for name, rule in MACROS.settings.items():
        assert {"default", "type", "about"} <= set(rule), name
        assert rule["about"].endswith("."), name


def test_the_manuals_table_of_settings_is_up_to_date():
    assert PAGE.read_text() == with_current_table(), "run `make docs`"


def test_every_need_that_is_named_is_declared():
    needs = MACROS.literal("declared_needs")
    for subject in MACROS.subjects.values():
        named = [need for analysis in subject.get("analyses", {}).values() for need in analysis.get("needs", [])]
        assert set(named) <= set(needs)
        assert subject.get("analyses") or not subject.get("input"), "a subject that is left out must say so"
        # subject_inputs knows of no column.
        assert not [fact for need in subject.get("input", []) for fact in needs[need]["facts"] if "." in fact]


def test_models_name_the_settings_that_they_read_and_read_them_only_as_they_run():
    for path in MODELS:
        text = path.read_text()
        own = {name for name in MACROS.settings_read(text) if not name.startswith("lienhouse_")}
        assert path.stem == "settings" or own <= set(MACROS.settings), path.name
        assert not re.search(r"\{\{\s*config\([^}]*var\(", text), path.name
    assert [path.name for path in PROJECT.glob("*models/**/*.yml") if "var(" in path.read_text()] == []


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("select {{ var('a') }}, var(x) -- var('b')", {"a"}),
        ('{% if var("a", 1) %} {# {{ var("b") }} #} {% endif %}', {"a"}),
        ("{{ outer() }}", {"deep"}),
        ("{{ (outer if true else none)() }}", {"deep"}),
        ("{{ adapter.dispatch('dialect')() }}", {"dialect"}),
        ("{{ var('a' ~ '_limit') }}", {EVERY_SETTING}),
        ("{% set read = var %}", {EVERY_SETTING}),
        ("select outer", set()),
    ],
)
def test_settings_are_found_through_macros(code, expected):
    texts = {"outer": "{{ inner() }}", "inner": "{{ var('deep') }}", "duckdb__dialect": "{{ var('dialect') }}"}
    assert Macros(texts).settings_read(code) == expected


@pytest.mark.parametrize(
    "use", [dict, json.dumps, repr, lambda s: {**s}, lambda s: s | {}, lambda s: {} | s, lambda s: list(s.values())]
)
def test_python_that_takes_the_settings_as_a_whole_depends_on_them_all(use):
    settings = TracedSettings({"a": 1, "b": 2})
    assert (settings["a"], settings.get("c")) == (1, None)
    assert settings.names == {"a", "c"}
    use(settings)
    assert settings.names & {EVERY_SETTING, "b"}


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_the_project_uses_no_old_import_path():
    for folder in ("src", "python_models", "benchmarks", "tests"):
        for path in (PROJECT / folder).rglob("*.py"):
            assert not [name for name in imports_of(path) if compat.current_name(name)], path


@pytest.mark.parametrize("package", ["intake", "estimators", "studies", "quality", "demo"])
def test_the_library_needs_neither_the_runtime_nor_dbt(package):
    for path in (PROJECT / "src" / "lienhouse" / package).rglob("*.py"):
        assert not [name for name in imports_of(path) if name.startswith(("lienhouse.runtime", "dbt"))], path
