"""Why a message did not go. The words are for the administrator."""


class NotSentError(Exception):
    """This message was refused. The next may not be."""


class UnreachableError(NotSentError):
    """Nothing gets through to this server at present."""


def cause_of(error: Exception) -> str:
    if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
        return "no answer in time"
    return str(getattr(error, "strerror", None) or error).rstrip(".") or type(error).__name__
