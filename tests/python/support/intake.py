"""Lands made-up files through the Python API, and writes the agencies' layouts."""

import tempfile
from pathlib import Path

import duckdb

from lienhouse.intake import land

LOAN_HEADER = "loan_id,origination_date,original_amount,country"


def write(folder, files):
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


class Landed:
    def __init__(self, data, landing):
        self.con = duckdb.connect(config={"threads": 1})
        self.files = {row["file"]: row for row in land(self.con, data, landing).to_pylist()}

    def rows(self, table, columns="* exclude (source_file, source_line)"):
        return self.con.sql(f"select {columns} from landing.{table} order by source_file, source_line").fetchall()

    def column(self, table, name):
        return [value for (value,) in self.rows(table, name)]

    @property
    def rejected(self):
        return dict(self.con.sql("select line, reason from landing.rejected_rows order by line").fetchall())

    @property
    def nulled(self):
        return self.con.sql("select column_name, reason, n_values from landing.nulled_values order by 1, 2").fetchall()

    def notes(self, warnings_only=False):
        query = "select file || ': ' || note from landing.notes where is_warning or not ?"
        return "\n".join(note for (note,) in self.con.execute(query, [warnings_only]).fetchall())


def land_files(home, files):
    """Lands these files from a new folder under `home`."""
    folder = Path(tempfile.mkdtemp(dir=home))
    return Landed(write(folder / "data", files), folder / "landing")


def loans_with(column, values, delimiter=";"):
    """A loan file that is plain but for one column."""
    usual = {"loan_id": None, "origination_date": "2020-01-15", "original_amount": "1000", "country": "PT"}
    rows = [{**usual, "loan_id": f"L{number}", column: value} for number, value in enumerate(values)]
    return "".join(delimiter.join(cells) + "\n" for cells in [rows[0], *(row.values() for row in rows)])


def pipes(width, *rows):
    """Lines of a headerless file, from dictionaries keyed by the publisher's field numbers."""
    return "".join("|".join(str(row.get(at, "")) for at in range(1, width + 1)) + "\n" for row in rows)


def freddie_loan(loan_id, release_47=False):
    fields = {1: 700, 2: 200704, 3: "Y", 6: 25, 7: 1, 8: "P", 9: 95, 11: 100000, 12: 90, 13: 6.35, 16: "FRM"}
    fields |= {17: "NV", 18: "CO", 20: loan_id, 21: "P", 22: 360, 24: "Other sellers"}
    return fields | ({25: "N", 30: "Y", 31: 9999} if release_47 else {25: "Other servicers", 30: 2, 31: "Y"})


def fannie_month(loan_id, month, **fields):
    """A row of the single-file layout. Other fields are given as f46=..."""
    row = {2: loan_id, 3: month, 4: "R", 5: "Prairie Bank", 8: "6.350", 9: "6.350", 10: "100000.00", 12: "90000.00"}
    row |= {13: 360, 14: "012019", 20: 80, 21: 80, 26: "N", 27: "C", 28: "SF", 29: 1, 30: "I", 31: "OH", 35: "FRM"}
    return row | {40: "00", 42: "N"} | {int(name[1:]): value for name, value in fields.items()}
