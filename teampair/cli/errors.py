"""The error that a command reports in one line."""


class CommandError(Exception):
    """Bad input: the message goes to standard error, and the exit status is 2."""
