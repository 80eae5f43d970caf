"""What the report says of the differences between groups."""
