"""Walking the XML inside a workbook, with no more of it in memory than one row."""

import zipfile
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any, NoReturn
from xml.etree.ElementTree import Element, XMLPullParser
from xml.parsers import expat

from records.importing.reading.grid import MB, UnreadableError

LARGEST_ROW_MB = 4
DEEPEST = 100
PIECE = 16 * 1024


@lru_cache(256)
def bare(tag: str) -> str:
    """A name without its namespace."""
    return tag.rpartition("}")[2]


def elements(
    archive: zipfile.ZipFile, part: str, *names: str
) -> Iterator[tuple[Element, list[Element]]]:
    """Each outermost element with one of the bare `names`, whole, and the elements around it."""
    parser: Any = XMLPullParser(("start", "end"))
    around: list[Element] = []
    wanted, held = None, 0
    for piece in _pieces(archive, part):
        if (held := held + len(piece)) > LARGEST_ROW_MB * MB:
            raise UnreadableError(f"A row or a text in it takes more than {LARGEST_ROW_MB} MB.")
        parser.feed(piece)
        for event, element in parser.read_events():
            if wanted is not None:
                if element is wanted:
                    yield element, around
                    wanted, held = None, 0
            elif event == "end":
                around.pop()
                held = 0
            elif bare(element.tag) in names:
                wanted = element
            elif len(around) < DEEPEST:
                around.append(element)
            else:
                raise ValueError("nested too deeply")
        for element in around:
            del element[:]
    parser.close()


class _BegunError(Exception):
    """The first element has come, and no declaration can follow it."""


def _pieces(archive: zipfile.ZipFile, part: str) -> Iterator[bytes]:
    """Entities are how a little XML is made to swell, and no spreadsheet declares any."""

    def refuse(*_: object) -> NoReturn:
        raise UnreadableError("Its XML has a DOCTYPE, which no workbook has.")

    def stop(*_: object) -> NoReturn:
        raise _BegunError

    prolog = expat.ParserCreate()
    prolog.StartDoctypeDeclHandler, prolog.StartElementHandler = refuse, stop
    with archive.open(part) as file:
        with suppress(_BegunError):
            while piece := file.read(PIECE):
                prolog.Parse(piece)
                yield piece
        while piece:
            yield piece
            piece = file.read(PIECE)
