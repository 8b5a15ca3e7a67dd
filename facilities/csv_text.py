import csv
import io
from collections.abc import Iterator, Sequence
from itertools import islice

BATCH = 2000


def as_csv(headings: Sequence[str], rows: Iterator[Sequence[object]]) -> Iterator[str]:
    """The file's text, a batch of rows at a time."""
    batch: list[Sequence[object]] = [headings]
    while batch:
        text = io.StringIO()
        csv.writer(text).writerows(batch)
        yield text.getvalue()
        batch = list(islice(rows, BATCH))
