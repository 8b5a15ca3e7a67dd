"""The month grid. Anyone may read it; saving has a route of its own, for those who may enter."""

from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse

from daysheet.grid import Grid
from daysheet.views.base import BatchView
from facilities.access import Right
from records.forms.fields import MonthField
from records.models.materials import usage_unit_choices
from voc_engine.coats import STANDARD_COATS
from voc_engine.spans import Span, month_of


class GridView(BatchView):
    template_name = "daysheet/grid.html"

    @cached_property
    def month(self) -> Span:
        return month_of(self.asked_date("month", MonthField()) or self.facility.today())

    @cached_property
    def grid(self) -> Grid | None:
        month = self.month
        if not self.line or self.date_problem:
            return None
        data = self.request.POST if self.request.method == "POST" else None
        return Grid(self.line, month, self.user, data)

    def batch(self) -> Grid | None:
        return self.grid

    def here(self) -> str:
        return self.address("month-grid", month=self.month)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        before, after = (month_of(self.month.first, offset) for offset in (-1, 1))
        has_begun = after.first <= self.facility.today()
        return super().get_context_data(
            grid=self.grid,
            month=self.month,
            here=self.here(),
            save_url=self.address("month-grid-save", month=self.month),
            earlier_url=self.address("month-grid", month=before),
            later_url=self.address("month-grid", month=after) if has_begun else "",
            units=usage_unit_choices(),
            coats=STANDARD_COATS,
            **kwargs,
        )


class GridSaveView(GridView):
    right = Right.ENTER

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return self.send(request)
