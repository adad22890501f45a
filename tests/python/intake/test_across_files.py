"""What only several files together show: their order, stray months, and whether `inspect` foresees a stop."""

import pytest

from lienhouse.commands.cli import main
from lienhouse.intake.file_order import doubtful_corrections, file_order
from lienhouse.intake.stray_months import find_strays
from support.intake import LOAN_HEADER, write

LOANS = f"{LOAN_HEADER},currency\nA,2020-01-15,100,IE,EUR\n"
MONTH = "loan_id,month,balance\nA,2024-01,90\n"
MANY = f"{LOAN_HEADER},month,balance\n" + "".join(f"{n},2020-01-15,100000,IE,2024-01,90\n" for n in range(50))


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("a_v2", "a_v10"),
        ("a", "a-corrected"),
        ("a", "a (1)"),
        ("a", "RESENT a"),
        ("a_old", "a"),
        ("a_revised", "a_final"),
        ("a_9", "a_10"),
        ("a Nov 2023", "a Feb 2024"),
        ("a", "a-rev1"),
        ("a_initial", "a_adjusted"),
        ("a_12-2023", "a_01-2024"),
        ("a_122023", "a_012024"),
        ("a_28Jan2024", "a_05Feb2024"),
        ("2023-12_28-01-2024", "2023-12_05-02-2024"),
        ("a_12312023", "a_01312024"),
        ("a_2023_12_2024_01_05", "a_2023_12_2024_02_01"),
    ],
)
def test_a_resent_file_sorts_after_the_one_that_it_replaces(earlier, later):
    assert file_order(f"s/{earlier}.csv") < file_order(f"s/{later}.csv") < file_order(f"s/{earlier}.csv", 1)


@pytest.mark.parametrize(
    ("dates", "in_doubt"),
    [
        (["02-05-2024", "02-20-2024"], {"02-20-2024"}),
        (["05-02-2024", "01-03-2024"], {"05-02-2024"}),
        (["28-01-2024", "05-02-2024", "01-03-2024"], set()),
        (["01-01-2024", "02-01-2024", "03-01-2024"], set()),
    ],
)
def test_an_order_that_turns_on_day_or_month_first_is_in_doubt(dates, in_doubt):
    assert doubtful_corrections(dict.fromkeys(dates, 0)) == in_doubt


@pytest.mark.parametrize(
    ("later", "is_stray"),
    [
        ({"2032-03": 1}, True),
        ({"2023-04": 5}, True),
        ({"2023-04": 40}, False),
        ({"2023-04": 5, "2023-05": 5, "2023-06": 5}, False),
    ],
)
def test_a_month_with_too_few_loans_is_no_report(later, is_stray):
    months = dict.fromkeys(["2023-01", "2023-02", "2023-03"], 60) | later
    strays = find_strays(("A", f"{month}-01", n, n) for month, n in months.items())
    assert set(strays) == {("A", f"{month}-01") for month in later if is_stray}


def test_an_identifier_that_a_later_loan_file_gives_to_a_new_loan(land):
    files = {"loans/1.csv": LOANS, "loans/2.csv": LOANS.replace("2020-01-15,100", "2023-05-01,400")}
    assert "used again for a new loan, such as 'A'" in land(files).notes(warnings_only=True)


@pytest.mark.parametrize(
    ("files", "options", "cause"),
    [
        ({}, [], None),
        ({"loans/b.csv": "%PDF"}, [], "is a PDF"),
        ({"snapshots/a.csv": MONTH + "B,2024-01,5\n"}, [], "1 of 2 rows would be rejected"),
        ({"snapshots/a.csv": MONTH + "B,2024-01,5\n"}, ["--vars", "{max_rejected_share: 0.5}"], None),
        ({"loans/b.csv": LOANS.replace("A,", "B,").replace("EUR", "SEK")}, [], "exchange_rates"),
        ({"snapshots/a_corrected.csv": MONTH, "snapshots/tape.csv": MONTH}, [], "named as a correction"),
        ({"snapshots/a.csv": MANY}, [], "another unit"),
        ({"assumptions/ltv_bands.csv": "band\nlow\n"}, [], "lacks the column"),
        ({"scenarios/a.csv": "a,b\n1,2\n"}, [], "holds no scenario"),
    ],
)
def test_inspect_fails_where_a_build_would_stop(tmp_path, capsys, files, options, cause):
    code = main(["inspect", str(write(tmp_path, {"loans/a.csv": LOANS} | files)), *options])
    assert code == bool(cause)
    assert (cause or "") in capsys.readouterr().err
