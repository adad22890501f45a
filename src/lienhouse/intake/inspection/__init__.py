"""`lienhouse inspect`: how a data folder will be read, what it supports, and a mapping for the rest."""

from lienhouse.intake.inspection.report import inspect_folder

__all__ = ["inspect_folder"]
