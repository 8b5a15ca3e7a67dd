from typing import Any

from django.core.exceptions import ValidationError

from records.importing.codes import Codes
from records.importing.report import quoted


class ExactCodes(Codes):
    """Codes only. An import takes names and near spellings too, but shows a person how it did."""

    def find(self, text: str, *models: Any) -> Any:
        if record := self._coded(text, models):
            return record
        kinds = " or ".join(str(model._meta.verbose_name) for model in models)
        raise ValidationError(f"There is no {kinds} with the code {quoted(text)}.")
