"""The compiled roll of blocks of loans through their states.

There are three passes. The first sets each step's chances, the second rolls the balances forward, and the third works
backwards to what a loan in each state can still lose. No loan's figures depend on its neighbours in a block.

Numba compiles this file on first use and keeps the result on disk. It does not notice a change to the constants that
are imported here, so touch this file when one of them changes.
"""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np

from lienhouse.projection.drivers import DEBT_LAG_MONTHS, LEAST_RATE_PCT, MONTHS_JUST_RESET
from lienhouse.projection.layout import BALANCES, BLOCK, CARRY, FLOWS, MEASURES, N_BANDS, N_COHORTS, N_EQUATIONS, STATES
from lienhouse.projection.states import ARREARS_MOVES, BAND_MONTHS, BAND_STARTS, EQUATIONS

CURRENT, LATE_30, LATE_60, DEFAULT, REPAID = range(len(STATES))
LIQUIDATE, REDEEM, CURE, SEVERITY = range(N_EQUATIONS - 4, N_EQUATIONS)
N_FLOWS, N_BALANCES, N_MEASURES, N_MOVES = len(FLOWS), len(BALANCES), len(MEASURES), len(ARREARS_MOVES)
TAIL = N_COHORTS - 1
IS_CURRENT, IS_CURED, IS_LATE_30, IS_LATE_60, IS_IN_DEFAULT = range(N_BALANCES)
SCHEDULED, PREPAID, FELL, CAUGHT_UP, DEFAULTED, FROM_ARREARS, CURED, REDEEMED, SOLD, LOST, DISCOUNTED = range(
    N_BALANCES, N_FLOWS
)
LOSS, CURED_LOSS, LOSS_12, CURED_LOSS_12, PD, PD_12, DEFAULTING_12, SURVIVAL_12, PD_36, SURVIVAL_36 = range(N_MEASURES)

ORIGINS = np.array([STATES.index(move.origin) for move in ARREARS_MOVES])
DESTINATIONS = np.array([STATES.index(move.destination) for move in ARREARS_MOVES])
MOVE_EQUATIONS = np.array([list(EQUATIONS).index(move.equation) for move in ARREARS_MOVES])
BAND_EDGES, WORKOUT_MONTHS = np.array([*BAND_STARTS, N_COHORTS]), np.array(BAND_MONTHS)

Record = Any


def _compiled(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}

    def compile_(function: Callable[..., Any]) -> Any:
        try:
            return numba.njit(**options)(function)
        except RuntimeError:
            # Neither the package's folder nor the user's cache folder can be written to.
            return numba.njit(**options | {"cache": False})(function)

    return compile_


_part = _compiled(no_cpython_wrapper=True)


@_part
def set_drivers(loans: Record, work: Record, months: Any, paths: Any, step: int, first: int, length: int) -> None:
    """The schedule for the months of a step, and the drivers in the middle of it."""
    for i in range(BLOCK):
        age, reset = loans.loan_age_months[i] + first, loans.reset_age_months[i]
        change, rate = paths[loans.economy[i], step, 1], loans.rate_pct[i]
        work.drivers[1, i] = age + (length - 1) / 2
        if work.drivers[1, i] >= reset:
            rate = max(loans.floating_rate_pct[i] + change, LEAST_RATE_PCT)
        if first == 0 or rate / 1200 != work.monthly_rate[i]:
            work.monthly_rate[i] = work.instalment[i] = rate / 1200
            log_growth = np.log1p(rate / 1200)
            work.growth[i] = np.inf
            if loans.amortises[i]:
                work.instalment[i] /= 1 - np.exp(-log_growth * loans.full_term_months[i])
                if loans.full_term_months[i] > loans.loan_age_months[i]:
                    work.growth[i] = np.exp(log_growth * (loans.remaining_months[i] - first))
        work.drivers[2, i] = rate - loans.market_rate_pct[i] - change
        work.drivers[3, i] = loans.debt_service_per_instalment[i] * work.instalment[i]
        months_just_reset = min(age + length, reset + MONTHS_JUST_RESET) - max(age, reset)
        work.drivers[4, i] = max(months_just_reset, 0.0) / length if reset > 0 else 0.0

    for month in range(first, first + length):
        now, then = months[month], months[month + 1]
        for i in range(BLOCK):
            kept = 1 - work.monthly_rate[i] / (work.growth[i] - 1)
            now.kept[i] = kept if loans.remaining_months[i] - month > 1 else 0.0
            then.share[i] = now.share[i] * now.kept[i]
            work.growth[i] /= 1 + work.monthly_rate[i]

    early, late = months[first + (length - 1) // 2], months[first + length // 2]
    before = months[max(first + length // 2 - DEBT_LAG_MONTHS, 0)]
    for i in range(BLOCK):
        prices = paths[loans.economy[i], step, 0]
        own, liens = loans.own_ltv_pct[i] / prices, loans.lien_ltv_pct[i] / prices
        is_repaying = loans.amortises[i] and loans.full_term_months[i] > loans.loan_age_months[i]
        debt = max(own * (before.share[i] if is_repaying and loans.state[i] != DEFAULT else 1.0), 1e-9)
        work.drivers[0, i] = own * (early.share[i] + late.share[i]) / 2 + liens
        work.drivers[5, i] = debt + liens
        work.net_price[i], work.liens[i] = 100 * loans.net_price[i] / debt, liens / debt
        for equation in range(N_EQUATIONS):
            work.odds[equation, i] = loans.fixed[equation, i] + paths[loans.economy[i], step, 2 + equation]


@_part
def set_moves(loans: Record, work: Record, step: Record, splines: Any, n_equations: int, first: int) -> None:
    """Each move is tried on the loans that made none of the earlier ones, and the rest stay."""
    for piece in range(len(splines)):
        equation, driver = int(splines[piece, 0]), int(splines[piece, 1])
        lower, upper, slope = splines[piece, 2], splines[piece, 3], splines[piece, 4]
        for i in range(BLOCK):
            work.odds[equation, i] += slope * min(max(work.drivers[driver, i], lower), upper)
    for equation in range(n_equations):
        for i in range(BLOCK):
            work.odds[equation, i] = np.exp(min(work.odds[equation, i], 50.0))
    for i in range(BLOCK):
        step.current_ltv_pct[i] = work.drivers[0, i]

    for layer in range(2):
        for origin in range(3):
            for i in range(BLOCK):
                step.moves[layer, origin, origin, i] = 1.0 if first < loans.end_month[i] else 0.0
        for move in range(N_MOVES):
            origin, destination, equation = ORIGINS[move], DESTINATIONS[move], MOVE_EQUATIONS[move]
            for i in range(BLOCK):
                odds = work.odds[equation, i] * loans.move_odds[move, i]
                odds *= loans.after_cure[equation, i] if layer else 1.0
                stays = step.moves[layer, origin, origin, i] / (1 + odds)
                step.moves[layer, origin, origin, i] = stays
                step.moves[layer, origin, destination, i] = odds * stays
        for origin in range(3):
            for i in range(BLOCK):
                step.moves[layer, origin, REPAID, i] += 0.0 if first < loans.end_month[i] else 1.0


@_part
def set_workouts(loans: Record, work: Record, step: Record, band_odds: Any, first: int) -> None:
    """The chances of each end to a workout, and the loss on a sale. At a loan's end month, all that is left is sold."""
    for band in range(N_BANDS):
        to_sell, to_redeem = band_odds[band, 0], band_odds[band, 1]
        to_cure, to_lose, n_months = band_odds[band, 2], band_odds[band, 3], WORKOUT_MONTHS[band]
        for i in range(BLOCK):
            unsold = (1.0 if first < loans.end_month[i] else 0.0) / (1 + work.odds[LIQUIDATE, i] * to_sell)
            unpaid = unsold / (1 + work.odds[REDEEM, i] * to_redeem)
            stays = unpaid / (1 + work.odds[CURE, i] * to_cure * loans.can_cure[i])
            step.sold[band, i], step.redeemed[band, i] = 1 - unsold, unsold - unpaid
            step.cured[band, i], step.stays[band, i] = unpaid - stays, stays
        if to_lose > 0:
            for i in range(BLOCK):
                step.severity[band, i] = 1 - 1 / (1 + work.odds[SEVERITY, i] * to_lose)
            continue
        # The net price is spread evenly about its mean, and the loss is the mean shortfall against the claim.
        for i in range(BLOCK):
            width = 2 * loans.price_spread[i] * work.net_price[i] + 1e-12
            claim = (1 + loans.monthly_carry[i] * n_months) * loans.uninsured[i]
            senior = work.liens[i] - work.net_price[i] + width / 2
            low, high = min(max(senior, 0.0), width), min(max(senior + claim, 0.0), width)
            beyond = max(senior + claim - width, 0.0) - max(senior - width, 0.0)
            step.severity[band, i] = min((high * high - low * low) / (2 * width) + beyond, 1.0)


@_compiled(inline="always")
def roll_performing(work: Record, step: Record, month: Record, layer: int) -> None:
    for i in range(BLOCK):
        now, late, later = work.held[layer, 0, i], work.held[layer, 1, i], work.held[layer, 2, i]
        to, kept = step.moves, month.kept[i]
        fell = now * to[layer, 0, LATE_30, i]
        caught_up = late * to[layer, 1, CURRENT, i] + later * to[layer, 2, CURRENT, i]
        from_arrears = late * to[layer, 1, DEFAULT, i] + later * to[layer, 2, DEFAULT, i]
        defaulted = from_arrears + now * to[layer, 0, DEFAULT, i]
        prepaid = now * to[layer, 0, REPAID, i] + late * to[layer, 1, REPAID, i] + later * to[layer, 2, REPAID, i]
        current = caught_up + now * to[layer, 0, CURRENT, i]
        late_30 = fell + late * to[layer, 1, LATE_30, i] + later * to[layer, 2, LATE_30, i]
        late_60 = late * to[layer, 1, LATE_60, i] + later * to[layer, 2, LATE_60, i]
        work.held[layer, 0, i], work.held[layer, 1, i] = current * kept, late_30 * kept
        work.held[layer, 2, i] = late_60 * kept
        work.flows[SCHEDULED, i] += (current + late_30 + late_60) * (1 - kept)
        work.flows[PREPAID, i] += prepaid
        work.flows[FELL, i] += fell
        work.flows[CAUGHT_UP, i] += caught_up
        work.flows[DEFAULTED, i] += defaulted
        work.flows[FROM_ARREARS, i] += from_arrears


@_part
def roll_forward(loans: Record, work: Record, step: Record, month: Record) -> None:
    """One month: loans move, and those that are still performing then pay their instalment."""
    for row in range(N_FLOWS):
        for i in range(BLOCK):
            work.flows[row, i] = 0.0
    # The layer is written out, so that the compiler knows every row and can vectorise.
    roll_performing(work, step, month, 0)
    roll_performing(work, step, month, 1)

    for band in range(N_BANDS - 1, -1, -1):
        for i in range(BLOCK):
            work.in_band[i] = 0.0
        for cohort in range(BAND_EDGES[band + 1] - 1, BAND_EDGES[band] - 1, -1):
            for i in range(BLOCK):
                amount = work.cohorts[cohort, i]
                work.in_band[i] += amount
                work.cohorts[cohort + 1, i] = amount * step.stays[band, i]
        for i in range(BLOCK):
            amount = work.in_band[i]
            work.flows[SOLD, i] += amount * step.sold[band, i]
            work.flows[LOST, i] += amount * step.sold[band, i] * step.severity[band, i]
            work.flows[REDEEMED, i] += amount * step.redeemed[band, i]
            work.flows[CURED, i] += amount * step.cured[band, i]
            work.flows[IS_IN_DEFAULT, i] += amount * step.stays[band, i]

    for i in range(BLOCK):
        work.cohorts[TAIL, i] += work.cohorts[TAIL + 1, i]
        work.cohorts[0, i] = work.flows[DEFAULTED, i]
        work.held[1, CURRENT, i] += work.flows[CURED, i]
        work.discount[i] *= loans.discount[i]
        work.flows[DISCOUNTED, i] = work.flows[LOST, i] * work.discount[i]
        work.flows[IS_IN_DEFAULT, i] += work.flows[DEFAULTED, i]
        work.flows[IS_CURRENT, i] = work.held[0, CURRENT, i] + work.held[1, CURRENT, i]
        work.flows[IS_CURED, i] = work.held[0, CURRENT, i] * loans.was_in_default[i] + work.held[1, CURRENT, i]
        work.flows[IS_LATE_30, i] = work.held[0, LATE_30, i] + work.held[1, LATE_30, i]
        work.flows[IS_LATE_60, i] = work.held[0, LATE_60, i] + work.held[1, LATE_60, i]


@_part
def whole(amount: float) -> float:
    """Rounds without a call to the C library, which would keep the loop around it from being vectorised."""
    return (amount + 2.0**52) - 2.0**52


@_part
def add_flows(loans: Record, work: Record, totals: Any, month: int) -> None:
    """Adds in halves, since one long sum would make each addition wait for the last."""
    for row in range(N_FLOWS):
        for i in range(BLOCK // 2):
            one, other = work.flows[row, i], work.flows[row, i + BLOCK // 2]
            work.rounded[i] = whole(one * loans.amount[i]) + whole(other * loans.amount[i + BLOCK // 2])
        for i in range(BLOCK // 4):
            work.rounded[i] += work.rounded[i + BLOCK // 4]
        total = 0.0
        for i in range(0, BLOCK // 4, 4):
            total += (work.rounded[i] + work.rounded[i + 1]) + (work.rounded[i + 2] + work.rounded[i + 3])
        high = whole(total / CARRY)
        totals[loans.flow_group[0], month, row, 0] += high
        totals[loans.flow_group[0], month, row, 1] += total - high * CARRY


@_part
def at_horizon(measure: int) -> float:
    return 1.0 if measure in (SURVIVAL_12, SURVIVAL_36) else 0.0


@_part
def value_performing(loans: Record, work: Record, step: Record, month: Record, measure: int) -> None:
    """One month back. A chance of default is neither discounted nor amortised, and ends at maturity."""
    layer = measure % 2 if measure < PD else 0
    is_loss, is_amount = measure < PD, measure < PD or measure == DEFAULTING_12
    per_default = 1 - at_horizon(measure)
    for i in range(BLOCK):
        kept = month.kept[i] if is_amount else (1.0 if month.kept[i] > 0 else 0.0)
        discount = loans.discount[i] if is_amount else 1.0
        in_default = work.default_values[0, i] if is_loss else per_default
        current, late, later = work.values[measure, 0, i], work.values[measure, 1, i], work.values[measure, 2, i]
        for state in range(3):
            to = step.moves
            onward = to[layer, state, 0, i] * current + to[layer, state, 1, i] * late + to[layer, state, 2, i] * later
            work.values[measure, state, i] = discount * (kept * onward + to[layer, state, DEFAULT, i] * in_default)


@_part
def value_workouts(loans: Record, work: Record, step: Record) -> None:
    for band in range(N_BANDS):
        for i in range(BLOCK):
            work.in_band[i] = step.sold[band, i] * step.severity[band, i] + step.cured[band, i] * work.cure_value[i]
        for cohort in range(BAND_EDGES[band], BAND_EDGES[band + 1]):
            older = min(cohort + 1, TAIL)
            for i in range(BLOCK):
                onward = step.stays[band, i] * work.default_values[older, i]
                work.default_values[cohort, i] = loans.discount[i] * (work.in_band[i] + onward)


@_part
def keep_stock(work: Record, stock: Record, year: Record) -> None:
    for i in range(BLOCK):
        for layer in range(2):
            for state in range(3):
                year.performing[layer, state, i] = work.held[layer, state, i]
        for cohort in range(N_COHORTS):
            stock.cohorts[cohort, i] = work.cohorts[cohort, i]


@_part
def keep_values(work: Record, step: Record, stock: Record, year: Record) -> None:
    for i in range(BLOCK):
        year.current_ltv_pct[i] = step.current_ltv_pct[i]
        for cohort in range(N_COHORTS):
            year.default_loss[i] += stock.cohorts[cohort, i] * work.default_values[cohort, i]
        for measure in range(N_MEASURES):
            for state in range(3):
                year.values[measure, state, i] = work.values[measure, state, i]


@_part
def restart(work: Record, measure: int) -> None:
    for state in range(3):
        for i in range(BLOCK):
            work.values[measure, state, i] = at_horizon(measure)


@_part
def open_block(loans: Record, work: Record, month: Record) -> int:
    """Puts each loan in its opening state, and returns the months that the block needs."""
    n_months = 0
    for i in range(BLOCK):
        n_months = max(n_months, loans.end_month[i] + 1)
        month.share[i] = work.discount[i] = 1.0
        for state in range(3):
            work.held[0, state, i], work.held[1, state, i] = 1.0 if loans.state[i] == state else 0.0, 0.0
        for cohort in range(N_COHORTS):
            work.cohorts[cohort, i] = 1.0 if loans.state[i] == DEFAULT and loans.cohort[i] == cohort else 0.0
            work.default_values[cohort, i] = 0.0
    for measure in range(N_MEASURES):
        restart(work, measure)
    return n_months


@_compiled(cache=True)
def roll(
    blocks: Any,
    paths: Any,
    splines: Any,
    band_odds: Any,
    step_starts: Any,
    step_of: Any,
    with_losses: bool,
    scratch: tuple[Any, Any, Any, Any],
    years: Any,
    totals: Any,
) -> None:
    """Project each block. Fills `years` with its loans' figures, and adds their flows to `totals` if that has room.

    `paths` has, for each economy and step, the prices, the change in rates and each equation's log-odds from series.
    """
    works, steps, months, stocks = scratch
    work, n_years = works[0], years.shape[1]
    for block in range(len(blocks)):
        loans = blocks[block]
        n_months = open_block(loans, work, months[0])
        for step in range(step_of[n_months - 1] + 1):
            first = step_starts[step]
            set_drivers(loans, work, months, paths, step, first, step_starts[step + 1] - first)
            set_moves(loans, work, steps[step], splines, N_EQUATIONS if with_losses else LIQUIDATE, first)
            if with_losses:
                set_workouts(loans, work, steps[step], band_odds, first)

        opening = years[block, 0]
        keep_stock(work, stocks[0], opening)
        for month in range(n_months if with_losses else 0):
            roll_forward(loans, work, steps[step_of[month]], months[month])
            if len(totals):
                add_flows(loans, work, totals, month)
            for i in range(BLOCK):
                opening.undiscounted_loss_lifetime[i] += work.flows[LOST, i]
            year = month // 12 + 1
            if year < n_years:
                kept = years[block, year]
                for row in range(N_FLOWS):
                    for i in range(BLOCK):
                        kept.flows[row, i] = work.flows[row, i] + (kept.flows[row, i] if row >= N_BALANCES else 0.0)
                if month % 12 == 11:
                    keep_stock(work, stocks[year], kept)

        for month in range(n_months - 1, -1, -1):
            now, year = steps[step_of[month]], month // 12
            for i in range(BLOCK):
                work.cure_value[i] = work.values[CURED_LOSS, CURRENT, i]
            for measure in range(0 if with_losses else PD, N_MEASURES):
                is_lifetime = measure in (LOSS, CURED_LOSS, PD)
                if is_lifetime or year < (3 if measure >= PD_36 else n_years):
                    if not is_lifetime and measure < PD_36 and month % 12 == 11:
                        restart(work, measure)
                    value_performing(loans, work, now, months[month], measure)
            if with_losses:
                value_workouts(loans, work, now)
            if month % 12 == 0 and year < n_years:
                keep_values(work, now, stocks[year], years[block, year])
