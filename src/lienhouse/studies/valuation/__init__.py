"""The valuation of house prices."""
