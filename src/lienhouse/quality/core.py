"""Checks on the core tables: loans, defaults and series."""

from lienhouse.models import Settings
from lienhouse.quality.gate import Check, between, zero
from lienhouse.quality.inputs import LOAN_MARTS, PANEL_MARTS

PRICE_MARTS = (*LOAN_MARTS, "valuation")


def core_checks(settings: Settings) -> list[Check]:
    return [*_reconciliations(), *_loan_checks(settings), *_default_checks(), *_series_checks(settings)]


def definition_checks() -> list[Check]:
    """Apart from `core_checks`, since a copy of the project may not give its gate the table `definitions`."""
    return [
        Check(
            "definition_names_distinct",
            "No row of arrears_definitions has a built-in definition's name. One that does is mixed with it.",
            """select definition, (definition in ('eba', 'overdue_3m_2pct', 'reported'))::integer as is_built_in
               from definitions""",
            zero("is_built_in"),
            "warning",
        )
    ]


def _count_loans(name: str, description: str, among: str, offending: str, marts: tuple[str, ...]) -> Check:
    """A warning that counts offending loans by lender, so that no loan-level rows leave the database."""
    exposure = f", sum(last_balance) filter ({offending}) as exposure" if among.startswith("loans") else ""
    query = f"""select lender_id, count(*) filter ({offending}) as n_loans,
                    min(loan_id) filter ({offending}) as such_as {exposure}
                from {among} group by lender_id"""
    return Check(name, description, query, zero("n_loans"), "warning", marts)


def _reconciliations() -> list[Check]:
    return [
        Check(
            "loans_reconcile",
            "core.loans holds every mortgage that was loaded, once.",
            """select lender_id, sum(n) as difference from (
                   select lender_id, 1 as n from loans
                   union all select lender_id, -1 from input_loans where product = 'mortgage')
               group by lender_id""",
            zero("difference"),
            "failure",
        ),
        Check(
            "loan_months_reconcile",
            "The panel holds every mortgage snapshot that was loaded, once.",
            """select lender_id, sum(n) as difference from (
                   select lender_id, n_months_reported as n from loans where n_months_reported > 0
                   union all select lender_id, -n_loans from profile)
               group by lender_id""",
            zero("difference"),
            "failure",
        ),
    ]


def _loan_checks(settings: Settings) -> list[Check]:
    lenders_apart = "" if settings["property_ids_span_lenders"] else ", lender_id"
    return [
        _count_loans(
            "ltv_plausible",
            "Every original LTV is from 0.5% to 300%.",
            "loans where original_ltv is not null",
            "original_ltv not between 0.005 and 3",
            LOAN_MARTS,
        ),
        _count_loans(
            "loans_vanish",
            "No loan stops being reported without an exit. One that does is censored, and is not in the live book.",
            "loans where last_month is not null",
            "book_status = 'no_longer_reported'",
            PANEL_MARTS,
        ),
        _count_loans(
            "live_status_current",
            "Each live loan's last known state and balance are at most three months older than its last report.",
            "loans where is_live",
            "least(last_state_month, last_balance_month) < last_month - interval 3 month",
            PANEL_MARTS,
        ),
        _count_loans(
            "zero_losses_believed",
            "A realised loss of zero is on a defaulted loan whose workout has ended. Any other is taken as blank.",
            """loans join (select lender_id, loan_id from input_loans where realised_loss is not null)
               using (lender_id, loan_id)""",
            "realised_loss is null",
            ("lgd", "selection"),
        ),
        _count_loans(
            "reported_after_exit",
            "No loan is reported after its exit. One that is still counts as exited.",
            "loans where exit_month is not null",
            "last_month > exit_month",
            PANEL_MARTS,
        ),
        _count_loans(
            "index_covers_origination",
            "Where there is a house price index, it covers every loan's place and origination quarter.",
            "loans where exists (from prices)",
            "origination_index_value is null",
            LOAN_MARTS,
        ),
        Check(
            "regional_index_found",
            "Where a country has regional indices, each region of a loan finds one. The rest take the country's.",
            """select region, count(*) as n_loans, (nominal_price_geo = country)::integer as takes_country,
                   coalesce(sum(last_balance) filter (is_live), 0) as exposure
               from loans where region != country and nominal_price_geo is not null
                   and country in (
                       select case when geo like 'EL%' then 'GR' when geo ~ '(UK|TL).*' then 'GB' else left(geo, 2) end
                       from prices where length(geo) > 2
                       -- No country has these codes, so the states were given without US-.
                       union all select 'US' from prices where geo in ('FL', 'NY', 'OH', 'TX'))
               group by region, country, nominal_price_geo""",
            zero("takes_country"),
            "warning",
            LOAN_MARTS,
        ),
        Check(
            "shared_property_agrees",
            "Loans that share a property agree on its region and, if granted in one month, on its value. If "
            "lenders number their properties apart, set property_ids_span_lenders to false.",
            f"""with properties as (
                    select property_id, count(*) as n_loans,
                        (count(distinct place) > 1 or count(distinct (origination_month, round(property_value, -3)))
                            > count(distinct origination_month))::integer as disagrees
                    from loans where property_share < 1 group by country, property_id{lenders_apart})
                -- A register may have millions, so only some of those that agree are passed on.
                from properties where disagrees = 1
                union all (from properties where disagrees = 0 order by all limit 1000)""",
            zero("disagrees"),
            "warning",
            LOAN_MARTS,
        ),
    ]


def _default_checks() -> list[Check]:
    return [
        _count_loans(
            "default_after_origination",
            "No loan defaults before its contract.",
            "(select lender_id, loan_id, min(loan_age_months) as age from defaults group by all)",
            "age < 0",
            LOAN_MARTS,
        ),
        _count_loans(
            "default_has_exposure",
            "Every reported loan that defaults has a positive balance at or before its default.",
            """(select lender_id, loan_id, bool_or(exposure is null) as lacks_exposure
                from defaults join loans using (lender_id, loan_id) where last_month is not null group by all)""",
            "lacks_exposure",
            ("lgd",),
        ),
    ]


def _series_checks(settings: Settings) -> list[Check]:
    move = settings["check_max_price_move"]
    return [
        Check(
            "price_index_hole",
            "No house price index skips a quarter. Whatever depends on a hole is null.",
            """select geo, basis, count(*) - count(index_value) as n_missing,
                   min(quarter) filter (index_value is null) as first_missing
               from prices where not is_derived group by all""",
            zero("n_missing"),
            "warning",
            PRICE_MARTS,
        ),
        Check(
            "price_index_jump",
            "No house price index moves by more than check_max_price_move in a quarter, as a change of base would.",
            """select geo, basis, quarter,
                   index_value / lag(index_value) over (partition by geo, basis order by quarter) - 1 as change
               from prices where index_value is not null and not is_derived qualify change is not null""",
            between("change", -move, move),
            "warning",
            PRICE_MARTS,
        ),
        Check(
            "series_hole",
            "No other series skips a quarter.",
            """select series, geo, date_diff('quarter', min(quarter), max(quarter)) + 1 - count(*) as n_missing
               from series where series not in ('hpi_nominal', 'hpi_real', 'macroprudential_action')
               group by all""",
            zero("n_missing"),
            "warning",
            PRICE_MARTS,
        ),
    ]
