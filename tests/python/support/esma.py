"""Writes made-up ESMA tapes, in XML and in the CSV form, from loans given by field code."""

import re
from xml.sax.saxutils import escape

NAMESPACE = "urn:esma:xsd:DRAFT1auth.099.001.04"
POOL = "ABCDEFGHIJ1234567890N202101"

# In the schema's order. A field is `Element=number:wrapper`, and $ marks an amount.
_LOAN = """UndrlygXpsrCmonData(
    ActvtyDtDtls(PoolAddtnDt=7:Dt RpDt=8:Dt)
    OblgrDtls(Resdt=10:Ind TrtrlUnit(Clssfctn=11:Cd ClssfctnYr=12:Yr) CstmrTp=15:Cd
        FinDtls(PmryOblgrIncm(IncmVal=16:$ Tp=17:Cd Vrfctn=19:Cd) ScndryOblgrIncm(IncmVal=20:$ Vrfctn=21:Cd))
        AddtlCmonData(MplyntSts=13:Cd CdtImprdOblgr=14:Ind))
    UndrlygXpsrDtls(SpclSchme=22:Val OrgtnChanl=26:Cd Purp=27:Cd
        IssncAndMtrtyDtls(OrgtnDt=23:Dt MtrtyDt=24:Dt OrgnlTerm=25:Nb)
        BalDtls(CurPrncplBal=30:$ PurchsPric=34:Rate OrgnlPrncplBal=29:$ PrrPrncplBal=31:$ PrpssUndrlygXpsr=32:$
            TtlCdtLmt=33:$)
        RpmtDtls(CmonData(GracePrdEndDt=36:Dt SchdldPmtFrqcy=37:Cd IntrstPmtFrqcy=38:Cd) AmtstnTp=35:Cd BllnAmt=41:$)
        IntrstRateDtls(CmonData(CurRate=43:Rate CurIndx=44:Cd CurTnor=45:Cd) Tp=42:Cd CurIntrstRateMrgn=46:Rate
            AddtlCmonData(RstIntrvl=47:NbOfMnths Cap=48:Rate Flr=49:Rate)
            FrstRvsnData(Mrgn=50:Rate IntrstRvsnDt=51:Dt) ScndRvsnData(Mrgn=52:Rate IntrstRvsnDt=53:Dt)
            ThrdRvsnData(Mrgn=54:Rate IntrstRvsnDt=55:Dt) RvisdIntrstRateIndx=56:Cd RvisdIntrstRateIndxTnor=57:Cd))
    RskDtls(Rcrs=76:Ind Dpst=77:$ DebtToIncm=40:Rate InsrncOrInvstmtPrvdr=78:Val)
    PrfrmncDtls(GnlAttrbts(AcctSts=69: RedDt=9:Dt RstrgDt=65:Dt) PmtDtls(NbOfPmtsBfrScrtstn=58:Nb PmtDue=39:$)
        ArrearsDtls(DtLastInArrears=66:Dt ArrearsBal=67:Amt NbOfDaysInArrears=68:)
        DfltDtls(CmonData(DtOfDflt=72:Dt DfltOrFrclsrRsn=70:Cd GrssDflt=71:$) Ltgtn=75:Ind
            RcvrsData(CmltvRcvrs=74:$ AllctdLoss=73:$))
        PrepmtDtls(PrepmtCmonData(AllwdPerYr=59:Rate Fee=61:$ FeeEndDt=62:Dt LatstDt=63:Dt CmltvAmt=64:$)
            LckOutEndDt=60:Dt))
    InstnlDtls(Orgtr(Nm=82: LEI=83: CtryOfDmcl=84:) OrgnlLndr(Nm=79:Val LEICd=80:LEI CtryOfDmcl=81:Cd)))"""
_IDENTIFIERS = "UndrlygXpsrId(NewUndrlygXpsrIdr=3: OrgnlUndrlygXpsrIdr=2: NewOblgrIdr=5: OrgnlOblgrIdr=4:)"
_COLLATERAL = """CollIdr(OrgnlIdr=3: NewIdr=4:) CollCmonData(
    Dtls(CmonData(TrtrlUnitClssfctn=6:Cd CollTp=5: LienVal=8:Lien) GuarntrTp=23:Cd OccpncyTp=7:Cd PrprtyTp=9:Cd
        NrgyPrfrmncCertVal=10:Cd NrgyPrfrmncCertPrvdrNm=11:Val)
    Valtn(InfAtOrgtn(LnToVal=16:Rate ValtnAmt=17:$ ValtnMtd=18:Cd ValtnDt=19:Dt)
        CurInf(LnToVal=12:Rate ValtnAmt=13:$ ValtnMtd=14:Cd ValtnDt=15:Dt))
    Nfrcmnt(SaleDt=20:Dt SalePric=21:$))"""
# The fields that allow no other code for a blank than ND5.
_NOT_APPLICABLE = {
    "RREL": {7, 8, 9, 14, 24, 30, 33, 34, *range(36, 40), *range(42, 50), 61, *range(71, 76), 77},
    "RREC": {9, 21},
}


def loan(name, **fields):
    """Fields are given as f30="1000". An amount may end with its own currency, as in "1000 USD"."""
    usual = {2: name, 3: name, 4: f"B-{name}", 5: f"B-{name}", 23: "2015-02-10", 25: "300", 28: "EUR", 29: "200000"}
    usual |= {30: "150000.25", 43: "3.125", 67: "0", 68: "0", 69: "PERF", 82: "A & B Bank", 83: POOL[:20], 84: "IE"}
    return usual | _numbered(fields)


def collateral(name, **fields):
    return {3: name, 4: name, 5: "RBLD", 6: "IE061", 17: "250000", 22: "EUR"} | _numbered(fields)


def _numbered(fields):
    return {int(key[1:]): value for key, value in fields.items()}


def _elements(outline, prefix, fields):
    text, opened = [], []
    for name, number, wrapper, bracket in re.findall(r"(\w*)(?:=(\d+):([\w$]*)|([()]))", outline):
        if bracket == "(":
            opened.append(name)
            text.append(f"<{name}>")
        elif bracket:
            text.append(f"</{opened.pop()}>")
        else:
            value = fields.get(int(number), "ND5" if int(number) in _NOT_APPLICABLE[prefix] else "ND1")
            currency = fields.get({"16": 18, "20": 18}.get(number, 28) if prefix == "RREL" else 22)
            text.append(f"<{name}>{_field(value, wrapper, currency)}</{name}>")
    return "".join(text)


def _field(value, wrapper, currency):
    if value.startswith("ND4"):
        return f"<NoDataOptn><NoData4><Dt>{value[4:]}</Dt><NoData>ND4</NoData></NoData4></NoDataOptn>"
    if re.fullmatch(r"ND\d", value):
        return f"<NoDataOptn><NoData>{value}</NoData></NoDataOptn>"
    if wrapper in ("$", "Amt"):
        size, _, own = value.partition(" ")
        amount = f'<Amt Ccy="{own or currency}">{size.lstrip("-")}</Amt>' + "<Sgn>false</Sgn>" * (size[0] == "-")
        return f"<Val>{amount}</Val>" if wrapper == "$" else amount
    return f"<{wrapper}>{escape(value)}</{wrapper}>" if wrapper else escape(value)


def record(fields, properties):
    secured = "".join(f"<Coll>{_elements(_COLLATERAL, 'RREC', each)}</Coll>" for each in properties)
    return (
        f"<UndrlygXpsrRcrd>{_elements(_IDENTIFIERS, 'RREL', fields)}<UndrlygXpsrData><ResdtlRealEsttLn><PrfrmgLn>"
        f"{_elements(_LOAN, 'RREL', fields)}{secured}</PrfrmgLn></ResdtlRealEsttLn></UndrlygXpsrData>"
        "</UndrlygXpsrRcrd>\n"
    )


def message(body):
    report = "ScrtstnNonAsstBckdComrclPprUndrlygXpsrRpt"
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<Document xmlns="{NAMESPACE}"><{report}>{body}</{report}></Document>'
    )


def as_xml(book, cut_off="2021-03-31", more=""):
    """`book` has each loan with a list of its collateral."""
    head = f"<ScrtstnIdr>{POOL}</ScrtstnIdr><CutOffDt>{cut_off}</CutOffDt>"
    return message(
        f"<NewCrrctn><ScrtstnRpt>{head}{''.join(record(*each) for each in book)}{more}</ScrtstnRpt></NewCrrctn>"
    )


def as_csv(book, cut_off="2021-03-31"):
    """The loans' file and the collateral's."""

    def table(prefix, width, rows):
        lines = [[f"{prefix}{at}" for at in range(1, width + 1)]]
        lines += [[row.get(at, "ND1") for at in range(1, width + 1)] for row in rows]
        return "".join(",".join(cells) + "\n" for cells in lines)

    properties = [{1: POOL, 2: fields[3]} | each for fields, own in book for each in own]
    return table("RREL", 84, [{1: POOL, 6: cut_off} | fields for fields, _ in book]), table("RREC", 23, properties)
