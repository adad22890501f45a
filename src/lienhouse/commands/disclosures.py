"""The provision tables in the shape in which accounts disclose them, for the whole book."""

_BY_STAGE = """coalesce(round(sum({0}) filter (stage = 1), 2), 0) as stage_1,
    coalesce(round(sum({0}) filter (stage = 2), 2), 0) as stage_2,
    coalesce(round(sum({0}) filter (stage = 3), 2), 0) as stage_3, round(sum({0}), 2) as total"""
_LATEST = "reporting_month = (select max(reporting_month) from provisions.history)"


def _walk(amount: str, having: str = "true") -> str:
    return f"""select opening_month, reporting_month, movement, {_BY_STAGE.format(amount)} from provisions.movements
        where standard = 'ifrs9' and {_LATEST} and {having} group by all order by min(position)"""


def _sums(*columns: str) -> str:
    return ", ".join(f"round(sum({column}), 2) as {column}" for column in columns)


#: Each sheet's name, what it shows, and its query.
DISCLOSURES = (
    (
        "IFRS 9 by stage",
        "Gross balances, the model's allowance and overlays, by stage.",
        " union all ".join(
            f"select '{name}' as item, {_BY_STAGE.format(name)} from provisions.totals where standard = 'ifrs9' "
            "having count(*) > 0"
            for name in ("n_loans", "exposure", "model_allowance", "overlay", "allowance", "unvalued_exposure")
        ),
    ),
    ("IFRS 9 allowance movements", "The allowance from opening to closing, after IFRS 7.35H.", _walk("amount")),
    (
        "IFRS 9 gross movements",
        "The gross balance from opening to closing, after IFRS 7.35I. Instalments are under risk and remeasurement.",
        _walk("gross_amount", "movement not in ('scenarios', 'model', 'overlays')"),
    ),
    (
        "IFRS 9 stage transfers",
        "Loans and balances by opening and closing stage.",
        f"""select from_stage, to_stage, sum(n_loans)::bigint as n_loans,
                {_sums("opening_exposure", "closing_exposure", "opening_allowance", "closing_allowance")}
            from provisions.stage_transfers where {_LATEST} group by 1, 2
            order by from_stage = 'new', 1, to_stage not like 'stage%', 2""",
    ),
    (
        "Scenario sensitivity",
        "The model's allowance if each scenario had all the weight, with stages held and with stages judged again.",
        f"""select standard, scenario, weight, {_sums("model_allowance", "restaged_allowance")}
            from provisions.by_scenario group by all order by standard desc, model_allowance""",
    ),
    (
        "Overlays",
        "Each management overlay, with its reason and what it adds.",
        "from provisions.overlays order by standard desc, name",
    ),
    (
        "CECL by origination year",
        "Balances and the lifetime allowance by year of origination.",
        f"""select vintage_year, sum(n_loans)::bigint as n_loans,
                {_sums("exposure", "model_allowance", "overlay", "allowance")}
            from provisions.vintages where standard = 'cecl' group by all order by 1 desc""",
    ),
    (
        "CECL allowance movements",
        "The lifetime allowance from opening to closing.",
        f"""select opening_month, reporting_month, if(movement = 'remeasurement', 'risk', movement) as movement,
                {_sums("amount")}
            from provisions.movements where standard = 'cecl' and {_LATEST} and movement != 'transfers'
            group by all order by max(position)""",
    ),
)
