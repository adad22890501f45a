"""Mortgage loan files in; default, loss and stress-test tables out."""
