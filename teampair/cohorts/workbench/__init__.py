"""What the instructor's tools work out. Nothing here writes to the database."""
