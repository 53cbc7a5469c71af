"""Backups. Whatever the site runs on, a backup holds a SQLite database and the link key."""
