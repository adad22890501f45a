"""The CRR3 rules for one loan: its two risk weights and the NPL backstop, today or at a year-end of a stress."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from lienhouse.estimators.irb import irb_risk_weights
from lienhouse.models import Settings
from lienhouse.stress.assumptions import checked

#: A loan that has not defaulted is held under a PD of one, at which the formula would give it no weight.
HIGHEST_PD = 0.99
_ON_THE_LIMIT = 1e-9


@dataclass(frozen=True)
class Position:
    """Where loans stand. The last axis of each array is the loan, and any others are scenarios and years."""

    performing: np.ndarray
    performing_allowance: np.ndarray
    in_default: np.ndarray
    default_allowance: np.ndarray
    #: What the borrower owes if the loan is still performing, which sets its LTV.
    owed: np.ndarray
    default_probability: np.ndarray
    lgd: np.ndarray
    #: House prices as a multiple of those of the reporting month.
    prices: np.ndarray | float = 1.0
    months_on: np.ndarray | int = 0


@dataclass(frozen=True)
class Rules:
    #: The seeds standardised_weights and npl_backstop.
    weights: pd.DataFrame
    backstop: pd.DataFrame
    pd_floor: float = 0.0005
    lgd_floor: float = 0.05
    correlation: float = 0.15
    confidence: float = 0.999
    property_value: str = "lower"

    @classmethod
    def of(cls, weights: pd.DataFrame, backstop: pd.DataFrame, settings: Settings) -> Self:
        return cls(
            checked("standardised_weights", weights),
            checked("npl_backstop", backstop),
            pd_floor=settings["irb_pd_floor"],
            lgd_floor=settings["irb_lgd_floor"],
            correlation=settings["irb_correlation"],
            confidence=settings["irb_confidence"],
            property_value=settings["capital_property_value"],
        )

    def standardised(
        self, owed: np.ndarray, value: np.ndarray, liens: np.ndarray, is_income_producing: np.ndarray
    ) -> np.ndarray:
        """A home loan is split into slices of the value, of which prior liens take the first. The rest go by LTV."""
        owed = np.maximum(owed, _ON_THE_LIMIT)
        bounds, weights = self._bands("residential")
        shares_within = [np.clip((bound * value - liens) / owed, 0, 1) for bound in bounds[:-1]]
        split = weights[-1] - sum(step * share for step, share in zip(np.diff(weights), shares_within, strict=True))
        split = np.where(np.isnan(value), self._bands("no_property_value")[1][0], split)
        bounds, weights = self._bands("income_producing")
        # An unknown LTV sorts last, into the highest band.
        whole = weights[np.searchsorted(bounds[:-1], (owed + liens) / value - _ON_THE_LIMIT)]
        return np.where(is_income_producing, whole, split)

    def floored(self, default_probability: np.ndarray, lgd: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return np.clip(default_probability, max(self.pd_floor, 1e-12), HIGHEST_PD), np.maximum(lgd, self.lgd_floor)

    def irb(self, default_probability: np.ndarray, lgd: np.ndarray) -> np.ndarray:
        return irb_risk_weights(*self.floored(default_probability, lgd), self.correlation, self.confidence)

    def minimum_cover(self, secured_share: np.ndarray, months_in_default: np.ndarray) -> np.ndarray:
        """The share of a defaulted loan that the backstop wants covered. It is NaN if the default has no date."""
        steps = self.backstop.sort_values("from_year")
        reached = np.searchsorted(steps["from_year"].to_numpy(float), months_in_default // 12 + 1, side="right")
        secured, unsecured = (np.append(0, steps[name] / 100)[reached] for name in ("secured_pct", "unsecured_pct"))
        return np.where(np.isnan(months_in_default), np.nan, unsecured + secured_share * (secured - unsecured))

    def apply(self, loans: pd.DataFrame, at: Position) -> dict[str, np.ndarray]:
        """Weights and amounts for rows of capital_inputs. The backstop is worked out whatever a loan's date."""
        appraised, liens, exposure = (numbers(loans, name) for name in ("appraised_value", "liens", "exposure"))
        market = numbers(loans, "market_value") * at.prices
        value = {"lower": np.minimum(appraised, market), "indexed": market, "origination": appraised}[
            self.property_value
        ]
        standardised = self.standardised(at.owed, value, liens, loans["is_income_producing"].to_numpy(bool))
        defaulted = self._bands("defaulted")[1][0]
        irb, (chance, lgd) = self.irb(at.default_probability, at.lgd), self.floored(at.default_probability, at.lgd)
        unexpected = np.maximum(numbers(loans, "downturn_lgd"), self.lgd_floor) * at.in_default - at.default_allowance
        secured_share = np.nan_to_num(np.clip(ratio(market - liens, exposure), 0, 1))
        cover = self.minimum_cover(secured_share, numbers(loans, "months_non_performing") + at.months_on)
        return {
            "regulatory_value": value,
            "standardised_weight": standardised,
            "defaulted_weight": np.array(defaulted),
            "irb_weight": irb,
            "standardised_performing": standardised * np.maximum(at.performing - at.performing_allowance, 0),
            "standardised_default": defaulted * np.maximum(at.in_default - at.default_allowance, 0),
            "irb_performing": irb * at.performing,
            "irb_default": 12.5 * np.maximum(unexpected, 0),
            "irb_expected_loss": chance * lgd * at.performing,
            "minimum_cover": cover * at.in_default,
            "shortfall": np.maximum(
                cover * at.in_default
                - at.default_allowance
                - numbers(loans, "overlay") * ratio(at.in_default, exposure),
                0,
            ),
        }

    def _bands(self, exposure_class: str) -> tuple[np.ndarray, np.ndarray]:
        rows = self.weights[self.weights["exposure_class"] == exposure_class].sort_values("up_to_ltv_pct")
        return numbers(rows, "up_to_ltv_pct") / 100, numbers(rows, "risk_weight_pct") / 100


def opening_position(loans: pd.DataFrame) -> Position:
    exposure, allowance = numbers(loans, "exposure"), numbers(loans, "model_allowance")
    is_defaulted = numbers(loans, "stage") == 3
    return Position(
        performing=exposure * ~is_defaulted,
        performing_allowance=allowance * ~is_defaulted,
        in_default=exposure * is_defaulted,
        default_allowance=allowance * is_defaulted,
        owed=exposure,
        default_probability=numbers(loans, "long_run_pd"),
        lgd=numbers(loans, "downturn_lgd"),
    )


def weigh(rules: Rules, loans: pd.DataFrame) -> pd.DataFrame:
    """The figures of capital.loans, for rows of capital_inputs with their long_run_pd."""
    position, is_defaulted = opening_position(loans), numbers(loans, "stage") == 3
    found = rules.apply(loans, position)
    return loans[["lender_id", "loan_id", "long_run_pd"]].assign(
        regulatory_value=found["regulatory_value"],
        standardised_risk_weight=np.where(is_defaulted, found["defaulted_weight"], found["standardised_weight"]),
        irb_risk_weight=np.where(is_defaulted, ratio(found["irb_default"], position.in_default), found["irb_weight"]),
        standardised_assets=found["standardised_performing"] + found["standardised_default"],
        irb_assets=found["irb_performing"] + found["irb_default"],
        irb_expected_loss=found["irb_expected_loss"] + position.default_allowance,
        backstop_cover=found["minimum_cover"],
        backstop_shortfall=found["shortfall"],
    )


def numbers(rows: pd.DataFrame, column: str) -> np.ndarray:
    return rows[column].to_numpy(dtype=float, na_value=np.nan)


def ratio(top: np.ndarray, bottom: np.ndarray, otherwise: float = 0.0) -> np.ndarray:
    """`otherwise` where the bottom is not above zero."""
    return np.where(bottom > 0, top / np.where(bottom > 0, bottom, 1), otherwise)
