"""The matrix exponential of many generators at once, with exact derivatives.

The generator is shifted until no entry is negative (uniformisation), so its series has no cancellation: a
probability of 1e-20 keeps its digits. No eigenvalue is taken, so equal ones need no special case. The cell
is the last axis of every array, which lets numpy work along long rows instead of on many small matrices.
"""

import numpy as np

from lienhouse.estimators.markov.chain import Chain

# Faster cells are halved down to this exit rate, and their result squared as often.
_MAX_EXIT_RATE = 0.5
_NUMBERS_PER_BLOCK = 60_000


def transition_matrices(chain: Chain, rates: np.ndarray) -> np.ndarray:
    """expm(t Q) as (from, to, cell), where `rates` is t times the intensities, as (move, cell)."""
    return transition_derivatives(chain, rates, order=0)[0]


def transition_derivatives(chain: Chain, rates: np.ndarray, order: int) -> list[np.ndarray]:
    """The matrices and their derivatives in the log rates, up to the second.

    Each order adds a leading axis of moves: (from, to, cell), (move, from, to, cell), (move, move, ...).
    """
    n_moves, n_cells = rates.shape
    # Blocks small enough to stay in the processor's cache.
    block = max(1, _NUMBERS_PER_BLOCK // (n_moves**order * len(chain.states) ** 2))
    parts = [_evaluate(chain, rates[:, at : at + block], order) for at in range(0, max(n_cells, 1), block)]
    results = [np.concatenate(pieces, axis=-1) for pieces in zip(*parts, strict=True)]
    if order == 2:
        results[2] = results[2] + results[2].swapaxes(0, 1)
        results[2][np.diag_indices(n_moves)] += results[1]
    return results


def _evaluate(chain: Chain, rates: np.ndarray, order: int) -> list[np.ndarray]:
    """The second order holds only the terms where the first move comes before the second."""
    exits = np.zeros((len(chain.states), rates.shape[1]))
    np.add.at(exits, chain.origins, rates)
    halvings = np.ceil(np.log2(np.maximum(exits.max(axis=0) / _MAX_EXIT_RATE, 1)))
    results = _series(chain, rates / 2**halvings, exits / 2**halvings, order)
    for done in range(int(halvings.max(initial=0))):
        cells = np.flatnonzero(halvings > done)
        for result, squared in zip(results, _square([part[..., cells] for part in results]), strict=True):
            result[..., cells] = squared
    return results


def _series(chain: Chain, rates: np.ndarray, exits: np.ndarray, order: int) -> list[np.ndarray]:
    """Sum the Taylor series by Horner's rule, for the rows that can change.

    Work arrays are (to, moves..., from, cell), so that each slice taken is contiguous.
    """
    n_states, n_cells = exits.shape
    shift = exits.max(axis=0)
    rows = chain.transient
    sums = [np.zeros((n_states, *[len(rates)] * k, len(rows), n_cells)) for k in range(order + 1)]
    start = np.eye(n_states)[:, rows, None]
    sums[0] += start
    moves = list(enumerate(zip(chain.origins, chain.targets, strict=True)))
    for term in range(_n_terms(shift.max(initial=0)) + n_states - 1, 0, -1):
        stay, leave = (shift - exits) / term, rates / term
        flows: list[np.ndarray] = []
        for k, old in enumerate(sums):
            lower_flows, flows = flows, [old[origin] * leave[move] for move, (origin, _) in moves]
            old *= stay.reshape(n_states, *[1] * (k + 1), n_cells)
            for move, (origin, target) in moves:
                old[target] += flows[move]
                if k:
                    old[target, ..., move, :, :] += lower_flows[move]
                    old[origin, ..., move, :, :] -= lower_flows[move]
        sums[0] += start

    results = [np.zeros((*[len(rates)] * k, n_states, n_states, n_cells)) for k in range(order + 1)]
    results[0] += np.eye(n_states)[:, :, None]
    for result, total in zip(results, sums, strict=True):
        result[..., rows, :, :] = np.moveaxis(total, 0, -2) * np.exp(-shift)
    return results


def _n_terms(rate: float) -> int:
    count, size = 0, 1.0
    while size > np.finfo(float).eps:
        count += 1
        size *= rate / count
    return count


def _square(parts: list[np.ndarray]) -> list[np.ndarray]:
    matrix = parts[0]
    squared = [multiply(matrix, matrix)]
    squared += [multiply(part, matrix) + multiply(matrix, part) for part in parts[1:]]
    if len(parts) > 2:
        squared[2] += multiply(parts[1][:, None], parts[1][None, :])
    # Squaring doubles the rounding error in a row's sum, which would add up over many halvings.
    squared[0] /= squared[0].sum(axis=1, keepdims=True)
    return squared


def multiply(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """The matrix product, cell by cell."""
    return np.einsum("...ikc,...kjc->...ijc", left, right)
