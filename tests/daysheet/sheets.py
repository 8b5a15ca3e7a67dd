"""Filling in a day sheet through the test client."""

from urllib.parse import urlencode

from facilities.models import Operation
from records.forms.fields import key_of
from records.models import Material, Mix, Supply, Usage
from tests.pages import Form, url

DAY = "2025-03-10"


def keyed(facility, code, models):
    found = (model.objects.of(facility).filter(code=code).first() for model in models)
    return key_of(next(filter(None, found)))


def address(route, facility, line, **query):
    query = {"operation": keyed(facility, line, (Operation, Supply)), **query}
    return f"{url(route, facility)}?{urlencode(query)}"


class SheetForm(Form):
    """A sheet with none of its usual rows, to which rows are added as the page's script does."""

    def __init__(self, client, facility, line="B1", day=DAY):
        super().__init__(client, address("day-sheet", facility, line, day=day))
        self.facility = facility
        self.preview_address = address("day-sheet-preview", facility, line, day=day)
        self.values["row"] = []

    def handle_starttag(self, tag, attrs):
        # The search box has no name, since it is never sent.
        if ("id", "find") not in attrs:
            super().handle_starttag(tag, attrs)

    def add(self, code, quantity="", unit="gal", **more):
        prefix = f"n{len(self.values['row'])}"
        product = keyed(self.facility, code, (Material, Mix))
        self.values["row"].append(prefix)
        return self.part(prefix, product=product, quantity=quantity, unit=unit, **more)

    def part(self, prefix, **typed):
        self.values |= {f"{prefix}-{name}": value for name, value in typed.items()}
        return self

    def save(self):
        """Answering yes to any question."""
        response = self.submit()
        if response.status_code == 200 and response.context["sheet"].questions:
            response = self.submit(confirmed=response.context["sheet"].confirmation)
        assert response.status_code == 302, response.content.decode()
        return response

    def questions(self):
        response = self.submit()
        return [] if response.status_code == 302 else response.context["sheet"].questions

    def previews(self):
        """Of the operation's limits, and of the facility's."""
        return [
            self.client.post(self.preview_address + scope, self.values)
            for scope in ("", "&whole_facility")
        ]


def stored(day=DAY):
    entries = Usage.objects.live().filter(day=day).order_by("pk")
    return [f"{entry.amount} {entry.product.code}" for entry in entries]
