"""The two ways in which a call fails without giving a verdict."""


class InputError(ValueError):
    """The input is unreadable, outside the operation's scope, or past a limit (exit 2)."""


class InternalError(RuntimeError):
    """A fault of our own, such as a certificate that the checker refuses (exit 4)."""


class StoppedError(Exception):
    """The caller asked to stop before the work was done."""
