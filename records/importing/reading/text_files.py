"""Text files and pasted rows, in any common encoding, separator and line end."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from records.importing.reading.grid import (
    MOST_COLUMNS,
    MOST_ROWS,
    PADDING,
    Grid,
    Line,
    UnreadableError,
    check_size,
)

SPACES = "  "
SEPARATORS = (",", "\t", ";", "|", SPACES)
LEGACY = "cp1252"
SAMPLE_LINES = 60

# UTF-32 first, since its mark begins like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^"\r\n])"?\s*', re.IGNORECASE)
# How some programs make Excel keep a code's leading zeros.
_FORCED_TEXT = re.compile(r'="([^"]*)"')
_UTF_8_LETTER = rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}"
_UTF_8_TEXT = rb"(?:[\x00-\x7f]+|" + _UTF_8_LETTER + rb")*+"
# Western words have accents here and there. Other scripts have nothing else.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|(?:[\x81-\x9f][\x40-\x7e]){3}")
_END_OF_FILE = "\x1a"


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
        content.decode()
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
        return _lines(io.TextIOWrapper(io.BytesIO(content), encoding, newline=""), separator)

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
    try:
        text = content.decode(encoding)
    except LookupError:
        raise UnreadableError(f"“{encoding}” is not an encoding.") from None
    except UnicodeError:
        raise UnreadableError(f"It is not text in {encoding}. Save it as CSV UTF-8.") from None
    if "\0" in text:
        raise UnreadableError("It is neither a text file nor a workbook. Save it as CSV.")
    if re.match(r"\s*(%PDF|\{\\rtf|<[!?a-zA-Z])", text):
        raise UnreadableError("It is a document or a web page. Save its table as CSV or .xlsx.")
    return max(text.count("\n"), text.count("\r")) + 1


def _lines(stream: io.TextIOWrapper, separator: str) -> Iterator[Line]:
    number = 0
    try:
        for number, cells in enumerate(_split(stream, separator), start=1):
            if number > MOST_ROWS or len(cells) > MOST_COLUMNS:
                check_size(number, len(cells) if any(cells[MOST_COLUMNS:]) else 0)
            yield Line(number, [_bare(cell) if cell else "" for cell in cells[:MOST_COLUMNS]])
    except csv.Error as error:
        raise UnreadableError(
            f"The row cannot be read: {error}. Is a quotation mark out of place?", number + 1
        ) from None


def _split(stream: io.TextIOWrapper, separator: str) -> Iterator[list[str]]:
    if separator == SPACES:
        return (re.split(r"\s{2,}", line.strip()) for line in stream)
    # Strict, or one stray quotation mark would swallow the rows after it.
    return csv.reader(
        map(partial(_without_space_after_quotes, separator), stream),
        delimiter=separator,
        skipinitialspace=True,
        strict=True,
    )


def _without_space_after_quotes(separator: str, line: str) -> str:
    if '" ' not in line:
        return line
    return re.sub(rf'(?<!")" +(?={re.escape(separator)}|\r|$)', '"', line)


def _bare(cell: str) -> str:
    cell = cell.strip(PADDING + _END_OF_FILE)
    if cell[:1] == "=" and (forced := _FORCED_TEXT.fullmatch(cell)):
        return forced[1]
    return cell
