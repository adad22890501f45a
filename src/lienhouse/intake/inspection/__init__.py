"""`lienhouse inspect`: how a data folder will be read, what it supports, and a mapping for the rest."""

from lienhouse.intake.inspection.report import inspect, inspect_folder

__all__ = ["inspect", "inspect_folder"]
