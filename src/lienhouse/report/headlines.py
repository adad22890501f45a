"""The figures that open the report and end a build."""

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import has


@dataclass(frozen=True)
class Headline:
    label: str
    value: str
    detail: str


def _money(amount: str) -> str:
    """SQL that writes an amount in a few characters."""
    return f"""case when abs({amount}) >= 1e9 then format('{{:,.2f}} bn', {amount} / 1e9)
        when abs({amount}) >= 1e6 then format('{{:.1f}} m', {amount} / 1e6) else format('{{:,.0f}}', {amount}) end"""


# Each query gives rows of (label, value, detail), and none where its analysis did not run.
QUERIES = (
    """select 'Mortgages', format('{:,}', sum(n_loans)),
           format('at {:,} lender{}', count(*), if(count(*) = 1, '', 's'))
       from dimensions.lenders having count(*) > 0""",
    f"""select 'Live book', {_money("sum(live_balance)")},
           format('{{:,}} loans, to {{}}', sum(n_live_loans), strftime(max(last_month), '%b %Y'))
       from dimensions.lenders having sum(n_live_loans) > 0""",
    """select 'Impaired or in default', format('{:.1f}%',
               100 * coalesce(sum(last_balance) filter (last_state != 'performing'), 0) / sum(last_balance)),
           'of the live balance with a known state'
       from core.loans where is_live and last_state is not null having sum(last_balance) > 0""",
    """select 'Three-year default probability', format('{:.2f}%', 100 * default_probability),
           'historical average for a performing loan'
           || coalesce(format(', {:.2f}% to {:.2f}%', 100 * conf_low, 100 * conf_high), '')
           || if(status = 'ok', '', '; see its caveat')
           || coalesce((select format('; today''s performing loans score {:.2f}%', 100 * avg(default_probability))
               from migration.expected_losses where state = 'performing'
                   and exists (from meta.settings where (name, value) = ('migration_horizon_years', '3'))), '')
       from migration.default_curves
       where (specification, segment, estimator, from_state) = ('unconditional', 'all', 'panel', 'performing')
           and horizon_months = 36 and default_probability is not null""",
    f"""select 'Expected loss, ' || replace(scenario, '_', ' '), format('{{:.2f}}%', 100 * loss_rate),
           {_money("expected_loss")} || ' of the ' || {_money("valued_exposure")} || ' valued, over '
           || years || format(' years with prices {{:+.0f}}%; ', 100 * price_change)
           || {_money("coalesce(defaulted_loss, 0)")} || ' on loans already in default'
           || if(n_unvalued > 0, format('; {{:,}} loans are not valued', n_unvalued), '')
       from migration.book_losses join (
           select scenario, max(horizon_year) as years, product(1 + price_change_pct / 100) - 1 as price_change
           from assumptions.migration_price_scenarios
           where horizon_year <= (select value::integer from meta.settings where name = 'migration_horizon_years')
           group by scenario) using (scenario)
       where segment = 'all' and occupancy = 'all' and loss_rate is not null
       order by loss_rate limit 4""",
    """select 'Mean ' || measure || ' LGD', format('{:.1f}%', 100 * avg(lgd)),
           format('of {}, on {:,} of {:,} defaults',
               if(measure = 'realised', 'the original amount', 'exposure'), count(lgd), count(*))
       from lgd.losses where variant = 'baseline' group by measure having count(lgd) > 0 order by measure""",
    """select 'Mortgage debt at risk', format('{:.1f}%', 100 * share),
           'by debt service to income, '
           || if(scenario = 'initial', 'before any shock', 'in the scenario ' || replace(scenario, '_', ' '))
           || if(assumed_items is null, '', '; partly assumed')
       from households.at_risk where (segment, test, measure) = ('all', 'dsti', 'mortgage_debt') and share is not null
       order by share desc, scenario limit 1""",
    """select 'Overvaluation, ' || geo, format('{:+.1f}%', 100 * overvaluation),
           format('in {}Q{}', year(quarter), quarter(quarter)) || if(status = 'ok', '', '; see its caveat')
       from valuation.overvaluation where overvaluation is not null
       qualify quarter = max(quarter) over (partition by geo) order by geo limit 3""",
)
PROVISION_QUERIES = (
    f"""select 'Provision, ' || if(standard = 'ifrs9', 'IFRS 9', 'CECL'), {_money("sum(allowance)")},
           format('{{:.2f}}% of the balance valued', 100 * sum(allowance) / sum(exposure - unvalued_exposure))
           || if(standard = 'ifrs9', format('; {{:.1f}}% of the book is in stage 2 and {{:.1f}}% in stage 3',
               100 * sum(if(stage = 2, exposure, 0)) / sum(exposure),
               100 * sum(if(stage = 3, exposure, 0)) / sum(exposure)), '')
           || if(sum(overlay) != 0, '; overlays are ' || {_money("sum(overlay)")} || ' of it', '')
           || coalesce(
               (select '; approved model ' || model_id from provisions.approved_model where standard = 'ifrs9'), '')
       from provisions.totals group by standard having sum(exposure - unvalued_exposure) > 0 order by standard desc""",
    f"""select 'IFRS 9 change since ' || strftime(opening_month, '%b %Y'),
           if(sum(amount) > 0, '+', '') || {_money("sum(amount)")},
           string_agg(replace(movement, '_', ' ') || if(amount > 0, ' +', ' ') || {_money("amount")},
               ', ' order by position)
       from (select opening_month, movement, position, round(sum(amount), 2) as amount from provisions.movements
           where standard = 'ifrs9' and movement not in ('opening', 'closing')
               and reporting_month = (select max(reporting_month) from provisions.history) group by all)
       where amount != 0 group by opening_month""",
)


def headlines(con: DuckDBPyConnection) -> list[Headline]:
    provisions = PROVISION_QUERIES if has(con, "provisions.totals") else ()
    return [Headline(*row) for query in (*QUERIES[:3], *provisions, *QUERIES[3:]) for row in con.sql(query).fetchall()]


def warnings(con: DuckDBPyConnection) -> list[tuple[str, str, str]]:
    """Each warning's check, what should hold, and what was found, in the order of the stages."""
    return con.sql(
        """select check_name, description, observed from quality.checks where status = 'warning'
           order by list_position(['inputs', 'core', 'samples', 'estimates'], stage), check_name"""
    ).fetchall()


def is_simulated(con: DuckDBPyConnection) -> bool:
    return bool(con.sql("from meta.build where is_simulated").fetchall())
