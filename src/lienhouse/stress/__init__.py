"""Stress tests, capital and lending caps. Every loss here comes from the projection."""
