"""Design matrices from the rows of a specification seed. No cell is ever evaluated as code."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, fields

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.estimators.results import INTERCEPT

TRANSFORMS: dict[str, Callable[[pd.Series], pd.Series]] = {
    "number": lambda x: x,
    "square": lambda x: x**2,
    "log": lambda x: np.log(x.where(x > 0)),
}
CUTS: dict[str, Callable[[pd.Series, float], pd.Series]] = {
    "hinge": lambda x, cut: (x - cut).clip(lower=0),
    "below": lambda x, cut: (x < cut).astype(float).where(x.notna()),
    "above": lambda x, cut: (x > cut).astype(float).where(x.notna()),
}
KINDS = (*TRANSFORMS, *CUTS, "level", "categories")


@dataclass(frozen=True)
class Term:
    """One seed row.

    `kind` is `number` (flags too), `square` or `log` of the column; `hinge`, `below` or `above`
    the number in `level`; `level`, a flag for the text in `level`; or `categories`, a flag named
    TERM_VALUE for each value but the base in `level`. `times` names a column to multiply by.
    """

    term: str
    column_name: str
    kind: str = "number"
    level: str | None = None
    times: str | None = None


@dataclass(frozen=True)
class Design:
    """Regressors as floats, null where the source is, without an intercept."""

    matrix: pd.DataFrame
    #: Column of the matrix -> the seed row that made it.
    sources: dict[str, Term]
    #: Caveats that belong in the fit's reason.
    notes: list[str] = field(default_factory=list)


def read_terms(rows: pd.DataFrame, seed: str) -> list[Term]:
    """Terms from seed rows, in their order. Other columns are ignored; `seed` is for messages."""
    names = [each.name for each in fields(Term) if each.name in rows]
    terms = []
    for row in rows[names].to_dict("records"):
        cells = {name: str(cell) for name, cell in row.items() if pd.notna(cell) and cell != ""}
        if not {"term", "column_name"} <= cells.keys():
            raise InputError(f"{seed}: every row needs a term and a column_name, but one has only {cells}.")
        terms.append(Term(**cells))
    return terms


def build_design(sample: pd.DataFrame, terms: Iterable[Term], seed: str) -> Design:
    """Apply terms to a sample. A mistake in a row is an InputError that names `seed` and the term."""
    columns: dict[str, pd.Series] = {}
    sources: dict[str, Term] = {}
    notes: list[str] = []
    for term in terms:
        where = f"{seed}, term {term.term!r}"
        for name, values in _expand(sample, term, where, notes).items():
            if name in columns or name == INTERCEPT:
                raise InputError(f"{where}: the name {name!r} is taken. Give each term its own.")
            columns[name] = values * _numbers(sample, term.times, where) if term.times else values
            sources[name] = term
    return Design(pd.DataFrame(columns, index=sample.index, dtype=float), sources, notes)


def term_values(sample: pd.DataFrame, term: Term, seed: str) -> pd.Series:
    """The values of one term that makes one column, which is any kind but `categories`."""
    where = f"{seed}, term {term.term!r}"
    [values] = _expand(sample, term, where, []).values()
    return values * _numbers(sample, term.times, where) if term.times else values


def sample_column(sample: pd.DataFrame, name: str, where: str) -> pd.Series:
    if name not in sample:
        raise InputError(f"{where}: the sample has no column {name!r}. It has {', '.join(sample.columns)}.")
    return sample[name]


def _expand(sample: pd.DataFrame, term: Term, where: str, notes: list[str]) -> dict[str, pd.Series]:
    if term.kind in TRANSFORMS:
        return {term.term: TRANSFORMS[term.kind](_numbers(sample, term.column_name, where))}
    if term.kind not in KINDS:
        raise InputError(f"{where}: unknown kind {term.kind!r}. Use one of {', '.join(KINDS)}.")
    if term.level is None:
        raise InputError(f"{where}: kind {term.kind!r} needs a level.")
    if term.kind in CUTS:
        values = _numbers(sample, term.column_name, where)
        return {term.term: CUTS[term.kind](values, _cut(term.level, where))}
    values = sample_column(sample, term.column_name, where)
    if pd.api.types.is_bool_dtype(values) or (pd.api.types.is_float_dtype(values) and values.notna().any()):
        raise InputError(f"{where}: kind {term.kind!r} needs a column of text or whole numbers.")
    if term.kind == "level":
        # Each value is judged once, which is far quicker than comparing every row's text.
        codes, levels = pd.factorize(values)
        flags = np.array([*(str(level) == term.level for level in levels), np.nan])
        return {term.term: pd.Series(flags[codes], index=values.index)}
    return _category_flags(values, term, notes)


def _category_flags(values: pd.Series, term: Term, notes: list[str]) -> dict[str, pd.Series]:
    """Flags in the order of a categorical column, else alphabetical."""
    levels = [str(level) for level in values.dropna().drop_duplicates().sort_values()]
    text = values.astype("str")
    if len(levels) < 2:
        # Left for screening, which lists it as absent or constant.
        return {term.term: _flag(text, "")}
    base = term.level if term.level in levels else text.mode().iloc[0]
    if base != term.level:
        notes.append(f"no row has {term.column_name} {term.level}, so the commonest, {base}, is the base")
    return {f"{term.term}_{level}": _flag(text, level) for level in levels if level != base}


def _flag(text: pd.Series, level: str) -> pd.Series:
    return (text == level).astype(float).where(text.notna())


def _numbers(sample: pd.DataFrame, name: str, where: str) -> pd.Series:
    values = sample_column(sample, name, where)
    kind = "floating" if values.dtype.kind in "biuf" else pd.api.types.infer_dtype(values.dropna())
    if kind not in ("floating", "integer", "boolean", "mixed-integer-float") and values.notna().any():
        raise InputError(f"{where}: column {name!r} is not numeric. Use kind level or categories.")
    return pd.Series(values.to_numpy(dtype=float, na_value=np.nan), index=values.index)


def _cut(level: str, where: str) -> float:
    cut = float(pd.to_numeric(level, errors="coerce"))
    if not np.isfinite(cut):
        raise InputError(f"{where}: level {level!r} is not a number.")
    return cut
