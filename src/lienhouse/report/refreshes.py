"""Says which month the studies and back-tests date from, where a close has kept them from an earlier one."""

from dataclasses import replace

from duckdb import DuckDBPyConnection

from lienhouse.report.blocks import DATE, Panel, Section, has
from lienhouse.report.phrases import month


def earlier_month(con: DuckDBPyConnection, table: str = "%") -> str | None:
    """In words, for one table or for any. None if it is of the reporting month."""
    if not has(con, "meta.refreshes"):
        return None
    query = "select min(reporting_month) from meta.refreshes where table_name like ? and not is_current"
    [(found,)] = con.execute(query, [table]).fetchall()
    return month(found) if found else None


def kept_note(con: DuckDBPyConnection, table: str = "%") -> str:
    earlier = earlier_month(con, table)
    return f"The studies and back-tests date from {earlier}, as studies_refresh_months allows." if earlier else ""


def dated(con: DuckDBPyConnection, section: Section, table: str) -> Section:
    """The section, with this table's month in place of the reporting month."""
    earlier = earlier_month(con, table)
    if earlier is None:
        return section
    blocks = [
        replace(block, when=block.when.replace(DATE, earlier)) if isinstance(block, Panel) else block
        for block in section.blocks
    ]
    return replace(section, introduction=f"{kept_note(con, table)} {section.introduction}", blocks=blocks)
