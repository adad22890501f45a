"""Landing a register in each text dialect, against a bare DuckDB copy of the clean file to Parquet.

Usage: python benchmarks/intake.py [LOANS]
"""

import gzip
import json
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import duckdb

MONTHS = 13
SMALL_FILES = 300
CLEAN = "lender_id, loan_id, month, balance, days_past_due, overdue_amount, is_forborne"
CONTINENTAL = """
    replace(lender_id, 'e', 'é') as "Lender ID", loan_id as "Loan ID", strftime(month, '%d/%m/%Y') as "Month",
    translate(format('{:,.2f}', balance), ',.', '.,') as "Balance", days_past_due as "Days past due",
    replace(overdue_amount::text, '.', ',') as "Overdue amount", if(is_forborne, 'Y', 'N') as "Is forborne"
"""
DECORATED = """
    lender_id, loan_id, strftime(month, '%b %Y') as month, format('${:,.2f}', balance) as balance,
    if(days_past_due = 60, 'N/A', days_past_due::text) as days_past_due,
    format('${:,.2f}', overdue_amount) as overdue_amount, is_forborne
"""
# A name, the columns, the delimiter, the encoding and the line ending.
DIALECTS = [
    ("clean", CLEAN, ",", "utf-8", "\n"),
    ("tabs, UTF-16, CRLF", CLEAN, "\t", "utf-16", "\r\n"),
    ("semicolons, Windows-1252, 1.234,56", CONTINENTAL, ";", "cp1252", "\r\n"),
    ("$1,234.56, Jan 2010, N/A", DECORATED, ",", "utf-8", "\n"),
    (
        "line breaks in quoted cells",
        f"{CLEAN}, if(days_past_due > 0, e'late\\nagain', '') as remark",
        ",",
        "utf-8",
        "\n",
    ),
]


def write_register(path, n_loans, columns, delimiter, encoding, ending):
    path.parent.mkdir(parents=True)
    plain = path.with_suffix(".plain")
    duckdb.execute(f"""
        copy (
            select {columns} from (
                select 'Lender ' || loan % 12 as lender_id, printf('L%07d', loan) as loan_id,
                    last_day(date '2020-01-01' + to_months(step::int)) as month,
                    round(50000 + hash(loan) % 30000000 / 100 - 211.37 * step, 2) as balance,
                    if(hash(loan, step) % 25 = 0, 30 * (1 + loan % 6), 0) as days_past_due,
                    round(days_past_due * 21.07, 2) as overdue_amount, loan % 50 = 0 as is_forborne
                from range({MONTHS}) as steps(step), range({n_loans}) as loans(loan)
            )
        ) to '{plain}' (format csv, delimiter '{delimiter}')
    """)
    with plain.open(encoding="utf-8") as source, path.open("w", encoding=encoding, newline=ending) as target:
        shutil.copyfileobj(source, target)
    plain.unlink()


def measure(task, data, out):
    """Runs in a process of its own, so that peak memory is the task's."""
    from lienhouse.intake import land

    wall, cpu = time.perf_counter(), time.process_time()
    if task == "copy":
        duckdb.execute(f"copy (from '{data}/snapshots/register.csv') to '{out}.parquet'")
    else:
        files = land(duckdb.connect(), Path(data), Path(out))
        assert not any(files["n_rejected"].to_pylist())
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    print(json.dumps([wall, cpu, peak_megabytes()]))


def peak_megabytes():
    # On Linux a child starts with its parent's peak in getrusage, but not in its own status.
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024**2


def report(name, task, data, out, reference=None, target=""):
    command = [sys.executable, __file__, task, str(data), str(out)]
    wall, cpu, megabytes = json.loads(subprocess.check_output(command).splitlines()[-1])
    ratio = f"{wall / reference[0]:.1f}x wall, {cpu / reference[1]:.1f}x CPU" if reference else ""
    print(f"{name:38}{wall:7.2f} s{cpu:7.2f} CPU s{megabytes:6.0f} MB  {ratio} {target}", flush=True)
    return wall, cpu


def main(n_loans):
    print(f"{n_loans:,} loans by {MONTHS} months, in one file")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for number, (title, *dialect) in enumerate(DIALECTS):
            data, out = folder / f"data{number}", folder / f"out{number}"
            path = data / "snapshots" / "register.csv"
            write_register(path, n_loans, *dialect)
            if number == 0:
                copy = report("bare DuckDB copy", "copy", data, out)
                clean = report(title, "land", data, out, copy, "(target: 3x the copy)")
                report("unchanged", "land", data, out)
                with path.open("rb") as source, gzip.open(path.with_suffix(".csv.gz"), "wb", 1) as target:
                    shutil.copyfileobj(source, target)
                path.unlink()
                title = "gzip"
            report(title, "land", data, out, clean, "(target: 3x clean)")
            shutil.rmtree(data)
        small = folder / "small" / "snapshots"
        small.mkdir(parents=True)
        for number in range(SMALL_FILES):
            rows = "".join(f"{number}-{loan},2020-01-31,1000.5,0\n" for loan in range(100))
            (small / f"{number}.csv").write_text("loan_id,month,balance,days_past_due\n" + rows)
        report(f"{SMALL_FILES} files of 100 rows", "land", small.parent, folder / "out")


if __name__ == "__main__":
    if len(sys.argv) == 4:
        measure(*sys.argv[1:])
    else:
        main(int(sys.argv[1]) if len(sys.argv) > 1 else 550_000)
