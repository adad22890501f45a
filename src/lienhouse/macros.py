"""Reads a dbt project's macros without running them: what its subjects declare, and which settings some SQL reads."""

import re
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from jinja2 import Environment, nodes

from lienhouse.settings import EVERY_SETTING

_BLOCK = re.compile(r"\{%-?\s*(macro|test|materialization)\s+(\w+).*?\{%-?\s*end\1\s*-?%\}", re.DOTALL)
_COMMENT = re.compile(r"\{#.*?#\}", re.DOTALL)
_JINJA = re.compile(r"\{\{.*?\}\}|\{%.*?%\}", re.DOTALL)
_DECLARATION = re.compile(r"\{%-?\s*macro\s+(\w+_subject|declared_needs)\(\)")
_WORD = re.compile(r"\w+")
# Any use of var, with the name if that is written out.
_VAR = re.compile(r"""\bvar\b(?:\s*\(\s*['"](\w+)['"]\s*[,)])?""")


class Macros:
    def __init__(self, texts: Mapping[str, str]) -> None:
        self.texts = texts
        self._scanned: dict[str, tuple[set[str], set[str]]] = {}

    @classmethod
    def read(cls, *projects: Path) -> "Macros":
        """A generic test or a materialization is known by its name too. Namesakes are taken together."""
        texts: dict[str, str] = {}
        for folder in (project / part for project in projects for part in ("macros", "tests/generic")):
            for path in sorted(folder.rglob("*.sql")):
                for block in _BLOCK.finditer(_COMMENT.sub("", path.read_text(encoding="utf-8"))):
                    name = {"macro": "", "test": "test_", "materialization": "materialization_"}[block[1]] + block[2]
                    texts[name] = texts.get(name, "") + block[0]
        return cls(texts)

    def literal(self, name: str) -> dict[str, Any]:
        """The value of a macro that returns one literal."""
        environment = Environment()
        returned = next(environment.parse(self.texts[name]).find_all(nodes.Dict))
        return returned.as_const(nodes.EvalContext(environment))

    @cached_property
    def subjects(self) -> dict[str, dict[str, Any]]:
        """Each subject's declaration. A project from before subjects were declared has none."""
        listed = re.findall(r"""['"](\w+)['"]\s*:\s*(\w+)\(\)""", self.texts.get("subjects", ""))
        return {name: self.literal(macro) for name, macro in listed}

    @cached_property
    def settings(self) -> dict[str, dict[str, Any]]:
        return {name: rule for subject in self.subjects.values() for name, rule in subject.get("settings", {}).items()}

    def reached(self, code: str) -> list[str]:
        """The macros that some code can call, directly or through others."""
        found = sorted(self._scan(code)[0])
        for name in found:
            found += sorted(self._scan(self.texts[name])[0].difference(found))
        return found

    def settings_read(self, code: str) -> set[str]:
        """Every setting that some code can read. A name that it works out as it runs could be any of them."""
        return set().union(*(self._scan(text)[1] for text in [code, *map(self.texts.__getitem__, self.reached(code))]))

    def _scan(self, code: str) -> tuple[set[str], set[str]]:
        if code not in self._scanned:
            # A declaration is only data, whatever words its descriptions use.
            jinja = "" if _DECLARATION.match(code) else " ".join(_JINJA.findall(_COMMENT.sub("", code)))
            words = set(_WORD.findall(jinja)) - {"var"}
            # dbt may choose an adapter's own version of a macro, such as duckdb__NAME.
            called = {name for name in self.texts if name in words or name.partition("__")[2] in words}
            self._scanned[code] = called, {name or EVERY_SETTING for name in _VAR.findall(jinja)}
        return self._scanned[code]
