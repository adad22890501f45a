import re
from collections.abc import Sequence
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import Section, has, table
from lienhouse.report.phrases import words
from lienhouse.report.terms import STUDIES, in_words


@dataclass(frozen=True)
class Gap:
    """Analyses of one subject that lack the same thing."""

    analyses: Sequence[str]
    reason: str

    @property
    def name(self) -> str:
        more = f" and {len(self.analyses) - 1} more" if len(self.analyses) > 1 else ""
        name = in_words(self.analyses[0].replace(".", ", "))
        return re.sub(r"\b(lgd|ltv|pd|cet1|eba)\b", lambda match: match[0].upper(), name, flags=re.IGNORECASE) + more

    def belongs_to(self, starts: Sequence[str]) -> bool:
        return any(analysis.startswith(tuple(starts)) for analysis in self.analyses)


def gaps(con: DuckDBPyConnection) -> list[Gap]:
    query = """select list(analysis order by analysis), reason from quality.coverage
               where status != 'ran' group by reason, regexp_extract(analysis, '^[a-z]*') order by all"""
    return [Gap(*row) for row in con.sql(query).fetchall()]


def quality(con: DuckDBPyConnection) -> Section:
    later = "null"
    if has(con, "quality.intake_files", "n_after_reporting_month"):
        later = "nullif(sum(n_after_reporting_month), 0)"
    stages = {"inputs": "The files", "core": "Loans and series", "samples": "Samples", "estimates": "Results"}
    blocks = [
        table(
            con,
            "Rows read",
            f"""select {words("kind")} as "Input", count(*) as "Files", sum(n_read) as "Read",
                    sum(n_loaded) as "Loaded", sum(n_duplicates) as "Duplicates", sum(n_superseded) as "Superseded",
                    sum(n_rejected) as "Rejected", {later} as "After the reporting month"
                from quality.intake_files group by kind order by kind""",
            drop_empty=True,
        ),
        table(
            con,
            "Rejected rows",
            """select file as "File", count(*) as "Rows", min(line)::varchar as "First line",
                   arg_min(reason, line) as "Its reason"
               from quality.rejected_rows group by file order by 2 desc, 1""",
            note="Every row is in quality.rejected_rows.",
            most=15,
        ),
        table(
            con,
            "Checks",
            f"""select {words("stage", stages)} as "On", count(*) filter (status = 'pass') as "Passed",
                    count(*) filter (status = 'warning') as "Warned",
                    count(*) filter (status = 'not_applicable') as "Not applicable"
                from quality.checks group by stage order by list_position({list(stages)}, stage)""",
            note="A failed check would have stopped this report.",
            is_wide=False,
        ),
        table(
            con,
            "Fits with a caveat",
            f"""select {words("study", STUDIES)} as "Model", count(*) as "Fits",
                    count(*) filter (status not in ('ok', 'not_estimable')) as "With a caveat",
                    count(*) filter (status = 'not_estimable') as "Not estimable"
                from estimates.fits group by study order by study != 'projection', 1""",
            note="estimates.fits has every fit and its reason.",
            is_wide=False,
        ),
    ]
    introduction = (
        "What the checks found, and what was read and set aside. Each section says what it could not do, and "
        "quality.coverage lists every analysis."
    )
    return Section("quality", "Data quality", introduction, blocks)
