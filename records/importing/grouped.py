"""Loading tables whose rows also bring the record that they belong to: mixes and supplies."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError

from records.importing.counted import load_counted
from records.importing.keyed import Stored, merge
from records.importing.rows import Job, Row
from records.models import Mix, Recipe, Supply


def load_mixes(job: Job) -> None:
    """A recipe takes a row for each material, and is compared as a whole."""
    facility = job.editor.facility
    recipes: dict[tuple[Mix, date | None], list[Row]] = defaultdict(list)
    for row in _with_parents(job, Mix, "mix"):
        recipes[row.values["mix"], row.values.get("effective")].append(row)

    stored = Stored(Recipe, Recipe.identity, facility=facility)
    for (mix, effective), rows in recipes.items():
        recipe = Recipe(facility=facility, mix=mix, effective=effective)
        recipe.set_parts((row.values["material"], row.values["parts"]) for row in rows)
        try:
            job.tell(merge(job, stored, recipe, ["components"]), recipe, len(rows))
        except ValidationError as error:
            job.fault(rows[0].number, "parts", " ".join(error.messages))


def load_supplies(job: Job) -> None:
    compared = ["supply", *(name for name in job.fields if name not in _OF_THE_PARENT)]
    load_counted(job, _with_parents(job, Supply, "supply"), compared)
    job.codes.forget(Supply)


_OF_THE_PARENT = ("code", "name", "retired")


def _with_parents(job: Job, model: Any, field: str) -> Iterator[Row]:
    """The rows, each with the record that its code names. That is stored by its first row."""
    stored = Stored(model, model.identity, facility=job.editor.facility)
    parents: dict[str, Any] = {}
    for row in job.rows():
        given = {name: row.values.pop(name) for name in _OF_THE_PARENT if name in row.values}
        code = given["code"]
        if code.lower() not in parents:
            parents[code.lower()] = None
            with job.blaming(row.number, code, model):
                merge(job, stored, model(**given), given)
                job.codes.forget(model)
                parents[code.lower()] = job.codes.find(code, model)
        if parent := parents[code.lower()]:
            yield Row(row.number, row.values | {field: parent})
