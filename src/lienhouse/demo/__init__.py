"""A seeded simulation of a credit register and its economy, written as ordinary input files."""

from lienhouse.demo.files import write_demo

__all__ = ["write_demo"]
