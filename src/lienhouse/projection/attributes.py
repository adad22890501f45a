"""The lender's own columns. A frame of loans carries them all in one column, as a JSON object of texts for each row."""

import json
from collections.abc import Collection, Iterable

import numpy as np
import pandas as pd

from lienhouse.errors import InputError

ATTRIBUTES = "attributes"
_FLAGS = {"true": "1", "false": "0"}


def attribute_names(loans: pd.DataFrame) -> set[str]:
    """Every row has every name, so one row shows them."""
    given = loans[ATTRIBUTES].dropna() if ATTRIBUTES in loans else ()
    return {name for text in given[:1] for name in json.loads(text)}


def with_attributes(loans: pd.DataFrame, columns: Iterable[str], taken: Collection[str]) -> pd.DataFrame:
    """The loans with a column of text for each attribute among `columns`, in place of the JSON.

    `taken` are the names of the drivers and series that are about to be added.
    """
    if ATTRIBUTES not in loans:
        return loans
    others = loans.drop(columns=ATTRIBUTES)
    if loans.empty:
        return others.reindex(columns=[*others, *sorted(set(columns).difference(others, taken))])
    names = sorted(attribute_names(loans).intersection(columns))
    for name in names:
        if name in others or name in taken:
            raise InputError(
                f"The attribute {name!r} in mapping.yml has the name of a column, driver or series of the projection. "
                "Give it another name."
            )
    if not names:
        return others
    codes, texts = pd.factorize(loans[ATTRIBUTES])
    distinct = [*map(json.loads, texts), {}]
    values = {name: pd.array([each.get(name) for each in distinct], dtype="str").take(codes) for name in names}
    return pd.concat([others, pd.DataFrame(values, index=others.index)], axis=1)


def as_numbers(values: pd.Series, where: str) -> pd.Series:
    """A column of text as the numbers, or the flags, that it spells."""
    codes, texts = pd.factorize(values)
    numbers = pd.to_numeric(pd.Series([_FLAGS.get(text, text) for text in texts], dtype=object), errors="coerce")
    if not (is_number := np.isfinite(numbers.to_numpy(float))).all():
        raise InputError(
            f"{where}: the column {values.name!r} is not numeric, as it holds {texts[np.argmin(is_number)]!r}. Use "
            "kind level or shrunk or, if it is an attribute, give it `type: number` or `type: flag` in mapping.yml."
        )
    return pd.Series(np.append(numbers.to_numpy(float), np.nan)[codes], index=values.index, name=values.name)
