"""Which of the publishers' series are the known ones, by the name that each is given on reading."""

import re
from functools import lru_cache
from typing import NamedTuple


class Known(NamedTuple):
    """`geo` and `base` may refer to groups of the pattern."""

    series: str
    base: str = ""
    geo: str = ""
    exponent: int = 0  # of ten, to give money in units
    rank: int = 0  # where a file has several for one series and place, the lowest is used


_STATES = (
    "ak|al|ar|az|ca|co|ct|dc|de|fl|ga|hi|ia|id|il|in|ks|ky|la|ma|md|me|mi|mn|mo|ms|mt|nc|nd|ne|nh|nj|nm|nv|ny|"
    "oh|ok|or|pa|pr|ri|sc|sd|tn|tx|ut|va|vt|wa|wi|wv|wy"
)
_KNOWN = {
    r"bis_(?:ws_spp_)?n_628": Known("hpi_nominal", "2010=100"),
    r"bis_(?:ws_spp_)?r_628": Known("hpi_real", "2010=100"),
    r"bls_state_unemployment": Known("unemployment_pct"),
    r"ecb_irs_l_l40_ci_0000_[a-z]{3}_n_z": Known("yield_10y_pct"),
    r"eurostat_(?:tipsho40|prc_hpi_[qa]_total)_i(\d\d)_(?:q|a_avg)": Known("hpi_nominal", r"20\1=100"),
    r"eurostat_nama_10r_[23]gdp_eur_hab": Known("gdp_per_capita", "EUR"),
    r"eurostat_nama_10r_[23]gdp_mio_eur": Known("gdp", "EUR", exponent=6),
    r"fhfa_index": Known("hpi_nominal"),
    r"fhfa_traditional_all_transactions": Known("hpi_nominal"),
    r"fhfa_traditional_purchase_only": Known("hpi_nominal", rank=1),
    r"fhfa_(?:traditional_expanded_data|developmental_all_transactions)": Known("hpi_nominal", rank=2),
    r"fred_cpiauc(?:sl|ns)": Known("cpi", "1982-84=100", "US"),
    r"fred_dpic96|fred_dspic96": Known("disposable_income_real", geo="US"),
    r"fred_gdp": Known("gdp", "USD", "US", 9),
    r"fred_d?gs10": Known("yield_10y_pct", geo="US"),
    r"fred_irltlt01([a-z]{2})[mqa]156n": Known("yield_10y_pct", geo=r"\1"),
    r"fred_mortgage30us": Known("mortgage_rate_pct", geo="US"),
    r"fred_unrate": Known("unemployment_pct", geo="US"),
    rf"fred_({_STATES})ur": Known("unemployment_pct", geo=r"US-\1"),
    r"fred_ussthpi": Known("hpi_nominal", "1980Q1=100", "US"),
    rf"fred_({_STATES})sthpi": Known("hpi_nominal", "1980Q1=100", r"US-\1"),
    r"fred_q([a-z]{2})n628bis": Known("hpi_nominal", "2010=100", r"\1"),
    r"fred_q([a-z]{2})r628bis": Known("hpi_real", "2010=100", r"\1"),
    r"oecd_hpi(?:_ix)?": Known("hpi_nominal"),
    r"oecd_rhp(?:_ix)?": Known("hpi_real"),
    r"oecd_hpi_ydh(?:_ix)?": Known("price_to_income"),
    r"oecd_hpi_rpi(?:_ix)?": Known("price_to_rent"),
    r"oecd_hpi_ydh_avg\w*": Known("price_to_income", "mean=100"),
    r"oecd_hpi_rpi_avg\w*": Known("price_to_rent", "mean=100"),
}


@lru_cache(maxsize=10_000)
def identify(name: str) -> Known:
    """A series that is not known keeps its publisher's name."""
    for pattern, known in _KNOWN.items():
        if match := re.fullmatch(pattern, name):
            return known._replace(base=match.expand(known.base), geo=match.expand(known.geo).upper())
    return Known(name)
