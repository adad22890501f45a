"""Moves a finished release into the output folder.

A release is written in full under `.work/draft`, then renamed to `.work/ready`: that rename is the commit.
Each of its files then replaces the last release's by a rename of its own, so a reader sees old or new and
never a part. If the process dies among those few renames, the next build completes them before anything else.
"""

import os
import shutil
from pathlib import Path

from lienhouse.errors import OutputError


def new_draft(work: Path) -> Path:
    draft = work / "draft"
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir()
    return draft


def commit(draft: Path, out: Path) -> None:
    for path in draft.rglob("*"):
        if path.is_file():
            with path.open("rb+") as file:
                os.fsync(file.fileno())
    draft.rename(draft.with_name("ready"))
    finish_swap(draft.parent, out)


def finish_swap(work: Path, out: Path) -> None:
    """Move whatever a committed release has left to move. Safe to call at any time."""
    ready, replaced = work / "ready", work / "replaced"
    if not ready.is_dir():
        return
    shutil.rmtree(replaced, ignore_errors=True)
    replaced.mkdir()
    for source in sorted(ready.iterdir()):
        target = out / source.name
        try:
            # A log left by somebody who wrote to the old database would be replayed onto the new one.
            for old in (target.with_name(f"{target.name}.wal"), *([target] if source.is_dir() else [])):
                if old.exists():
                    old.rename(replaced / old.name)
            source.replace(target)
        except PermissionError:
            # Windows does not replace a file that another program has open.
            raise OutputError(
                f"{target} cannot be replaced. If a BI tool or another program has it open, close it there and build "
                "again. The new result is complete, and the next build puts it in place first."
            ) from None
    ready.rmdir()
    shutil.rmtree(replaced)
    shutil.rmtree(out / "failed", ignore_errors=True)
