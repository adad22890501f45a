"""Finding the rows and terms that a regression cannot use."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

#: A term is collinear when the terms before it leave less than this share of its variance.
COLLINEAR_SHARE = 1e-10
#: A spread this small beside a term's size is rounding noise.
CONSTANT_SPREAD = 1e-12


@dataclass(frozen=True)
class Screened:
    """A design with only complete rows and identified terms. It has no intercept column."""

    design: pd.DataFrame
    rows: np.ndarray
    dropped_terms: dict[str, str]
    missing_rows: dict[str, int]


def screen(design: pd.DataFrame, required: pd.DataFrame | None = None) -> Screened:
    """Drop absent terms, then incomplete rows, then terms constant or collinear beside an intercept.

    `required` holds other variables that a row needs, such as the outcome and the weights.
    Of several collinear terms, the later ones go.
    """
    rows, dropped, missing = complete_rows(design, required)
    kept = design.loc[rows, [term for term in design if term not in dropped]].astype(float)
    dropped |= {term: "constant" for term in kept if is_constant(kept[term].to_numpy())}
    kept = kept[[term for term in kept if term not in dropped]]
    centred = (kept - kept.mean()).to_numpy()
    gram = centred.T @ centred
    is_independent = independent_columns(gram, np.diag(gram))
    dropped |= dict.fromkeys(kept.columns[~is_independent], "collinear")
    return Screened(kept.loc[:, is_independent], rows, dropped, missing)


def complete_rows(
    design: pd.DataFrame, required: pd.DataFrame | None = None
) -> tuple[np.ndarray, dict[str, str], dict[str, int]]:
    """The mask of usable rows, the absent terms, and the rows missing each variable.

    A term is absent if no row that has the required variables has it; it then costs no rows.
    """
    rows = np.ones(len(design), dtype=bool)
    absent, missing = {}, {}
    for name, values in () if required is None else required.items():
        known = is_known(values)
        missing[name] = int((~known).sum())
        rows &= known
    eligible = rows.copy() if rows.any() else ~rows
    for name, values in design.items():
        known = is_known(values)
        if len(design) and not (known & eligible).any():
            absent[name] = "absent"
        else:
            missing[name] = int((~known).sum())
            rows &= known
    return rows, absent, {name: count for name, count in missing.items() if count}


def is_known(values: pd.Series) -> np.ndarray:
    if pd.api.types.is_float_dtype(values):
        return np.isfinite(values.to_numpy(dtype=float))
    return values.notna().to_numpy()


def is_constant(values: np.ndarray) -> bool:
    if not len(values):
        return True
    low, high = values.min(), values.max()
    return bool(high - low <= CONSTANT_SPREAD * max(1, abs(low), abs(high)))


def independent_columns(gram: np.ndarray, sums_of_squares: np.ndarray) -> np.ndarray:
    """Mask of the columns of a cross-product matrix that the columns before them do not span."""
    return np.diag(eliminate(gram, COLLINEAR_SHARE * sums_of_squares)) > 0


def eliminate(products: np.ndarray, floors: np.ndarray) -> np.ndarray:
    """Cholesky rows of stacked [X'X | X'Y] matrices, with a zero row for each dependent column.

    The squares of the part under X'Y sum to what X explains of each Y. A column is dependent when
    its pivot is not above its floor. LAPACK cannot do this: it stops at such a pivot, or reorders.
    """
    factor = np.zeros_like(products, dtype=float)
    for j, floor in enumerate(floors):
        explained = factor[..., None, :j, j] @ factor[..., :j, j:]
        row = products[..., j, j:] - explained[..., 0, :]
        pivot = np.where(row[..., :1] > floor, row[..., :1], np.inf)
        factor[..., j, j:] = row / np.sqrt(pivot)
    return factor
