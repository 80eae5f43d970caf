"""What an analysis declares, and how the declared stages are run."""
