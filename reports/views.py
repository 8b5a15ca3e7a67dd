"""Downloads. Each takes the same filters as the list that it is offered on."""

import tempfile
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import BadRequest
from django.http import FileResponse, HttpRequest
from django.utils.text import slugify

from compliance.models import Excursion, Result
from compliance.views.results import ResultFilters
from facilities.access import FacilityView
from facilities.forms.filters import FacilityFilters
from records.importing.tables import USAGE
from records.models import Usage
from records.views.usage import UsageFilters
from reports.csv_files import BATCH, excursions_csv, results_csv, table_csv
from reports.current import current_results


class CsvView(FacilityView):
    def rows(self, filters: FacilityFilters) -> Any:
        if not filters.is_valid():
            raise BadRequest(filters.errors.as_text())
        return filters.rows

    def download(self, what: str, text: Iterable[str]) -> FileResponse:
        # Written out first, so that a failure is an error page rather than a file cut short.
        file = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
        file.writelines(part.encode() for part in text)
        file.seek(0)
        name = f"{slugify(self.facility.code)}-{what}-{self.facility.today()}.csv"
        return FileResponse(
            file, as_attachment=True, filename=name, content_type="text/csv; charset=utf-8"
        )


class ResultsCsvView(CsvView):
    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        with current_results(self.facility):
            results = self.rows(ResultFilters(request.GET, Result.objects.all(), self.facility))
            return self.download("results", results_csv(results))


class UsageCsvView(CsvView):
    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        # Never the voided ones: the file has no column to tell them by.
        usage = self.rows(UsageFilters(request.GET, Usage.objects.live(), self.facility))
        entries = usage.select_related("operation", "supply", "material", "mix").order_by(
            "day", "pk"
        )
        return self.download("usage", table_csv(USAGE, entries.iterator(BATCH)))


class ExcursionsCsvView(CsvView):
    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        with current_results(self.facility):
            excursions = Excursion.objects.filter(facility=self.facility)
            return self.download("excursions", excursions_csv(excursions))
