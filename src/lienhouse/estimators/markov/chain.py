"""The states of a chain and the moves allowed between them."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

Move = tuple[Hashable, Hashable]


def move_name(move: Move) -> str:
    return f"{move[0]}_to_{move[1]}"


@dataclass(frozen=True)
class Chain:
    """A state with no move out of it absorbs. Arrays follow the order of `states` and of `moves`."""

    states: tuple[Hashable, ...]
    moves: tuple[Move, ...]

    def __post_init__(self) -> None:
        if len(set(self.states)) < len(self.states) or len(set(self.moves)) < len(self.moves):
            raise ValueError("A chain lists each state and each move once.")
        for origin, target in self.moves:
            if origin == target or not {origin, target} <= set(self.states):
                raise ValueError(f"The move {origin} to {target} must join two of the states {self.states}.")

    def positions(self, states: Iterable[Hashable]) -> np.ndarray:
        labels = pd.Index(states)
        found = pd.Index(self.states).get_indexer(labels)
        if (found < 0).any():
            raise ValueError(f"The state {labels[found < 0][0]} is not one of {self.states}.")
        return found

    @cached_property
    def origins(self) -> np.ndarray:
        return np.array([self.states.index(origin) for origin, _ in self.moves], dtype=int)

    @cached_property
    def targets(self) -> np.ndarray:
        return np.array([self.states.index(target) for _, target in self.moves], dtype=int)

    @cached_property
    def transient(self) -> np.ndarray:
        """Positions of the states that can be left."""
        return np.unique(self.origins)

    @cached_property
    def _shortest_paths(self) -> tuple[np.ndarray, np.ndarray]:
        """Length and number of the shortest paths between each two states."""
        size = len(self.states)
        allowed = np.zeros((size, size))
        allowed[self.origins, self.targets] = 1
        length, number, walks = np.full((size, size), np.inf), np.zeros((size, size)), np.eye(size)
        for steps in range(size):
            is_new = (walks > 0) & np.isinf(length)
            length[is_new], number[is_new] = steps, walks[is_new]
            walks = walks @ allowed
        return length, number

    @property
    def reachable(self) -> np.ndarray:
        return np.isfinite(self._shortest_paths[0])

    @cached_property
    def routes(self) -> np.ndarray:
        """The moves that a pair implies, as (from, to, move): its shortest path, ties shared equally."""
        length, number = self._shortest_paths
        routes = np.zeros((*length.shape, len(self.moves)))
        for move, (origin, target) in enumerate(zip(self.origins, self.targets, strict=True)):
            is_on_path = self.reachable & (length[:, [origin]] + 1 + length[[target], :] == length)
            paths_through = np.outer(number[:, origin], number[target, :])
            np.divide(paths_through, number, out=routes[:, :, move], where=is_on_path)
        return routes

    def generator(self, intensities: np.ndarray) -> np.ndarray:
        """The matrix Q for one intensity per move."""
        matrix = np.zeros((len(self.states), len(self.states)))
        matrix[self.origins, self.targets] = intensities
        return matrix - np.diag(matrix.sum(axis=1))
