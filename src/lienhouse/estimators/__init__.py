"""Estimators. They take arrays or frames and know nothing of dbt or files."""
