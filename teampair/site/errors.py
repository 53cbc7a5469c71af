"""How serving, a backup or a restore says no."""


class SiteError(Exception):
    """The message is one line for whoever runs the site."""
