"""The package's exception and its warning."""


class PartialInfoError(ValueError):
    """A failure whose message names its cause. Commands and jobs print it with no traceback."""


class CheckWarning(UserWarning):
    """A warning that the result is what was asked for, but perhaps not what was meant."""
