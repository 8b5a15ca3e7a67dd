"""Downloads. Each takes the same filters as the list that it is offered on."""

import tempfile
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import BadRequest
from django.http import FileResponse, HttpRequest

from compliance.models import Excursion, Result
from compliance.views.results import ResultFilters
from facilities.access import FacilityView
from facilities.forms.filters import FacilityFilters
from records.importing.tables import USAGE
from records.models import Usage
from records.views.usage import UsageFilters
from reports.csv_files import BATCH, excursions_csv, results_csv, table_csv
from reports.current import current_results
from reports.files import file_name
from reports.logging import log_export


class CsvView(FacilityView):
    def rows(self, filters: FacilityFilters) -> Any:
        if not filters.is_valid():
            raise BadRequest(filters.errors.as_text())
        return filters.rows

    def download(
        self, what: str, text: Iterable[str], filters: FacilityFilters | None = None
    ) -> FileResponse:
        # Written out first, so that a failure is an error page rather than a file cut short.
        file = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
        file.writelines(part.encode() for part in text)
        file.seek(0)
        log_export(self.facility, self.author, f"{what.title()} CSV", _in_words(filters))
        name = file_name(self.facility, what, "csv")
        return FileResponse(
            file, as_attachment=True, filename=name, content_type="text/csv; charset=utf-8"
        )


class ResultsCsvView(CsvView):
    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        with current_results(self.facility):
            filters = ResultFilters(request.GET, Result.objects.all(), self.facility)
            return self.download("results", results_csv(self.rows(filters)), filters)


class UsageCsvView(CsvView):
    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        # Never the voided ones: the file has no column to tell them by.
        filters = UsageFilters(request.GET, Usage.objects.live(), self.facility)
        entries = self.rows(filters).select_related("operation", "supply", "material", "mix")
        text = table_csv(USAGE, entries.order_by("day", "pk").iterator(BATCH))
        return self.download("usage", text, filters)


class ExcursionsCsvView(CsvView):
    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        with current_results(self.facility):
            excursions = Excursion.objects.filter(facility=self.facility)
            return self.download("excursions", excursions_csv(excursions))


def _in_words(filters: FacilityFilters | None) -> str:
    given = filters.form.cleaned_data.items() if filters else ()
    return "; ".join(f"{name}: {value}" for name, value in given if value) or "All"
