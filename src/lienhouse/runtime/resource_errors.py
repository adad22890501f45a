"""What to tell a user whose build ran out of disk or memory."""

import re
from collections.abc import Iterable

# DuckDB calls a full spill folder a lack of memory.
_FULL_DISK = re.compile(r"No space left on device|Disk quota exceeded|File too large|max_temp_directory_size")
_NO_MEMORY = re.compile(r"Out of Memory Error")


def advise(messages: Iterable[str]) -> str | None:
    """One sentence of advice, if any of a build's errors comes from a shortage."""
    text = "\n".join(messages)
    if _FULL_DISK.search(text):
        return (
            "The disk is full. Nothing is lost: free some space in the output folder's file system, or spill to "
            "another with --spill or LIENHOUSE_SPILL, and build again."
        )
    if _NO_MEMORY.search(text):
        return (
            "DuckDB needs more memory for this data. Raise --memory-limit or LIENHOUSE_MEMORY_LIMIT, and build again."
        )
    return None
