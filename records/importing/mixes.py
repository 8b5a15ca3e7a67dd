"""Loading mixes, whose recipes take a row for each material."""

from collections import defaultdict
from datetime import date

from django.core.exceptions import ValidationError

from records.importing.keyed import Stored, merge
from records.importing.rows import Job, Row
from records.models import Mix, Recipe

_OF_THE_MIX = ("name", "retired")


def load_mixes(job: Job) -> None:
    facility = job.editor.facility
    recipes: dict[str, dict[date | None, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in job.rows():
        recipes[row.values["code"].lower()][row.values.get("effective")].append(row)

    stored_mixes = Stored(Mix, Mix.identity, facility=facility)
    stored_recipes = Stored(Recipe, Recipe.identity, facility=facility)
    for by_date in recipes.values():
        first = next(iter(by_date.values()))[0]
        with job.blaming(first):
            given = {name: first.values[name] for name in _OF_THE_MIX if name in first.values}
            merge(job, stored_mixes, Mix(code=first.values["code"], **given), given)
            job.codes.forget(Mix)
            mix = job.codes.find(first.values["code"], Mix)
            for effective, rows in by_date.items():
                recipe = Recipe(facility=facility, mix=mix, effective=effective)
                recipe.set_parts((row.values["material"], row.values["parts"]) for row in rows)
                try:
                    job.count(merge(job, stored_recipes, recipe, ["components"]), len(rows))
                except ValidationError as error:
                    job.fault(rows[0].number, "parts", " ".join(error.messages))
