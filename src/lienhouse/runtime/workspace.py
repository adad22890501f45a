"""Where a build reads and writes, and the lock that keeps two builds out of one folder."""

import hashlib
import json
import os
import shutil
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from lienhouse.errors import InputError, OutputError
from lienhouse.runtime.publish.swap import finish_swap

FORMAT_VERSION = 1
ENGINES = ("duckdb", "spark")
DEFAULT_DEMO_LOANS = 30_000
# Under .work. A killed build can leave gigabytes in them.
SCRATCH_FOLDERS = ("spill", "landing/spill", "draft", "tmp")

# Held until the process ends, however it ends: the system frees the lock of a killed build.
_locks: dict[Path, FileLock] = {}


@dataclass(frozen=True)
class Workspace:
    """A data folder (None for the demo) and an output folder."""

    out: Path
    users_data: Path | None = None

    @classmethod
    def from_environment(cls, data: str | None = None, out: str | None = None) -> "Workspace":
        """The folders that LIENHOUSE_DATA and LIENHOUSE_OUT name, unless others are given."""
        data = data or os.environ.get("LIENHOUSE_DATA")
        out = out or os.environ.get("LIENHOUSE_OUT") or "warehouse"
        return cls(Path(out).expanduser().resolve(), Path(data).expanduser().resolve() if data else None)

    @property
    def data(self) -> Path:
        """The folder to read. The demo is generated the first time it is asked for."""
        if self.users_data is not None:
            return self.users_data
        from lienhouse.runtime.demo_cache import ensure_demo

        return ensure_demo(self.work / "demo", whole_number("LIENHOUSE_DEMO_LOANS", DEFAULT_DEMO_LOANS))

    @property
    def is_simulated(self) -> bool:
        return self.users_data is None or (self.users_data / "simulated.json").is_file()

    @property
    def engine(self) -> str:
        """What runs the panel models."""
        engine = os.environ.get("LIENHOUSE_ENGINE") or ENGINES[0]
        if engine not in ENGINES:
            raise InputError(f"LIENHOUSE_ENGINE is {engine!r}, but must be {' or '.join(ENGINES)}.")
        return engine

    @property
    def spark_storage(self) -> Path:
        """This output folder's part of the storage root, which every Spark executor reaches by the same path."""
        root = os.environ.get("LIENHOUSE_STORAGE_ROOT")
        if not root:
            return self.work / "spark"
        if "://" in root:
            raise InputError(f"The storage root {root} must be a mounted folder, since DuckDB reads it too.")
        return Path(root).expanduser().resolve() / f"lienhouse-{hashlib.sha256(bytes(self.out)).hexdigest()[:12]}"

    @property
    def work(self) -> Path:
        """Private files. Deleting them between builds loses nothing but time."""
        return self.out / ".work"

    @property
    def landing(self) -> Path:
        return self.work / "landing"

    @property
    def private_database(self) -> Path:
        return self.work / "work.duckdb"

    @property
    def database(self) -> Path:
        return self.out / "lienhouse.duckdb"

    @property
    def failed(self) -> Path:
        return self.out / "failed"

    def claim(self) -> None:
        """Check both folders and take the output folder for this process."""
        if self.out in _locks:
            return
        self._check_data_folder()
        if "?" in str(self.out):
            raise OutputError(
                f"The output folder {self.out} has a question mark in its path. DuckDB takes what follows one for "
                "options, and would keep its log elsewhere. Choose another folder with --out or LIENHOUSE_OUT."
            )
        try:
            self.check_format()
            self.work.mkdir(parents=True, exist_ok=True)
            lock = FileLock(self.work / "lock", thread_local=False)
            lock.acquire(blocking=False)
            for leftovers in SCRATCH_FOLDERS:
                shutil.rmtree(self.work / leftovers, ignore_errors=True)
            self._record_format()
            finish_swap(self.work, self.out)
        except Timeout:
            raise OutputError(
                f"Another build is using {self.out}. Wait for it to end, or choose another output folder."
            ) from None
        except OSError as error:
            raise OutputError(f"Cannot write to the output folder {self.out}: {error.strerror}.") from None
        _locks[self.out] = lock

    def _check_data_folder(self) -> None:
        if self.users_data is None:
            return
        if not self.users_data.is_dir():
            raise InputError(f"The data folder {self.users_data} does not exist, or is not a folder.")
        if self.out.is_relative_to(self.users_data):
            raise OutputError(
                f"The output folder {self.out} lies inside the data folder, which is only ever read. "
                "Choose another with LIENHOUSE_OUT or --out."
            )

    def check_format(self) -> None:
        marker = self.out / "format.json"
        if not marker.exists():
            self._refuse_foreign_files()
            return
        try:
            version = int(json.loads(marker.read_text())["lienhouse_format"])
        except (ValueError, KeyError, TypeError):
            raise OutputError(f"{marker} is not Lienhouse's. Choose another output folder.") from None
        self.check_version(version)

    def check_version(self, version: int) -> None:
        if version > FORMAT_VERSION:
            raise OutputError(
                f"{self.out} is in format {version}, and this release knows formats up to {FORMAT_VERSION}. "
                "Upgrade Lienhouse, or choose another output folder."
            )

    def _refuse_foreign_files(self) -> None:
        """A build replaces these names, so on its first visit they must not be somebody's own files."""
        for name in ("parquet", "failed", "report.html"):
            if (self.out / name).exists():
                raise OutputError(
                    f"{self.out} is not a Lienhouse output folder, and a build would replace its {name}. "
                    "Choose a new or empty folder."
                )

    def _record_format(self) -> None:
        draft = self.work / "format.json"
        draft.write_text(json.dumps({"lienhouse_format": FORMAT_VERSION}) + "\n")
        draft.replace(self.out / "format.json")


def whole_number(variable: str, default: int) -> int:
    """A positive whole number from the environment."""
    text = os.environ.get(variable) or str(default)
    if not text.isdecimal() or int(text) == 0:
        raise InputError(f"{variable} is {text!r}, but must be a positive whole number.")
    return int(text)
