"""Where a staging model finds its files: in the data folder, or among a host project's inputs."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.host import Host
from lienhouse.intake import land
from lienhouse.runtime.workspace import Workspace


@contextmanager
def data_folder(session: DuckDBPyConnection, host_inputs: DuckDBPyRelation, *subfolders: str) -> Iterator[Path]:
    """A folder that holds at least these subfolders of the data, where the user gave them."""
    if host := Host.read(session, host_inputs):
        with host.folder(only=subfolders) as folder:
            yield folder
    else:
        yield Workspace.from_environment().data


def land_data_folder(session: DuckDBPyConnection, host_inputs: DuckDBPyRelation) -> pa.Table:
    if host := Host.read(session, host_inputs):
        return host.land()
    workspace = Workspace.from_environment()
    return land(session, workspace.data, workspace.landing)
