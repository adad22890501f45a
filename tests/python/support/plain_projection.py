"""The projection written out plainly in NumPy, month by month: the kernel's reference in tests and in the benchmark.

It shares the opening drivers and the economy's paths with the engine, and nothing after them.
"""

import numpy as np
import pandas as pd
from scipy.special import expit

from lienhouse.projection.drivers import places_of, series_among, with_drivers
from lienhouse.projection.economy import Series, follow_paths, month_number
from lienhouse.projection.model import Evaluator
from lienhouse.projection.specification import costs_by_loan
from lienhouse.projection.states import ARREARS_MOVES, BAND_MONTHS, BANDS, WORKOUT_EQUATIONS, band_of

PERFORMING = ("current", "late_30", "late_60")
ENDS = {"liquidated": "liquidate", "repaid": "repay_in_default", "cured": "cure"}
COHORT_BANDS = band_of(np.arange(49))


class PlainProjection:
    def __init__(self, model, loans, history, paths):
        self.model, self.start = model, month_number(loans["month"].max())
        history = history if isinstance(history, Series) else Series(history)
        self.book = book = with_drivers(loans, history, model.columns, self.start)
        self.loan = {name: book[name].to_numpy(float) for name in book.select_dtypes(["number", "bool"])}
        self.ends = 12 * np.ceil(np.maximum(self.loan["remaining_months"] + 36, 120) / 12)
        self.n_months, self.series = int(self.ends.max()) + 1, series_among(model.columns, history)
        self.place, places = places_of(book)
        self.outlook = follow_paths(history, Series(paths), places, self.start, self.n_months, self.series)
        self.costs = costs_by_loan(None, book["country"])

    def months(self):
        """Each month's chances: moves by (has cured, origin), a workout's ends by band, and the share kept."""
        loan, model, values = self.loan, self.model, Evaluator(self.book)
        changing = {"current_ltv_pct", "loan_age_months", "rate_incentive_pct", "current_debt_service_pct"}
        changing |= {"is_just_reset", "was_in_default", "months_in_default", *self.series}
        moving, fixed = {}, {}
        for name, equation in model.equations.items():
            moving[name] = [term for term in equation.terms if term.column in changing and term.kind != "missing"]
            still = [term for term in equation.terms if term not in moving[name]]
            fixed[name] = values.index(still) + equation.group_effects(values)
        is_repaying = (loan["amortises"] > 0) & (loan["full_term_months"] > loan["loan_age_months"])
        in_default, shares = (self.book["state"] == "default").to_numpy(), [np.ones(len(self.book))]

        def part(name, drivers):
            terms = (term for term in moving[name] if term.column in drivers and term.estimate)
            return sum(term.estimate * term.centred(np.asarray(drivers[term.column], float)) for term in terms)

        for month in range(self.n_months):
            age, change = loan["loan_age_months"] + month, self.outlook.rate_change_pct[self.place, month]
            reset = loan["reset_age_months"]
            rate_pct = np.where(age >= reset, np.maximum(loan["floating_rate_pct"] + change, 0.001), loan["rate_pct"])
            rate, left = rate_pct / 1200, loan["remaining_months"] - month
            instalment = np.where(loan["amortises"], rate / (1 - (1 + rate) ** -loan["full_term_months"]), rate)
            kept = np.where(is_repaying, 1 - rate / ((1 + rate) ** np.maximum(left, 1) - 1), 1) * (left > 1)
            prices = self.outlook.prices[self.place, month]
            own, liens = loan["own_ltv_pct"] / prices, loan["lien_ltv_pct"] / prices
            debt = np.maximum(own * np.where(is_repaying & ~in_default, shares[max(month - 24, 0)], 1), 1e-9)
            drivers = {name: self.outlook.levels[name][self.place, month] for name in self.series} | {
                "loan_age_months": age,
                "rate_incentive_pct": rate_pct - loan["market_rate_pct"] - change,
                "current_debt_service_pct": loan["debt_service_per_instalment"] * instalment,
                "is_just_reset": (reset > 0) & (age >= reset) & (age < reset + 6),
            }
            index = {}
            for name, equation in model.equations.items():
                ltv = (debt if name in WORKOUT_EQUATIONS else own * shares[-1]) + liens
                shock = equation.shock_in(np.array([self.start + 1 + month]))
                index[name] = fixed[name] + part(name, drivers | {"current_ltv_pct": ltv}) + shock
            shares.append(shares[-1] * kept)
            is_over = month >= self.ends
            yield self._moves(index, part, is_over), self._workouts(index, part, is_over, debt, liens), kept

    def _moves(self, index, part, is_over):
        moves, has_status = {}, self.loan["has_arrears_status"] > 0
        for has_cured in (False, True):
            past = {"was_in_default": np.maximum(self.loan["was_in_default"], has_cured)}
            for origin in PERFORMING:
                rest, to = 1.0 - is_over, {}
                for move in (each for each in ARREARS_MOVES if each.origin == origin):
                    levels = self.model.equations[move.equation].levels
                    level = levels[move.name]
                    if origin == "current":
                        level = np.where(has_status, level, levels.get(f"performing_to_{move.destination}", -np.inf))
                    to[move.destination] = rest * expit(level + index[move.equation] + part(move.equation, past))
                    rest = rest - to[move.destination]
                moves[has_cured, origin] = to | {origin: rest, "repaid": to["repaid"] + is_over}
        return moves

    def _workouts(self, index, part, is_over, debt, liens):
        bands = []
        for band, n_months in zip(BANDS, BAND_MONTHS, strict=True):
            rest, to, time = 1.0, {}, {"months_in_default": [n_months]}
            for end, name in ENDS.items():
                chance = expit(self.model.equations[name].levels[f"{band}_to_{end}"] + index[name] + part(name, time))
                chance = {"liquidated": np.maximum(chance, is_over), "cured": chance * self.loan["can_cure"]}.get(
                    end, chance
                )
                to[end], rest = rest * chance, rest * (1 - chance)
            if "severity" in index:
                level = self.model.equations["severity"].levels["severity"]
                severity = expit(level + index["severity"] + part("severity", time))
            else:
                severity = self._shortfall(n_months, debt, liens)
            bands.append(to | {"default": rest, "severity": severity})
        return bands

    def _shortfall(self, n_months, debt, liens):
        discount, sale_costs, carrying, spread = self.costs
        price = 100 * (1 - discount) * (1 - sale_costs) / debt
        low, high = price * (1 - spread), price * (1 + spread)
        claim = 1 + n_months * (carrying / 12 + self.loan["discount_rate_pct"] / 1200)
        claim = claim * (1 - np.nan_to_num(self.loan["insured_share_pct"]) / 100)

        def put(strike):
            return (np.clip(strike, low, high) - low) ** 2 / (2 * (high - low)) + np.maximum(strike - high, 0)

        return np.minimum(put(liens / debt + claim) - put(liens / debt), 1)

    def expected(self):
        """Each loan's lifetime PD and discounted loss, and the book's monthly new defaults and losses."""
        state, balance = self.book["state"].replace("cured", "current"), self.loan["balance"]
        held = {(cured, each): (state == each).to_numpy() * (1.0 - cured) for cured in (0, 1) for each in PERFORMING}
        cohorts = np.zeros((49, len(balance)))
        cohorts[np.minimum(self.loan["months_in_default"], 48).astype(int), range(len(balance))] = state == "default"
        pd_, loss, share, flows = cohorts.sum(axis=0), 0.0, np.ones(len(balance)), []
        for month, (moves, bands, kept) in enumerate(self.months()):
            moved, defaults = dict.fromkeys(held, 0.0), [0.0, 0.0]
            for (cured, origin), amount in held.items():
                defaults[cured] += amount * moves[cured, origin]["default"]
                for each in moves[cured, origin].keys() & PERFORMING:
                    moved[cured, each] += amount * moves[cured, origin][each] * kept
            pd_, share, lost = pd_ + defaults[0] / np.maximum(share, 1e-300), share * kept, 0.0
            for number, band in enumerate(bands):
                stock = cohorts[number == COHORT_BANDS].sum(axis=0)
                lost += stock * band["liquidated"] * band["severity"]
                moved[1, "current"] += stock * band["cured"]
                cohorts[number == COHORT_BANDS] *= band["default"]
            cohorts[47] += cohorts[48]
            held, cohorts = moved, np.vstack([sum(defaults), cohorts[:48]])
            loss += lost * (1 + self.loan["discount_rate_pct"] / 1200) ** -(month + 1)
            flows.append((sum(defaults) @ balance, lost @ balance))
        loans = pd.DataFrame({"default_probability_lifetime": pd_, "expected_loss_lifetime": loss * balance})
        return loans, pd.DataFrame(flows, columns=["new_defaults", "loss"])

    def simulated(self, rng):
        """One random life for each loan: the month of its first default, and what it lost, defaulted on and prepaid."""
        state = self.book["state"].replace("cured", "current").to_numpy(dtype="U10")
        owed, age = self.loan["balance"].copy(), self.loan["months_in_default"].astype(int)
        first = np.where(state == "default", 0, np.inf)
        totals = {name: np.zeros(len(owed)) for name in ("discounted_loss", "new_defaults", "prepaid", "cured")}
        for month, (moves, bands, kept) in enumerate(self.months()):
            before, draw, band = state.copy(), rng.random(len(owed)), COHORT_BANDS[np.minimum(age, 48)]
            cases = [((before == origin) & (np.isfinite(first) == cured), to) for (cured, origin), to in moves.items()]
            cases += [((before == "default") & (band == number), to) for number, to in enumerate(bands)]
            for rows, to in cases:
                below = 0.0
                for destination in sorted(to.keys() - {"severity"}):
                    state[rows & (draw >= below)] = destination
                    below = below + to[destination]
            sold, cured = (state == "liquidated") & (before == "default"), state == "cured"
            is_new, was_performing = (state == "default") & (before != "default"), np.isin(before, PERFORMING)
            discount = (1 + self.loan["discount_rate_pct"] / 1200) ** -(month + 1)
            totals["discounted_loss"] += sold * owed * np.choose(band, [each["severity"] for each in bands]) * discount
            totals["new_defaults"] += is_new * owed
            totals["prepaid"] += (was_performing & (state == "repaid")) * owed
            totals["cured"] += cured * owed
            first, age = np.where(is_new, np.minimum(first, month + 1), first), np.where(is_new, 0, age + 1)
            owed = np.where(np.isin(state, PERFORMING), owed * kept, owed)
            state[cured], state[owed == 0] = "current", "repaid"
        return pd.DataFrame(totals | {"first_default": first})
