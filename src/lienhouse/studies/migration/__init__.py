"""Arrears migration: counts from SQL in, tidy frames of intensities and default probabilities out."""
