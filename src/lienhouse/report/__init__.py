"""The self-contained HTML report, drawn from the published tables alone."""
