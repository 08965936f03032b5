"""The exceptions of jas. Each is also the built-in one that fits it."""


class Error(Exception):
    """Any failure that jas reports."""

    location: tuple[int, int] | None = None
    """The line and column in the text that was read, if the cause lies there."""

    factor: str | None = None
    """The factor of a modulus that a failed inversion found."""


class InputError(Error, ValueError):
    """A text or an argument is malformed."""


class UndefinedError(Error, ArithmeticError):
    """The question has no answer, as with the inverse of a zero divisor."""


class UnableError(Error, NotImplementedError):
    """The question may have an answer, but this ring or algorithm cannot give it."""


class MismatchError(Error, TypeError):
    """The operands belong to different rings."""


class LimitError(Error, RuntimeError):
    """A limit on time, memory, nesting or exponents was reached."""
