"""Turns the private database into the published files."""
