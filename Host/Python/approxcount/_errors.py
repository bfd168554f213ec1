"""What can go wrong."""


class ApproxCountError(Exception):
    """A command ended without a result."""


class InputError(ApproxCountError, ValueError):
    """The input was bad, or past a limit."""


class BackendError(ApproxCountError, RuntimeError):
    """The simulator or the device failed. A run on a device resumes from its journal when the call is repeated."""


class ApproxCountWarning(UserWarning):
    """There is a result, and something that you should know about it."""
