"""Competing exits, default paths for expected credit loss, and out-of-time back-tests."""
