"""The catalogue of result tables, and their files' formats and names."""
