"""What a report asserts, and where a later report on the same subject says otherwise."""

from collections.abc import Iterator
from typing import TypedDict

from filings.document import NOT_RECORDED, Contents


class Claim(TypedDict):
    label: str
    # Pairs of heading and text, since the database does not keep the order of a JSON object.
    says: list[list[str]]


Claims = dict[str, Claim]


def claims_of(contents: Contents) -> Claims:
    claims: Claims = {}
    for table in contents.tables:
        for row in filter(lambda row: row.key, table.rows):
            cells = zip(table.columns, row.cells, strict=True)
            says = [[column.heading, cell] for column, cell in cells if column.is_claim]
            claims[row.key] = Claim(label=row.label, says=says)
    return claims


def differences(issued: Claims, now: Claims) -> list[str]:
    """In the order of today's report, which begins with what matters most."""
    found = []
    for key, claim in now.items():
        if key not in issued:
            found.append(f"{claim['label']} is not in the report{_all_of(claim)}.")
        elif changes := "; ".join(_changes(issued[key], claim)):
            found.append(f"{claim['label']}: {changes}.")
    gone = (issued[key] for key in sorted(issued.keys() - now.keys()))
    return found + [f"{each['label']} is in the report, and no longer applies." for each in gone]


def _changes(issued: Claim, now: Claim) -> Iterator[str]:
    before = {heading: text for heading, text in issued["says"]}  # noqa: C416 - lists, not pairs
    for heading, text in now["says"]:
        was = before.get(heading, text)
        if was not in (text, NOT_RECORDED):
            yield f"{heading} was reported as {was or 'blank'}, and is now {text or 'blank'}"


def _all_of(claim: Claim) -> str:
    said = "; ".join(f"{heading}: {text}" for heading, text in claim["says"] if text)
    return f" ({said})" if said else ""
