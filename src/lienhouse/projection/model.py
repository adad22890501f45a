"""A fitted model as plain data. It holds no loan, and is all that a projection needs to know of the fit."""

import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, Self

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.estimators import design
from lienhouse.projection.attributes import as_numbers
from lienhouse.projection.economy import month_number
from lienhouse.projection.states import EQUATIONS, MOVES, SHOCK_PERSISTENCE

FORMAT_VERSION = 1
SEED = "projection_terms"
#: The kind of a term that flags the loans on which its column is missing.
MISSING = "missing"


@dataclass(frozen=True)
class Term:
    """A term of lienhouse.estimators.design, held between `lower` and `upper` and measured from `centre`.

    A missing value counts as the centre.
    """

    name: str
    column: str
    kind: str = "number"
    level: str | None = None
    lower: float | None = None
    upper: float | None = None
    centre: float = 0.0
    estimate: float = 0.0

    @property
    def bounds(self) -> tuple[float, float]:
        return -math.inf if self.lower is None else self.lower, math.inf if self.upper is None else self.upper

    def centred(self, values: np.ndarray) -> np.ndarray:
        low, high = self.bounds
        centred = np.clip(values, low, high) - min(max(self.centre, low), high)
        centred[np.isnan(centred)] = 0.0
        return centred


class Evaluator:
    """The values of terms on one frame. Terms that differ only in their bounds share the work."""

    def __init__(self, frame: pd.DataFrame) -> None:
        self.frame = frame
        self._known: dict[tuple[object, ...], np.ndarray] = {}
        self._groups: dict[str, tuple[np.ndarray, pd.Index]] = {}

    def groups(self, column: str) -> tuple[np.ndarray, pd.Index]:
        """Each row's position among the column's values, and those values. A missing one has -1."""
        if column not in self._groups:
            self._groups[column] = pd.factorize(design.sample_column(self.frame, column, SEED), sort=True)
        return self._groups[column]

    def raw(self, term: Term) -> np.ndarray:
        """The term before its bounds and centre, with NaN where it is missing."""
        key = term.column, term.kind, term.level
        if key not in self._known:
            if term.kind == MISSING:
                self._known[key] = self.frame[term.column].isna().to_numpy(float)
            else:
                plain = design.Term(term.name, term.column, term.kind, term.level)
                frame, values = self.frame, self.frame.get(term.column)
                if term.kind != "level" and values is not None and values.dtype in ("str", "category"):
                    frame = as_numbers(values, f"{SEED}, term {term.name!r}").to_frame()
                self._known[key] = design.term_values(frame, plain, SEED).to_numpy()
        return self._known[key]

    def centred(self, term: Term) -> np.ndarray:
        """The term within its bounds and from its centre, with zero where it is missing."""
        key = term.column, term.kind, term.level, term.bounds, term.centre
        if key not in self._known:
            self._known[key] = term.centred(self.raw(term))
        return self._known[key]

    def index(self, terms: Iterable[Term]) -> np.ndarray:
        total = np.zeros(len(self.frame))
        for term in terms:
            if term.estimate:
                total += term.estimate * self.centred(term)
        return total


@dataclass(frozen=True)
class Equation:
    #: Move -> its log-odds for the reference loan. Severity has the one level `severity`.
    levels: dict[str, float]
    terms: tuple[Term, ...] = ()
    #: Column -> value -> effect. A value that is not listed has none.
    effects: dict[str, dict[str, float]] = field(default_factory=dict)
    #: What the terms left unexplained in the sample's last quarter, in log-odds. It fades as the projection runs.
    latest_shock: float = 0.0
    latest_month: str | None = None

    def shock_in(self, months: np.ndarray) -> np.ndarray:
        """What is left of the latest shock in each month. It is dated at the middle of its quarter."""
        if self.latest_month is None:
            return np.zeros(len(months))
        return self.latest_shock * SHOCK_PERSISTENCE ** (np.abs(months + 1 - month_number(self.latest_month)) / 3)

    def group_effects(self, loans: Evaluator) -> np.ndarray:
        total = np.zeros(len(loans.frame))
        for column, effects in self.effects.items():
            codes, values = loans.groups(column)
            total += np.array([*(effects.get(str(value), 0.0) for value in values), 0.0])[codes]
        return total


@dataclass(frozen=True)
class Model:
    #: By the names in states.EQUATIONS. Without `severity`, loss is built from its components.
    equations: dict[str, Equation]
    definition: str = "standard"
    uses_priors: bool = True
    #: Move -> the events that the sample held, for the moves whose level is fitted rather than assumed.
    events: dict[str, float] = field(default_factory=dict)
    #: Series -> the lowest and highest value in the sample.
    ranges: dict[str, list[float]] = field(default_factory=dict)
    #: The sample's months and size, and the columns that it had values for.
    sample: dict[str, Any] = field(default_factory=dict)

    @property
    def columns(self) -> list[str]:
        """The loan columns, series and drivers that move a loan's figures."""
        names = {term.column for each in self.equations.values() for term in each.terms if term.estimate}
        return sorted(names.union(*(each.effects for each in self.equations.values())))

    def to_dict(self) -> dict[str, Any]:
        return json.loads(self.to_json())

    def to_json(self) -> str:
        return json.dumps({"format_version": FORMAT_VERSION, **asdict(self)}, allow_nan=False)

    @classmethod
    def from_json(cls, document: str) -> Self:
        try:
            return cls.from_dict(json.loads(document))
        except json.JSONDecodeError as error:
            raise InputError(f"The projection model is not valid JSON: {error}.") from error

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        version = data.get("format_version") if isinstance(data, Mapping) else None
        if not isinstance(version, int):
            raise InputError("The projection model is damaged: it has no format_version.")
        if version > FORMAT_VERSION:
            raise InputError(
                f"The projection model has format {version}, and this release reads formats up to {FORMAT_VERSION}. "
                "Upgrade Lienhouse."
            )
        try:
            equations = {
                name: Equation(**{**each, "terms": tuple(Term(**term) for term in each["terms"])})
                for name, each in data["equations"].items()
            }
            others = {key: value for key, value in data.items() if key not in ("format_version", "equations")}
            model = cls(equations, **others)
            model._check_numbers()
        except KeyError as error:
            raise InputError(f"The projection model is damaged: it lacks {error}.") from error
        except (AttributeError, TypeError, ValueError) as error:
            raise InputError(f"The projection model is damaged: {error}.") from error
        return model

    def _check_numbers(self) -> None:
        numbers = [self.equations[move.equation].levels[move.name] for move in MOVES]
        for name, each in self.equations.items():
            if name not in EQUATIONS:
                raise ValueError(f"it has an unknown equation, {name}")
            numbers += [each.latest_shock, *([each.levels[name]] if name == "severity" else [])]
            numbers += [number for term in each.terms for number in (term.estimate, term.centre)]
            numbers += [bound for term in each.terms for bound in (term.lower, term.upper) if bound is not None]
            numbers += [effect for effects in each.effects.values() for effect in effects.values()]
        if not all(isinstance(number, int | float) and math.isfinite(number) for number in numbers):
            raise ValueError("a coefficient is not a number")
