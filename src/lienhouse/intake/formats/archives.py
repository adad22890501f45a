"""Opens a file's bytes through whatever compression wraps them, which is told by content, not by name."""

import bz2
import gzip
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, Any

import pyarrow as pa

from lienhouse.errors import InputError
from lienhouse.intake import limits

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_WORKBOOK_PARTS = {"xl/workbook.bin": "xlsb", "[Content_Types].xml": "xlsx", "META-INF/manifest.xml": "ods"}
_DECOMPRESSORS: dict[tuple[bytes, ...], Callable[[Any], Any]] = {
    (b"\x1f\x8b",): gzip.open,
    tuple(b"BZh%d1AY" % level for level in range(1, 10)): bz2.open,
    (b"\xfd7zXZ",): lzma.open,
    (b"\x28\xb5\x2f\xfd",): lambda stream: pa.CompressedInputStream(stream, "zstd"),
}
_DAMAGE = (EOFError, OSError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, NotImplementedError)
_STRAY_NAMES = {"thumbs.db", "desktop.ini", "__macosx", "_success"}


def is_stray(name: str) -> bool:
    """Whether this is something that an operating system or an open spreadsheet leaves about."""
    parts = PurePosixPath(name).parts
    return any(part.startswith((".", "~$")) or part.lower() in _STRAY_NAMES for part in parts)


def is_compressed(start: bytes) -> bool:
    return start.startswith((*_ZIP, _COMPOUND_FILE)) or any(start.startswith(marks) for marks in _DECOMPRESSORS)


@dataclass(frozen=True)
class Source:
    """A file on disk, or a member of a zip archive (inside other archives, maybe)."""

    name: str
    path: Path
    members: tuple[str, ...] = ()

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        """The stored bytes: out of any zip, but still under gzip and the like."""
        with self._reporting_damage(), ExitStack() as stack:
            stream: IO[bytes] = stack.enter_context(self.path.open("rb"))
            for member in self.members:
                archive = stack.enter_context(zipfile.ZipFile(stream))
                stream = stack.enter_context(archive.open(member))
            yield stream

    def chunks(self, size: int) -> Iterator[bytes]:
        """The content, decompressed, in pieces of about this size."""
        with self.open() as stream:
            magic = stream.read(8)
            stream.seek(0)
            for marks, decompress in _DECOMPRESSORS.items():
                if magic.startswith(marks):
                    stream = decompress(stream)
            n_bytes = 0
            while chunk := stream.read(size):
                n_bytes += len(chunk)
                self._check_expansion(n_bytes)
                yield chunk

    def is_workbook(self) -> bool:
        return self.workbook_kind() is not None

    def workbook_kind(self) -> str | None:
        with self.open() as stream:
            if stream.read(4) == _COMPOUND_FILE:
                return "xls"
        names = {entry.filename for entry in self._entries() or []}
        return next((kind for part, kind in _WORKBOOK_PARTS.items() if part in names), None)

    def unpack(self) -> list["Source"]:
        """The files in this archive, or itself if it is none."""
        entries = self._entries()
        if entries is None or self.is_workbook():
            return [self]
        if len(self.members) >= limits.MAX_ARCHIVE_DEPTH:
            raise InputError(f"{self.name}: archives nest over {limits.MAX_ARCHIVE_DEPTH} deep. Unpack it.")
        names = sorted(entry.filename for entry in entries if not entry.is_dir())
        if not names or len(set(names)) < len(names):
            raise InputError(f"{self.name}: the archive is empty or holds one name twice. Pack it again.")
        inner = [Source(f"{self.name}/{name}", self.path, (*self.members, name)) for name in names]
        return [source for member in inner for source in member.unpack()]

    def _entries(self) -> list[zipfile.ZipInfo] | None:
        with self.open() as stream:
            if not stream.read(4).startswith(_ZIP):
                return None
            entries = zipfile.ZipFile(stream).infolist()
        if len(entries) > limits.MAX_ARCHIVE_MEMBERS:
            raise InputError(f"{self.name}: holds over {limits.MAX_ARCHIVE_MEMBERS:,} files. Split it.")
        if any(entry.flag_bits & 1 for entry in entries):
            raise InputError(f"{self.name}: the archive needs a password. Unpack it first.")
        self._check_expansion(sum(entry.file_size for entry in entries))
        return entries

    def _check_expansion(self, n_bytes: int) -> None:
        if n_bytes > max(limits.EXPANSION_FREE_BYTES, limits.MAX_EXPANSION * self.path.stat().st_size):
            raise InputError(
                f"{self.name}: expands to more than {limits.MAX_EXPANSION} times its size. "
                "If it is real data, unpack it first."
            )

    @contextmanager
    def _reporting_damage(self) -> Iterator[None]:
        try:
            yield
        except (PermissionError, FileNotFoundError) as error:
            raise InputError(f"{self.name}: cannot be opened ({error.strerror}). Check the file.") from error
        except _DAMAGE as error:
            raise InputError(f"{self.name}: is truncated or damaged ({error}). Copy or download it again.") from error
