"""The compiled roll of blocks of loans through their states.

There are three passes. The first sets each step's chances, the second rolls the balances forward, and the third works
backwards to what a loan in each state can still lose. No loan's figures depend on its neighbours in a block.
"""

import zlib
from pathlib import Path
from typing import Any

import numpy as np

from lienhouse.projection.chances import (
    CURRENT,
    DEFAULT,
    LATE_30,
    LATE_60,
    LIQUIDATE,
    REPAID,
    Record,
    part,
    set_drivers,
    set_moves,
    set_odds,
    set_workouts,
)
from lienhouse.projection.lanes import Lanes, compiled, each, get, inlined, put, whole
from lienhouse.projection.layout import BALANCES, BLOCK, CARRY, FLOWS, MEASURES, N_BANDS, N_COHORTS, N_EQUATIONS
from lienhouse.projection.states import BAND_STARTS

N_FLOWS, N_BALANCES, N_MEASURES = len(FLOWS), len(BALANCES), len(MEASURES)
TAIL = N_COHORTS - 1
IS_CURRENT, IS_CURED, IS_LATE_30, IS_LATE_60, IS_IN_DEFAULT = range(N_BALANCES)
SCHEDULED, PREPAID, FELL, CAUGHT_UP, DEFAULTED, FROM_ARREARS, CURED, REDEEMED, SOLD, LOST, DISCOUNTED = range(
    N_BALANCES, N_FLOWS
)
LOSS, CURED_LOSS, LOSS_12, CURED_LOSS_12, PD, PD_12, DEFAULTING_12, SURVIVAL_12, PD_36, SURVIVAL_36 = range(N_MEASURES)
BAND_EDGES = np.array([*BAND_STARTS, N_COHORTS])
#: This many blocks' flows are added up before they join the totals, which keeps each sum exact.
BLOCKS_ADDED_AT_ONCE = 64


@inlined
def roll_performing(work: Record, step: Record, kept: Lanes, layer: int) -> tuple[Lanes, ...]:
    """Moves one layer on, and gives its flows from SCHEDULED to FROM_ARREARS."""
    now, late, later = get(work.held, layer, 0), get(work.held, layer, 1), get(work.held, layer, 2)
    to = step.moves
    fell = now * get(to, layer, 0, LATE_30)
    caught_up = late * get(to, layer, 1, CURRENT) + later * get(to, layer, 2, CURRENT)
    from_arrears = late * get(to, layer, 1, DEFAULT) + later * get(to, layer, 2, DEFAULT)
    defaulted = from_arrears + now * get(to, layer, 0, DEFAULT)
    prepaid = now * get(to, layer, 0, REPAID) + late * get(to, layer, 1, REPAID) + later * get(to, layer, 2, REPAID)
    current = caught_up + now * get(to, layer, 0, CURRENT)
    late_30 = fell + late * get(to, layer, 1, LATE_30) + later * get(to, layer, 2, LATE_30)
    late_60 = late * get(to, layer, 1, LATE_60) + later * get(to, layer, 2, LATE_60)
    put(work.held, current * kept, layer, CURRENT)
    put(work.held, late_30 * kept, layer, LATE_30)
    put(work.held, late_60 * kept, layer, LATE_60)
    return (current + late_30 + late_60) * (1 - kept), prepaid, fell, caught_up, defaulted, from_arrears


@part
def roll_forward(loans: Record, work: Record, step: Record, month: Record) -> None:
    """One month: loans move, and those that are still performing then pay their instalment."""
    first, second = roll_performing(work, step, get(month.kept), 0), roll_performing(work, step, get(month.kept), 1)
    for row in range(len(first)):
        put(work.flows, first[row] + second[row], SCHEDULED + row)

    sold = lost = redeemed = cured = left = each(0.0)
    for band in range(N_BANDS - 1, -1, -1):
        in_band, stays = each(0.0), get(step.stays, band)
        for cohort in range(BAND_EDGES[band + 1] - 1, BAND_EDGES[band] - 1, -1):
            amount = get(work.cohorts, cohort)
            in_band += amount
            put(work.cohorts, amount * stays, cohort + 1)
        sold += in_band * get(step.sold, band)
        lost += in_band * get(step.lost, band)
        redeemed += in_band * get(step.redeemed, band)
        cured += in_band * get(step.cured, band)
        left += in_band * stays

    defaulted, discount = get(work.flows, DEFAULTED), get(work.discount) * get(loans.discount)
    never_defaulted, again_current = get(work.held, 0, CURRENT), get(work.held, 1, CURRENT) + cured
    put(work.cohorts, get(work.cohorts, TAIL) + get(work.cohorts, TAIL + 1), TAIL)
    put(work.cohorts, defaulted, 0)
    put(work.held, again_current, 1, CURRENT)
    put(work.discount, discount)
    put(work.flows, cured, CURED)
    put(work.flows, redeemed, REDEEMED)
    put(work.flows, sold, SOLD)
    put(work.flows, lost, LOST)
    put(work.flows, lost * discount, DISCOUNTED)
    put(work.flows, left + defaulted, IS_IN_DEFAULT)
    put(work.flows, never_defaulted + again_current, IS_CURRENT)
    put(work.flows, never_defaulted * get(loans.was_in_default) + again_current, IS_CURED)
    put(work.flows, get(work.held, 0, LATE_30) + get(work.held, 1, LATE_30), IS_LATE_30)
    put(work.flows, get(work.held, 0, LATE_60) + get(work.held, 1, LATE_60), IS_LATE_60)


@part
def carry_over(sums: Any, totals: Any) -> None:
    """Moves the lanes' sums into a group's totals, each of which is kept in two parts."""
    for month in range(len(sums)):
        for row in range(N_FLOWS):
            high = low = 0.0
            for lane in range(BLOCK):
                own = np.floor(sums[month, row, lane] / CARRY)
                high, low = high + own, low + (sums[month, row, lane] - own * CARRY)
            totals[month, row, 0] += high
            totals[month, row, 1] += low
            put(sums, 0.0, month, row)


@inlined
def at_horizon(measure: int) -> float:
    return 1.0 if measure in (SURVIVAL_12, SURVIVAL_36) else 0.0


@inlined
def value_performing(loans: Record, work: Record, step: Record, month: Record, measure: int) -> None:
    """One month back. A chance of default is neither discounted nor amortised, and ends at maturity."""
    layer, to = measure % 2 if measure < PD else 0, step.moves
    is_amount = measure < PD or measure == DEFAULTING_12
    kept = get(month.kept) if is_amount else get(month.kept) > 0
    discount = get(loans.discount) if is_amount else each(1.0)
    in_default = get(work.default_values, 0) if measure < PD else each(1 - at_horizon(measure))
    current, late, later = get(work.values, measure, 0), get(work.values, measure, 1), get(work.values, measure, 2)
    for state in range(3):
        onward = get(to, layer, state, 0) * current + get(to, layer, state, 1) * late + get(to, layer, state, 2) * later
        put(work.values, discount * (kept * onward + get(to, layer, state, DEFAULT) * in_default), measure, state)


@inlined
def value_workouts(loans: Record, work: Record, step: Record, cure_value: Lanes) -> None:
    discount = get(loans.discount)
    put(work.default_values, get(work.default_values, TAIL), TAIL + 1)
    for band in range(N_BANDS):
        ending = discount * (get(step.lost, band) + get(step.cured, band) * cure_value)
        staying = discount * get(step.stays, band)
        for cohort in range(BAND_EDGES[band], BAND_EDGES[band + 1]):
            put(work.default_values, ending + staying * get(work.default_values, cohort + 1), cohort)


@part
def restart(work: Record, measure: int) -> None:
    for state in range(3):
        put(work.values, at_horizon(measure), measure, state)


@part
def roll_back(loans: Record, work: Record, step: Record, now: Record, month: int, n_years: int, losses: bool) -> None:
    cure_value = get(work.values, CURED_LOSS, CURRENT)
    if month < 12 * max(n_years, 3):
        for measure in range(LOSS_12 if losses else PD_12, N_MEASURES):
            if measure != PD and month < 12 * (3 if measure >= PD_36 else n_years):
                if measure < PD_36 and month % 12 == 11:
                    restart(work, measure)
                value_performing(loans, work, step, now, measure)
    value_performing(loans, work, step, now, PD)
    if losses:
        value_performing(loans, work, step, now, LOSS)
        value_performing(loans, work, step, now, CURED_LOSS)
        value_workouts(loans, work, step, cure_value)


@part
def keep_stock(work: Record, stock: Record, year: Record) -> None:
    for layer in range(2):
        for state in range(3):
            put(year.performing, get(work.held, layer, state), layer, state)
    for cohort in range(N_COHORTS):
        put(stock.cohorts, get(work.cohorts, cohort), cohort)


@part
def keep_values(work: Record, step: Record, stock: Record, year: Record) -> None:
    loss = each(0.0)
    for cohort in range(N_COHORTS):
        loss += get(stock.cohorts, cohort) * get(work.default_values, cohort)
    put(year.default_loss, loss)
    put(year.current_ltv_pct, get(step.current_ltv_pct))
    for measure in range(N_MEASURES):
        for state in range(3):
            put(year.values, get(work.values, measure, state), measure, state)


@part
def open_block(loans: Record, work: Record, month: Record) -> int:
    """Puts each loan in its opening state, and returns the months that the block needs."""
    put(month.share, 1.0)
    put(work.discount, 1.0)
    for state in range(3):
        put(work.held, get(loans.state) == state, 0, state)
        put(work.held, 0.0, 1, state)
    for cohort in range(N_COHORTS):
        put(work.cohorts, (get(loans.state) == DEFAULT) * (get(loans.cohort) == cohort), cohort)
        put(work.default_values, 0.0, cohort)
    for measure in range(N_MEASURES):
        restart(work, measure)
    n_months = 0
    for lane in range(BLOCK):
        n_months = max(n_months, int(loans.end_month[lane]) + 1)
    return n_months


@part
def follow(loans: Record, scratch: Any, step_of: Any, n_months: int, years: Any) -> None:
    """The second pass. It adds the flows to the scratch's sums, if those have room."""
    works, steps, months, stocks, sums = scratch
    work, lost = works[0], each(0.0)
    keep_stock(work, stocks[0], years[0])
    for month in range(n_months):
        roll_forward(loans, work, steps[step_of[month]], months[month])
        lost += get(work.flows, LOST)
        for row in range(N_FLOWS if len(sums) else 0):
            put(sums, get(sums, month, row) + whole(get(work.flows, row) * get(loans.amount)), month, row)
        year = month // 12 + 1
        if year < len(years):
            kept = years[year]
            for row in range(N_FLOWS):
                put(kept.flows, get(work.flows, row) + get(kept.flows, row) * int(row >= N_BALANCES), row)
            if month % 12 == 11:
                keep_stock(work, stocks[year], kept)
    put(years[0].undiscounted_loss_lifetime, lost)


def _compile(version: int) -> Any:
    """Numba keeps compiled code on disk, and notices a change only to this file or to the closure's `version`."""

    def roll(
        blocks: Any,
        paths: Any,
        splines: Any,
        band_odds: Any,
        step_starts: Any,
        step_of: Any,
        with_losses: bool,
        most_months_followed: int,
        scratch: tuple[Any, ...],
        years: Any,
        totals: Any,
    ) -> int:
        """Project each block. Fills `years` with its loans' figures, and adds their flows to `totals` if that has room.

        `paths` has, by economy and step, the prices, the change in rates and each equation's log-odds from series.
        """
        works, steps, months, stocks, sums = scratch
        work, n_years = works[0], years.shape[1]
        for block in range(len(blocks)):
            loans = blocks[block]
            n_months = open_block(loans, work, months[0])
            for step in range(step_of[n_months - 1] + 1):
                first = step_starts[step]
                set_drivers(loans, work, months, paths, step, first, step_starts[step + 1] - first)
                set_odds(loans, work, paths, step, splines, N_EQUATIONS if with_losses else LIQUIDATE)
                set_moves(loans, work, steps[step], 2 if with_losses else 1, first)
                if with_losses:
                    set_workouts(loans, work, steps[step], band_odds, first)

            follow(loans, scratch, step_of, min(n_months, most_months_followed), years[block])
            group = loans.flow_group[0]
            is_last = block + 1 == len(blocks) or blocks[block + 1].flow_group[0] != group
            if len(totals) and (is_last or (block + 1) % BLOCKS_ADDED_AT_ONCE == 0):
                carry_over(sums, totals[group - blocks[0].flow_group[0]])

            for month in range(n_months - 1, -1, -1):
                now, year = steps[step_of[month]], month // 12
                roll_back(loans, work, now, months[month], month, n_years, with_losses)
                if month % 12 == 0 and year < n_years:
                    keep_values(work, now, stocks[year], years[block, year])
        return version

    return compiled(cache=True)(roll)


_SOURCES = [Path(__file__).with_name(f"{name}.py") for name in ("chances", "drivers", "lanes", "layout", "states")]
roll = _compile(zlib.crc32(b"".join(path.read_bytes() for path in _SOURCES)))
