"""Checks on the projection: that it is whole and adds up, and what its figures rest on."""

from functools import partial

import pandas as pd

from lienhouse.projection.drivers import places_of
from lienhouse.projection.economy import Series, follow_paths, month_number
from lienhouse.projection.engine import scenarios_in
from lienhouse.projection.model import Model
from lienhouse.quality.gate import Check, between, zero

_check = partial(Check, marts_at_risk=("projection", "provisions", "stress"))
#: A scenario is held against the fit's range for this long, and may pass it by this many points.
_MONTHS_COMPARED, _MARGIN = 60, 1.0


def scenario_ranges(model: Model, places: pd.DataFrame, history: pd.DataFrame, paths: pd.DataFrame) -> pd.DataFrame:
    """For each scenario and series, how far the first five years go beyond what the fit saw."""
    rows = []
    if len(places):
        series, start, listed = Series(history), month_number(places["month"].max()), places_of(places)[1]
        for scenario, path in scenarios_in(paths).items():
            levels = follow_paths(series, path, listed, start, _MONTHS_COMPARED, model.ranges).levels
            for name, (low, high) in model.ranges.items():
                values = pd.Series(levels[name].ravel())
                rows.append((scenario, name, values.min(), values.max(), low, high))
    ranges = pd.DataFrame(rows, columns=["scenario", "series", "lowest", "highest", "lowest_fitted", "highest_fitted"])
    return ranges.astype(dict.fromkeys(ranges.columns[2:], float))


def projection_checks() -> list[Check]:
    return [*_arithmetic(), *_foundations()]


def _arithmetic() -> list[Check]:
    return [
        _check(
            "projection_covers_the_book",
            "Every live loan has figures, or a reason, under every scenario.",
            """select scenario, (select count(*) from book) - count(*) filter (
                   null_reason is not null or isfinite(default_probability_lifetime + lgd + expected_loss_lifetime)
               ) as n_left_out
               from catalogue left join projected using (scenario) group by scenario""",
            zero("n_left_out"),
            "failure",
        ),
        _check(
            "projected_figures_are_possible",
            "PDs are probabilities that rise with the horizon, and no loss is negative or above the exposure.",
            """select scenario, count(*) filter (not (
                   default_probability_12m between 0 and default_probability_36m + 1e-9
                   and default_probability_lifetime between default_probability_36m - 1e-9 and 1
                   and lgd between 0 and 1 + 1e-9
                   and expected_loss_12m between 0 and expected_loss_lifetime + 1e-6
                   and expected_loss_lifetime <= exposure + 1e-6
               )) as n_impossible
               from projected group by scenario""",
            zero("n_impossible"),
            "failure",
        ),
        _check(
            "projected_flows_reconcile",
            "Each month opens with the last one's balance, the first with the book's, and the flows' losses are the "
            "loans'.",
            """with months as (
                   select *, lag(closing_balance) over (partition by scenario, lender_id order by month) as last_balance
                   from flows
               ),
               by_flows as (
                   select scenario, lender_id, arg_min(opening_balance, month) as opening, sum(discounted_loss) as loss,
                       coalesce(max(abs(opening_balance - last_balance)), 0) + arg_max(closing_balance, month) as gap
                   from months group by all
               ),
               by_loans as (
                   select scenario, lender_id, sum(exposure) as exposure, sum(expected_loss_lifetime) as expected_loss
                   from projected where null_reason is null group by all having sum(exposure) > 0
               )
               select scenario, lender_id,
                   coalesce((gap + abs(opening - exposure) + abs(loss - expected_loss)) / (exposure + 1e4), 1)
                       as share_unexplained
               from by_loans left join by_flows using (scenario, lender_id)""",
            between("share_unexplained", 0, 1e-6),
            "failure",
        ),
    ]


def _foundations() -> list[Check]:
    return [
        _check(
            "live_loans_have_figures",
            "Every live loan has a PD and a loss. Totals leave out those that have a null_reason in projection.loans.",
            """select lender_id, count(null_reason) as n_without, min(null_reason) as reason,
                   sum(exposure) filter (null_reason is not null) as exposure
               from projected where scenario = 'baseline' group by lender_id""",
            zero("n_without"),
            "warning",
        ),
        _check(
            "projection_rests_on_the_book",
            "The book has the defaults and losses to fit PD and LGD. Otherwise they rest on the seeds "
            "projection_moves and projection_costs, which should be set to your market.",
            """select basis, count(*) filter (basis != 'fitted') as n_loans, sum(exposure) as exposure
               from projected where scenario = 'baseline' and basis is not null group by basis""",
            zero("n_loans"),
            "warning",
        ),
        _check(
            "projected_loans_have_their_terms",
            "Each loan has a property value, a price index, a term and an interest rate. Otherwise one is assumed.",
            """select assumptions as assumed, count(assumptions) as n_loans, sum(balance) as exposure
               from drivers join (select lender_id, loan_id, balance from book) using (lender_id, loan_id)
               group by assumptions""",
            zero("n_loans"),
            "warning",
        ),
        _check(
            "priors_suit_the_country",
            "No effect outside the United States rests mostly on a prior from US loans. projection.evidence lists "
            "them, and projection_terms takes your own.",
            """select country, (country != 'US')::integer * (
                   select count(*) from evidence where prior_source = 'FHFA' and share_from_book < 0.5
               ) as n_terms_from_us_priors
               from book group by country""",
            zero("n_terms_from_us_priors"),
            "warning",
        ),
        _check(
            "scenarios_stay_within_the_fit",
            "Each scenario stays within the price growth and unemployment that the fit saw. Beyond them, its losses "
            "are extrapolated.",
            f"""select *, coalesce(
                    lowest < lowest_fitted - {_MARGIN} or highest > highest_fitted + {_MARGIN}, false
                )::integer as is_beyond
                from ranges""",
            zero("is_beyond"),
            "warning",
        ),
        _check(
            "projection_passes_backtests",
            "Over the last three back-tests at 12 months, defaults and losses were at most half as high again as "
            "projected, allowing for chance. Otherwise provisions may be too low.",
            """with latest as (
                   from backtests where horizon_months = 12 and segment = 'all' and outcome in ('default', 'severity')
                   qualify row_number() over (partition by outcome order by cut_off_month desc) <= 3
               )
               select outcome, sum(predicted * n_loans) / sum(n_loans) as projected,
                   sum(observed * n_loans) / sum(n_loans) as happened,
                   (happened > 1.5 * projected + 2 * sqrt(projected / sum(n_loans)))::integer as is_too_low
               from latest group by outcome""",
            zero("is_too_low"),
            "warning",
        ),
        _check(
            "repayments_are_reported",
            "Most loans that leave the book have an exit_reason. Those with none count as sold, so if they repaid, "
            "repayment is fitted too low and lifetime losses too high.",
            """select lender_id, count(*) as n_left, avg((book_status = 'no_longer_reported')::integer) as share_unknown
               from all_loans
               where book_status in ('exited', 'no_longer_reported') and first_month is not null and not is_in_default
               group by lender_id having count(*) >= 20""",
            between("share_unknown", 0, 0.25),
            "warning",
        ),
    ]
