from typing import Any

from lienhouse.models import read_frame, read_settings, stack
from lienhouse.projection.economy import Series
from lienhouse.projection.estimates import fit_outputs, frozen_outputs
from lienhouse.projection.fitting import fit_model
from lienhouse.projection.specification import read_specification
from lienhouse.projection.warehouse import read_sample, read_scores
from lienhouse.provisions.monitoring import approved_manifest, approved_model


def model(dbt: Any, session: Any) -> Any:
    dbt.ref("check_core")
    settings = read_settings(dbt.ref("settings"))
    if manifest := approved_manifest(dbt.ref("input_frozen_model")):
        approved = approved_model(manifest, settings, dbt.ref("projection_book"), dbt.ref("macro_months"))
        return stack(frozen_outputs(approved))
    specification = read_specification(
        read_frame(dbt.ref("projection_terms")),
        read_frame(dbt.ref("projection_moves")),
        settings["projection_use_priors"],
    )
    history = Series(read_frame(dbt.ref("macro_months")))
    fitted = fit_model(
        read_sample(dbt.ref("projection_steps"), history, specification),
        specification,
        read_scores(dbt.ref("projection_book")),
        settings["projection_min_losses"],
        settings["projection_default_definition"],
    )
    return stack(fit_outputs(fitted))
