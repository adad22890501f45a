"""Gives each dbt node a fingerprint of its code, the settings that it reads, its parents and its files.

A node whose fingerprint has not changed would give the same table again. Where there is doubt about what a node
depends on, it is taken to depend on more: a needless run costs seconds, and a stale table is a wrong number.
"""

import re
import uuid
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

from lienhouse.digests import digest_of
from lienhouse.project import bundled_project
from lienhouse.runtime.inputs import BuildInputs
from lienhouse.settings import EVERY_SETTING

RUN_KINDS = ("model", "seed", "test", "snapshot")
# They gather every subject, and pass over those that are left out.
GATHERING = ("checks", "coverage", "fits", "coefficients", "release_plan")
_AFTER = re.compile(r"\bafter\(([^()]*)\)")
_BARE_REF = re.compile(r"""^\s*dbt\.ref\(["'](\w+)["']\)\s*$""", re.MULTILINE)
_TRACED_READ = re.compile(r"""\bread_settings\(dbt\.ref\(["']settings["']\)\)""")
_READS_FILES = re.compile(r"Workspace|data_folder")
_RULES = re.compile(r"(assumptions|model|scenarios)/|mapping\.ya?ml", re.IGNORECASE)
# Ways in which a user's SQL can depend on something that dbt does not know of.
_OUTSIDE = re.compile(
    r"""\b(from|join)\s+('|"?\w+"?\s*\.)|\b(read_\w+|\w+_scan|glob|query|query_table|env_var|run_query|statement"""
    r"""|source|now|today|random|uuid)\s*\(|\b(current_(date|time\w*)|run_started_at|invocation_id|modules|adapter)\b""",
    re.IGNORECASE,
)


class Nodes:
    """A parsed project, as the steps that a build can run."""

    def __init__(self, manifest: Any, inputs: BuildInputs) -> None:
        self.inputs = inputs
        # Nodes that are left at an earlier month keep their fingerprints, which those that read them then inherit.
        self.waiting: dict[str, str] = {}
        self.all: dict[str, Any] = {
            key: node for key, node in manifest.nodes.items() if node.resource_type in RUN_KINDS
        }
        self.parents = {key: set(node.depends_on_nodes).intersection(self.all) for key, node in self.all.items()}
        self._order = list(TopologicalSorter(self.parents).static_order())
        self._gates = {node.attached_node for node in self.all.values() if node.name.startswith("gate_is_open")}
        self._roots = {manifest.metadata.project_name: inputs.project} | {path.name: path for path in inputs.packages}
        self._claimed = {name for node in self.all.values() for name in meta(node).get("folders", [])}
        macros = [macro for macro in manifest.macros.values() if not macro.package_name.startswith("dbt")]
        # dbt calls some macros of its own accord, so a change to any macro counts for every node.
        declarations = {
            name: {key: part for key, part in subject.items() if key != "settings"}
            for name, subject in inputs.macros.subjects.items()
        }
        code = sorted((macro.unique_id, macro.macro_sql) for macro in macros if not macro.name.endswith("_subject"))
        configuration = {key: part for key, part in inputs.configuration.items() if key != "vars"}
        self._shared = digest_of(inputs.platform, code, declarations, configuration)
        self._own_macros = {macro.name: macro.macro_sql for macro in macros if not self._is_shipped(macro)}
        implicit = [name for name in inputs.macros.texts if name.startswith(("materialization_", "generate_"))]
        self._implicit_calls = "{{ " + " ".join([*implicit, *self._own_macros]) + " }}"
        self.unpredictable = {key for key, node in self.all.items() if self._is_unpredictable(node)}
        self._data = {key: digest_of(self._files(node)) for key, node in self.all.items()}
        self._own = {key: self._own_digest(key, node) for key, node in self.all.items()}

    def named(self, name: str) -> str:
        """Lienhouse's model of this name. Another project's may share it."""
        found = [key for key, node in self.all.items() if node.name == name and node.resource_type == "model"]
        return max(found, key=lambda key: self.all[key].package_name == "lienhouse")

    def upstream(self, keys: Iterable[str], but_not_through: Collection[str] = ()) -> set[str]:
        """These nodes, and all that they read or wait for."""
        found = set(keys)
        for key in reversed(self._order):
            if key in found and key not in but_not_through:
                found |= self.parents[key]
        return found

    def subject(self, key: str) -> str | None:
        """The subject of one of Lienhouse's own models."""
        node = self.all[key]
        if node.resource_type != "model" or node.package_name != "lienhouse":
            return None
        return node.fqn[2] if node.fqn[1] in ("studies", "marts") else node.fqn[1]

    def with_tests(self, keys: set[str]) -> set[str]:
        return keys | {
            key for key, node in self.all.items() if node.resource_type == "test" and self.parents[key] <= keys
        }

    def fingerprints(self, settings_read: Mapping[str, Collection[str]], with_data: bool = True) -> dict[str, str]:
        """`settings_read` has what each Python model looked up. With the same inputs it would do so again.

        Without data, they leave out the files that come month by month: the inputs and the archives.
        """
        values, found = self.inputs.settings, dict[str, str]()
        for key in self._order:
            own, names, parents = self._own[key]
            if self.all[key].resource_type == "model" and self.all[key].language == "python":
                names = names.union(settings_read.get(key, [EVERY_SETTING]))
            read = values if EVERY_SETTING in names else {name: values.get(name) for name in names}
            data = self._data[key] if with_data else None
            found[key] = digest_of(self._shared, own, data, read, sorted(found[parent] for parent in parents))
            if with_data and key in self.waiting:
                found[key] = self.waiting[key]
        return found

    def _own_digest(self, key: str, node: Any) -> tuple[str, set[str], set[str]]:
        """A digest of the node's code and rules, the settings that its Jinja reads, and the parents that it reads."""
        config = node.config.to_dict()
        columns = [column.to_dict() for column in node.columns.values()]
        constraints = [constraint.to_dict() for constraint in getattr(node, "constraints", [])]
        arguments = getattr(getattr(node, "test_metadata", None), "kwargs", None)
        code = [node.raw_code, node.checksum.checksum, config, columns, constraints, arguments, node.relation_name]
        salt = uuid.uuid4().hex if key in self.unpredictable or meta(node).get("always_runs") else None
        hooks = " ".join(hook["sql"] for hook in [*config.get("pre-hook", []), *config.get("post-hook", [])])
        jinja = f"{node.raw_code} {hooks} {' '.join(map(str, (arguments or {}).values()))} {self._implicit_calls}"
        names = self.inputs.macros.settings_read(jinja)
        rules = {name: digest for name, digest in self._files(node).items() if _RULES.match(name)}
        return digest_of(code, rules, salt), names, self.parents[key] - self._only_waited_for(key, node)

    def _only_waited_for(self, key: str, node: Any) -> set[str]:
        """Gates and the like, which must come first but hand nothing on. A change to them leaves this node's table."""
        if not self.parents[key]:
            return set()
        mentions = Counter(_BARE_REF.findall(node.raw_code))
        mentions.update(name for call in _AFTER.findall(node.raw_code) for name in re.findall(r"'(\w+)'", call))
        mentions["settings"] += len(_TRACED_READ.findall(node.raw_code))
        refs = Counter(ref.name for ref in node.refs)
        return {
            parent
            for parent in self.parents[key]
            if parent in self._gates
            or self.all[parent].name == "settings"
            or meta(self.all[parent]).get("precedes_panel")
            if 0 < refs[self.all[parent].name] <= mentions[self.all[parent].name]
        }

    def _files(self, node: Any) -> dict[str, str]:
        data = self.inputs.data
        if node.resource_type == "seed":
            # dbt does not hash a large seed.
            shipped = (self._roots[node.package_name] / node.original_file_path).read_bytes()
            own = {name: digest for name, digest in data.items() if name.lower() == f"assumptions/{node.name}.csv"}
            return own | {"assumptions/": shipped.hex()}
        if not _READS_FILES.search(node.raw_code) or meta(node).get("always_runs"):
            return {}
        tops = {name: name.partition("/")[0] for name in data}
        if folders := meta(node).get("folders"):
            return {name: data[name] for name, top in tops.items() if top.lower() in folders or top == "mapping.yml"}
        return {name: data[name] for name, top in tops.items() if top not in {*self._claimed, "assumptions"}}

    def _is_unpredictable(self, node: Any) -> bool:
        """Whether a user's own code may read a file, the clock or a table that dbt cannot see. It then always runs."""
        own = [self._own_macros[name] for name in self.inputs.macros.reached(node.raw_code) if name in self._own_macros]
        if node.resource_type != "seed" and not hasattr(node, "test_metadata") and not self._is_shipped(node):
            if (
                node.language == "python"
                or node.resource_type == "snapshot"
                or node.config.materialized == "incremental"
            ):
                return True
            own.append(node.raw_code)
        return any(_OUTSIDE.search(code) for code in own)

    def _is_shipped(self, part: Any) -> bool:
        shipped: Path = bundled_project() / part.original_file_path
        own = self._roots.get(part.package_name, self.inputs.project) / part.original_file_path
        return own == shipped or (shipped.is_file() and own.is_file() and own.read_bytes() == shipped.read_bytes())


def meta(node: Any) -> dict[str, Any]:
    return node.config.meta or {}
