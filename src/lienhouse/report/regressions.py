"""Regression tables laid out as in a paper: a column for each fit, and errors in brackets under the estimates."""

from collections.abc import Sequence

from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import MOST_ROWS, Table, has, shorten, show
from lienhouse.report.terms import in_words

MOST_FITS = 8
STARS = ((0.01, "***"), (0.05, "**"), (0.1, "*"))
FOOTER = {"Observations": ",", "Clusters": ",", "Adjusted R²": ".3f", "Status": None}


def coefficients_to_show(con: DuckDBPyConnection) -> str:
    """SQL for estimates.coefficients, with the errors on price terms that allow for a shared price path."""
    if not has(con, "lgd.price_term_errors"):
        return "estimates.coefficients"
    return """(from estimates.coefficients anti join lgd.price_term_errors using (study, specification, segment, term)
               union all by name from lgd.price_term_errors)"""


def regression_table(
    con: DuckDBPyConnection,
    title: str,
    study: str,
    segment: str,
    specifications: Sequence[str],
    term_order: Sequence[str],
    note: str,
) -> Table | None:
    coefficients = con.execute(
        f"""select term, specification, estimate, std_error, p_value from {coefficients_to_show(con)}
           where study = ? and segment = ? and specification in ? and estimate is not null""",
        [study, segment, list(specifications)],
    ).fetchall()
    cells = {(term, specification): _cell(*numbers) for term, specification, *numbers in coefficients}
    shown = [name for name in specifications if any(name == fitted for _, fitted in cells)][:MOST_FITS]
    if not shown:
        return None
    rank = {term: number for number, term in enumerate(term_order)}
    terms = sorted({term for term, _ in cells}, key=lambda term: (rank.get(term, len(rank)), term))[:MOST_ROWS]
    fits = {
        specification: facts
        for specification, *facts in con.execute(
            """select specification, n_obs, n_clusters, r2_adj, replace(status, '_', ' ') from estimates.fits
               where study = ? and segment = ?""",
            [study, segment],
        ).fetchall()
    }
    rows = [[in_words(term), *(cells.get((term, name), "") for name in shown)] for term in terms]
    footer = [[label, *(show(fits[name][i], spec) for name in shown)] for i, (label, spec) in enumerate(FOOTER.items())]
    columns = ["", *(f"({number})\n{in_words(name)}" for number, name in enumerate(shown, start=1))]
    caveats = con.execute(
        """select string_agg(list_position($shown, specification), ', ' order by list_position($shown, specification)),
               reason
           from estimates.fits where study = $study and segment = $segment and specification in $shown
               and reason is not null group by reason order by 1""",
        {"shown": shown, "study": study, "segment": segment},
    ).fetchall()
    note = f"{note} * p < 0.1, ** p < 0.05, *** p < 0.01."
    note += "".join(f" Caveat on ({numbers}): {shorten(reason)}." for numbers, reason in caveats)
    return Table(title, note, columns, rows + [row for row in footer if any(row[1:])], [False] + [True] * len(shown))


def _cell(estimate: float, std_error: float | None, p_value: float | None) -> str:
    stars = next((mark for level, mark in STARS if p_value is not None and p_value < level), "")
    return f"{_number(estimate)}{stars}\n({'no error' if std_error is None else _number(std_error)})"


def _number(value: float) -> str:
    return f"{value:.4f}" if abs(value) >= 0.0005 or value == 0 else f"{value:.1e}"


def texts(con: DuckDBPyConnection, query: str) -> list[str]:
    return [text for (text,) in con.sql(query).fetchall()]
