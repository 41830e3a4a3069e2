"""The one error that users are meant to read."""


class InputError(ValueError):
    """Bad input. The message names the file, the field, the value and what is allowed."""
