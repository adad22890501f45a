"""Draws every scenario as monthly paths that start from where the book's economy stands. Nothing here reads files."""
