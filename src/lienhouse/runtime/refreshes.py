"""Lets the studies and back-tests wait some months, where the setting studies_refresh_months asks for that."""

import datetime as dt

from lienhouse.digests import digest_of
from lienhouse.runtime.fingerprints import GATHERING, Nodes
from lienhouse.runtime.record import Record

#: These take a table as they find it. Whatever else reads a study, such as a user's own model, keeps that part current.
_READ_ANY_MONTH = (*GATHERING, "check_projection")


class Refreshes:
    def __init__(self, nodes: Nodes, wanted: set[str], record: Record) -> None:
        self._nodes, self._record = nodes, record
        self._month = dt.date.fromisoformat(record.month) if record.month else None
        interval = nodes.inputs.settings.get("studies_refresh_months")
        # The model `settings` refuses any other value.
        self._interval = interval if isinstance(interval, int) else 1
        self._can_wait = wanted - nodes.with_tests(self._needed_now(wanted))
        #: The nodes that this build leaves as they are.
        self.waiting = self._can_wait if self._is_too_soon() else set()

    def months(self) -> dict[str, dt.date]:
        """The month of each public table that can wait, by SCHEMA.TABLE."""
        if self._interval == 1 or self._month is None:
            return {}
        month = dt.date.fromisoformat(self._record.studies["month"]) if self.waiting else self._month
        return {
            f"{node.schema}.{node.alias}": month
            for node in map(self._nodes.all.__getitem__, self._can_wait)
            if _is_public(node)
        }

    def earlier_data(self) -> str | None:
        """A digest of the files behind the tables that wait, if those were not this build's."""
        earlier = self._record.studies["data"] if self.waiting else None
        return None if earlier == digest_of(self._nodes.inputs.data) else earlier

    def note_run(self) -> None:
        """Called after the nodes have run, since only then is it known which settings they read."""
        if not self.waiting:
            facts = {"month": str(self._month), "data": digest_of(self._nodes.inputs.data), "rules": self._rules()}
            self._record.studies = facts if self._month else {}

    def _is_too_soon(self) -> bool:
        """A change of code, settings, assumptions or mapping ends the wait, and so does a step back in time."""
        last = self._record.studies
        if (
            self._interval == 1
            or self._month is None
            or not last
            or not self._can_wait <= set(self._record.fingerprints)
        ):
            return False
        then = dt.date.fromisoformat(last["month"])
        n_months = 12 * (self._month.year - then.year) + self._month.month - then.month
        # In the same month, other files are a correction, which the studies should not miss.
        return 0 < n_months < self._interval and last["rules"] == self._rules()

    def _rules(self) -> str:
        fingerprints = self._nodes.fingerprints(self._record.settings_read, with_data=False)
        return digest_of(sorted(fingerprints[key] for key in self._can_wait))

    def _needed_now(self, wanted: set[str]) -> set[str]:
        """Every result that is not declared as able to wait, and all that those read."""
        nodes = self._nodes
        steps = {key for key in wanted if nodes.all[key].resource_type != "test"}
        declared, read = set(filter(self._is_declared, steps)), {key for step in steps for key in nodes.parents[step]}
        results = {key for key in steps if key not in read or _is_public(nodes.all[key]) or self._is_always_built(key)}
        lenient = set(map(nodes.named, _READ_ANY_MONTH))
        results |= {key for reader in lenient for key in nodes.parents[reader] & steps}
        return nodes.upstream((results | lenient) - declared, but_not_through=lenient)

    def _is_always_built(self, key: str) -> bool:
        """Seeds and users' own models are, and so is the panel on Spark, which keeps none of it between builds."""
        is_panel = self._nodes.all[key].config.materialized == "panel"
        return self._nodes.subject(key) is None or (is_panel and self._nodes.inputs.workspace.engine == "spark")

    def _is_declared(self, key: str) -> bool:
        name, subject = (
            self._nodes.all[key].name,
            self._nodes.inputs.macros.subjects.get(self._nodes.subject(key) or "", {}),
        )
        can_wait = subject.get("can_wait", [])
        return name not in subject.get("never_waits", []) if can_wait is True else name in can_wait


def _is_public(node: object) -> bool:
    return getattr(node, "access", None) == "public"
