"""How the networks change with fewer samples."""
