"""Writes a simulated register again in the other forms in which a month can arrive."""

from pathlib import Path

import duckdb

from lienhouse.sql import literal


def with_resent_loans(plain: Path, folder: Path) -> None:
    """Each month's loan file lists every loan of that month again."""
    con = _opened(plain, folder, "loans", "snapshots", "macro")
    (folder / "macro" / "series.csv").hardlink_to(plain / "macro" / "series.csv")
    for path in sorted((plain / "snapshots").iterdir()):
        (folder / "snapshots" / path.name).hardlink_to(path)
        listed = con.sql(f"from loans semi join read_csv({literal(path)}) using (loan_id)")
        listed.write_csv(str(folder / "loans" / path.name))


def as_freddie_mac(plain: Path, folder: Path) -> None:
    """An origination file and a performance file for each month, in the layout of Release 47."""
    con = _opened(plain, folder, "freddie_mac", "macro")
    con.sql(
        f"from {literal(plain / 'macro' / 'series.csv')} select * replace ('US' as geo) where geo = 'XA'"
    ).write_csv(str(folder / "macro" / "series.csv"))
    identifier, is_sold = "'F10Q1' || loan_id[2:]", "exit_reason = 'liquidated'"
    origination = {
        1: "700",
        2: "strftime(origination_date + interval 2 month, '%Y%m')",
        3: "if(buyer_type = 'first_time', 'Y', 'N')",
        8: "if(buyer_type = 'buy_to_let', 'I', 'P')",
        11: "original_amount",
        12: "round(100 * original_amount / property_value)::integer",
        13: "interest_rate_pct",
        16: "'FRM'",
        17: "['CA', 'TX', 'OH', 'FL'][(hash(region) % 4)::integer + 1]",
        20: identifier,
        21: "'P'",
        22: "term_months",
        24: "lender_id",
        25: "'N'",
    }
    performance = {
        1: identifier,
        2: "strftime(month, '%Y%m')",
        3: "balance",
        4: "days_past_due // 30",
        9: "case exit_reason when 'repaid' then '01' when 'liquidated' then '09' end",
        11: "5",
        13: f"if({is_sold}, strftime(month - to_days(days_past_due), '%Y%m'), null)",
        15: f"if({is_sold}, round(-0.7 * balance), null)",
        22: f"if({is_sold}, round(0.3 * balance), null)",
        28: f"if({is_sold}, 0, null)",
    }
    for kind, name, fields, width in (("loans", "orig", origination, 31), ("snapshots", "perf", performance, 35)):
        columns = ", ".join(fields.get(number, "null") for number in range(1, width + 1))
        for path in sorted((plain / kind).iterdir()):
            rows = con.sql(f"select {columns} from read_csv({literal(path)})")
            rows.write_csv(str(folder / "freddie_mac" / f"{name}_{path.stem}.txt"), sep="|", header=False)


def _opened(plain: Path, folder: Path, *subfolders: str) -> duckdb.DuckDBPyConnection:
    for name in subfolders:
        (folder / name).mkdir(parents=True)
    (folder / "simulated.json").write_text("{}\n")
    con = duckdb.connect()
    con.execute(f"create table loans as from read_csv({literal(plain / 'loans' / '*.csv')})")
    return con
