"""What chance alone yields, and other reasons for doubt."""
