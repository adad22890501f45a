"""The projection: one engine for default, repayment and loss. docs/methods/projection.md describes it."""

from lienhouse.projection.capital import through_the_cycle
from lienhouse.projection.engine import Projection, project
from lienhouse.projection.fitting import assumed_model
from lienhouse.projection.model import Model

__all__ = ["Model", "Projection", "assumed_model", "project", "through_the_cycle"]
