"""The analysis repeated with other methods, other settings and fewer samples."""
