"""Checks on the household survey as it is stressed, and on the stress test's results."""

from functools import partial

from lienhouse.quality.gate import Check, between, zero

_check = partial(Check, marts_at_risk=("households",))


def sample_checks() -> list[Check]:
    return [*_counts(), *_units()]


def _counts() -> list[Check]:
    return [
        _check(
            "households_reconcile",
            "Every row of the survey is stressed, or counted as left out.",
            """select n_rows, n_rows - n_no_income - n_earlier_waves - n_other_countries
                   - (select count(*) from stress_sample) as n_lost from survey_summary""",
            zero("n_lost"),
            "failure",
        ),
        _check(
            "households_have_income",
            "Every household has a positive income. Those without are left out of every ratio and share.",
            "select n_rows, n_no_income from survey_summary",
            zero("n_no_income"),
            "warning",
        ),
        _check(
            "households_of_one_country",
            "The survey covers one country. Capital and policies are worked out for household_country only, which by "
            "default is the largest. households.country_comparison has the others' shares at risk.",
            "select country as stressed_country, n_other_countries from survey_summary",
            zero("n_other_countries"),
            "warning",
        ),
        _check(
            "households_have_their_loans",
            "The survey lists loans, and a mortgage for every household whose tenure is mortgage.",
            "select n_lacking from survey_items where item = 'loans'",
            zero("n_lacking"),
            "warning",
        ),
        _check(
            "households_implicates_agree",
            "Each implicate's weights sum to the same population, within 5%.",
            """select implicate, sum(weight) / avg(sum(weight)) over () as share_of_mean
               from stress_sample group by implicate""",
            between("share_of_mean", 0.95, 1.05),
            "warning",
        ),
        _check(
            "households_aged_forwards",
            "The base year of household_ageing is not before the survey.",
            """select base_year, survey_year, base_year - survey_year as years_aged
               from survey_summary where years_aged is not null""",
            between("years_aged", 0, None),
            "warning",
        ),
    ]


def _units() -> list[Check]:
    return [
        _check(
            "households_amounts_are_yearly",
            "Food and debt service typically take 2.5% to 100% of income. Outside that, one may be monthly.",
            """select item, median(amount / income) as typical_share_of_income
               from (unpivot (select income, food, debt_service from stress_sample) on food, debt_service
                     into name item value amount)
               where amount > 0 group by item""",
            between("typical_share_of_income", 0.025, 1),
            "warning",
        ),
        _check(
            "households_rates_are_percent",
            "The typical interest rate is at least 0.25%. Below that it may be a fraction.",
            """select kind, median(interest_rate_pct) as typical_rate_pct
               from input_household_loans where interest_rate_pct > 0 group by kind""",
            between("typical_rate_pct", 0.25, None),
            "warning",
        ),
        _check(
            "households_gdp_in_survey_units",
            "Households' total income is 10% to 200% of GDP. If not, the policies' shares of GDP are wrong: "
            "GDP may be in millions, or the weights may not sum to the population.",
            """select total_income, gdp, total_income / gdp as ratio
               from survey_summary where ratio is not null""",
            between("ratio", 0.1, 2),
            "warning",
        ),
        _check(
            "households_banks_in_one_unit",
            "A bank's household loans are at most 20 times its risk-weighted assets, and at least a 500th.",
            """select bank_id, (mortgage_exposure + consumer_exposure) / risk_weighted_assets as ratio
               from input_banks where ratio > 0""",
            between("ratio", 0.002, 20),
            "warning",
        ),
        _check(
            "households_bank_lgds_are_percent",
            "A bank's own LGDs are above 1%. Below that, they and its PDs may be fractions.",
            """select bank_id, greatest(mortgage_lgd_pct, consumer_lgd_pct) as lgd_pct
               from input_banks where lgd_pct > 0""",
            between("lgd_pct", 1, None),
            "warning",
        ),
    ]


def result_checks() -> list[Check]:
    return [
        _check(
            "households_shares_possible",
            "Every share at risk lies between 0 and 1.",
            """select scenario, segment, test, measure, round(share, 9) as share
               from at_risk where share is not null and measure != 'consumption_cut'""",
            between("share", 0, 1),
            "failure",
        ),
        _check(
            "households_segments_add_up",
            "The terciles, and the tenures, add up to the amount at risk in the whole survey.",
            """select scenario, test, measure, split_part(parts.segment, '_', 1) as split,
                   (sum(parts.amount_at_risk) - max(whole.amount_at_risk)) / max(whole.amount_judged) as excess
               from at_risk as parts join at_risk as whole using (scenario, test, measure)
               where whole.segment = 'all' and parts.segment != 'all' and whole.amount_judged > 0
               group by all having count(parts.amount_at_risk) = count(*)""",
            between("excess", -1e-6, 1e-6),
            "failure",
        ),
        _check(
            "households_policies_do_no_harm",
            "No policy has a negative cost or puts households at risk.",
            """select policy, scenario, least(cost, households_saved) as lowest
               from policies where lowest is not null""",
            between("lowest", 0, None),
            "failure",
        ),
        _check(
            "households_losses_within_capital",
            "No bank loses more than its CET1 capital, which is more often a slip of units than a result.",
            """select scenario, price_correction, bank_id, stressed_cet1_ratio
               from bank_capital where stressed_cet1_ratio is not null""",
            between("stressed_cet1_ratio", 0, None),
            "warning",
        ),
    ]
