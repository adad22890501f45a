from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Block, Section, table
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
        hump("The vintage hump, by lender", "segment", "specification = 'vintage'"),
        hump(
            "The vintage hump, by buyer",
            "replace(replace(loan_group, 'reference', 'other'), '_', ' ')",
            "specification = 'buyer_type' and segment = 'all'",
        ),
        hump("The vintage hump, by region", "segment", "specification = 'vintage_by_region' and segment != 'all'"),
    ]


def _losses(con: DuckDBPyConnection) -> list[Block | None]:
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
            """select scenario as "Scenario", replace(occupancy, '_', ' ') as "Loans", exposure as "Balance",
                   new_default_loss as "Loss on new defaults", defaulted_loss as "Loss on loans in default",
                   loss_rate as "Loss rate", unvalued_exposure as "Balance not valued"
               from migration.book_losses where segment = 'all' order by scenario, occupancy""",
            {"Loss rate": ".2%"},
            "Price paths and costs are in assumptions.migration_price_scenarios and migration_costs. Unless replaced, "
            "the paths are Ireland's of 2011 and the costs are illustrative.",
        ),
    ]
