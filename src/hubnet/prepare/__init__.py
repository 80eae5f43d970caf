"""From tables as read to a filtered, transformed study."""
