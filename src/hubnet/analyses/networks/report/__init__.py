"""What the report says of the networks and their hubs."""
