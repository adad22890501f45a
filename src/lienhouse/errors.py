"""Errors that a user can act on. Anything else that is raised is a bug."""


class LienhouseError(Exception):
    """A problem whose message says what is wrong and how to mend it."""


class InputError(LienhouseError):
    """A file in the data folder cannot be used."""


class OutputError(LienhouseError):
    """The output folder cannot be used."""
