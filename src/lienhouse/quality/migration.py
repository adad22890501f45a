"""Checks on the migration mart: its counts, its estimates and its expected loss."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from lienhouse.quality.gate import Check, between, zero

# An index is published a quarter or two late. Beyond a year, the values that it gives are out of date.
MAX_INDEX_AGE_MONTHS = 12

MAX_UPPER_BOUND_RATIO = 3

_SCORES_WITH_FITS = """loan_scores as scores join default_by_vintage as fits
    on fits.specification = scores.fitted_specification and fits.segment = scores.fitted_segment
    and fits.loan_group = scores.loan_group and fits.vintage_months = scores.vintage_months
    and scores.state = 'performing'"""

_check = partial(Check, marts_at_risk=("migration",))


def sample_checks(settings: Mapping[str, Any]) -> list[Check]:
    uses_duration = settings["migration_estimator"] == "duration"
    return [
        _check(
            "migration_pairs_possible",
            "Every pair spans at least a month, and no loan leaves default.",
            """select lender_id, count(*) filter (
                   gap_months < 1 or (from_state = 'default' and to_state != 'default')) as n_impossible
               from transition_counts group by all""",
            zero("n_impossible"),
            "failure",
        ),
        _check(
            "migration_samples_reconcile",
            "The fits' samples and the bootstrap's loans hold the same months at risk as the transition counts.",
            """with counted as (
                   select sum(n_pairs * gap_months) as months from transition_counts where from_state != 'default'
               ), held as (
                   select 'pooled sample' as holder, sum(n_pairs * gap_months) as months from samples
                   where specification = 'unconditional' and segment = 'all'
                   union all
                   select 'lender samples', sum(n_pairs * gap_months) from samples
                   where specification = 'unconditional' and segment != 'all'
                   union all
                   select 'loan patterns', sum(n_loans * (months_performing + months_impaired)) from loan_patterns
               )
               select holder, (coalesce(held.months, 0) - counted.months)::bigint as months_over
               from held, counted where counted.months > 0""",
            zero("months_over"),
            "failure",
        ),
        _check(
            "migration_defaults_paired",
            "Defaults follow a report with a known status. The others are in no pair, so PD comes out too low.",
            """select lender_id, sum(n_loans)::bigint as n_defaults,
                   1 - sum(n_loans * n_impaired_to_default) / sum(n_loans) as share_unpaired
               from loan_patterns where has_fallen_into_default group by all""",
            between("share_unpaired", 0, settings["check_max_unknown_share"]),
            "warning",
        ),
        _check(
            "migration_duration_gaps",
            "Loans scored by the duration estimator are reported monthly. It misses moves within longer gaps.",
            f"""select lender_id, sum(n_pairs * (gap_months > 1)::int) / sum(n_pairs) as share_of_longer_gaps
                from transition_counts where {uses_duration} group by all""",
            between("share_of_longer_gaps", 0, settings["check_max_unknown_share"]),
            "warning",
        ),
    ]


def estimate_checks() -> list[Check]:
    return [
        _check(
            "migration_estimates_possible",
            "Intensities are not negative, and default curves are probabilities that never fall.",
            """select specification, segment, estimator, count(*) filter (is_impossible) as n_impossible from (
                   select specification, segment, estimator,
                       intensity < 0 or intensity not between conf_low and conf_high as is_impossible
                   from intensities
                   union all
                   select specification, segment, estimator,
                       default_probability not between 0 and 1 or conf_low > conf_high
                       or default_probability + 1e-12 < lag(default_probability) over (
                           partition by specification, segment, estimator, from_state order by horizon_months)
                   from default_curves
               ) group by all""",
            zero("n_impossible"),
            "failure",
        ),
        _check(
            "migration_scores_match_fits",
            "The default probability that SQL gives a loan is the one that the fit gives its vintage.",
            f"""select lender_id, max(abs(losses.default_probability - fits.default_probability)) as difference
                from {_SCORES_WITH_FITS} join expected_losses as losses using (lender_id, loan_id) group by all""",
            between("difference", 0, 1e-7),
            "failure",
        ),
        _check(
            "migration_scores_precise",
            "The data pin down the PD of a lender's performing loans: on average, the top of its interval is at "
            f"most {MAX_UPPER_BOUND_RATIO} times the estimate.",
            f"""select lender_id, round(avg(default_probability), 6) as mean_probability,
                    round(avg(conf_high) / avg(default_probability), 2) as upper_bound_ratio
                from {_SCORES_WITH_FITS} group by all""",
            between("upper_bound_ratio", None, MAX_UPPER_BOUND_RATIO),
            "warning",
        ),
        _check(
            "migration_exposure_reconciles",
            "In each scenario, the loans valued and not valued add up to the live book, in number and balance.",
            """with book as (
                   select count(*) as n_loans, coalesce(sum(round(last_balance * 100)::bigint), 0) / 100 as balance
                   from loans where is_live
               )
               select scenario, book.n_loans as n_live, totals.n_loans, book.balance, totals.exposure,
                   coalesce(abs(book.n_loans - totals.n_loans)
                       + round(abs(book.balance - valued_exposure - unvalued_exposure)), book.n_loans) as difference
               from book left join book_losses as totals on segment = 'all' and occupancy = 'all'
               where book.n_loans > 0""",
            zero("difference"),
            "failure",
        ),
        _check(
            "migration_losses_possible",
            "Each loss lies between zero and the exposure, and each missing one has a reason.",
            """select lender_id, count(*) filter (
                   expected_loss not between 0 and greatest(exposure, 0) * (1 + 1e-9)
                   or default_probability not between 0 and 1
                   or (expected_loss is null) != (null_reason is not null)) as n_impossible
               from expected_losses group by all""",
            zero("n_impossible"),
            "failure",
        ),
        _check(
            "migration_loans_valued",
            "Every live loan has an expected loss. The others are in the book's exposure but not in its loss.",
            """select lender_id, count(null_reason) as n_unvalued,
                   sum(round(exposure)) filter (null_reason is not null) as unvalued_exposure
               from loan_scores group by all""",
            zero("n_unvalued"),
            "warning",
        ),
        _check(
            "migration_values_current",
            f"Property values rest on an index at most {MAX_INDEX_AGE_MONTHS} months older than the loan's report.",
            """select lender_id, max(date_diff('month', indexed_value_quarter, month)) as index_age_months
               from loan_scores where indexed_value is not null group by all""",
            between("index_age_months", 0, MAX_INDEX_AGE_MONTHS),
            "warning",
        ),
    ]
