"""The one place where a report may say that nothing happened."""

from collections.abc import Mapping
from typing import NamedTuple

from filings.contents.scope import counted
from filings.document import Statement
from voc_engine.judge import Status


class Wording(NamedTuple):
    noun: str
    none: str
    cannot_state: str

    def statement(
        self, found: int, doubts: Mapping[str, int], remarks: list[str], proof: str = ""
    ) -> Statement:
        """`doubts` counts, by what each is called, the things that leave the question open."""
        listed = " and ".join(counted(count, noun) for noun, count in doubts.items() if count)
        if found:
            headline = f"There {'were' if found > 1 else 'was'} {counted(found, self.noun)}."
            more = [f"This report cannot state that there was no other. It lists {listed}."]
            return Statement(headline, Status.EXCEEDS, more + remarks if listed else remarks)
        if listed:
            return Statement(
                self.cannot_state, Status.INCOMPLETE, [f"It lists {listed}.", *remarks]
            )
        return Statement(self.none, Status.COMPLIES, [proof, *remarks] if proof else remarks)
