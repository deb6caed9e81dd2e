"""The one error that is shown to people."""


class PartialInfoError(ValueError):
    """A failure whose message says it all. Commands and jobs print it with no traceback."""
