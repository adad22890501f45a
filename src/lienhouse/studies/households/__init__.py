"""The household stress test."""
