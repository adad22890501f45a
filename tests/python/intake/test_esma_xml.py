"""ESMA tapes in XML. No real tape is at hand: these are made up, and checked against ESMA's schema."""

import gzip
import io
import re
import zipfile

import pyarrow.csv
import pyarrow.parquet as pq
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from lienhouse.errors import InputError
from lienhouse.intake.formats import xml_records
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.inspection import inspect
from lienhouse.intake.sources.esma_fields import COLLATERAL_FIELDS, LOAN_FIELDS
from lienhouse.intake.sources.esma_xml import tables_of
from support.esma import NAMESPACE, POOL, as_csv, as_xml, collateral, loan, message
from support.intake import write

TABLES = ("esma_months", "esma_loans", "esma_collateral")
BOOK = [
    (
        loan("A", f3="A2", f11="IE062", f16="61000", f18="GBP", f19="SCRT", f20="9000", f27="PURC", f31="1500")
        | {35: "FRXX", 37: "MNTH", 38: "MNTH", 39: "810.5", 42: "FINX", 44: "EURI", 26: "BROK"},
        [collateral("H1", f7="TLET", f9="RFLT", f16="80"), collateral("H2", f5="GUAR", f17="7000", f22="USD")],
    ),
    (
        loan("Bé", f30="0", f67="310.2", f68="95", f69="DFLT", f72="2020-11-30", f9="2021-03-15", f73="-42.5")
        | {27: "ND4-2022-01-01"},
        [collateral("H3", f6="ND2")],
    ),
]
CANCELLATION = (
    f"<Cxl><UndrlygXpsrRptCxl><ScrtstnIdr>{POOL}</ScrtstnIdr><CutOffDt>2020-12-31</CutOffDt></UndrlygXpsrRptCxl></Cxl>"
)
MIXED = [
    (loan("A", f29="5 USD"), [collateral("H")]),
    (loan("B", f16="1 USD", f20="2 EUR", f67="0 USD"), [collateral("I")]),
]


def zipped(text):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("tape.xml", text)
    return packed.getvalue()


def as_non_performing(text):
    """The same fields where a non-performing loan has them. Annex 10's further fields are not read, nor written."""
    text = re.sub("<UndrlygXpsrCmonData>.*?</UndrlygXpsrCmonData>", r"<UndrlygXpsrData>\g<0></UndrlygXpsrData>", text)
    return text.replace("PrfrmgLn>", "NonPrfrmgLn>")


FORMS = {
    "plain": lambda text: text,
    "zip": zipped,
    "gzip": lambda text: gzip.compress(text.encode()),
    "utf-16": lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16"),
    "latin-1": lambda text: text.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
    "mark and indents": lambda text: "\ufeff" + text.replace("><", ">\r\n  <"),
    "prefixes": lambda text: re.sub(r"<(/?)(?=\w)", r"<\1e:", text).replace("xmlns=", "xmlns:e="),
    "another version": lambda text: text.replace("DRAFT1auth", "auth"),
    "envelope": lambda text: "<BizData><Hdr><Fr>X</Fr></Hdr><Pyld>" + text.partition("\n")[2] + "</Pyld></BizData>",
    "time zones": lambda text: re.sub(r"(\d{4}-\d\d-\d\d)<", r"\1+01:00<", text),
    "non-performing": as_non_performing,
}


@pytest.fixture(scope="module")
def from_csv(land):
    return land(dict(zip(["esma/loans.csv", "esma/collateral.csv"], as_csv(BOOK), strict=True)))


@pytest.fixture(scope="module")
def schema_file(shared):
    [path] = (shared / "data" / "esma").glob("*.xsd")
    return path


@pytest.mark.parametrize("form", FORMS)
def test_xml_gives_the_rows_of_the_csv_form(land, from_csv, form):
    landed = land({"esma/tape.xml": FORMS[form](as_xml(BOOK))})
    for table in TABLES:
        assert sorted(landed.rows(table)) == sorted(from_csv.rows(table))
    assert [(file["n_read"], file["n_rejected"]) for file in landed.files.values()] == [(2, 0), (3, 0)]
    assert landed.rows("esma_months", "loan_id, balance, allocated_losses") == [
        ("A", 150000.25, None),
        ("Bé", 0, -42.5),
    ]
    assert landed.notes(warnings_only=True) == ""


def test_the_fixtures_follow_the_schema(schema_file):
    schema = etree.XMLSchema(file=str(schema_file))
    for text in (as_xml(BOOK), as_xml(MIXED), message(CANCELLATION), FORMS["time zones"](as_xml(BOOK))):
        schema.assertValid(etree.fromstring(text.encode()))


@pytest.mark.parametrize("below", [("PrfrmgLn",), ("NonPrfrmgLn", "UndrlygXpsrData")])
def test_every_field_is_where_the_schema_has_it(schema_file, below):
    types = {part.get("name"): part for part in etree.parse(schema_file).getroot()}

    def follow(*path):
        found = "Document"
        for name in path:
            [found] = [each.get("type") for each in types[found].iter("{*}element") if each.get("name") == name]
        return found

    start = ("ScrtstnNonAsstBckdComrclPprUndrlygXpsrRpt", "NewCrrctn", "ScrtstnRpt", "UndrlygXpsrRcrd")
    start += ("UndrlygXpsrData", "ResdtlRealEsttLn")
    assert all(follow(*start, *below, "UndrlygXpsrCmonData", *path) for path in LOAN_FIELDS.values())
    assert all(follow(*start, below[0], "Coll", *path) for path in COLLATERAL_FIELDS.values())


def test_esmas_own_sample_is_read_whole(land, schema_file):
    landed = land({"esma/sample.xml": schema_file.with_name("sample.xml").read_bytes()})
    assert [(file["n_read"], file["n_rejected"]) for file in landed.files.values()] == [(1, 0), (1, 0)]
    assert "lack the element" not in landed.notes()


@given(chunk_bytes=st.integers(300, 30_000), n_loans=st.integers(1, 5))
def test_no_record_is_lost_or_cut_where_a_chunk_ends(tmp_path_factory, chunk_bytes, n_loans):
    book = [(loan(f"L{at}", f30=str(at)), [collateral(f"H{at}")]) for at in range(n_loans)]
    path = write(tmp_path_factory.mktemp("tape"), {"a.xml": as_xml(book)}) / "a.xml"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(xml_records, "_CHUNK_BYTES", chunk_bytes)
        loans, properties = (list(table.grid().rows())[1:] for table in tables_of(Source("a.xml", path)))
    expected = [(POOL, f"L{at}", "2021-03-31", str(at), "IE") for at in range(n_loans)]
    assert [tuple(cells[at] for at in (0, 1, 5, 29, 83)) for _, cells in loans] == expected
    assert [cells[1:3] for _, cells in properties] == [[f"L{at}", f"H{at}"] for at in range(n_loans)]


def with_doctype(declaration, before=""):
    return as_xml(BOOK).replace("<Document", f"{before}<!DOCTYPE Document {declaration}><Document")


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        (with_doctype('[<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]'), "has a DOCTYPE"),
        (with_doctype('[<!ENTITY a SYSTEM "other.txt">]'), "has a DOCTYPE"),
        (FORMS["utf-16"](with_doctype('SYSTEM "other.dtd"')), "has a DOCTYPE"),
        (with_doctype('[<!ENTITY a "a">]', f"<!-- {'x' * 300_000} -->"), "cannot be read"),
        (as_xml(BOOK).replace("B-A<", "&a;<"), "undefined entity"),
        (
            as_xml(BOOK, more='<include xmlns="http://www.w3.org/2001/XInclude" href="b.xml"/>'),
            "refers to another file",
        ),
        (as_xml(BOOK)[:-300], "is truncated"),
        (as_xml(BOOK).replace("ResdtlRealEsttLn", "CsmrLn"), "has no residential loan"),
        (message(CANCELLATION), f"cancels earlier tapes .{POOL} 2020-12-31"),
        (f'<?xml version="1.0"?><Document xmlns="{NAMESPACE}"><Other/></Document>', "XML other than an ESMA tape"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_what_cannot_be_trusted_is_refused_once_and_by_name(land, text, problem):
    with pytest.raises(InputError, match=f"^esma/tape.xml: .*{problem}") as caught:
        land({"esma/tape.xml": text})
    assert "\n" not in str(caught.value)


def test_what_is_left_out_is_told(land):
    text = as_xml(BOOK).replace("ResdtlRealEsttLn", "CsmrLn", 2).replace("</NewCrrctn>", f"</NewCrrctn>{CANCELLATION}")
    landed = land({"esma/tape.xml": re.sub(r"<NbOfDaysInArrears>\d+</NbOfDaysInArrears>", "", text)})
    assert landed.column("esma_months", "loan_id") == ["Bé"]
    for words in ("1 record(s) are not residential", "1 cancellation(s)", "lack the element for RREL68"):
        assert words in landed.notes(warnings_only=True)


def test_amounts_in_two_currencies_are_never_added(land):
    landed = land({"esma/tape.xml": as_xml(MIXED)})
    assert landed.rejected == {1: "its amounts are in several currencies (EUR, USD)"}
    assert landed.rows("esma_loans", "loan_id, currency, primary_income") == [("B", "EUR", None)]


def test_any_field_can_be_an_attribute(land):
    mapping = "files: [{pattern: esma, attributes: {channel: RREL26}}]"
    landed = land({"esma/tape.xml": as_xml(BOOK), "mapping.yml": mapping})
    assert landed.rows("attributes", "loan_id, attribute, value") == [("A", "channel", "BROK"), ("Bé", "channel", None)]


def test_inspect_knows_a_tape_wherever_it_lies(tmp_path):
    assert 'kind: "esma"' in inspect(write(tmp_path, {"download.zip": zipped(as_xml(BOOK))})).text


def test_a_tape_can_be_in_parquet_too(land):
    stored = io.BytesIO()
    pq.write_table(pyarrow.csv.read_csv(io.BytesIO(as_csv(BOOK)[0].encode())), stored)
    assert land({"esma/tape.parquet": stored.getvalue()}).column("esma_months", "loan_id") == ["A", "Bé"]
