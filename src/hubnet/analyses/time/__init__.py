"""Which taxa foretell a change in which others."""
