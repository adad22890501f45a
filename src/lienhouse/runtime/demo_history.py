"""Gives the demo a closed period, as a user would make one: a build as of the quarter before, which is then archived.

dbt cannot run inside dbt, so that build has a process of its own. It runs only what an archive needs, on a copy of the
landed files, while the demo's own build goes on beside it.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from lienhouse.digests import library_digest
from lienhouse.errors import LienhouseError
from lienhouse.runtime.workspace import Workspace

#: The demo ends three months later.
MONTH = "2019-09"
_SETTINGS = {"reporting_month": MONTH}
_ARCHIVED_MODELS = (
    *("provision_history", "provision_movements", "provision_stage_transfers", "provision_overlay_totals"),
    *("provision_approved_model", "build"),
)


def ensure_demo_history(workspace: Workspace, reporting_month: str | None) -> Path | None:
    """The demo's history/, unless the build is as of so early a month that it has none."""
    if reporting_month and reporting_month[:7] <= MONTH:
        return None
    home = workspace.work / "demo-history"
    history = home / f"{workspace.data.name}-{library_digest()[:12]}" / "history"
    if not (history / MONTH).is_dir():
        shutil.rmtree(home, ignore_errors=True)
        earlier = Workspace(home / "build", workspace.data)
        shutil.copytree(workspace.landing, earlier.landing)
        if (parse := workspace.work / "target" / "partial_parse.msgpack").exists():
            (earlier.work / "target").mkdir()
            shutil.copy(parse, earlier.work / "target")
        done = subprocess.run(
            [sys.executable, "-m", __name__, earlier.data, earlier.out, history],
            env={
                name: value for name, value in os.environ.items() if name not in ("LIENHOUSE_ENGINE", "LIENHOUSE_SPILL")
            },
            capture_output=True,
            text=True,
        )
        if done.returncode:
            raise LienhouseError(f"The demo's earlier quarter could not be built. {done.stderr.strip()[-2000:]}")
        shutil.rmtree(earlier.out)
    return history


def _build_and_archive(data: Path, out: Path, history: Path) -> None:
    import duckdb

    from lienhouse.project import bundled_project
    from lienhouse.provisions.archives import archive
    from lienhouse.runtime.dbt_runs import Dbt
    from lienhouse.runtime.fingerprints import Nodes
    from lienhouse.runtime.inputs import BuildInputs
    from lienhouse.runtime.progress import Progress

    workspace, progress = Workspace(out, data), Progress(sys.stdout)
    workspace.claim()
    dbt = Dbt(workspace, bundled_project(), progress, verbose=False)
    manifest = dbt.parse({})
    nodes = Nodes(manifest, BuildInputs(workspace, bundled_project(), _SETTINGS))
    # The demo's own build puts the same files through the gates. Here each is an empty table to wait for.
    subjects = nodes.inputs.macros.subjects.values()
    gates = {nodes.named(name) for subject in subjects for name in subject.get("gates", [])}
    with duckdb.connect(workspace.private_database) as con:
        con.execute("create schema steps")
        for key in gates:
            con.execute(f"create table steps.{nodes.all[key].name} (status varchar)")
    wanted = nodes.upstream(map(nodes.named, _ARCHIVED_MODELS), but_not_through=gates) - gates
    if not dbt.build(_SETTINGS, manifest, wanted):
        sys.exit(str(progress.outcome))
    dbt.close()
    with duckdb.connect(workspace.private_database, read_only=True) as con:
        archive(con, history)


if __name__ == "__main__":
    _build_and_archive(*map(Path, sys.argv[1:]))
