"""Checks on the validation mart's assumptions and counts, and on its curves, losses and back-tests."""

from functools import partial

from lienhouse.models import Settings
from lienhouse.quality.gate import Check, between, zero

_check = partial(Check, marts_at_risk=("validation",))


def sample_checks() -> list[Check]:
    return [
        _check(
            "validation_assumptions_complete",
            "The weights in ifrs9_scenarios sum to 1, and so does the highest max_pd in pd_grades.",
            """select 'ifrs9_scenarios' as seed, coalesce(sum(weight), 0) as total from scenarios
               union all select 'pd_grades', coalesce(max(max_pd), 0) from grades""",
            between("total", 1 - 1e-9, 1 + 1e-9),
            "failure",
        ),
        _check(
            "validation_definition_known",
            "incidence_default_definition names a default definition.",
            """select value as incidence_default_definition, ((value ->> '$') not in (
                   select definition from definitions union all values ('reported'), ('overdue_3m_2pct'), ('eba')
               ))::integer as is_unknown
               from settings where name = 'incidence_default_definition'""",
            zero("is_unknown"),
            "failure",
        ),
        _check(
            "validation_pairs_reconcile",
            "The chains' pairs are the migration study's, with repayments added.",
            """select from_state, to_state, sum(n_pairs) as difference
               from (select from_state, to_state, n_pairs from chain_counts where to_state != 'repaid'
                   union all
                   select from_state, to_state, -n_pairs from transition_counts where from_state != 'default')
               group by all""",
            zero("difference"),
            "failure",
        ),
    ]


def result_checks(settings: Settings) -> list[Check]:
    return [
        _check(
            "validation_incidence_possible",
            "Default and repayment together never take more than every loan.",
            "select segment, max(default_incidence + repaid_incidence) as total from incidence group by all",
            between("total", 0, 1 + 1e-9),
            "failure",
        ),
        _check(
            "validation_ifrs9_reconciles",
            "The stages hold every live loan and its whole balance.",
            """select lender_id, abs(sum(n_loans)) + abs(round(sum(exposure))) as difference
               from (select lender_id, n_loans, exposure from stages
                   union all
                   select lender_id, -count(*), -coalesce(sum(round(last_balance * 100)), 0) / 100
                   from loans where is_live group by all)
               group by all""",
            zero("difference"),
            "failure",
        ),
        _check(
            "validation_ifrs9_losses_possible",
            "12-month loss lies between zero and lifetime loss, and that within the balance. A missing one says why.",
            """select lender_id, count(*) filter (
                   ecl_12m < 0 or ecl_12m > ecl_lifetime + 0.01 or (ecl is null) != (null_reason is not null)
                   or (ecl_lifetime > greatest(exposure, 0) + 0.01 and interest_rate >= 0)
               ) as n_impossible
               from losses join loans using (lender_id, loan_id) group by all""",
            zero("n_impossible"),
            "failure",
        ),
        _check(
            "validation_repayment_lowers_loss",
            "Expected loss with repayment is no higher than without.",
            "select scenario, segment, four_state_loss - three_state_loss as excess from four_state",
            between("excess", None, 1),
            "failure",
        ),
        _check(
            "validation_ifrs9_covers_the_book",
            "Every live loan has an expected credit loss. validation.ifrs9_losses says why one has none.",
            """select lender_id, sum(n_unvalued) as n_unvalued, sum(unvalued_exposure) as balance
               from stages group by all""",
            zero("n_unvalued"),
            "warning",
        ),
        _check(
            "validation_loss_models_pass_backtests",
            "The PD and the LGD behind expected loss did not underestimate after the cut-off.",
            """select model, value as predicted, observed_value as observed, p_value from backtests
               where model in ('migration.scoring_order', 'migration.repossession_lgd') and segment = 'all'
                   and statistic in ('jeffreys', 't_test') and p_value is not null and observed_value != 0""",
            between("p_value", settings["backtest_level"], None),
            "warning",
        ),
    ]
