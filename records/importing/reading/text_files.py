"""Text files and pasted rows, in any common encoding, separator and line end."""

import codecs
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from records.importing.reading.grid import Grid, Line, UnreadableError, check_size
from records.importing.reading.text_rows import SPACES, TextRows

SEPARATORS = (",", "\t", ";", "|", SPACES)
LEGACY = "cp1252"
SAMPLE_LINES = 60
# In characters.
PIECE = 1024**2

# UTF-32 first, since its mark begins like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^"\r\n])"?\s*', re.IGNORECASE)
_UTF_8_LETTER = rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}"
_UTF_8_TEXT = rb"(?:[\x00-\x7f]+|" + _UTF_8_LETTER + rb")*+"
# Western words have accents here and there. Other scripts have nothing else.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|(?:[\x81-\x9f][\x40-\x7e]){3}")


def encoding_of(content: bytes, answer: str) -> str:
    """The file's own mark if it has one, else the user's word, else what its bytes allow."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    if answer:
        return answer
    start = content[:2000]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) * 0.6:
            return encoding
    try:
        for _ in _decoded(content, "utf-8"):
            pass
    except UnicodeDecodeError:
        return LEGACY
    return "utf-8"


def doubt_of_legacy(content: bytes) -> tuple[str, int] | None:
    """Why text that is not UTF-8 may not be western either, and the row that shows it."""
    if found := _NOT_WESTERN.search(content):
        why = "Its letters are neither UTF-8 nor western."
    elif re.search(_UTF_8_LETTER, content) and (found := re.match(_UTF_8_TEXT, content)):
        why = "It looks like UTF-8, but for a character in this row."
    else:
        return None
    return why, content.count(b"\n", 0, found.end()) + 1


def text_grid(name: str, content: bytes, encoding: str, rate: Callable[[list[str]], int]) -> Grid:
    """`rate` counts the known headings in a row, which tells the right separator."""
    height = _checked_height(content, encoding)

    def lines(separator: str) -> Iterator[Line]:
        return iter(TextRows(_opened(content, encoding), separator))

    def merit(separator: str) -> tuple[int, int]:
        sample: list[Line] = []
        with suppress(UnreadableError):
            sample.extend(islice(lines(separator), SAMPLE_LINES))
        widths = Counter(len(line.cells) for line in sample)
        headings = max((rate(line.cells) for line in sample if line.cells[1:]), default=0)
        return headings, max(((width - 1) * n for width, n in widths.items()), default=0)

    declared = _DECLARED_SEPARATOR.match(content[:40].decode(encoding, "ignore"))
    separator = declared[1] if declared else max(SEPARATORS, key=merit)
    return Grid(name, partial(lines, separator), height, separator=separator)


def _checked_height(content: bytes, encoding: str) -> int:
    line_ends: Counter[str] = Counter()
    try:
        for place, text in enumerate(_decoded(content, encoding)):
            if "\0" in text:
                raise UnreadableError("It is neither a text file nor a workbook. Save it as CSV.")
            if not place and re.match(r"\s*(%PDF|\{\\rtf|<[!?a-zA-Z])", text):
                message = "It is a document or a web page. Save its table as CSV or .xlsx."
                raise UnreadableError(message)
            line_ends.update({end: text.count(end) for end in "\r\n"})
    except LookupError:
        raise UnreadableError(f"“{encoding}” is not an encoding.") from None
    except UnicodeError:
        raise UnreadableError(f"It is not text in {encoding}. Save it as CSV UTF-8.") from None
    ended = max(line_ends.values(), default=0)
    check_size(ended, 0)
    return ended + 1


def _decoded(content: bytes, encoding: str) -> Iterator[str]:
    """A piece at a time, since text can take four times the room of its bytes."""
    return iter(partial(_opened(content, encoding).read, PIECE), "")


def _opened(content: bytes, encoding: str) -> io.TextIOWrapper:
    return io.TextIOWrapper(io.BytesIO(content), encoding, newline="")
