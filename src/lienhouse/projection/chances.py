"""The kernel's first pass: a block's schedule, and its chances of each move in one step of a month or more."""

from typing import Any

import numpy as np

from lienhouse.projection.drivers import DEBT_LAG_MONTHS, LEAST_RATE_PCT, MONTHS_JUST_RESET
from lienhouse.projection.lanes import at_least, at_most, clip, compiled, each, exp, gather, get, log1p, put, where
from lienhouse.projection.layout import N_BANDS, N_EQUATIONS, STATES
from lienhouse.projection.states import ARREARS_MOVES, BAND_MONTHS, EQUATIONS

CURRENT, LATE_30, LATE_60, DEFAULT, REPAID = range(len(STATES))
LIQUIDATE, REDEEM, CURE, SEVERITY = range(N_EQUATIONS - 4, N_EQUATIONS)
LTV, AGE, INCENTIVE, DEBT_SERVICE, JUST_RESET, LTV_IN_DEFAULT = range(6)
N_MOVES = len(ARREARS_MOVES)
ORIGINS = np.array([STATES.index(move.origin) for move in ARREARS_MOVES])
DESTINATIONS = np.array([STATES.index(move.destination) for move in ARREARS_MOVES])
MOVE_EQUATIONS = np.array([list(EQUATIONS).index(move.equation) for move in ARREARS_MOVES])
WORKOUT_MONTHS = np.array(BAND_MONTHS)

Record = Any
part = compiled(no_cpython_wrapper=True)


@part
def set_drivers(loans: Record, work: Record, months: Any, paths: Any, step: int, first: int, length: int) -> None:
    """The schedule for the months of a step, and the drivers in the middle of it."""
    age, reset = get(loans.loan_age_months) + first, get(loans.reset_age_months)
    change, middle_age = gather(paths, loans.economy, step, 1), age + (length - 1) / 2
    floating = at_least(get(loans.floating_rate_pct) + change, LEAST_RATE_PCT)
    rate_pct = where(middle_age >= reset, floating, get(loans.rate_pct))
    rate, term, remaining = rate_pct / 1200, get(loans.full_term_months), get(loans.remaining_months)
    log_growth = log1p(rate)
    instalment = where(get(loans.amortises), rate / (1 - exp(0 - log_growth * term)), rate)
    months_just_reset = at_most(age + length, reset + MONTHS_JUST_RESET) - at_least(age, reset)
    put(work.drivers, middle_age, AGE)
    put(work.drivers, rate_pct - get(loans.market_rate_pct) - change, INCENTIVE)
    put(work.drivers, get(loans.debt_service_per_instalment) * instalment, DEBT_SERVICE)
    put(work.drivers, where(reset > 0, at_least(months_just_reset, 0.0) / length, 0.0), JUST_RESET)

    is_repaying = get(loans.amortises) * (term > get(loans.loan_age_months))
    growth = where(is_repaying, exp(log_growth * (remaining - first)), np.inf)
    share, discount = get(months[first].share), 1 / (1 + rate)
    for month in range(first, first + length):
        kept = where(remaining - month > 1, 1 - rate / (growth - 1), 0.0)
        share, growth = share * kept, growth * discount
        put(months[month].kept, kept)
        put(months[month + 1].share, share)

    early, late = get(months[first + (length - 1) // 2].share), get(months[first + length // 2].share)
    before = get(months[max(first + length // 2 - DEBT_LAG_MONTHS, 0)].share)
    prices = gather(paths, loans.economy, step, 0)
    own, liens = get(loans.own_ltv_pct) / prices, get(loans.lien_ltv_pct) / prices
    debt = at_least(own * where(is_repaying * (get(loans.state) < DEFAULT), before, 1.0), 1e-9)
    put(work.drivers, own * (early + late) / 2 + liens, LTV)
    put(work.drivers, debt + liens, LTV_IN_DEFAULT)
    put(work.net_price, 100 * get(loans.net_price) / debt)
    put(work.liens, liens / debt)


@part
def set_odds(loans: Record, work: Record, paths: Any, step: int, splines: Any, n_equations: int) -> None:
    """`splines` has a row for each piece, in the order of the equations: equation, driver, bounds and slope."""
    piece = 0
    for equation in range(n_equations):
        index = get(loans.fixed, equation) + gather(paths, loans.economy, step, 2 + equation)
        while piece < len(splines) and splines[piece, 0] == equation:
            driver = get(work.drivers, int(splines[piece, 1]))
            index += splines[piece, 4] * clip(driver, splines[piece, 2], splines[piece, 3])
            piece += 1
        put(work.odds, index, equation)
    # In a loop of their own, the equations' exponentials overlap in the processor.
    for equation in range(n_equations):
        put(work.odds, exp(at_most(get(work.odds, equation), 50.0)), equation)


@part
def set_moves(loans: Record, work: Record, step: Record, n_layers: int, first: int) -> None:
    """Each move is tried on the loans that made none of the earlier ones, and the rest stay."""
    put(step.current_ltv_pct, get(work.drivers, LTV))
    is_open = get(loans.end_month) > first
    for layer in range(n_layers):
        stays = is_open
        for move in range(N_MOVES):
            origin, destination, equation = ORIGINS[move], DESTINATIONS[move], MOVE_EQUATIONS[move]
            odds = get(work.odds, equation) * get(loans.move_odds, move)
            odds *= get(loans.after_cure, equation) if layer else each(1.0)
            stays = (stays if move and ORIGINS[move - 1] == origin else is_open) * (1 / (1 + odds))
            put(step.moves, stays, layer, origin, origin)
            put(step.moves, odds * stays + (1 - is_open) * int(destination == REPAID), layer, origin, destination)


@part
def set_workouts(loans: Record, work: Record, step: Record, band_odds: Any, first: int) -> None:
    """The chances of each end to a workout, and the loss on a sale. At a loan's end month, all that is left is sold."""
    is_open, net_price = get(loans.end_month) > first, get(work.net_price)
    # The net price is spread evenly about its mean, and the loss is the mean shortfall against the claim.
    width = 2 * get(loans.price_spread) * net_price + 1e-12
    senior = get(work.liens) - net_price + width / 2
    for band in range(N_BANDS):
        unsold = is_open / (1 + get(work.odds, LIQUIDATE) * band_odds[band, 0])
        unpaid = unsold / (1 + get(work.odds, REDEEM) * band_odds[band, 1])
        stays = unpaid / (1 + get(work.odds, CURE) * band_odds[band, 2] * get(loans.can_cure))
        if band_odds[band, 3] > 0:
            severity = 1 - 1 / (1 + get(work.odds, SEVERITY) * band_odds[band, 3])
        else:
            claim = (1 + get(loans.monthly_carry) * WORKOUT_MONTHS[band]) * get(loans.uninsured)
            low, high = clip(senior, 0.0, width), clip(senior + claim, 0.0, width)
            beyond = at_least(senior + claim - width, 0.0) - at_least(senior - width, 0.0)
            severity = at_most((high - low) * (high + low) / (2 * width) + beyond, 1.0)
        put(step.sold, 1 - unsold, band)
        put(step.redeemed, unsold - unpaid, band)
        put(step.cured, unpaid - stays, band)
        put(step.stays, stays, band)
        put(step.lost, (1 - unsold) * severity, band)
