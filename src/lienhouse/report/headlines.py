"""The figures that open the report and end a build, and the warnings that go with them."""

from collections.abc import Callable
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from lienhouse.report import figures
from lienhouse.report.blocks import DATE, Headline, Panel, Row, about, has, per_view
from lienhouse.report.phrases import count, money, month
from lienhouse.report.scope import currency, read_scope

MOST_TILES = 5
PRIORITIES = {"high": "High", "medium": "Medium", "low": "Low", "studies_only": "Studies only", None: "Not ranked"}


@dataclass(frozen=True)
class Caution:
    """A warning, as a reader is given it."""

    check_name: str
    priority: str | None
    finding: str
    effect: str
    advice: str
    share_of_book: float | None

    @property
    def label(self) -> str:
        return PRIORITIES[self.priority]

    @property
    def is_material(self) -> bool:
        return self.priority not in ("low", "studies_only")

    @property
    def reach(self) -> str:
        if self.share_of_book is None:
            return ""
        if self.share_of_book >= 1:
            return "The balances involved are as large as all live balances."
        share = "under 0.1%" if self.share_of_book < 0.001 else f"{self.share_of_book:.1%}"
        return f"The balances involved equal {share} of all live balances."


def cautions(con: DuckDBPyConnection) -> list[Caution]:
    """The warnings, with those first that could do most to the headline figures."""
    query = """select check_name, priority, finding, effect, advice, share_of_book from quality.checks
               where status = 'warning' order by rank"""
    if not has(con, "quality.checks", "rank"):
        query = """select check_name, null, 'This should hold, and does not: ' || description || ' Found ' || observed,
                       'It could affect these results: ' || marts_at_risk || '.', 'See quality.checks.', null
                   from quality.checks where status = 'warning'
                   order by list_position(['inputs', 'core', 'samples', 'estimates'], stage), check_name"""
    return [Caution(*row) for row in con.sql(query).fetchall()]


def warnings(con: DuckDBPyConnection) -> list[tuple[str, str, str]]:
    """Each warning's check, what should hold, and what was found, in the order of `cautions`."""
    rows = con.sql("select check_name, description, observed from quality.checks where status = 'warning'").fetchall()
    by_name = {row[0]: row for row in rows}
    return [by_name[caution.check_name] for caution in cautions(con)]


def is_simulated(con: DuckDBPyConnection) -> bool:
    return bool(con.sql("from meta.build where is_simulated").fetchall())


def headlines(con: DuckDBPyConnection) -> list[Headline]:
    """The whole book's figures, under the scenario with the largest loss. Each ends with what it rests on."""
    scope = read_scope(con)
    found = []
    for tile in tiles(con):
        if isinstance(figure := tile.shown(scope.scenario), Headline):
            basis = [scope.facts[name] for name in tile.rests_on]
            found.append(Headline(figure.label, figure.value, " ".join(filter(None, [figure.detail, *basis]))))
    return found


def tiles(con: DuckDBPyConnection) -> list[Panel]:
    """The studies' figures stand in where there is no stress test, as with a survey alone or an older project."""
    unit = currency(con)
    stress = _stress(con, unit)
    found = (*_book(con, unit), *_provision(con, unit), *(stress or _studies(con, unit)))
    return [tile for tile in found if tile][:MOST_TILES]


def _tile(con: DuckDBPyConnection, query: str, write: Callable[[Row], Headline], *rests_on: str) -> Panel | None:
    return about(per_view(con, query, lambda rows: write(rows[0])), DATE, *rests_on)


def _book(con: DuckDBPyConnection, unit: str | None) -> list[Panel | None]:
    def live(row: Row) -> Headline:
        detail = f"{count(row['n_loans'], 'loan')} at {month(row['month'])}."
        if row["n_earlier"]:
            detail += f" A further {money(row['earlier_balance'] or 0, unit)} was last reported earlier."
        return Headline("Live book", money(row["balance"] or 0, unit), detail)

    if book := figures.live_book(con):
        return [_tile(con, f"from {book}", live)]
    return [
        _tile(
            con,
            "select sum(n_loans) as n_loans, count(*) as n_lenders from dimensions.lenders having count(*) > 0",
            lambda row: Headline(
                "Mortgages", f"{row['n_loans']:,}", f"Granted by {count(row['n_lenders'], 'lender')}."
            ),
        )
    ]


def _provision(con: DuckDBPyConnection, unit: str | None) -> list[Panel | None]:
    def in_default(row: Row) -> Headline:
        detail = f"{money(row['defaulted'], unit)} of the balance is in stage 3."
        return Headline("In default", f"{row['defaulted'] / row['exposure']:.1%}", detail)

    def provision(row: Row) -> Headline:
        detail = f"{row['coverage']:.2%} of the balance"
        detail += f" valued, which leaves out {count(row['n_unvalued'], 'loan')}." if row["n_unvalued"] else "."
        if row["opening"] is not None:
            detail += f" It was {money(row['opening'], unit)} in {month(row['opening_month'])}."
        if row["cecl"] is not None:
            detail += f" CECL gives {money(row['cecl'], unit)}."
        return Headline("IFRS 9 provision", money(row["allowance"], unit), detail)

    stages = figures.allowances(con)
    if stages is None:
        return []
    defaulted = f"""select for_lender, coalesce(sum(exposure) filter (stage = 3), 0) as defaulted,
                        sum(exposure) as exposure
                    from {stages} where stage is not null group by all having sum(exposure) > 0"""
    # A row for each figure, which the last step folds into one for each lender.
    parts = [
        f"from {stages} where stage is null",
        "select null::double as opening, null::date as opening_month, null::double as cecl where false",
    ]
    if bridge := figures.movements(con):
        parts.append(
            f"select for_lender, amount as opening, opening_month from {bridge} where stage is null and position = 1"
        )
    if has(con, "provisions.totals"):
        parts.append(
            """select lender_id as for_lender, sum(allowance) as cecl from provisions.totals
               where standard = 'cecl' group by rollup (lender_id)"""
        )
    total = f"""select for_lender, max(columns(* exclude (for_lender))) from ({" union all by name ".join(parts)})
                group by for_lender having count(coverage) > 0"""
    return [
        _tile(con, defaulted, in_default, "stale", "unseen"),
        _tile(con, total, provision, *figures.PROVISION_BASIS),
    ]


def _stress(con: DuckDBPyConnection, unit: str | None) -> list[Panel | None]:
    def loss(row: Row) -> Headline:
        detail = f"{row['loss_rate']:.2%} of the balance over {count(row['n_years'], 'year')}, beyond the provision."
        return Headline(f"Stress loss, {row['name']}", money(row["loss"], unit), detail)

    def capital(row: Row) -> Headline:
        detail = f"At its low, against {row['opening_cet1_ratio']:.1%} today."
        if row["n_banks"] < row["n_lenders"]:
            detail += f" For {row['n_banks']:,} of {row['n_lenders']:,} lenders."
        if row["n_banks"] > 1:
            detail += f" The weakest bank has {row['weakest_ratio']:.1%}."
        return Headline(f"CET1 ratio, {row['name']}", f"{row['lowest_cet1_ratio']:.1%}", detail)

    totals = figures.stress_totals(con)
    if totals is None:
        return []
    query = f"select *, scenario as for_scenario, left(replace(scenario, '_', ' '), 40) as name from {totals}"
    return [
        _tile(con, f"{query} where loss_rate is not null", loss, *figures.STRESS_BASIS),
        _tile(con, f"{query} where lowest_cet1_ratio + opening_cet1_ratio is not null", capital, *figures.STRESS_BASIS),
    ]


def _studies(con: DuckDBPyConnection, unit: str | None) -> list[Panel | None]:
    def loss(row: Row) -> Headline:
        detail = f"{row['loss_rate']:.2%} of the balance valued, over {row['years']} years, in the arrears study."
        return Headline(
            f"Expected loss, {row['scenario'].replace('_', ' ')}", money(row["expected_loss"], unit), detail
        )

    def severity(row: Row) -> Headline:
        base = "the original amount" if row["measure"] == "realised" else "exposure"
        return Headline(
            f"Mean {row['measure']} LGD", f"{row['lgd']:.1%}", f"Of {base}, on {count(row['n'], 'default')}."
        )

    def at_risk(row: Row) -> Headline:
        when = "before any shock" if row["scenario"] == "initial" else f"under {row['scenario'].replace('_', ' ')}"
        assumed = " Some survey items are assumed." if row["assumed_items"] else ""
        return Headline("Mortgage debt at risk", f"{row['share']:.1%}", f"By debt service to income, {when}.{assumed}")

    def prices(row: Row) -> Headline:
        caveat = "" if row["status"] == "ok" else " Its model has a caveat."
        detail = f"In the quarter from {month(row['quarter'])}.{caveat}"
        return Headline(f"Overvaluation, {row['geo']}", f"{row['overvaluation']:+.1%}", detail)

    losses = """select *, (select value from meta.settings where name = 'migration_horizon_years') as years
                from migration.book_losses where segment = 'all' and occupancy = 'all' and loss_rate is not null
                order by loss_rate desc, scenario"""
    severities = """select measure, avg(lgd) as lgd, count(lgd) as n from lgd.losses where variant = 'baseline'
                    group by measure having n > 0 order by measure desc"""
    shares = """from households.at_risk where (segment, test, measure) = ('all', 'dsti', 'mortgage_debt')
                and share is not null order by share desc, scenario"""
    gaps = "from valuation.overvaluation where overvaluation is not null order by quarter desc, overvaluation desc, geo"
    return [
        _tile(con, losses, loss, "study_prices"),
        _tile(con, severities, severity),
        _tile(con, shares, at_risk, "household_shocks"),
        _tile(con, f"{gaps} limit 1", prices),
    ]
