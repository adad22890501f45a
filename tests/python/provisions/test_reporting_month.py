"""A build as of an earlier month equals a build on files cut at that month."""

import pandas as pd
import pytest

from support.builds import run_dbt
from support.changing_register import make_troubled_register
from support.compare import differing_tables
from support.intake import fannie_month, pipes, write
from support.register import month, write_csv, write_register

pytestmark = pytest.mark.slow

# May 2016: its quarter has begun and not ended.
LAST = month(16)
TABLES = ["core.loan_months", "core.defaults", "core.macro_months", "steps.default_spells", "steps.borrower_debts"]


def write_files(folder, until=None):
    frames = make_troubled_register(seed=3, n_loans=150)
    loans, rows, macro, borrowers = (frames[name] for name in ("loans", "snapshots", "macro", "borrowers"))
    resolved = loans["default_date"] + pd.DateOffset(months=4)
    loans = loans.assign(resolution_date=resolved, realised_loss=1000 * resolved.notna().replace(False, None))
    loans["is_defaulted"] = loans["default_date"].notna()
    agency = [fannie_month("1", f"{n:02}2016", f14="012015", f40=f"{max(n - 2, 0):02}") for n in range(1, 13)]
    agency += [fannie_month("2", f"{n:02}2016", f14="072016") for n in range(8, 13)]
    if until:
        loans = loans[loans["origination_date"] <= until].copy()
        loans.loc[loans["resolution_date"] > until, ["resolution_date", "realised_loss"]] = None
        loans.loc[loans["default_date"] > until, ["default_date", "is_defaulted"]] = None, False
        rows, macro = rows[rows["month"] <= until], macro[macro["period"] + pd.DateOffset(months=2) <= until]
        borrowers, agency = borrowers.merge(loans[["loan_id"]]), agency[:5]
    write_csv(borrowers, folder / "borrowers" / "joint.csv")
    write(folder, {"fannie_mae/2015Q1.csv": pipes(108, *agency)})
    return write_register(folder, {"loans": loans, "snapshots": rows, "macro": macro})


def build_core(data, out, settings):
    selection = ["+loan_months", "+defaults", "+macro_months", "+borrower_debts"]
    return run_dbt(data, out, "build", "--resource-type", "model", "seed", "--select", *selection, "--vars", settings)


def test_an_earlier_month_equals_files_cut_there_and_a_close_keeps_it_so(tmp_path):
    data, later = write_files(tmp_path / "data"), tmp_path / "later.csv"
    (data / "snapshots" / "2016-05.csv").rename(later)
    build_core(data, tmp_path / "as-of", "{reporting_month: 2016-05}")
    later.rename(data / "snapshots" / "2016-05.csv")
    as_of = build_core(data, tmp_path / "as-of", "{reporting_month: 2016-05}")
    cut = build_core(write_files(tmp_path / "cut-data", LAST), tmp_path / "cut", "{}")

    assert as_of.query("from steps.panel_changes").to_numpy().tolist() == [["snapshots", "2016-05-01"]]
    assert as_of.value("select max(month) from core.loan_months") == LAST.date()
    assert differing_tables(as_of, cut, TABLES) == []
    loans = "select * exclude (source_line) from core.loans order by lender_id, loan_id"
    pd.testing.assert_frame_equal(as_of.query(loans), cut.query(loans))
    files = as_of.query("from quality.intake_files").set_index("file")
    accounted = files[["n_loaded", "n_duplicates", "n_superseded", "n_rejected", "n_after_reporting_month"]].sum(axis=1)
    assert accounted.equals(files["n_read"])
    assert files.loc["fannie_mae/2015Q1.csv", "n_after_reporting_month"] == 12
    assert files.loc["borrowers/joint.csv", "n_after_reporting_month"] > 0
