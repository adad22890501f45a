from typing import Any

from lienhouse.models import read_frame, read_settings, stack
from lienhouse.studies.lgd import fit_lgd_studies, segment_reader


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_lgd_samples")
    variants = read_frame(dbt.ref("lgd_variants"))
    subsamples = read_frame(dbt.ref("lgd_subsamples"))
    settings = read_settings(dbt.ref("settings"))
    outputs = fit_lgd_studies(
        settings,
        specifications=read_frame(dbt.ref("lgd_specifications")),
        terms=read_frame(dbt.ref("lgd_terms")),
        variants=list(variants["variant"].unique()),
        subsamples=list(subsamples["segment"]),
        collateral_sample=segment_reader(dbt.ref("lgd_collateral_sample"), "variant", settings["lgd_max_fit_rows"]),
        realised_sample=segment_reader(dbt.ref("lgd_realised_sample"), "segment", settings["lgd_max_fit_rows"]),
    )
    return stack(outputs)
