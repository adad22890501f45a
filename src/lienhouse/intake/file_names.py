"""Values that a file's path gives for all of its rows."""

import re
from contextlib import suppress
from datetime import date, datetime
from urllib.parse import unquote

from lienhouse.errors import InputError
from lienhouse.intake.columns import Layout
from lienhouse.intake.mapping import MAPPING_FILE, Settings

_SHAPES = {"%Y": r"\d{4}", "%b": "[A-Za-z]{3}", "%B": "[A-Za-z]{3,9}"}


def constants_in_path(file: str, layout: Layout, settings: Settings) -> dict[str, str]:
    """Partition folders such as `lender_id=A`, and the month under `month_from_name`."""
    names = [column.name for column in layout.all_columns]
    partitions = dict(folder.split("=", 1) for folder in file.split("/")[:-1] if "=" in folder)
    constants = {
        name: unquote(value)
        for name, value in partitions.items()
        if name in names and value != "__HIVE_DEFAULT_PARTITION__"
    }
    if (pattern := settings.month_from_name) is None:
        return constants
    if "month" not in names:
        raise InputError(f"{MAPPING_FILE}, for {file}: `month_from_name` is for snapshots, not {layout.table}.")
    if (month := month_in_name(file, pattern)) is None:
        raise InputError(
            f"{file}: its name must hold one month as {pattern!r}. Rename it, or correct `month_from_name`."
        )
    return constants | {"month": month.isoformat()}


def month_in_name(file: str, pattern: str) -> date | None:
    """The one month in the file's name or, if that has none, in the nearest folder's."""
    parts = re.split("(%.)", pattern)
    regex = "".join(_SHAPES.get(part, r"\d\d" if part.startswith("%") else re.escape(part)) for part in parts)
    # Digits next to a match would make it part of a longer number.
    before, after = (r"(?<!\d)" if not parts[0] else ""), (r"(?!\d)" if not parts[-1] else "")
    for name in reversed(file.split("/")):
        months = set()
        for text in re.findall(f"(?={before}({regex}){after})", name, re.IGNORECASE):
            with suppress(ValueError):
                months.add(datetime.strptime(text, pattern).date().replace(day=1))
        if months:
            return months.pop() if len(months) == 1 else None
    return None
