"""The grid of a stack test's report: runs across, and what was measured in each down."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django import forms
from django.forms import BoundField

from facilities import history
from facilities.fields import NumberFormField, validate_not_negative
from records.forms.fields import GroupedChoiceField, key_of, products
from records.models import GasStream, Run, RunUsage, StackTest
from records.models.stack_tests import OfRun
from voc_engine.stack_tests import FEWEST_RUNS, StreamRole

MOST = 30
RUN_FIELDS = ("run", "minutes", "sample_dscm", "temperature", "outlet_temperature")


@dataclass(frozen=True)
class Block:
    """One of the report's tables below the runs, each of whose lines has figures for every run."""

    name: str
    model: Any
    # What a line is of, and the figures that it has in each run.
    heading_fields: tuple[str, ...]
    figure_fields: tuple[str, ...]


STREAMS = Block("stream", GasStream, ("role", "flow_unit"), ("flow", "ppm"))
COATINGS = Block("coating", RunUsage, ("product", "unit"), ("quantity",))


class Line(NamedTuple):
    headings: list[BoundField]
    # For each figure, its label and its field in each run.
    figures: list[tuple[str, list[BoundField]]]


class Cell(NamedTuple):
    """What the grid says that one stored row should be."""

    stored: OfRun | None
    model: Any
    # None if it was left blank.
    values: dict[str, Any] | None
    # The form's name for each of the row's fields.
    names: dict[str, str]


class RunGrid:
    """Adds its fields to `form`. A field is named by its place, such as `stream2_ppm_3`."""

    def __init__(self, form: Any, test: StackTest) -> None:
        self.form = form
        self.runs: list[Run] = _live(test, "runs")
        self.stored = {
            STREAMS: _in_lines(_live(test, "streams"), STREAMS),
            COATINGS: _in_lines(_live(test, "coatings"), COATINGS),
        }
        self.columns = self._size("run", max(FEWEST_RUNS, len(self.runs)))
        self.lines = {
            STREAMS: self._size("stream", max(3, len(self.stored[STREAMS]))),
            COATINGS: self._size("coating", max(1, len(self.stored[COATINGS]))),
        }
        self._products = products(
            form.facility, [row.product for line in self.stored[COATINGS] for row in line.values()]
        )
        self._add_runs()
        for block in (STREAMS, COATINGS):
            self._add_block(block)

    def run_rows(self) -> list[tuple[str, list[BoundField]]]:
        return [self._across(_label(Run, field), f"run_{field}") for field in RUN_FIELDS]

    def stream_lines(self) -> list[Line]:
        return self._bound_lines(STREAMS)

    def coating_lines(self) -> list[Line]:
        return self._bound_lines(COATINGS)

    def cells(self) -> Iterator[Cell]:
        data = self.form.cleaned_data
        for column in self.columns:
            stored_run = _nth(self.runs, column)
            names = {field: f"run_{field}_{column}" for field in RUN_FIELDS}
            parts = [
                self._cell(block, line, column, stored_run)
                for block in (STREAMS, COATINGS)
                for line in self.lines[block]
            ]
            is_filled = any(part.values for part in parts) or any(
                data[names[field]] is not None for field in RUN_FIELDS[1:]
            )
            values = {field: data[name] for field, name in names.items()} if is_filled else None
            yield Cell(stored_run, Run, values, names)
            yield from parts

    def _cell(self, block: Block, line: int, column: int, run: Run | None) -> Cell:
        names = {field: f"{block.name}{line}_{field}" for field in block.heading_fields}
        names |= {field: f"{block.name}{line}_{field}_{column}" for field in block.figure_fields}
        names["run"] = f"run_run_{column}"
        values = {field: self.form.cleaned_data[name] for field, name in names.items()}
        is_filled = any(values[field] is not None for field in block.figure_fields)
        stored = (_nth(self.stored[block], line) or {}).get(run.run) if run else None
        return Cell(stored, block.model, values if is_filled else None, names)

    def _size(self, name: str, least: int) -> range:
        """As many as the form last had, and one more if its button for that was pressed."""
        form, field = self.form, f"{name}_count"
        sent = form.data if form.is_bound else form.initial
        count = str(sent.get(field, ""))
        count_asked = int(count[:3]) + (sent.get("more") == name) if count.isdecimal() else 0
        size = max(least, min(MOST, count_asked))
        form.fields[field] = forms.IntegerField(widget=forms.HiddenInput, required=False)
        form.initial[field] = size
        return range(1, size + 1)

    def _add_runs(self) -> None:
        for column in self.columns:
            run = _nth(self.runs, column) or Run(run=str(column))
            for field in RUN_FIELDS:
                form_field = Run._meta.get_field(field).formfield(required=False)  # type: ignore[union-attr]
                self._add(f"run_{field}_{column}", form_field, getattr(run, field), f"Run {column}")

    def _add_block(self, block: Block) -> None:
        usual_roles = [StreamRole.INLET, StreamRole.OUTLET, StreamRole.FUGITIVE]
        for line in self.lines[block]:
            rows = _nth(self.stored[block], line) or {}
            first = next(iter(rows.values()), None)
            place = f"{block.name.title()} {line}"
            for field in block.heading_fields:
                value = getattr(first, field, None)
                if field == "role" and not self.stored[block]:
                    value = _nth(usual_roles, line)
                value = key_of(value) if field == "product" and value else value
                self._add(f"{block.name}{line}_{field}", self._heading(block, field), value, place)
            for column in self.columns:
                run = _nth(self.runs, column)
                row = rows.get(run.run) if run else None
                for field in block.figure_fields:
                    number = NumberFormField(
                        label=_label(block.model, field),
                        required=False,
                        validators=[validate_not_negative],
                    )
                    name = f"{block.name}{line}_{field}_{column}"
                    self._add(name, number, getattr(row, field, None), f"{place}, run {column}")

    def _heading(self, block: Block, field: str) -> Any:
        if field == "product":
            return GroupedChoiceField(self._products, label="Material", required=False)
        model_field = block.model._meta.get_field(field)
        choices = [("", f"{_label(block.model, field)}…"), *model_field.flatchoices]
        return forms.ChoiceField(label=_label(block.model, field), choices=choices, required=False)

    def _add(self, name: str, field: Any, value: object, place: str) -> None:
        field.help_text = ""
        field.widget.attrs["aria-label"] = f"{place}: {field.label}"
        self.form.fields[name] = field
        self.form.initial.setdefault(name, value)

    def _across(self, label: str, prefix: str) -> tuple[str, list[BoundField]]:
        return label, [self.form[f"{prefix}_{column}"] for column in self.columns]

    def _bound_lines(self, block: Block) -> list[Line]:
        return [
            Line(
                [self.form[f"{block.name}{line}_{field}"] for field in block.heading_fields],
                [
                    self._across(_label(block.model, field), f"{block.name}{line}_{field}")
                    for field in block.figure_fields
                ],
            )
            for line in self.lines[block]
        ]


def signature_of(test: StackTest) -> str:
    """Changes when anyone changes a row of the grid."""
    rows = (row for accessor in ("runs", "streams", "coatings") for row in _live(test, accessor))
    return " ".join(f"{row.pk}.{row.version}" for row in rows) or "none"


def _live(test: StackTest, accessor: str) -> list[Any]:
    return list(getattr(test, accessor).filter(voided=False).order_by("pk")) if test.pk else []


def _in_lines(rows: list[Any], block: Block) -> list[dict[str, Any]]:
    """Stored rows as lines of the grid, each by run. A run's second inlet takes a second line."""
    lines: dict[tuple[object, ...], dict[str, Any]] = {}
    seen: Counter[tuple[object, ...]] = Counter()
    for row in rows:
        heading = tuple(getattr(row, field) for field in block.heading_fields)
        seen[*heading, row.run] += 1
        lines.setdefault((*heading, seen[*heading, row.run]), {})[row.run] = row
    return list(lines.values())


def _nth(items: Sequence[Any], number: int) -> Any:
    return items[number - 1] if number <= len(items) else None


def _label(model: Any, field: str) -> str:
    return history.label(model._meta.get_field(field))
