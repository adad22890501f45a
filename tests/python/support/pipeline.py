"""Takes a data folder from intake to the core and its checks, on a build's compiled SQL and without dbt."""

import json
import tempfile
from graphlib import TopologicalSorter
from pathlib import Path

from lienhouse.intake import land
from lienhouse.models import read_settings
from lienhouse.quality.core import core_checks
from lienhouse.quality.gate import run_gate
from lienhouse.quality.histories import history_checks
from lienhouse.quality.inputs import input_checks
from lienhouse.quality.reports import report_checks
from lienhouse.quality.values import value_checks
from support.intake import write
from support.sandbox import Sandbox

INPUT_TABLES = {
    "files": "intake_files",
    "nulled": "nulled_values",
    "notes": "intake_notes",
    "loans": "input_loans",
    "profile": "reporting_profile",
}
CORE_TABLES = {
    **{name: name for name in ["input_loans", "loans", "defaults", "doubtful_arrears", "doubtful_balances"]},
    "profile": "monthly_profile",
    "prices": "house_price_history",
    "series": "macro_quarters",
    "observations": "macro_observations",
    "files": "intake_files",
    "statuses": "loan_status",
    "changes": "monthly_changes",
}
TARGETS = {*INPUT_TABLES.values(), *CORE_TABLES.values(), "accepted_files", "loan_months", "loan_moves"}


class Pipeline(Sandbox):
    def __init__(self, build, home):
        super().__init__(build)
        self.home = home
        self.con.execute("use work; set threads = 1")
        manifest = json.loads((build.out / ".work" / "target" / "manifest.json").read_text())
        models = {key: node for key, node in manifest["nodes"].items() if node["resource_type"] == "model"}
        parents, waiting = {}, [key for key, node in models.items() if node["name"] in TARGETS]
        while waiting:
            if (key := waiting.pop()) not in parents:
                parents[key] = [parent for parent in models[key]["depends_on"]["nodes"] if parent in models]
                waiting += parents[key]
        nodes = [models[key] for key in TopologicalSorter(parents).static_order()]
        self.relations |= {node["name"]: node["relation_name"] for node in nodes if node["relation_name"]}
        self.steps = {
            node["name"]: build.compiled(node["name"])
            for node in nodes
            if node["language"] == "sql" and node["config"]["materialized"] != "ephemeral"
        }
        del self.steps["settings"]
        self.settings = read_settings(self.con.table(self.relations["settings"]))

    def load(self, files):
        """`files` is a folder, or a dictionary of names and contents."""
        folder = Path(tempfile.mkdtemp(dir=self.home))
        data = files if isinstance(files, Path) else write(folder / "data", files)
        self.fill(landed_files=land(self.con, data, folder / "landing"))
        for model, sql in self.steps.items():
            self.con.execute(f"create or replace table {self.relations[model]} as {sql}")
        return self

    def rows(self, model, columns, where="true"):
        return self.con.sql(f"select {columns} from {self.relations[model]} where {where} order by all").fetchall()

    def alarms(self, *names):
        """What each check that does not pass has found: of those named, or of all."""
        found, settings = {}, self.settings
        for checks, tables in [
            (input_checks(settings), INPUT_TABLES),
            (core_checks(settings) + history_checks(settings) + report_checks(settings) + value_checks(), CORE_TABLES),
        ]:
            relations = {name: self.con.table(self.relations[model]) for name, model in tables.items()}
            wanted = [check for check in checks if check.name in names or not names]
            for row in run_gate(self.con, "core", wanted, **relations).to_pylist():
                assert row["status"] != "could_not_check", row
                if row["status"] in ("warning", "failure"):
                    found[row["check_name"]] = row["observed"]
        return found
