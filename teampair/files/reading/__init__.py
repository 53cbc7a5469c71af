"""From a file's bytes to rows of text, whatever program saved it."""
