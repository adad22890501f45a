"""Finding the rows whose outcome a binary model can predict with certainty."""

import numpy as np
from scipy import optimize

#: Newton's method carries separated rows well past this index. Others may pass it too.
_SUSPECT_INDEX = 4.0
_NULL_SHARE = 1e-11
_TOLERANCE = 1e-6


def separated_rows(design: np.ndarray, outcome: np.ndarray, coefficients: np.ndarray) -> np.ndarray:
    """Mask of rows that some direction moves towards their outcomes while it moves no row away.

    Along such a direction the likelihood has no maximum. Finding one is a linear programme, too slow on
    every row, so it is posed only on the rows that the fit in `coefficients` is nearly sure of, and in the
    directions that leave all others still. Refit without the rows found and ask again, until there are none.
    """
    signs = 2 * outcome - 1
    margins = signs * (design @ coefficients)
    if (margins > 0).all():
        return np.ones(len(outcome), dtype=bool)
    separated = np.zeros(len(outcome), dtype=bool)
    suspects = margins > _SUSPECT_INDEX
    if not suspects.any():
        return separated
    others = design[~suspects]
    variances, directions = np.linalg.eigh(others.T @ others)
    free = directions[:, variances <= _NULL_SHARE * variances.max()]
    if not free.size:
        return separated
    moves = signs[suspects, None] * (design[suspects] @ free)
    distinct = np.unique(moves.round(9), axis=0)
    best = optimize.linprog(-distinct.sum(axis=0), -distinct, np.zeros(len(distinct)), bounds=(-1, 1))
    if not best.success:
        raise ArithmeticError(f"the search for separation failed: {best.message}")
    separated[suspects] = moves @ best.x > _TOLERANCE
    return separated
