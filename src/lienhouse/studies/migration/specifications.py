"""The study's chain, and the specifications that the seed describes."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from lienhouse.estimators.markov.chain import Chain

ARREARS = Chain(
    states=("performing", "impaired", "default"),
    moves=(("performing", "impaired"), ("impaired", "performing"), ("impaired", "default")),
)
POOLED = "all"
UNCONDITIONAL = "unconditional"
REFERENCE = "reference"
VINTAGE_TERMS = ("intercept", "vintage", "vintage_squared")


def term_name(flag: str | None, power: int) -> str:
    if flag is None:
        return VINTAGE_TERMS[power]
    return f"{flag}:{VINTAGE_TERMS[power]}" if power else flag


@dataclass(frozen=True)
class Specification:
    """A polynomial in vintage, and another for each flag. A flag may be a product: `tracker:buy_to_let`.

    A loan group is the flags that a loan has, joined by `+`.
    """

    name: str
    degree: int
    flags: tuple[str, ...] = ()

    @property
    def has_covariates(self) -> bool:
        return bool(self.degree or self.flags)

    def flags_of(self, group: str) -> list[str]:
        return [flag for flag in self.flags if set(flag.split(":")) <= set(group.split("+"))]

    def covariates(self, groups: np.ndarray | str, vintages: np.ndarray) -> dict[str, np.ndarray]:
        codes, distinct = pd.factorize(np.atleast_1d(groups))
        columns = {}
        for flag in (None, *self.flags):
            applies = np.array([flag is None or flag in self.flags_of(group) for group in distinct], dtype=float)
            for power in range(flag is None, self.degree + 1):
                columns[term_name(flag, power)] = applies[codes] * np.asarray(vintages, dtype=float) ** power
        return columns


def read_specifications(seed: pd.DataFrame) -> list[Specification]:
    rows = seed[["specification", "vintage_degree", "flags"]].itertuples(index=False)
    return [
        Specification(name, int(degree), () if pd.isna(flags) else tuple(flags.split())) for name, degree, flags in rows
    ]
