"""Where a staging model finds its files: in the data folder, or among a host project's inputs."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.host import Host
from lienhouse.intake import land
from lienhouse.provisions.sealed import folder_named
from lienhouse.runtime.demo_history import ensure_demo_history
from lienhouse.runtime.workspace import Workspace


@contextmanager
def data_folder(session: DuckDBPyConnection, host_inputs: DuckDBPyRelation, *subfolders: str) -> Iterator[Path]:
    """A folder that holds at least these subfolders of the data, where the user gave them."""
    if host := Host.read(session, host_inputs):
        with host.folder(only=subfolders) as folder:
            yield folder
    else:
        yield Workspace.from_environment().data


@contextmanager
def history_folder(
    session: DuckDBPyConnection, host_inputs: DuckDBPyRelation, reporting_month: str | None
) -> Iterator[Path | None]:
    """The folder of closed periods, if there is one. The demo's is made the first time that it is asked for."""
    if Host.read(session, host_inputs) or Workspace.from_environment().users_data:
        with data_folder(session, host_inputs, "history") as folder:
            yield folder_named(folder, "history")
    else:
        yield ensure_demo_history(Workspace.from_environment(), reporting_month)


def landing_folder(session: DuckDBPyConnection, host_inputs: DuckDBPyRelation) -> Path | None:
    """Where the inputs were landed. A host's build keeps no files."""
    return None if Host.read(session, host_inputs) else Workspace.from_environment().landing


def land_data_folder(session: DuckDBPyConnection, host_inputs: DuckDBPyRelation) -> pa.Table:
    if host := Host.read(session, host_inputs):
        return host.land()
    workspace = Workspace.from_environment()
    return land(session, workspace.data, workspace.landing)
