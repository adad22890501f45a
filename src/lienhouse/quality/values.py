"""Checks for values that parse and yet cannot be meant: placeholders, other units and changes of base."""

from lienhouse.quality.gate import Check, zero
from lienhouse.quality.histories import warn_of
from lienhouse.quality.inputs import LOAN_MARTS

_SERIES_MARTS = (*LOAN_MARTS, "projection", "valuation")
_LOAN_FIGURES = (
    *("original_amount", "property_value", "term_months", "interest_rate_pct", "instalment", "credit_score"),
    *("realised_loss", "annual_income", "debt_service_to_income_pct", "prior_liens", "origination_pd_pct"),
)
_NINES = ", ".join("9" * digits + cents for digits in range(2, 13) for cents in ("", ".9", ".99", ".999"))


def value_checks() -> list[Check]:
    return [_placeholder_check(), *_series_checks(), _break_check()]


def _placeholder_check() -> Check:
    return warn_of(
        "loan_placeholders",
        "No loan has a figure such as 999 or 9,999,999 that is among the largest tenth of its column, and that more "
        "loans have than have any other within 10% of it. Such a figure is used as it is. List it under `missing` in "
        "mapping.yml.",
        f"""with figures as not materialized (
                unpivot (
                    select lender_id, loan_id, source_file, source_line,
                        {", ".join(f"{name}::double as {name}" for name in _LOAN_FIGURES)}
                    from input_loans where product = 'mortgage')
                on {", ".join(_LOAN_FIGURES)} into name column_name value value),
            nines as (from figures where abs(value) in ({_NINES})),
            outliers as (
                select column_name, listed.value
                from figures join (select distinct column_name, value from nines) as listed using (column_name)
                group by all
                having count_if(abs(figures.value) > abs(listed.value)) < 0.1 * count(*)
                    and count_if(figures.value / listed.value between 0.9 and 1.1)
                        < 2 * count_if(figures.value = listed.value))
            select column_name, value, nines.source_file as file, min(nines.source_line) as line, count(*) as n_loans,
                coalesce(sum(last_balance) filter (is_live), 0) as exposure
            from nines semi join outliers using (column_name, value) join loans using (lender_id, loan_id)
            group by all""",
        LOAN_MARTS,
    )


def _series_checks() -> list[Check]:
    return [
        Check(
            "series_values_possible",
            "Every index is above zero, unemployment is from 0% to 70%, and interest rates are from -5% to 98%. "
            "Other values are left out.",
            """select series, geo, source_file as file, count_if(not is_possible) as n_values,
                   min(source_line) filter (not is_possible) as line,
                   arg_min(value, source_line) filter (not is_possible) as value
               from observations group by all""",
            zero("n_values"),
            "warning",
            _SERIES_MARTS,
        ),
        Check(
            "series_in_percent",
            "Unemployment and interest rates are in percent. A series that stays between 0 and 0.3 is probably in "
            "fractions, as is a ten-year yield that stays between 0 and 0.15 for three years.",
            """select series, geo, min(source_file) as file, max(value) as highest,
                   (min(value) > 0 and highest < 0.3 and (series != 'yield_10y_pct'
                       or highest < 0.15 and max(period) - min(period) > 1000))::integer as is_fraction
               from observations
               where series in ('unemployment_pct', 'mortgage_rate_pct', 'yield_10y_pct') and is_possible
               group by series, geo""",
            zero("is_fraction"),
            "warning",
            _SERIES_MARTS,
        ),
        warn_of(
            "regional_index_is_current",
            "No live loan's regional house price index ends more than a year before its country's, or before the "
            "loan's last report if that is earlier.",
            """with ends as (select geo as country, max(quarter) as last_quarter from prices
                             where basis = 'nominal' and index_value is not null group by geo)
               select nominal_price_geo as geo, max(indexed_value_quarter) as quarter, count(*) as n_loans,
                   sum(last_balance) as exposure
               from loans left join ends using (country)
               where is_live and nominal_price_geo != country
                   and date_diff('quarter', indexed_value_quarter, least(last_month, last_quarter)) > 4
               group by nominal_price_geo""",
            LOAN_MARTS,
        ),
    ]


def _break_check() -> Check:
    query = """select geo, series, year(period) || 'Q' || quarter(period) as quarter, break_change as change,
                   (select sum(last_balance) from loans
                    where is_live and origination_month < period
                        and geo = if(series = 'hpi_nominal', nominal_price_geo, real_price_geo)) as exposure,
                   (break_change is not null)::integer as is_break
               from observations where series in ('hpi_nominal', 'hpi_real', 'cpi')"""
    return Check(
        "price_index_break",
        "No price index moves as a change of base would. Its values before such a break are not used, so older loans "
        "have no indexed value. Put the series on one base or, if the move is real, list it in confirmed_price_moves, "
        "as in [IE 2022Q1].",
        query,
        zero("is_break"),
        "warning",
        (*LOAN_MARTS, "valuation"),
    )
