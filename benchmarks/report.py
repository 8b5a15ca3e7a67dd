"""The measures against their targets, as Markdown."""

import os
import platform
from collections.abc import Iterable, Iterator, Sequence

from benchmarks.measures import Measures
from benchmarks.spreadsheet import Peer

PAGE_SECONDS = 0.2
MEGABYTES = 500

Row = Sequence[object]


def tables(tenth: Measures, young: Measures, large: Measures, peer: Peer) -> str:
    machine = (
        f"{os.cpu_count()} cores, {platform.system()} {platform.machine()}, "
        f"Python {platform.python_version()}, PostgreSQL {large.postgresql}."
    )
    targets = [
        *_against_floors(large),
        *_flags(young, large),
        *_against_a_tenth(tenth, large, peer),
        *_crowd(large),
    ]
    commands = [
        (
            title,
            f"{cost.seconds:.1f} s",
            f"{cost.megabytes:.0f} MB",
            _met(cost.megabytes <= MEGABYTES),
        )
        for title, cost in large.commands.items()
    ]
    return "\n\n".join(
        [
            machine,
            _table(("What", "Measured", "Target", ""), targets),
            _table(("Command", "Time", "Memory", f"≤ {MEGABYTES} MB"), commands),
            _table(
                ("Page", "Five years", "One month", "Queries", f"≤ {_ms(PAGE_SECONDS)}"),
                _pages(young, large),
            ),
        ]
    )


def _against_floors(large: Measures) -> Iterator[Row]:
    for command, floor, most in (
        ("recompute", "GROUP BY", 10),
        ("recompute", "GROUP BY, with its sums left in the server", 10),
        ("load usage", "COPY", 4),
        ("load usage", "COPY, with the foreign keys", None),
    ):
        ours, theirs = large.commands[command].seconds, large.seconds[floor]
        measured = f"{ours:.1f} s: {ours / theirs:.1f} × {theirs:.2f} s"
        target = (f"≤ {most} ×", _met(ours <= most * theirs)) if most else ("", "")
        yield f"{command}, against {floor}", measured, *target


def _flags(young: Measures, large: Measures) -> Iterator[Row]:
    for key, what in (("flag", "From an entry to its flag"), ("flag with cap", "… with the cap")):
        now, then = large.seconds[key], young.seconds[key]
        yield what, _ms(now), "≤ 1 s", _met(now <= 1)
        measured = f"{now / then:.2f} × {_ms(then)}"
        yield "… against one month of history", measured, "≤ 1.5 ×", _met(now <= 1.5 * then)


def _against_a_tenth(tenth: Measures, large: Measures, peer: Peer) -> Iterator[Row]:
    ours = tenth.commands["recompute"].seconds
    yield (
        f"recompute, {tenth.usage_rows:,} rows",
        f"{ours:.1f} s: LibreOffice takes {peer.seconds / ours:.0f} × that, {peer.seconds:.0f} s",
        "≥ 50 ×",
        _met(peer.seconds >= 50 * ours),
    )
    yield (
        "… results that differ",
        f"{len(peer.faults)} of {peer.compared:,}",
        0,
        _met(not peer.faults),
    )
    for command in ("recompute", "load usage"):
        small = tenth.commands[command].seconds
        times = large.commands[command].seconds / small
        what = f"{command}, ten times the rows"
        yield what, f"{times:.1f} × {small:.1f} s", "≤ 12 ×", _met(times <= 12)


def _crowd(large: Measures) -> Iterator[Row]:
    if crowd := large.crowd:
        yield (
            f"{crowd.people} people save {crowd.sent} entries during a recompute",
            f"{crowd.errors} errors, {crowd.lost} lost, {crowd.differing_results} results differ; "
            f"{crowd.seconds:.1f} s a save",
            "None of these",
            _met(not large.faults),
        )


def _pages(young: Measures, large: Measures) -> Iterator[Row]:
    for title, page in large.pages.items():
        early = young.pages[title]
        queries = (
            page.queries if page.queries == early.queries else f"{page.queries}, {early.queries}"
        )
        is_met = page.seconds <= PAGE_SECONDS and page.queries <= early.queries
        yield title, _ms(page.seconds), _ms(early.seconds), queries, _met(is_met)


def _met(is_met: bool) -> str:
    return "met" if is_met else "**missed**"


def _ms(seconds: float) -> str:
    return f"{seconds * 1000:,.0f} ms"


def _table(headings: Row, rows: Iterable[Row]) -> str:
    lines = (f"| {' | '.join(map(str, row))} |" for row in (headings, *rows))
    return "\n".join([next(lines), "|---" * len(headings) + "|", *lines])
