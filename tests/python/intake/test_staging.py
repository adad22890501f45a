"""The SQL from landing to the input layer, in two builds of made-up folders."""

import re

import pandas as pd
import pytest

from support.builds import build
from support.intake import LOAN_HEADER, fannie_month, freddie_loan, land_files, pipes, write

STAGING = ("--select", "+path:models/staging", "+path:models/input")
SERIES = "series,geo,period,value\n"
TAPE = (
    "RREL1,RREL3,RREL6,RREL9,RREL23,RREL27,RREL29,RREL30,RREL42,RREL43,RREL68,RREL69,RREL72,RREL73,RREL84,RREL44\n"
    "POOL,E1,{day},{redeemed},2015-02-10,PURC,80000,{balance},FINX,ND5,{days},{status},{default},{loss},IE,ECBR\n"
    "POOL,E2,{day},ND5,2016-03-10,ND1,50000,ND5,ND4-2022-01-01,2.5,0,RNAR,ND5,ND5,IE,ND5\n"
)
SCF = (
    "YY1,Y1,WGT,INCOME,MARRIED,KIDS,HOUSECL,LATE60,FOODHOME,FOODAWAY,FOODDELV,RENT,"
    "MRTHEL,MORTPAY,CCBAL,INSTALL,ODEBT,OTHLOC,CONSPAY,REVPAY\n"
    "1,11,10,50000,1,2,1,1,100,20,3,0,9000,100,0,0,0,0,0,0\n"
    "1,12,11,52000,2,0,2,0,100,20,3,500,0,0,40,300,0,0,5,1\n"
)


def quarters(series, geo, first, values):
    periods = pd.period_range(first, periods=len(values), freq="Q")
    return "".join(f"{series},{geo},{period},{value}\n" for period, value in zip(periods, values, strict=True))


def freddie_months(loan_id, sign, **last):
    """Two rows, to a sale for 60,000 with 5,000 of costs and 8,000 of insurance."""
    sale = {9: "09", 10: 201101, 13: 201001, 14: -8000 * sign, 15: -60000 * sign, 17: 5000 * sign}
    sale |= {22: 32400 * sign, 27: 90000, 28: 5400} | {int(name[1:]): value for name, value in last.items()}
    row = {1: loan_id, 4: "RA", 11: 6.35}
    return row | {2: 201012, 3: 90000}, row | {2: 201101, 3: 0} | sale


FILES = {
    "loans/1.csv": f"{LOAN_HEADER},region\n7,2019-01-01,100,US,ca\n007,2019-01-01,200,US,\n",
    "loans/2.csv": f"{LOAN_HEADER}\n007,2019-01-01,250,US\n",
    "snapshots/1.csv": "loan_id,month,balance,months_past_due\n7,2020-01,1,0\n7,2020-02,2,3\n9,2020-01,1,\n",
    "snapshots/2.csv": "loan_id,month,balance,months_past_due\n7,2020-02,3,\n9,2020-01,1,\n007,2020-01,4,3\n",
    "snapshots/a.csv": f"{LOAN_HEADER},month,default_date\nR,2019-01-01,11,PT,2020-03,2020-03-05\n",
    "snapshots/b.csv": f"{LOAN_HEADER},month,default_date\nR,2019-01-01,10,PT,2020-02,\n7,2019-01-01,1,PT,2020-03,\n",
    "borrowers/1.csv": "loan_id,borrower_id,borrower_order\n7,A,1\n7,B,3\n9,A,1\n",
    "borrowers/2.csv": "loan_id,borrower_id,borrower_order\n7,B,2\n",
    "applications/1.csv": "application_id,application_date,is_approved\n1,2019-01-01,no\n",
    "applications/2.csv": "application_id,application_date,is_approved\n1,2019-01-01,yes\n",
    "households/1.csv": "household_id,implicate,weight,gross_income\nH,1,5,10\nH,2,5,12\n",
    "household_loans/1.csv": "household_id,kind,balance,annual_payment\nH,consumer,9,1\nX,consumer,9,1\n",
    "household_loans/2.csv": "household_id,kind,balance,annual_payment\nH,consumer,8,1\n",
    "scf/SCFP2019.csv": SCF,
    "fannie_mae/2020.csv": pipes(108, fannie_month("N1", "012020", f12="0.00"), fannie_month("N1", "022020", f40="06")),
    "fannie_mae/2021.csv": pipes(
        113,
        fannie_month("N1", "012020", f5="Renamed Bank", f12="0.00"),
        fannie_month("N1", "022020", f5="Renamed Bank", f40="01"),
        fannie_month(
            "N1", "012021", f9="", f12=0, f40="XX", f44="09", f46=90000, f51="022020", f53="022021", f54=1000, f59=70000
        ),
    ),
    "freddie_mac/orig.txt": pipes(32, *(freddie_loan(f"F07Q1000000{n}") for n in range(1, 7))),
    "freddie_mac/perf_17.txt": pipes(17, *freddie_months("F07Q10000001", -1)),
    "freddie_mac/perf_26.txt": pipes(
        26, *freddie_months("F07Q10000002", -1, f7="N"), *freddie_months("F07Q10000005", -1, f15="U", f22=0)
    ),
    "freddie_mac/perf_32.txt": pipes(32, *freddie_months("F07Q10000003", -1), *freddie_months("F07Q19999999", -1)),
    "freddie_mac/perf_35.txt": pipes(
        35, *freddie_months("F07Q10000004", 1), *freddie_months("F07Q10000006", 1, f22=99)
    ),
    "esma/q1.csv": TAPE.format(
        day="2021-03-31", redeemed="ND5", balance=7e4, days=95, status="DFLT", default="2021-03-02", loss=0
    ),
    "esma/q2.csv": TAPE.format(
        day="2021-06-30", redeemed="2021-06-01", balance=0, days=0, status="RDMD", default="2021-03-02", loss=900
    ),
    "esma/collateral.csv": "RREC1,RREC2,RREC4,RREC6,RREC9,RREC17\n"
    "POOL,E1,P1,EL303,RFLT,90000\nPOOL,E1,P2,EL303,OTHR,10000\nPOOL,E9,P3,ND1,RHOS,ND2\n",
    "macro/a.csv": SERIES + "".join(quarters("cpi", geo, "2010Q1", [100, 101, 102, 103]) for geo in "ABCD"),
    "macro/c.csv": SERIES + quarters("unemployment_pct", "A", "2010Q1", [0.05, 0.06, 0.07, 0.08]),
    "macro/b.csv": SERIES
    + quarters("cpi", "A", "2010Q3", [51, 51.5, 52])
    + quarters("cpi", "B", "2011Q1", [52, 53])
    + quarters("cpi", "C", "2010Q4", [103.1, 104])
    + "cpi,D,2011,104\n",
}


@pytest.fixture(scope="module")
def staged(build_once):
    arguments = (*STAGING, "--vars", "{max_rejected_share: 1}")
    return build_once("intake", lambda folder: write(folder, FILES), *arguments)


@pytest.fixture(scope="module")
def rows(staged):
    def query(sql):
        with staged.connect() as con:
            return con.execute(f"use steps; {sql} order by all").fetchall()

    return query


def test_what_became_of_each_files_rows(rows):
    counts = rows("select file, n_loaded, n_superseded, n_rejected from quality.intake_files where n_loaded < n_read")
    assert counts == [
        ("applications/1.csv", 0, 1, 0),
        ("borrowers/1.csv", 1, 1, 1),
        ("esma/collateral.csv", 2, 0, 1),
        ("fannie_mae/2020.csv", 0, 2, 0),
        ("freddie_mac/perf_32.txt", 2, 0, 2),
        ("household_loans/1.csv", 1, 0, 1),
        ("loans/1.csv", 1, 1, 0),
        ("macro/a.csv", 15, 1, 0),
        ("macro/b.csv", 2, 6, 0),
        ("snapshots/1.csv", 1, 1, 1),
        ("snapshots/2.csv", 2, 0, 1),
    ]


def test_the_later_file_wins_and_listed_loans_beat_repeated_ones(rows):
    own = "where lender_id = 'unknown'"
    assert rows(f"select loan_id, original_amount, region, default_date::text from input_loans {own}") == [
        ("007", 250, None, None),
        ("7", 100, "US-CA", None),
        ("R", 10, None, "2020-03-05"),
    ]
    assert rows(f"select balance, days_past_due from input_snapshots {own} and balance > 0") == [
        (1, 0),
        (3, None),
        (4, 90),
    ]


def test_a_fannie_mae_loan_follows_its_restatement(rows):
    columns = "lender_id, buyer_type, purpose, default_date::text, realised_loss"
    loss = 90000 + 12 * 0.005 * 90000 + 1000 - 70000
    assert rows(f"select {columns} from input_loans where loan_id = 'N1'") == [
        ("RENAMED BANK", "buy_to_let", "cash_out", "2021-01-01", pytest.approx(loss))
    ]
    assert rows("select month::text, balance, exit_reason from input_snapshots where loan_id = 'N1'") == [
        # The masked balance is that of 100,000 at 6.35% over 360 months, after 11 payments.
        ("2020-01-01", pytest.approx(98_948.72), None),
        ("2020-02-01", 90000, None),
        ("2021-01-01", 0, "liquidated"),
    ]


def test_freddie_macs_loss_is_the_same_in_every_generation(rows):
    losses = rows("select right(loan_id, 1), round(realised_loss, 2) from input_loans where loan_id like 'F%'")
    assert dict(losses) == dict.fromkeys("12346", 32400) | {"5": None}
    assert rows("select distinct origination_date::text, lender_id from input_loans where loan_id like 'F%'") == [
        ("2007-02-01", "OTHER SELLERS")
    ]
    assert rows("select file from quality.intake_notes where note like 'The loss%'") == [("freddie_mac/perf_35.txt",)]


def test_an_esma_tape_with_its_collateral(rows):
    columns = "country, property_value, property_type, rate_type, interest_rate_pct, realised_loss"
    assert rows(f"select {columns} from input_loans where lender_id = 'POOL'") == [
        ("GR", 100_000, "condominium", "tracker", None, 900),
        ("IE", None, None, None, 2.5, None),
    ]
    assert rows("select days_past_due, exit_reason from input_snapshots where loan_id = 'E1'") == [
        (0, "liquidated"),
        (95, None),
    ]


def test_series_are_joined_only_on_one_base_and_never_in_silence(rows):
    assert rows("select geo, count(*), max(value) from input_macro where series = 'cpi' group by geo") == [
        ("A", 4, 103),
        ("B", 4, 103),
        ("C", 5, 104),
        ("D", 4, 103),
    ]
    notes = rows("select left(note, 28) from quality.intake_notes where file = 'macro/b.csv' and is_warning")
    assert notes == [("cpi for A, B, D was not used",), ("cpi for C was joined with va",)]


def test_a_rate_series_in_fractions_is_a_warning(rows):
    assert rows("select file from quality.intake_notes where note like '%in fractions%'") == [("macro/c.csv",)]


def test_households_and_their_loans(rows):
    columns = "implicate, weight, adults, tenure, food, rent, in_mortgage_arrears"
    assert rows(f"select {columns} from input_households where source_name = 'scf'") == [
        (1, 20, 2, "mortgage", 123, 0, True),
        (2, 22, 1, "renter", 123, 6000, False),
    ]
    assert rows("select household_id, implicate, balance, annual_payment from input_household_loans") == [
        ("2019-1", 1, 9000, 1200),
        ("2019-1", 2, 340, 72),
        *[("H", implicate, balance, 1) for implicate in (1, 2) for balance in (8, 9)],
    ]
    assert rows("select file from quality.intake_notes where note like '%no loan_id%'") == [("household_loans/2.csv",)]


@pytest.mark.slow
def test_too_many_rejects_stop_the_build_and_can_still_be_read(tmp_path):
    loans = "".join(f"{n},2019-01-01,{n},PT\n" for n in range(100))
    files = {"loans/a.csv": f"{LOAN_HEADER}\n{loans}", "snapshots/a.csv": "loan_id,month\n1,2020-01\n0,2020-01\n"}
    result = build(write(tmp_path / "data", files), tmp_path / "out", "--select", "+accepted_files", check=False)
    assert result.returncode != 0
    assert "snapshots/a.csv: 1 of 2 rows were rejected" in result.log
    assert "line 3: its loan is in no loan file" in result.log
    assert "raise max_rejected_share" in result.log
    assert "loans/a.csv: 1 of 100" not in result.log
    assert len(pd.read_csv(tmp_path / "out/failed/rejected_rows.csv")) == 2


def test_real_freddie_mac_losses_are_rebuilt_from_their_parts(staged, shared, tmp_path):
    real = pd.read_csv(shared / "data/freddie/losses-release-47.csv", dtype=str)
    fields = {1: "loan_id", 9: "zero_balance_code", 11: "current_interest_rate", 13: "ddlpi", 14: "mi_recoveries"}
    fields |= {15: "net_sale_proceeds", 16: "non_mi_recoveries", 17: "total_expenses", 22: "actual_loss"}
    fields |= {27: "zero_balance_removal_upb", 28: "delinquent_accrued_interest", 2: "zero_balance_effective_date"}
    months = [{number: row[name] for number, name in fields.items()} for row in real.fillna("").to_dict("records")]
    landed = land_files(tmp_path, {"freddie_mac/perf.txt": pipes(35, *months)})
    landed.con.execute("create table set_aside_rows (source_file text, source_line bigint)")
    sql = re.sub(r'"work"\.("steps"\.)?', "", staged.compiled("stg_freddie_mac_outcomes"))
    losses = landed.con.sql(sql).df().set_index("loan_id").realised_loss
    assert losses[real.loan_id].to_numpy() == pytest.approx(real.actual_loss.astype(float), abs=0.011)
