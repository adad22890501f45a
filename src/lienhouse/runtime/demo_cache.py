"""Keeps one generated demo in the output folder."""

import hashlib
import shutil
from pathlib import Path


def ensure_demo(home: Path, n_loans: int) -> Path:
    """The demo's data folder, generated unless this size and this simulator already left a whole one."""
    simulator = b"".join(path.read_bytes() for path in sorted((Path(__file__).parents[1] / "demo").glob("*.py")))
    folder = home / f"{n_loans}-{hashlib.sha256(simulator).hexdigest()[:12]}"
    if not folder.is_dir():
        from lienhouse.demo import write_demo

        shutil.rmtree(home, ignore_errors=True)
        draft = home / "draft"
        draft.mkdir(parents=True)
        write_demo(draft, n_loans=n_loans)
        draft.rename(folder)
    return folder
