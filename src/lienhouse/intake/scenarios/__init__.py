"""Reads the data folder's `scenarios/`: files of your own, and supervisors' files as they publish them."""

from lienhouse.intake.scenarios.folder import POINTS, describe_scenarios, read_scenarios

__all__ = ["POINTS", "describe_scenarios", "read_scenarios"]
