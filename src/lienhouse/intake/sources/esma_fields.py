"""Where each field of ESMA's Annex 2 is in its XML message for underlying exposures, auth.099."""


def _paths(prefix: str, groups: dict[str, dict[int, str]]) -> dict[str, tuple[str, ...]]:
    paths = {number: f"{group}/{path}" for group, fields in groups.items() for number, path in fields.items()}
    return {f"{prefix}{number}": tuple(paths[number].strip("/").split("/")) for number in sorted(paths)}


# fmt: off
# Under UndrlygXpsrId.
IDENTIFIERS = _paths("RREL", {
    "": {2: "OrgnlUndrlygXpsrIdr", 3: "NewUndrlygXpsrIdr", 4: "OrgnlOblgrIdr", 5: "NewOblgrIdr"},
})
# Under UndrlygXpsrCmonData. The report's head has RREL1 and RREL6, and a currency is a mark on each amount.
LOAN_FIELDS = _paths("RREL", {
    "ActvtyDtDtls": {7: "PoolAddtnDt", 8: "RpDt"},
    "OblgrDtls": {
        10: "Resdt", 11: "TrtrlUnit/Clssfctn", 12: "TrtrlUnit/ClssfctnYr", 13: "AddtlCmonData/MplyntSts",
        14: "AddtlCmonData/CdtImprdOblgr", 15: "CstmrTp",
    },
    "OblgrDtls/FinDtls/PmryOblgrIncm": {16: "IncmVal", 17: "Tp", 19: "Vrfctn"},
    "OblgrDtls/FinDtls/ScndryOblgrIncm": {20: "IncmVal", 21: "Vrfctn"},
    "UndrlygXpsrDtls": {22: "SpclSchme", 26: "OrgtnChanl", 27: "Purp"},
    "UndrlygXpsrDtls/IssncAndMtrtyDtls": {23: "OrgtnDt", 24: "MtrtyDt", 25: "OrgnlTerm"},
    "UndrlygXpsrDtls/BalDtls": {
        29: "OrgnlPrncplBal", 30: "CurPrncplBal", 31: "PrrPrncplBal", 32: "PrpssUndrlygXpsr", 33: "TtlCdtLmt",
        34: "PurchsPric",
    },
    "UndrlygXpsrDtls/RpmtDtls": {
        35: "AmtstnTp", 36: "CmonData/GracePrdEndDt", 37: "CmonData/SchdldPmtFrqcy", 38: "CmonData/IntrstPmtFrqcy",
        41: "BllnAmt",
    },
    "UndrlygXpsrDtls/IntrstRateDtls": {
        42: "Tp", 43: "CmonData/CurRate", 44: "CmonData/CurIndx", 45: "CmonData/CurTnor", 46: "CurIntrstRateMrgn",
        47: "AddtlCmonData/RstIntrvl", 48: "AddtlCmonData/Cap", 49: "AddtlCmonData/Flr",
        50: "FrstRvsnData/Mrgn", 51: "FrstRvsnData/IntrstRvsnDt", 52: "ScndRvsnData/Mrgn",
        53: "ScndRvsnData/IntrstRvsnDt", 54: "ThrdRvsnData/Mrgn", 55: "ThrdRvsnData/IntrstRvsnDt",
        56: "RvisdIntrstRateIndx", 57: "RvisdIntrstRateIndxTnor",
    },
    "RskDtls": {40: "DebtToIncm", 76: "Rcrs", 77: "Dpst", 78: "InsrncOrInvstmtPrvdr"},
    "PrfrmncDtls/GnlAttrbts": {9: "RedDt", 65: "RstrgDt", 69: "AcctSts"},
    "PrfrmncDtls/PmtDtls": {39: "PmtDue", 58: "NbOfPmtsBfrScrtstn"},
    "PrfrmncDtls/PrepmtDtls": {60: "LckOutEndDt"},
    "PrfrmncDtls/PrepmtDtls/PrepmtCmonData": {
        59: "AllwdPerYr", 61: "Fee", 62: "FeeEndDt", 63: "LatstDt", 64: "CmltvAmt",
    },
    "PrfrmncDtls/ArrearsDtls": {66: "DtLastInArrears", 67: "ArrearsBal", 68: "NbOfDaysInArrears"},
    "PrfrmncDtls/DfltDtls": {
        70: "CmonData/DfltOrFrclsrRsn", 71: "CmonData/GrssDflt", 72: "CmonData/DtOfDflt",
        73: "RcvrsData/AllctdLoss", 74: "RcvrsData/CmltvRcvrs", 75: "Ltgtn",
    },
    "InstnlDtls/OrgnlLndr": {79: "Nm", 80: "LEICd", 81: "CtryOfDmcl"},
    "InstnlDtls/Orgtr": {82: "Nm", 83: "LEI", 84: "CtryOfDmcl"},
})
# Under Coll.
COLLATERAL_FIELDS = _paths("RREC", {
    "CollIdr": {3: "OrgnlIdr", 4: "NewIdr"},
    "CollCmonData/Dtls": {
        5: "CmonData/CollTp", 6: "CmonData/TrtrlUnitClssfctn", 7: "OccpncyTp", 8: "CmonData/LienVal", 9: "PrprtyTp",
        10: "NrgyPrfrmncCertVal", 11: "NrgyPrfrmncCertPrvdrNm", 23: "GuarntrTp",
    },
    "CollCmonData/Valtn/CurInf": {12: "LnToVal", 13: "ValtnAmt", 14: "ValtnMtd", 15: "ValtnDt"},
    "CollCmonData/Valtn/InfAtOrgtn": {16: "LnToVal", 17: "ValtnAmt", 18: "ValtnMtd", 19: "ValtnDt"},
    "CollCmonData/Nfrcmnt": {20: "SaleDt", 21: "SalePric"},
})
# Each field of a currency, and the amounts that are read as being in it.
CURRENCIES = {
    "RREL18": ("RREL16", "RREL20"),
    "RREL28": ("RREL30", "RREL29", "RREL67", "RREL31", "RREL39", "RREL73"),
    "RREC22": ("RREC17",),
}
# fmt: on
