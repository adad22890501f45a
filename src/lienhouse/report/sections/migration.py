from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Block, Section, has, table
from lienhouse.report.charts import Axis, chart, percent

STATE_ORDER = "list_position(['performing', 'impaired', 'default'], {})"


def migration(con: DuckDBPyConnection) -> Section:
    return Section(
        "migration",
        "Arrears and expected loss",
        "Loans move between performing, impaired and default at monthly rates estimated from their reports, after "
        "Kelly (2011). Those rates give default probabilities and, with house price scenarios, expected loss.",
        [*_history(con), *_probabilities(con), *_losses(con)],
        ["migration"],
    )


def _history(con: DuckDBPyConnection) -> list[Block | None]:
    shares = ", ".join(
        f"""coalesce(sum(n_pairs) filter (to_state = '{state}'), 0) / sum(n_pairs) as "To {state}" """
        for state in ("performing", "impaired", "default")
    )
    length = ""
    if has(con, "migration.book_composition", "mean_term_months"):
        length = 'sum(mean_term_months * n_with_term) / nullif(sum(n_with_term), 0) as "Average term, months",'
    return [
        chart(
            con,
            "lines",
            "Arrears over time",
            """select month as x, series, coalesce(sum(n_loans) filter (state = series), 0) / sum(n_loans) as y
               from core.monthly_book, (values ('impaired'), ('default')) as states (series)
               where state != 'unknown' group by all order by series desc, month""",
            Axis("Month"),
            percent("Share of loans on the book"),
            "Among the loans with a known state.",
        ),
        table(
            con,
            "Transition matrix",
            f"""select from_state as "From", {shares}, sum(n_pairs) as "Pairs", gap_months as "Months apart"
                from migration.transition_counts
                where gap_months = (select gap_months from migration.transition_counts
                                    group by 1 order by sum(n_pairs) desc, 1 limit 1)
                group by from_state, gap_months order by {STATE_ORDER.format("from_state")}""",
            {"To performing": ".2%", "To impaired": ".2%", "To default": ".2%"},
            "Observed shares between successive reports, at the commonest interval.",
            is_wide=False,
        ),
        table(
            con,
            "The book by buyer and rate type",
            f"""select replace(coalesce(buyer_type, 'all'), '_', ' ') as "Buyer", coalesce(rate_type, 'all') as "Rate",
                    sum(n_loans) as "Loans", sum(balance) as "Balance",
                    sum(balance) / nullif(sum(n_with_balance), 0) as "Average size", {length}
                    coalesce(sum(n_loans) filter (state = 'impaired'), 0) / sum(n_loans) as "Impaired",
                    coalesce(sum(n_loans) filter (state = 'default'), 0) / sum(n_loans) as "In default"
                from migration.book_composition where report = 'last' group by cube (buyer_type, rate_type)
                having count(*) > 0 order by buyer_type nulls first, rate_type nulls first""",
            {"Impaired": ".1%", "In default": ".1%", "Average term, months": ".0f"},
            "At each lender's last report. The shares are of the number of loans.",
        ),
    ]


def _probabilities(con: DuckDBPyConnection) -> list[Block | None]:
    def hump(title: str, series: str, where: str) -> Block | None:
        return chart(
            con,
            "lines",
            title,
            f"""select vintage_months as x, default_probability as y, {series} as series
                from migration.default_by_vintage left join dimensions.lenders on lender_id = segment
                where {where} and status in ('ok', 'warning') order by n_loans desc nulls first, series, x""",
            Axis("Months since origination"),
            percent("Default probability"),
            "For a performing loan, over the horizon of expected loss. Segments too thin to fit are left out.",
        )

    return [
        chart(
            con,
            "lines",
            "Survival of a performing loan",
            """select horizon_months / 12 as x, survival as y, 1 - conf_high as low, 1 - conf_low as high,
                   estimator || ' estimator' as series
               from migration.default_curves
               where (specification, segment, from_state) = ('unconditional', 'all', 'performing')
               order by estimator desc, x""",
            Axis("Years ahead", ".3~f"),
            percent("Not in default"),
            "With 95% bands. Prepayment is censored, so this is the risk of a loan that stays on the book.",
        ),
        table(
            con,
            "Two default probabilities",
            """select 'Historical average: one set of rates for every loan and month' as "Measure",
                   default_probability as "Probability", horizon_months as "Months"
               from migration.default_curves, meta.settings
               where (specification, segment, estimator, from_state) = ('unconditional', 'all', 'panel', 'performing')
                   and name = 'migration_horizon_years' and horizon_months = 12 * try_cast(value as integer)
                   and default_probability is not null
               union all
               select 'Today''s performing loans, each scored on its own age and type', avg(default_probability),
                   (select 12 * value::integer from meta.settings where name = 'migration_horizon_years')
               from migration.expected_losses where state = 'performing' having count(default_probability) > 0""",
            {"Probability": ".2%"},
            "Expected loss uses the scored probabilities. They differ from the historical average because today's "
            "book has a different mix of ages and types.",
            is_wide=False,
        ),
        hump("Default probability by age and lender", "segment", "specification = 'vintage'"),
        hump(
            "Default probability by age and buyer",
            "replace(replace(loan_group, 'reference', 'other'), '_', ' ')",
            "specification = 'buyer_type' and segment = 'all'",
        ),
        *(
            hump(
                f"Default probability by age and rate type: {words}",
                "coalesce(nullif(regexp_extract(loan_group, 'tracker|variable'), ''), 'fixed')",
                f"specification = 'rate_by_buyer_type' and contains(loan_group, '{buyer}')",
            )
            for buyer, words in {"first_time": "first-time buyers", "buy_to_let": "buy-to-let"}.items()
        ),
        hump(
            "Default probability by age and region",
            "segment",
            "specification = 'vintage_by_region' and segment != 'all'",
        ),
    ]


def _losses(con: DuckDBPyConnection) -> list[Block | None]:
    netted, on_netting = "", ""
    if has(con, "migration.book_losses", "floor_share"):
        netted = 'netted_loss_rate as "Loss rate if equity pays costs", floor_share as "Share due to the floor",'
        on_netting = (
            "The study floors negative equity at zero and then adds costs, so even a borrower with ample equity causes "
            "a loss. The two columns after the loss rate show how much of the loss comes from that. "
        )
    return [
        chart(
            con,
            "rows",
            "Expected loss by lender and scenario",
            """select segment as x, loss_rate as y, scenario as series from migration.book_losses
               where occupancy = 'all' and loss_rate is not null order by exposure desc, segment, scenario""",
            Axis(""),
            percent("Loss over the horizon, as a share of the balance valued"),
            "Loans already in default are included.",
            is_wide=True,
        ),
        table(
            con,
            "Expected loss on the whole book",
            f"""select scenario as "Scenario", replace(occupancy, '_', ' ') as "Loans", exposure as "Balance",
                   new_default_loss as "Loss on new defaults", defaulted_loss as "Loss on loans in default",
                   loss_rate as "Loss rate", {netted} unvalued_exposure as "Balance not valued"
               from migration.book_losses where segment = 'all' order by scenario, occupancy""",
            {"Loss rate": ".2%", "Loss rate if equity pays costs": ".2%", "Share due to the floor": ".0%"},
            f"{on_netting}Price paths and costs are in assumptions.migration_price_scenarios and migration_costs. "
            "Unless replaced, the paths are Ireland's of 2011 and the costs are illustrative.",
        ),
    ]
