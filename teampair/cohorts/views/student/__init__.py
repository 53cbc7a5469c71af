"""The pages that students use. They have no account: see `access`."""
