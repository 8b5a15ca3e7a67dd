"""Reading the variables whose names begin with COATLEDGER_. A blank one is as good as none."""

import os

from coatledger.stack import StackError


def read(name: str) -> str:
    return os.environ.get(f"COATLEDGER_{name}", "").strip()


def flag(name: str) -> bool:
    return read(name).lower() in {"1", "true", "yes"}


def require(is_sound: object, name: str, what: str) -> None:
    """Not for a secret, since the message repeats the value."""
    if not is_sound:
        raise StackError(f"COATLEDGER_{name} must be {what}, not “{read(name)}”.")
