"""What the shape of a stable network says: roles, robustness, and rewired graphs."""
