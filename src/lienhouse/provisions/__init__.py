"""Approved models, closed periods, and the valuations that explain a change in the provision."""
