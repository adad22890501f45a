"""Mortgage loan files in; default, loss and stress-test tables out."""

from lienhouse import compat

__version__ = "0.1.0"

compat.install()
