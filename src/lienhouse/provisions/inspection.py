"""What `lienhouse inspect` says of model/ and history/."""

from pathlib import Path

from lienhouse.errors import InputError
from lienhouse.provisions.sealed import folder_named


def describe_kept(data: Path) -> tuple[list[str], list[str]]:
    """A line for each that a build would read, and why it would refuse the others."""
    lines, problems = list[str](), list[str]()
    model, history = folder_named(data, "model"), folder_named(data, "history")
    if not model and not history:
        return lines, problems
    from lienhouse.provisions.frozen import read_frozen
    from lienhouse.provisions.history import find_archives

    try:
        rows = read_frozen(data).to_pylist()
        lines += [f"The model {row['model_id']}, frozen at {row['frozen_month']:%Y-%m}." for row in rows]
    except InputError as error:
        problems.append(str(error))
    try:
        lines += [f"The archive {each.id} of {each.month[:7]}." for each in find_archives(history)]
    except InputError as error:
        problems.append(str(error))
    return lines, problems
