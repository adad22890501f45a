"""The landing folder: one subfolder for each input file, named after all that decides its content."""

import hashlib
import json
import re
import shutil
from collections.abc import Callable
from dataclasses import asdict
from functools import cache
from pathlib import Path

from lienhouse.digests import FileDigests
from lienhouse.intake.discovery import InputFile
from lienhouse.intake.file_landing import Account
from lienhouse.intake.formats.archives import Source

_ACCOUNT = "account.json"
_OWN_FOLDER = re.compile(r"[0-9a-f]{32}(\.draft)?")


@cache
def reader_version() -> str:
    """Any change to the reading code makes earlier results stale."""
    code = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.rglob("*.py")))
    return hashlib.sha256(code).hexdigest()


class Cache:
    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._folder = folder
        self._digests = FileDigests(folder / "digests.json")
        self._in_use: set[Path] = set()

    def digest(self, source: Source) -> str:
        """The SHA-256 of the file on disk, which is read only if it has been touched since the last build."""
        # Opened first, so that an unreadable file gets the reader's own message.
        with Source(source.name, source.path).open():
            return self._digests.of(source.path)

    def fetch(self, file: InputFile, land: Callable[[Path], Account], *others: object) -> tuple[Account, Path]:
        """The file's account and the folder of its parts, calling `land` only if they are not there.

        `others` are whatever else decides what `land` writes.
        """
        facts = [
            reader_version(),
            self.digest(file.source),
            file.source.name,
            file.kind,
            file.settings.model_dump(),
            *others,
        ]
        folder = self._folder / hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:32]
        self._in_use.add(folder)
        if account := _load(folder):
            return account, folder
        draft = folder.with_suffix(".draft")
        for stale in (folder, draft):
            shutil.rmtree(stale, ignore_errors=True)
        draft.mkdir()
        try:
            account = land(draft)
            sizes = {name: (draft / name).stat().st_size for _, name in account.parts}
            (draft / _ACCOUNT).write_text(json.dumps({"account": asdict(account), "sizes": sizes}))
            draft.rename(folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
        return account, folder

    def prune(self) -> None:
        """Forgets every file that this build did not ask for."""
        for folder in self._folder.iterdir():
            if _OWN_FOLDER.fullmatch(folder.name) and folder not in self._in_use:
                shutil.rmtree(folder)
        self._digests.save()


def _load(folder: Path) -> Account | None:
    try:
        stored = json.loads((folder / _ACCOUNT).read_text())
        is_whole = all((folder / name).stat().st_size == size for name, size in stored["sizes"].items())
    except (FileNotFoundError, ValueError):
        return None
    return Account(**stored["account"]) if is_whole else None
