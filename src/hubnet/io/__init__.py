"""Readers: users' files in, one table type out."""
