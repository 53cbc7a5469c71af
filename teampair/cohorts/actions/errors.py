"""How an action says no."""


class Refused(Exception):
    """Nothing was changed; the message tells the user why."""


class TooLate(Refused):
    """The round no longer takes this student's answer."""


class Superseded(Refused):
    """A later change to the same answer is already stored."""
