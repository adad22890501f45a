"""A database can change while no file does, so every build reads its rows before deciding what is stale."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from lienhouse.errors import InputError
from lienhouse.runtime.workspace import Workspace


@dataclass(frozen=True)
class DatabaseRows:
    digests: dict[str, str] = field(default_factory=dict)  # of each table, under the name that a file would have
    files: frozenset[Path] = frozenset()  # of DuckDB and SQLite, for which the digests stand

    def owns(self, path: Path) -> bool:
        return bool(self.files) and path.resolve() in self.files


@contextmanager
def read_databases(workspace: Workspace) -> Iterator[DatabaseRows]:
    """Until this ends, intake takes the rows that were read here."""
    data = workspace.users_data
    if data is None or not _may_name_databases(data / "mapping.yml"):
        yield DatabaseRows()
        return
    from lienhouse.intake.databases.extracts import COPIES, SCENARIOS, holding, own_files
    from lienhouse.intake.mapping import read_mapping

    with ExitStack() as stack:
        try:
            mapping = read_mapping(data)
            tables = stack.enter_context(holding(data, mapping, workspace.landing / COPIES))
        except InputError as error:
            raise InputError(f"{error}\nNothing was built. Whatever was published before is unchanged.") from None
        digests = {f"{SCENARIOS}/" * (table.kind == SCENARIOS) + table.source.name: table.digest for table in tables}
        yield DatabaseRows(digests, frozenset(own_files(data, mapping)))


def _may_name_databases(mapping: Path) -> bool:
    """Spares other builds the import of intake. The zero bytes are UTF-16's."""
    return mapping.is_file() and b"databases" in mapping.read_bytes().replace(b"\0", b"")
