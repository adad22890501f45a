"""Mortgage loan files in; default, loss and stress-test tables out."""

__version__ = "0.1.0"
