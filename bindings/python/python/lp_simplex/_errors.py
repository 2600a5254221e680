"""The package's own exceptions and warnings."""

import os
import sys
import warnings
from types import FrameType

_FOLDER = os.path.dirname(__file__)


class ReadError(ValueError):
    """A text is no model. `line` and `column` count from 1, and are None if it has no one place."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class ProofError(ValueError):
    """A solution's proof does not hold, or it has none. The message names what is at fault."""


class FormatWarning(UserWarning):
    """A model was read though something in it is doubtful, or was written with a change."""


class LooseProofWarning(RuntimeWarning):
    """A proof's errors are more than rounding, so the true answer may differ."""


class OptimizeWarning(UserWarning):
    """`linprog` ignored an argument. Once `scipy.optimize` is imported, it warns by SciPy's class."""


def warn(message: str, category: type[Warning]) -> None:
    """Warn at the line that called into this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == _FOLDER:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
