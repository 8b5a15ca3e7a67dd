"""Using pages through Django's test client as a browser would."""

import html
import re
from html.parser import HTMLParser

from django.urls import reverse


def url(name, facility, *args):
    return reverse(name, args=[facility.pk, *args])


def text_of(response):
    """What the page says, without its markup."""
    words = re.sub(r"<[^>]+>", " ", response.content.decode())
    return " ".join(html.unescape(words).split())


class Form(HTMLParser):
    """The main form of a page, with the values that the page gave it."""

    def __init__(self, client, address, response=None):
        super().__init__()
        self.client, self.address = client, address
        self.values, self.options = {}, {}
        self._inside = False
        self._select = self._option = self._textarea = None
        response = response or client.get(address)
        assert response.status_code == 200
        self.feed(response.content.decode())

    def submit(self, **typed):
        """A choice may be given by how its label starts."""
        for name, value in typed.items():
            labels = self.options.get(name, {})
            chosen = (key for label, key in labels.items() if label.startswith(str(value)))
            is_key = str(value) in labels.values()
            self.values[name] = value if is_key else next(chosen, value)
        sent = {name: value for name, value in self.values.items() if value is not None}
        return self.client.post(self.address, sent)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "form":
            self._inside = attrs.get("id") == "form"
        elif not self._inside:
            return
        elif tag == "input":
            self._read_input(attrs)
        elif tag == "select":
            self._select = attrs["name"]
        elif tag == "option" and self._select:
            self._option = attrs["value"]
            if "selected" in attrs or self._select not in self.values:
                self.values[self._select] = attrs["value"]
        elif tag == "textarea":
            self._textarea = attrs["name"]

    def _read_input(self, attrs):
        if attrs.get("type") not in {"checkbox", "radio"}:
            self.values[attrs["name"]] = attrs.get("value", "")
        elif "checked" in attrs:
            self.values.setdefault(attrs["name"], []).append(attrs.get("value", "on"))

    def handle_data(self, data):
        if self._option is not None:
            self.options.setdefault(self._select, {})[data] = self._option
        elif self._textarea:
            self.values[self._textarea] = data.strip()

    def handle_endtag(self, tag):
        self._option = self._textarea = None
        if tag == "select":
            self._select = None


def errors(response):
    assert response.status_code == 200
    return {name: " ".join(messages) for name, messages in response.context["form"].errors.items()}
