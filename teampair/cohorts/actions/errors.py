"""How an action says no."""


class Refused(Exception):
    """Nothing was changed; the message tells the user why."""
