"""Several records typed on one page, and saved together: all or nothing, and once."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import transaction
from django.http import QueryDict

from daysheet import questions
from daysheet.parts import Part, UsageRow
from daysheet.shelf import Shelf
from daysheet.usual import Line
from facilities.editing import Author, Editor, editing
from facilities.models import Operation, User
from facilities.views.saving import TOKEN, Receipts, new_token
from records.forms.usage import limits_by_coat
from records.models import Usage

# The button that answers yes. Its value names the questions that were on the page.
CONFIRMED = "confirmed"
# Each row's prefix.
ROW = "row"
MOST_ROWS = 250


class _HeldBackError(Exception):
    """Undoes what a save has written so far."""


class Batch:
    def __init__(self, line: Line, user: User, data: QueryDict | None = None) -> None:
        self.line, self.facility, self.user, self.data = line, line.facility, user, data
        self.operation = line if isinstance(line, Operation) else None
        self.shelf = Shelf(self.facility)
        self.token = self.sent(TOKEN) or new_token()
        # Why it was not saved, besides what is shown beside a field.
        self.refusals: list[str] = []
        self.questions: list[str] = []

    def parts(self) -> list[Part[Any]]:
        raise NotImplementedError

    def sent(self, name: str) -> str:
        return str(self.data.get(name, "")) if self.data else ""

    def sent_rows(self) -> list[str]:
        return list(dict.fromkeys(self.data.getlist(ROW)))[: MOST_ROWS + 1] if self.data else []

    @cached_property
    def goes_by_coat(self) -> bool:
        """If so, a thinner that is logged with no coat leaves the results incomplete."""
        limits = limits_by_coat(self.facility)
        return (limits.filter(operation=self.operation) if self.operation else limits).exists()

    @cached_property
    def filled(self) -> list[Part[Any]]:
        return [part for part in self.parts() if part.has_changed()]

    @property
    def unsent(self) -> list[Part[Any]]:
        return [part for part in self.filled if not part.has_arrived]

    @property
    def entries(self) -> list[Usage]:
        return [part.instance for part in self.unsent if isinstance(part, UsageRow)]

    @property
    def has_errors(self) -> bool:
        return any(part.errors for part in self.unsent)

    @property
    def confirmation(self) -> str:
        return " ".join(map(_key, self.questions))

    def read_receipts(self) -> Receipts:
        contents = {str(part.prefix): part.content() for part in self.filled}
        receipts = Receipts(self.user, self.token, contents)
        for part in self.filled:
            part.has_arrived = receipts.has_arrived(str(part.prefix))
        return receipts

    def save(self, author: Author) -> bool:
        """Store what has not been stored. If not, the parts, refusals or questions say why."""
        with suppress(_HeldBackError):
            try:
                with editing(self.facility, author) as editor:
                    self._store(editor)
                return True
            except ValidationError as error:
                self.refusals += error.messages
        return False

    def refuse(self, part: Part[Any], error: ValidationError) -> None:
        """Beside its field, or else once at the top: a closed month refuses every row alike."""
        by_field = error.message_dict if hasattr(error, "error_dict") else {}
        for name, messages in (by_field or {NON_FIELD_ERRORS: error.messages}).items():
            if part.asked_as.get(name, name) in part.fields:
                part.show_refusal(ValidationError({name: messages}))
            else:
                self.refusals += [each for each in messages if each not in self.refusals]

    def ask(self) -> Iterator[str]:
        return questions.about_usage(self.line, self.entries)

    def _store(self, editor: Editor) -> None:
        receipts = self.read_receipts()
        if len(self.sent_rows()) > MOST_ROWS:
            raise ValidationError(f"One save can take {MOST_ROWS} rows at most.")
        if not self.filled:
            raise ValidationError("Nothing is typed yet. Give at least one quantity.")
        if self.has_errors:
            raise _HeldBackError
        # Before anything is written, or each entry would be its own duplicate.
        asked = list(dict.fromkeys([*self._ask_about_resent(receipts), *self.ask()]))
        for part in self.unsent:
            try:
                with transaction.atomic():
                    part.store(editor)
            except ValidationError as error:
                self.refuse(part, error)
        if self.refusals or self.has_errors:
            raise _HeldBackError
        if set(map(_key, asked)) - set(self.sent(CONFIRMED).split()):
            self.questions = asked
            raise _HeldBackError
        receipts.keep(str(part.prefix) for part in self.unsent)

    def _ask_about_resent(self, receipts: Receipts) -> Iterator[str]:
        for part in self.unsent:
            if receipts.has_arrived_otherwise(str(part.prefix)):
                yield (
                    f"{part.title} was saved before you changed it, so this would come on top. "
                    "To change what was saved, clear it here and correct that entry."
                )


def _key(question: str) -> str:
    return hashlib.sha256(question.encode()).hexdigest()[:12]
