"""Builds only the nodes that are stale, and none of a subject that has no input."""

import contextlib
import datetime as dt
from collections.abc import Collection, Mapping
from typing import Any

import duckdb

from lienhouse.digests import digest_of, project_digests
from lienhouse.errors import LienhouseError
from lienhouse.project import bundled_project
from lienhouse.runtime import record as records
from lienhouse.runtime.dbt_runs import Dbt
from lienhouse.runtime.fingerprints import GATHERING, Nodes, meta
from lienhouse.runtime.inputs import BuildInputs
from lienhouse.runtime.outcome import vouched
from lienhouse.runtime.record import Record
from lienhouse.runtime.refreshes import Refreshes
from lienhouse.runtime.spark.engine import stop_spark
from lienhouse.settings import names_read

_GOOD = ("success", "pass", "warn")


class IncrementalBuild:
    def __init__(self, dbt: Dbt, inputs: BuildInputs, record: Record, full_refresh: bool) -> None:
        self._dbt, self._inputs, self._record = dbt, inputs, record
        self._options = ["--full-refresh"] * full_refresh
        self._traced: dict[str, set[str]] = {}
        self._months: dict[str, dt.date] = {}
        dbt.callbacks.append(self._trace_settings)

    def run(self, whole: str) -> bool:
        """Build and publish. `whole` is the digest of all the inputs, taken before anything read them."""
        inputs, record = self._inputs, self._record
        self._manifest = self._dbt.parse(self._settings_for_parsing())
        self._nodes = Nodes(self._manifest, inputs)
        if record.published != records.published_stamp(inputs.workspace):
            record.published_tables = {}
        records.forget(inputs.workspace)
        try:
            vouched.is_active = True
            succeeded = self._build()
        except LienhouseError:
            # dbt refused to start, as it does for a bad file in assumptions/. The tables that it had still hold.
            self._remember(whole, succeeded=False)
            raise
        finally:
            vouched.clear()
            stop_spark()
        self._remember(whole, succeeded)
        return succeeded

    def _remember(self, whole: str, succeeded: bool) -> None:
        inputs, record = self._inputs, self._record
        # A full disk may refuse these. The next build then runs everything.
        with contextlib.suppress(OSError, duckdb.Error, LienhouseError):
            self._dbt.close()
            self._dbt.write_steps()
            # If a file changed while the build ran, nobody knows which version each node read.
            if whole == inputs.whole(inputs.read_data()):
                record.whole = whole if succeeded and not self._nodes.unpredictable else None
                record.published = records.published_stamp(inputs.workspace)
                # A build that failed while publishing may have replaced some of the files.
                record.published_tables = self._tables(record.fingerprints) if succeeded else {}
                record.save(inputs.workspace)

    def _build(self) -> bool:
        """First as far as the inputs, which show the subjects to leave out. Then the rest."""
        nodes, record = self._nodes, self._record
        decider = nodes.named("subject_inputs")
        early = nodes.with_tests(nodes.upstream([decider]))
        if decider in self._stale(early):
            # The accounting of rejected rows is wanted even if the inputs fail a test.
            early = nodes.with_tests(nodes.upstream([decider, nodes.named("check_inputs")]))
            if not self._run(self._stale(early)):
                record.fingerprints.pop(decider, None)
                return False
            rows = self._dbt.query(f"select subject from {nodes.all[decider].relation_name} where not has_input")
            record.left_out = sorted(subject for (subject,) in rows)
            reports = nodes.all[nodes.named("monthly_profile")].relation_name
            [(record.month,)] = self._dbt.query(f"select max(month)::varchar from {reports}")
        wanted = self._wanted()
        refreshes = Refreshes(nodes, wanted, record)
        self._months = vouched.months = refreshes.months()
        vouched.earlier_data = refreshes.earlier_data()
        nodes.waiting = {key: record.fingerprints[key] for key in refreshes.waiting}
        succeeded = self._run(self._stale(wanted - refreshes.waiting))
        refreshes.note_run()
        return succeeded

    def _wanted(self) -> set[str]:
        """Everything but the models of subjects that have no input, unless another subject reads them."""
        nodes, subjects = self._nodes, self._inputs.macros.subjects

        def is_left_out(key: str) -> bool:
            subject = nodes.subject(key)
            return subject in self._record.left_out and nodes.all[key].name not in subjects[str(subject)].get(
                "always", []
            )

        kept = [key for key, node in nodes.all.items() if node.resource_type != "test" and not is_left_out(key)]
        return nodes.with_tests(nodes.upstream(kept, but_not_through=set(map(nodes.named, GATHERING))))

    def _stale(self, keys: Collection[str]) -> set[str]:
        nodes, record = self._nodes, self._record
        now = nodes.fingerprints(record.settings_read)
        stale = {key for key in keys if record.fingerprints.get(key) != now[key]}
        panel = {key for key in keys if nodes.all[key].config.materialized == "panel"}
        if stale & panel:
            # The close must first say which months a panel model may keep. Spark keeps nothing between builds.
            stale |= {key for key in keys if meta(nodes.all[key]).get("precedes_panel")} - self._done()
            if self._inputs.workspace.engine == "spark":
                stale |= panel - self._done()
        return stale

    def _done(self) -> set[str]:
        return {result.node.unique_id for result in self._dbt.results if result.status in _GOOD}

    def _run(self, keys: set[str]) -> bool:
        nodes, record = self._nodes, self._record
        now = nodes.fingerprints(record.settings_read)
        current = (node for key, node in nodes.all.items() if record.fingerprints.get(key) == now[key])
        vouched.relations = {node.name: node.relation_name for node in current if node.resource_type == "model"}
        record.fingerprints = {key: value for key, value in record.fingerprints.items() if key not in keys}
        kept = self._tables(record.fingerprints)
        vouched.published = {name for name, value in kept.items() if record.published_tables.get(name) == value}
        succeeded = self._dbt.build(self._inputs.given, self._manifest, keys, *self._options)

        done = self._done() & keys
        record.settings_read |= {key: sorted(self._traced.get(key, ())) for key in done if self._is_python(key)}
        now = nodes.fingerprints(record.settings_read)
        record.fingerprints |= {key: now[key] for key in done}
        # dbt does not run an ephemeral model: it becomes part of those that read it.
        record.fingerprints |= {key: now[key] for key in keys if nodes.all[key].config.materialized == "ephemeral"}
        return succeeded

    def _tables(self, fingerprints: Mapping[str, str]) -> dict[str, str]:
        """By relation. What is published of a table depends also on its description, and on what is left out."""
        nodes = {key: node for key, node in self._nodes.all.items() if key in fingerprints and node.relation_name}
        shared = (self._record.left_out, self._inputs.workspace.is_simulated)
        return {
            node.relation_name: digest_of(
                fingerprints[key], node.description, shared, self._months.get(f"{node.schema}.{node.alias}")
            )
            for key, node in nodes.items()
        }

    def _is_python(self, key: str) -> bool:
        return getattr(self._nodes.all[key], "language", None) == "python"

    def _trace_settings(self, event: Any) -> None:
        """dbt fires this event on the thread that then runs the node."""
        if event.info.name == "NodeExecuting":
            names_read.set(self._traced.setdefault(event.data.node_info.unique_id, set()))

    def _settings_for_parsing(self) -> dict[str, Any]:
        """dbt parses afresh whenever a variable changes. Lienhouse's own models read theirs only as they run."""
        inputs, parts = self._inputs, ("macros", "models", "python_models")
        if inputs.project != bundled_project() and (
            inputs.packages or project_digests(inputs.project, parts) != project_digests(bundled_project(), parts)
        ):
            return inputs.given
        declared = inputs.macros.settings
        return {name: value for name, value in inputs.given.items() if declared.get(name, {}).get("shapes_graph")}
