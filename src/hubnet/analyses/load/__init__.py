"""What the loads add to networks of absolute abundances."""
