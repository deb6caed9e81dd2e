"""The package's exception and its warning."""


class PartialInfoError(ValueError):
    """A failure whose message names its cause. Commands and jobs print it with no traceback."""


class CheckWarning(UserWarning):
    """A warning that a table may have been misread. Its message says what to check."""
