"""Checks that the stress test adds up, agrees with the projection and the provisions, and ranks its scenarios."""

from functools import partial

from lienhouse.quality.gate import Check, between, zero

_check = partial(Check, marts_at_risk=("stress",))
#: A gap is measured against the lender's exposure, so that this allows for rounding in a book of any size.
_ROUNDING = 1e-6
LARGEST_SAMPLING_ERROR = 0.1


def stress_checks() -> list[Check]:
    return [*_reconciliations(), *_results()]


def _reconciliations() -> list[Check]:
    return [
        _check(
            "stress_stocks_follow_from_flows",
            "Each year's closing exposure, stage 3 and allowance are the opening ones and the year's flows.",
            """select scenario, balance_sheet, lender_id, year, greatest(
                   abs(opening_exposure + new_lending - repaid - repaid_in_default - liquidated - exposure),
                   abs(lag(stage_3_exposure) over years + new_defaults - cured - repaid_in_default - liquidated
                       - stage_3_exposure),
                   abs(opening_allowance + impairment - write_offs - allowance)
               ) / (1 + first(opening_exposure) over years) as gap
               from paths window years as (partition by scenario, balance_sheet, lender_id order by year)""",
            between("gap", 0, _ROUNDING),
            "failure",
        ),
        _check(
            "stress_opens_with_the_provisions",
            "Every path opens with the exposure and the IFRS 9 allowance of provisions.loans.",
            """with booked as (
                   select lender_id, sum(exposure) as booked_exposure, sum(allowance) as booked_allowance
                   from provisions where standard = 'ifrs9' and allowance is not null group by lender_id)
               select lender_id, scenario, balance_sheet, coalesce(
                   greatest(abs(opening_exposure - booked_exposure), abs(opening_allowance - booked_allowance))
                   / (1 + booked_exposure), 1) as gap
               from booked full join (from paths where year = 1) using (lender_id)""",
            between("gap", 0, _ROUNDING),
            "failure",
        ),
        _check(
            "stress_has_the_projections_flows",
            "The run-off's defaults and write-offs in each year are those of projection.flows.",
            """with yearly as (
                   select scenario, lender_id, (date_diff('month', first_month, month) // 12) + 1 as year,
                       sum(new_defaults) as projected_defaults, sum(loss) as projected_loss
                   from (select *, min(month) over () as first_month from flows) group by all)
               select scenario, lender_id, year, greatest(
                   abs(new_defaults - coalesce(projected_defaults, 0)), abs(write_offs - coalesce(projected_loss, 0))
               ) / (1000 + opening_exposure) as gap
               from paths left join yearly using (scenario, lender_id, year) where balance_sheet = 'run_off'""",
            between("gap", 0, _ROUNDING),
            "failure",
        ),
        _check(
            "stress_defaults_follow_the_loans_pds",
            "The first year's defaults of performing loans are near the sum of balance times one-year PD. "
            "Instalments paid before a default make them a little lower.",
            """with expected as (
                   select scenario, lender_id, sum(exposure * default_probability_12m) as from_pds
                   from projected where state != 'default' group by all)
               select scenario, lender_id, (stage_1_defaults + stage_2_defaults) / from_pds as ratio
               from run_off join expected using (lender_id)
               where run = scenario and not is_sample and year = 1 and from_pds > 0""",
            between("ratio", 0.75, 1.1),
            "warning",
        ),
    ]


def _results() -> list[Check]:
    return [
        _check(
            "a_worse_scenario_costs_more",
            "The impairment over the whole test rises from upside to baseline, adverse and severe. "
            "If you replaced one of them, check that it is as hard as its name.",
            """with charges as (
                   select balance_sheet, lender_id, scenario, sum(impairment) as charge,
                       max(opening_exposure) as exposure,
                       list_position(['upside', 'baseline', 'adverse', 'severe'], scenario) as rank
                   from paths where rank is not null group by balance_sheet, lender_id, scenario)
               select balance_sheet, lender_id, scenario, exposure, (
                   charge - lag(charge) over (partition by balance_sheet, lender_id order by rank)
               ) / (1 + exposure) as rise
               from charges""",
            between("rise", -_ROUNDING, None),
            "warning",
        ),
        _check(
            "static_book_keeps_its_size",
            "A static book keeps its exposure. It shrinks if too few performing loans are left to copy, as when "
            "nearly all mature or are in default.",
            """select lender_id, max(opening_exposure) as exposure,
                   1 - min(paths.exposure) / max(opening_exposure) as share_lost
               from paths where balance_sheet = 'static' group by lender_id having max(opening_exposure) > 0""",
            between("share_lost", None, 0.001),
            "warning",
        ),
        _check(
            "stress_sample_is_close_to_the_book",
            "On the named scenarios, the sample behind the grid and the reverse test is within a tenth of the whole "
            "book's loss. Raise stress_sample_loans if it is not.",
            """select lender_id, max(opening_exposure) as exposure, max(sampling_error) as error
               from outcomes group by all""",
            between("error", 0, LARGEST_SAMPLING_ERROR),
            "warning",
        ),
        _check(
            "stress_drivers_add_up",
            "The parts of a scenario's rise in impairment add up to that rise.",
            """with charges as (
                   select scenario, lender_id, sum(impairment) as charge, max(opening_exposure) as exposure
                   from paths where balance_sheet = 'run_off' group by all),
               parts as (select scenario, lender_id, sum(impairment) as total from attribution group by all)
               select scenario, lender_id, abs(
                   charge - max(charge) filter (scenario = 'baseline') over (partition by lender_id)
                   - coalesce(total, 0)
               ) / (1 + exposure) as gap
               from charges left join parts using (scenario, lender_id)""",
            between("gap", 0, _ROUNDING),
            "failure",
        ),
        _check(
            "a_cap_that_binds_no_loan_changes_nothing",
            "A cap that affects no loan loses no lending and avoids no loss, and none loses more than was lent.",
            """select cap, response, scenario, segment, (
                   (share_of_loans_affected = 0 and (volume_lost != 0 or defaults_avoided != 0 or loss_avoided != 0))
                   or share_of_volume_lost not between 0 and 1 + 1e-9
               )::integer as is_wrong
               from caps where null_reason is null""",
            zero("is_wrong"),
            "failure",
        ),
        _check(
            "stress_grid_rises_with_the_shock",
            "In the grid, a deeper fall in prices or a larger rise in unemployment never lowers the loss.",
            """select lender_id, price_fall_pct, unemployment_rise_pct, loss_rate - greatest(
                   lag(loss_rate) over (partition by lender_id, price_fall_pct order by unemployment_rise_pct),
                   lag(loss_rate) over (partition by lender_id, unemployment_rise_pct order by price_fall_pct)
               ) as rise
               from grid""",
            between("rise", -1e-4, None),
            "warning",
        ),
    ]
