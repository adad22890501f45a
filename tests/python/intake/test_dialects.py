"""However a table is saved, it lands as the clean file does."""

import bz2
import csv
import gzip
import io
import lzma
import unicodedata
from datetime import date, datetime

import pandas as pd
import pyarrow as pa
import pytest

from lienhouse.errors import InputError
from support.intake import LOAN_HEADER, Landed, write
from support.workbooks import workbook, zipped

HEADER = f"{LOAN_HEADER},lender_id,original_ltv_pct,buyer_type,is_balloon,realised_loss".split(",")
ROWS = [
    ["007", date(2010, 1, 31), 125000.5, "FR", "Crédit Côte", 80.5, "first_time", True, None],
    ["7", date(2011, 3, 4), 1.234, "NA", 'O"Hara, {{ 100% }}', 62.0, "buy_to_let", False, -1250.75],
    ["2012-11-05", date(2012, 11, 25), 1250000.0, "DE", "Münster", None, None, None, 20400.0],
]
NAMES = ", ".join(HEADER)


def text(delimiter=",", header=HEADER, blank="", **styles):
    """The table, with each type of value written by the function named after it."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=delimiter, lineterminator="\n")
    writer.writerow(header)
    for row in ROWS:
        writer.writerow(blank if cell is None else styles.get(type(cell).__name__, str)(cell) for cell in row)
    return buffer.getvalue()


def serial(cell):
    return (cell - date(1899, 12, 30)).days if isinstance(cell, date) else cell


CLEAN = text()
FRAME = pd.DataFrame(ROWS, columns=HEADER)
SWAP = str.maketrans(",.", ".,")
DIALECTS = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "latin-1"]},
    "decomposed accents": unicodedata.normalize("NFD", CLEAN),
    "no-break spaces": CLEAN.replace("t C", "t\N{NO-BREAK SPACE}C"),
    **{f"delimiter {mark!r}": text(mark) for mark in ";\t|"},
    "decimal commas": text(";", float=lambda x: f"{x:,}".translate(SWAP)),
    "quoted decimal commas": text(float=lambda x: str(x).replace(".", ",")),
    "spaced thousands": text(";", float=lambda x: f"{x:,}".replace(",", "\N{NARROW NO-BREAK SPACE}")),
    "signs": CLEAN.replace("125000.5", '"€125,000.50"').replace("80.5", "80.5 %").replace("-1250.75", "(€1250.75)"),
    "headers": text(header=[f" {name.replace('_pct', ' %').replace('_', ' ').title()} " for name in HEADER]),
    "codes": CLEAN.replace("first_time", " First Time").replace("buy_to_let", "BUY-TO-LET").replace("DE", "deu"),
    "titles": "Loan book, 2012\n\nAmounts in euros,,,,,,,,\n" + CLEAN,
    "blank rows": CLEAN.replace("\n", "\n\n,,,,,,,,\n  \n"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last newline": CLEAN.rstrip("\n"),
    "trailing delimiter": CLEAN.replace("\n", ",\n"),
    "padding": CLEAN.replace(',"O', ', "O').replace(",FR,", ", FR ,"),
    "day first": text(date=lambda day: f"{day:%d/%m/%Y}"),
    "month first": text(date=lambda day: f"{day.month}/{day.day}/{day.year}"),
    "times": text(date=lambda day: f"{day}T00:00:00Z"),
    **{f"flags {yes}": text(bool={True: yes, False: no}.get) for yes, no in ["YN", "10", ("yes", "NO")]},
    **{f"blank as {mark}": text(blank=mark) for mark in ["NA", "n/a", "NULL", "#N/A", "-", "NaN"]},
    "gzip": gzip.compress(CLEAN.encode()),
    "bzip2": bz2.compress(CLEAN.encode()),
    "xz": lzma.compress(CLEAN.encode()),
    "zstd": pa.compress(CLEAN.encode(), "zstd", asbytes=True),
    "zip": zipped({"book.csv": CLEAN, "__MACOSX/._book.csv": b"\0\5"}),
    "zip in a zip": zipped({"inner.zip": zipped({"book.csv.gz": gzip.compress(CLEAN.encode())})}),
    "parquet": FRAME.to_parquet(),
    "parquet of other types": FRAME.astype(
        {"origination_date": "datetime64[ns]", "country": "category", "original_ltv_pct": "float32"}
    ).to_parquet(),
    "parquet in gzip": gzip.compress(FRAME.to_parquet()),
    "workbook": workbook({"Notes": [["Prepared for the board"]], "Loans": [["Title"], [], HEADER, *ROWS]}),
    "serial dates": workbook({"Loans": [HEADER, *([serial(cell) for cell in row] for row in ROWS)]}),
}


@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_dialect_gives_the_same_rows(land, dialect):
    landed = land({"loans/book": DIALECTS[dialect]})
    assert landed.rows("loans", NAMES) == [tuple(row) for row in ROWS]
    assert [file["n_read"] for file in landed.files.values()] == [3]


def test_stray_and_misplaced_files_are_noted(land):
    strays = {"loans/~$book.xlsx": b"\0", "loans/.DS_Store": b"\0", "loans/README.md": "Hello"}
    landed = land({"Loans/book.csv": CLEAN, "lons/more.csv": CLEAN, "simulated.json": "{}", **strays})
    assert list(landed.files) == ["Loans/book.csv"]
    assert all(name in landed.notes() for name in strays)
    assert landed.notes(warnings_only=True).startswith("lons/more.csv: Not read")
    assert "simulated" not in landed.notes()


def test_odd_characters_in_folder_names_stay_text(tmp_path):
    odd = 'l\'été "{{ x }}" 100% [a-z]* k=v'
    landed = Landed(write(tmp_path / odd, {f"loans/{odd}.csv": CLEAN}), tmp_path / f"{odd} out")
    assert landed.column("loans", "source_file") == [f"loans/{odd}.csv"] * 3


def test_partition_folders_give_their_column(land):
    file = f"{LOAN_HEADER}\n1,2020-01-01,5,PT\n"
    landed = land({"loans/lender_id=A%20B/0.csv": file, "loans/lender_id=C/0.csv": file})
    assert landed.column("loans", "lender_id") == ["A B", "C"]


def test_a_guessed_code_page_is_noted_and_can_be_stated(land):
    file = {"loans/a.csv": f"{LOAN_HEADER},lender_id\n1,2020-01-01,5,PL,Łódź\n".encode("cp1250")}
    assert "read as Windows-1252" in land(file).notes()
    mapping = {"mapping.yml": "files: [{pattern: a.csv, encoding: cp1250}]"}
    assert land(file | mapping).column("loans", "lender_id") == ["Łódź"]


def test_cells_are_read_as_a_spreadsheet_shows_them(land):
    def style(book):
        book["Loans"]["A2"].number_format = "000"
        book["Loans"]["E2"].number_format = "0.0%"

    rows = [[*HEADER[:4], "original_ltv_pct"], [7, datetime(2020, 1, 2, 13, 30), 5, "PT", 0.575]]
    landed = land({"loans/a.xlsx": workbook({"Loans": rows}, style)})
    assert landed.rows("loans", "loan_id, origination_date, original_ltv_pct") == [("007", date(2020, 1, 2), 57.5)]


def test_text_among_a_workbooks_numbers_needs_its_decimal_mark(land):
    file = {"loans/a.xlsx": workbook({"Loans": [HEADER[:4], [1, "2020-01-01", "120.000", "PT"]]})}
    with pytest.raises(InputError, match="Set `decimal"):
        land(file)
    rows = [HEADER[:4], [1, "2020-01-01", "120.000", "PT"], [2, "2020-01-01", 1.234, "PT"]]
    files = {"loans/a.xlsx": workbook({"Loans": rows}), "mapping.yml": "files: [{pattern: a.xlsx, decimal: ','}]"}
    assert land(files).column("loans", "original_amount") == [120_000, 1.234]


def test_two_sheets_of_data_need_a_choice(land):
    file = {"loans/a.xlsx": workbook({"Old": [HEADER, ROWS[0]], "New": [HEADER, ROWS[1]]})}
    with pytest.raises(InputError, match="Set `sheet`"):
        land(file)
    assert land(file | {"mapping.yml": "files: [{pattern: a.xlsx, sheet: New}]"}).column("loans", "loan_id") == ["7"]


LONG = (CLEAN + "".join(f"{n},2020-01-01,{n}.5,PT,A,,,,\n" for n in range(1, 3000))).encode()
UNUSABLE = {
    "is empty": b"",
    "is empty. Export": b"\n \n",
    "truncated or damaged": gzip.compress(LONG)[:-900],
    "truncated or damaged .*zip": zipped({"a.csv": LONG})[:-40],
    "truncated or damaged .*Parquet": FRAME.to_parquet()[:-20],
    "line 3003: the file ends in the middle of a row": LONG[:-12],
    "line 5: a quotation mark is never closed": CLEAN + '9,2020-01-01,5,PT,"Bank,,,,\n10,2020-01-01,5,PT,,,,,\n',
    "line 2: a quotation mark opens here": f'{LOAN_HEADER},x\n1,2020-01-01,5,PT,"a\n2,2020-01-01,5,PT,b"\n',
    "line 5: mixes UTF-8": CLEAN.encode() + b"9,2020-01-01,5,PT,Caf\xe9,,,,\n",
    "line 5: holds binary data": CLEAN.encode() + b"\0" * 50,
    "lacks the required column original_amount": CLEAN.replace("original_amount", "sum"),
    "columns 1 and 5 are both loan_id": CLEAN.replace("lender_id", "Loan ID"),
    "an .xls or password": b"\xd0\xcf\x11\xe0" + bytes(99),
    "line 2: a formula has no stored result": workbook({"Loans": [HEADER, ["1", "2020-01-01", "=1+1", "PT"]]}),
    "line 5: is longer than 1,000,000 bytes": CLEAN + "x" * 1_000_001,
    "has 5,001 columns": "x," * 5000 + "x\n",
    "nest over 3 deep": zipped({"1.zip": zipped({"2.zip": zipped({"3.zip": zipped({"a.csv": CLEAN})})})}),
}


@pytest.mark.parametrize("message", UNUSABLE)
def test_an_unusable_file_is_named_with_the_cause(land, message):
    with pytest.raises(InputError, match=f"^loans/bad.*{message}"):
        land({"loans/bad": UNUSABLE[message], "loans/good.csv": CLEAN})


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped({"a.csv": content})])
def test_an_archive_that_expands_too_far_is_refused(land, monkeypatch, pack):
    monkeypatch.setattr("lienhouse.intake.limits.EXPANSION_FREE_BYTES", 100_000)
    with pytest.raises(InputError, match="expands to more than 300 times"):
        land({"loans/bomb": pack(CLEAN.encode() + b"\n" * 2_000_000)})


def test_a_folder_with_no_input_is_an_error(land):
    with pytest.raises(InputError, match="holds no input"):
        land({"book.csv": CLEAN})
