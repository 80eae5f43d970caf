"""The error that users see without a traceback."""


class InputError(ValueError):
    """Bad input or settings. The message names the file, the place and the remedy."""
