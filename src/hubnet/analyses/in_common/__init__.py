"""What the groups have in common."""
