"""Answers from earlier imports, so that nobody is asked twice. An undone import is forgotten."""

from dataclasses import replace

from facilities.models import Facility
from records.importing.answers import Answers
from records.importing.reading.heading_rows import Top
from records.importing.tables import Table
from records.models import Import

# What holds for every file with the same headings. Whose rows they are, and when, does not.
HOW_IT_IS_SPELLED = ("dates", "decimal", "timezone", "error_codes")


def remembered(
    facility: Facility, table: Table, top: Top, given: Answers
) -> tuple[Answers, Import | None]:
    """`given`, filled up from earlier imports, and the one that told how to read this file."""
    earlier = Import.objects.of(facility).live()
    matches: dict[str, str] = {}
    for answers in earlier.filter(answers__has_key="matches").reverse().values_list("answers"):
        matches |= answers[0]["matches"]
    for text in given.create:
        matches.pop(text, None)
    filled = replace(given, matches=matches | given.matches)

    source = earlier.filter(table=table.name, shape=top.shape).first() if top.shape else None
    if source is None:
        return filled, None
    before = Answers.from_json(source.answers)
    spelled = {name: getattr(given, name) or getattr(before, name) for name in HOW_IT_IS_SPELLED}
    mapped = given if given.columns or given.ignored else before
    whole = replace(filled, columns=mapped.columns, ignored=mapped.ignored, **spelled)
    return whole, source if whole != filled else None
