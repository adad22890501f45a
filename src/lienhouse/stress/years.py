"""A book that runs off, year by year: the projection's balances and losses, put into stages and given their capital."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse

from lienhouse.projection import Model
from lienhouse.projection.drivers import places_of, with_drivers
from lienhouse.projection.economy import PRICES, Series, month_number
from lienhouse.projection.engine import PackedBook
from lienhouse.projection.figures import read_figures, year_figures
from lienhouse.stress.capital import Position, Rules, numbers, opening_position, ratio

BASELINE = "baseline"
STOCKS = ("stage_1", "stage_2", "stage_3", "allowance_1", "allowance_2", "allowance_3", "overlay")
FLOWS = ("new_defaults", "cured", "repaid", "repaid_in_default", "liquidated", "write_offs")
CAPITAL = ("standardised_performing", "standardised_default", "irb_performing", "irb_default", "irb_expected_loss")
#: What the EBA's rates are worked out from. They count only loans that were performing at the reporting month.
MOVES = (
    *("rated_stage_1", "rated_stage_2", "stage_1_defaults", "stage_2_defaults", "to_stage_1", "to_stage_2"),
    "loss_on_defaults",
)
FIGURES = (*STOCKS, *FLOWS, *CAPITAL, *MOVES, "backstop_shortfall", "scenario_allowance", "scenario_allowance_3")

#: Each array has an axis for the scenario, for the year (0 is the reporting month) and for the loan.
Figures = dict[str, np.ndarray]


@dataclass(frozen=True)
class Engine:
    """What every call of the projection shares."""

    model: Model
    history: Series
    costs: pd.DataFrame | None
    month: object


@dataclass(frozen=True)
class RunOff:
    engine: Engine
    rules: Rules
    n_years: int = 3
    pd_multiple: float = 2.0
    low_risk_pd: float | None = None
    cyclicality: float = 0.3

    def follow(self, loans: pd.DataFrame, paths: dict[str, Series]) -> Figures:
        """FIGURES for loans of projection_book with their rows of capital_inputs. The baseline must come first."""
        engine, start = self.engine, month_number(self.engine.month)
        book = with_drivers(loans, engine.history, engine.model.columns, start)
        packed = PackedBook(engine.model, book, engine.history, start, engine.costs)
        years: Figures = {}
        for row, path in enumerate(paths.values()):
            rolled = packed.roll(path, years=self.n_years, only_years=True)
            if row == 0:
                opening_pd = read_figures(rolled, book, with_losses=False)["default_probability_12m"]
            for name, values in year_figures(rolled, book).items():
                if row == 0:
                    years[name] = np.empty((len(paths), *values.shape))
                years[name][row] = values
        figures = self._stages(loans, years)
        figures |= {name: years[name] for name in ("new_defaults", "cured", "repaid_in_default", "liquidated")}
        figures |= {"repaid": years["scheduled_principal"] + years["prepaid"], "write_offs": years["loss"]}
        figures |= _moves(figures, years, numbers(loans, "stage") < 3)
        return figures | self._capital(loans, figures, years, opening_pd, self._prices(loans, paths))

    def _stages(self, loans: pd.DataFrame, years: Figures) -> Figures:
        """Year 0 is as booked. Later allowances foresee the scenario, and arrears of any length are in stage 2."""
        lifetime_pd = years["default_probability_lifetime"]
        # The PD expected at origination is known for today's window. It shortens as the baseline's does.
        expected = numbers(loans, "origination_pd") * ratio(lifetime_pd[0], lifetime_pd[0, 0], 1)
        has_risen = lifetime_pd > self.pd_multiple * expected
        if self.low_risk_pd is not None:
            has_risen &= years["default_probability_12m"] > self.low_risk_pd
        is_2 = has_risen | loans["stays_in_stage_2"].to_numpy(bool)
        figures = {
            "stage_1": years["current_balance"] * ~is_2,
            "stage_2": years["current_balance"] * is_2 + years["late_balance"],
            "stage_3": years["default_balance"].copy(),
            "allowance_1": years["current_loss_12m"] * ~is_2,
            "allowance_2": years["current_loss_lifetime"] * is_2 + years["late_loss_lifetime"],
            "allowance_3": years["default_loss"].copy(),
        }
        figures["scenario_allowance"] = figures["allowance_1"] + figures["allowance_2"] + figures["allowance_3"]
        figures["scenario_allowance_3"] = years["default_loss"]
        for stage in (1, 2, 3):
            is_in = numbers(loans, "stage") == stage
            figures[f"stage_{stage}"][:, 0] = numbers(loans, "exposure") * is_in
            figures[f"allowance_{stage}"][:, 0] = numbers(loans, "model_allowance") * is_in
        return figures | {"overlay": np.broadcast_to(numbers(loans, "overlay"), is_2.shape)}

    def _capital(
        self, loans: pd.DataFrame, figures: Figures, years: Figures, opening_pd: np.ndarray, prices: np.ndarray
    ) -> Figures:
        """The long-run PD takes a part of the move in the scenario's. The LGD is the downturn's, or a worse one."""
        opening, chance = opening_position(loans), years["default_probability_12m"]
        rated = opening.default_probability * ratio(chance, opening_pd, 1) ** self.cyclicality
        lgd = np.minimum(ratio(years["current_loss_12m"], years["current_balance"] * chance), 1)
        owed = years["current_ltv_pct"] / 100 * numbers(loans, "market_value") * prices - numbers(loans, "liens")
        later = Position(
            performing=figures["stage_1"] + figures["stage_2"],
            performing_allowance=figures["allowance_1"] + figures["allowance_2"],
            in_default=figures["stage_3"],
            default_allowance=figures["allowance_3"],
            owed=np.nan_to_num(owed),
            default_probability=np.where(numbers(loans, "stage") == 3, chance, rated),
            lgd=np.maximum(opening.lgd, lgd),
            prices=prices,
            months_on=12 * np.arange(self.n_years + 1)[:, None],
        )
        later.owed[:, 0], later.lgd[:, 0] = opening.owed, opening.lgd
        later.default_probability[:, 0] = opening.default_probability
        found = self.rules.apply(loans, later)
        shortfall = np.nan_to_num(found["shortfall"]) * loans["is_in_backstop"].to_numpy(bool)
        return {name: found[name] for name in CAPITAL} | {"backstop_shortfall": shortfall}

    def _prices(self, loans: pd.DataFrame, paths: dict[str, Series]) -> np.ndarray:
        codes, places = places_of(loans)
        months = month_number(self.engine.month) + 12 * np.arange(self.n_years + 1)
        levels = np.array([[path.at(PRICES, place, months) for place in places] for path in paths.values()])
        return np.nan_to_num(levels / levels[..., :1], nan=1.0).transpose(0, 2, 1)[..., codes]


def _moves(figures: Figures, years: Figures, was_performing: np.ndarray) -> Figures:
    """A year's defaults by the stage in which it opened, and each loan's net transfer between stages 1 and 2."""
    stage_1, stage_2 = figures["stage_1"][:, :-1], figures["stage_2"][:, :-1]
    defaults = np.minimum(years["new_defaults"][:, 1:], stage_1 + stage_2)
    from_2 = np.clip(defaults - stage_1 * years["default_probability_12m"][:, :-1], 0, stage_2)
    from_1 = np.minimum(defaults - from_2, stage_1)
    closing, left = figures["stage_1"][:, 1:] + figures["stage_2"][:, 1:], stage_1 + stage_2 - from_1 - from_2
    to_2 = np.where(closing > 0, ratio(figures["stage_2"][:, 1:], closing) * left - (stage_2 - from_2), 0)
    loss = (years["current_loss_12m"] + years["late_loss_12m"])[:, :-1]
    moves = (stage_1, stage_2, from_1, from_2, np.maximum(-to_2, 0), np.maximum(to_2, 0), loss)
    return {
        name: np.pad(values * was_performing, ((0, 0), (1, 0), (0, 0)))
        for name, values in zip(MOVES, moves, strict=True)
    }


def impairment(figures: Figures) -> np.ndarray:
    """The charge over all the years, by scenario: the rise in the allowance, and the write-offs."""
    allowance = figures["allowance_1"] + figures["allowance_2"] + figures["allowance_3"]
    return allowance[:, -1] - allowance[:, 0] + figures["write_offs"].sum(axis=1)


def by_lender(figures: Figures, loans: pd.DataFrame, runs: list[str]) -> pd.DataFrame:
    """One row per run, year and lender, which is its index. A `weight` scales a loan."""
    codes, lenders = pd.factorize(loans["lender_id"])
    weights = numbers(loans, "weight") if "weight" in loans else np.ones(len(loans))
    members = sparse.csr_array((weights, (codes, np.arange(len(loans)))))
    years = range(figures["stage_1"].shape[1])
    sums = {name: (members @ figures[name].reshape(-1, len(loans)).T).T.ravel() for name in FIGURES}
    return pd.DataFrame(sums, pd.MultiIndex.from_product([runs, years, lenders], names=["run", "year", "lender_id"]))
