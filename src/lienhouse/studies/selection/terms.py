"""The seed selection_terms, laid out on a sample."""

from dataclasses import dataclass, replace

import pandas as pd

from lienhouse.errors import InputError
from lienhouse.estimators.design import Term, build_design, read_terms, sample_column
from lienhouse.estimators.heckman import LAMBDA
from lienhouse.estimators.joint_probit import APPROVAL_PREFIX, RHO

SEED = "selection_terms"
#: Keys, outcomes and bookkeeping in the samples, which no term may name.
NOT_REGRESSORS = [
    "loan_id",
    "loan_lender_id",
    "application_id",
    "application_lender_id",
    "application_date",
    "is_approved",
    "is_defaulted",
    "default_source",
    "is_fitted",
    "probit_index",
    "heckman_lambda",
]


@dataclass(frozen=True)
class Equation:
    #: One for each column of the matrix: categories are spelt out as levels, so SQL can apply them too.
    terms: list[Term]
    matrix: pd.DataFrame
    #: Term of kind categories -> its base.
    bases: dict[str, str]
    #: Caveats that belong in the fit's reason.
    notes: list[str]


def lay_out(sample: pd.DataFrame, seed: pd.DataFrame, blocks: list[str], max_categories: int) -> Equation:
    regressors = sample.drop(columns=NOT_REGRESSORS, errors="ignore")
    terms: list[Term] = []
    bases: dict[str, str] = {}
    notes: list[str] = []
    for block in blocks:
        for term in read_terms(seed[seed["block"] == block].sort_values(["term_order", "term"]), SEED):
            values = sample_column(regressors, term.column_name, f"{SEED}, term {term.term!r}")
            _check(term, values)
            if term.kind == "categories":
                bases[term.term], levels = _levels(values, term, max_categories, notes)
                flags = [replace(term, term=f"{term.term}_{each}", kind="level", level=each) for each in levels]
                # With one value or none, the term stays for the fit to list as constant or absent.
                terms += flags or [replace(term, kind="level", level=bases[term.term])]
            else:
                terms.append(term)
    return Equation(terms, build_design(regressors, terms, SEED).matrix, bases, list(dict.fromkeys(notes)))


def columns_of(term: Term) -> set[str]:
    return {term.column_name, term.times or term.column_name}


def _check(term: Term, values: pd.Series) -> None:
    where = f"{SEED}, term {term.term!r}"
    if term.term in (RHO, LAMBDA) or term.term.startswith(APPROVAL_PREFIX):
        raise InputError(f"{where}: the name is taken. Give the term another.")
    if term.kind in ("level", "categories") and values.notna().any() and pd.api.types.is_numeric_dtype(values):
        raise InputError(f"{where}: kind {term.kind!r} needs a column of text. Use number, below or above.")


def _levels(values: pd.Series, term: Term, max_categories: int, notes: list[str]) -> tuple[str, list[str]]:
    """The base, and the values that get a flag."""
    commonest = list(values.value_counts().sort_index().sort_values(ascending=False, kind="stable").index)
    if not commonest:
        return "", []
    base = term.level if term.level in commonest else commonest[0]
    if term.level not in (None, base):
        notes.append(f"no row has {term.column_name} {term.level}, so {base} is the base")
    others = [level for level in commonest if level != base]
    if len(commonest) > max_categories:
        notes.append(f"the {len(commonest) - max_categories} rarest values of {term.column_name} join the base")
    return str(base), sorted(others[: max_categories - 1])
