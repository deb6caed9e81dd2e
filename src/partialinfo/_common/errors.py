"""The error and the warning that are shown to people."""


class PartialInfoError(ValueError):
    """A failure whose message names its cause. Commands and jobs print it with no traceback."""


class CheckWarning(UserWarning):
    """A doubt about how a table was read. Its message says how to settle the doubt."""
