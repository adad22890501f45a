"""Checks on the samples and results of the selection mart."""

from typing import Literal

from great_expectations.expectations import Expectation

from lienhouse.models import Settings
from lienhouse.quality.gate import Check, between, zero

#: The whole book's errors, on the exposure at default where there is one.
BOOK_ERRORS = "from errors where ltv_band = 'all' and basis = (select min(basis) from errors)"


def _check(
    name: str, description: str, query: str, expectation: Expectation, otherwise: Literal["warning", "failure"]
) -> Check:
    return Check(f"selection_{name}", description, query, expectation, otherwise, ("selection",))


def sample_checks() -> list[Check]:
    return [
        _check(
            "definition_known",
            "selection_default_definition names a default definition.",
            """select value ->> '$' as definition, count(*) filter (value ->> '$' not in (
                   select definition from definitions union select unnest(['overdue_3m_2pct', 'reported', 'eba'])
               )) as n_unknown
               from settings where name = 'selection_default_definition' group by all""",
            zero("n_unknown"),
            "failure",
        ),
        _check(
            "sample_reconciles",
            "The default probit's sample holds every mortgage granted by the cut-off.",
            """select count(*) as n_loans, count(*) - (select count(*) from probit_sample) as n_missing
               from loans join cut_off on contract_month <= cut_off_date having count(*) > 0""",
            zero("n_missing"),
            "failure",
        ),
        _check(
            "cut_off_near_data",
            "The cut-off is not a stray date: two or more records fall in the year before it, or later.",
            "select cut_off_date, latest_date, n_recent_records from cut_off",
            between("n_recent_records", 2, None),
            "warning",
        ),
        _check(
            "defaults_precede_cut_off",
            "With a cut-off before the data's end, every default has a date. One with none counts as earlier.",
            """select lender_id, count(*) filter (is_undated) as n_undated from flags, cut_off
               where date_trunc('month', cut_off_date) < date_trunc('month', latest_date) group by all""",
            zero("n_undated"),
            "warning",
        ),
        _check(
            "flags_agree",
            "No loan flagged as not defaulted has a default date or defaults in its snapshots. It counts as defaulted.",
            """select lender_id, count(*) filter (is_flag_contradicted) as n_contradicted
               from flags where has_flag group by all""",
            zero("n_contradicted"),
            "warning",
        ),
        _check(
            "applications_found",
            "Where there are applications, every loan has one. The joint probit leaves out the others.",
            """select lender_id, count(*) filter (application_id is null) as n_without
               from probit_sample where exists (from applications) group by all""",
            zero("n_without"),
            "warning",
        ),
        _check(
            "loans_were_approved",
            "No loan follows a rejected application. The joint probit leaves out any that does.",
            """select loans.lender_id, count(*) filter (not is_approved) as n_rejected
               from probit_sample as loans join applications
                   on application_lender_id = applications.lender_id
                   and loans.application_id = applications.application_id
               group by all""",
            zero("n_rejected"),
            "warning",
        ),
        _check(
            "instalments_repay_loan",
            "The instalments of an amortising loan add up to its amount or more. Otherwise exposure is too low.",
            """select lender_id, count(*) filter (instalment * term_months < 0.99 * contract_amount) as n_short
               from loans where instalment is not null and (is_interest_only or is_balloon) is not true
               group by all""",
            zero("n_short"),
            "warning",
        ),
    ]


def result_checks(settings: Settings) -> list[Check]:
    return [
        _check(
            "defaults_reconcile",
            "Every defaulted loan has a row of expected LGD at every cost level.",
            """select cost_share, (select count(*) from probit_sample where is_defaulted) - count(loan_id) as n_missing
               from costs left join losses using (cost_share) group by cost_share""",
            zero("n_missing"),
            "failure",
        ),
        _check(
            "elgd_possible",
            "Expected LGD lies between 0 and 1, and is null just when it is not estimable.",
            """select cost_share, count(*) filter (
                   elgd not between 0 and 1 or (elgd is null) != (status = 'not_estimable')
               ) as n_impossible
               from losses group by all""",
            zero("n_impossible"),
            "failure",
        ),
        _check(
            "elgd_rises_with_costs",
            "Higher workout costs never lower a loan's expected LGD.",
            """select cost_share, count(*) filter (rise < 0) as n_falling from (
                   select cost_share,
                       elgd - lag(elgd) over (partition by lender_id, loan_id order by cost_share) as rise
                   from losses
               ) group by all""",
            zero("n_falling"),
            "failure",
        ),
        _check(
            "densities_integrate",
            "Every density of expected LGD integrates to one.",
            """select cost_share, ltv_band, bandwidth_rule,
                   round(sum(density * if(elgd in (0, 1), 0.5, 1)) / (count(*) - 1), 4) as area
               from densities group by all""",
            between("area", 0.99, 1.01),
            "failure",
        ),
        _check(
            "approval_step_ran",
            "Where there are applications, the joint probit gave the PD.",
            """select reason, cast(rho is null as integer) as n_failed from correlation
               where exists (from applications)""",
            zero("n_failed"),
            "warning",
        ),
        _check(
            "elgd_near_true_losses",
            "Where losses are known, the mean error at some cost level is within selection_max_error.",
            f"""select cost_share, mean_elgd, mean_true_lgd, mean_error
                {BOOK_ERRORS} order by abs(mean_error), cost_share limit 1""",
            between("mean_error", -settings["selection_max_error"], settings["selection_max_error"]),
            "warning",
        ),
        _check(
            "elgd_beats_mean_loss",
            "Where losses are known, expected LGD at some cost level is nearer each loan's than their mean is.",
            f"""select cost_share, rmse, rmse_of_mean, correlation, rmse - rmse_of_mean as excess
                {BOOK_ERRORS} order by rmse, cost_share limit 1""",
            between("excess", None, 0),
            "warning",
        ),
    ]
