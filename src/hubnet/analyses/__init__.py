"""The analyses: a folder for each question that a study answers."""
