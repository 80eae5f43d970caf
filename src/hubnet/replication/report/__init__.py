"""The sentences, figure and page of `hubnet replicate`."""
