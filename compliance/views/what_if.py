"""Trying things out. Neither page writes anything, so any role may use them."""

from typing import Any, Generic, TypeVar

from compliance.charts import replay_plot
from compliance.planning.breakdown import figure_text
from compliance.planning.forms import PlanForm, ReplayForm, WhatIfForm
from compliance.planning.what_if import replay, try_plan
from compliance.standings import WORST_FIRST
from compliance.views.base import ResultsView
from voc_engine.planning.swapping import CannotSwapError
from voc_engine.units import Dimension

F = TypeVar("F", bound=WhatIfForm)


class WhatIfView(ResultsView, Generic[F]):
    section = "dashboard"
    form_class: type[F]

    def answer(self, form: F) -> dict[str, Any]:
        raise NotImplementedError

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        query = self.request.GET
        # A link that names only the operation opens the form. It does not send it.
        form = self.form_class(
            query if set(query) - {"operation"} else None,
            initial={"operation": query.get("operation")},
            catalogue=self.catalogue,
        )
        answer = self.answer(form) if form.is_valid() else {}
        return super().get_context_data(form=form, **answer, **kwargs)


class PlanView(WhatIfView[PlanForm]):
    template_name = "compliance/what_if_plan.html"
    form_class = PlanForm

    def answer(self, form: PlanForm) -> dict[str, Any]:
        day = form.cleaned_data["day"]
        outcomes = try_plan(self.catalogue, form.line, day, list(form.uses()))
        statuses = {outcome.after.status for outcome in outcomes}
        return {
            "day": day,
            "line": form.line,
            "outcomes": outcomes,
            "worst": next((status for status in WORST_FIRST if status in statuses), None),
        }


class ReplayView(WhatIfView[ReplayForm]):
    template_name = "compliance/what_if_replay.html"
    form_class = ReplayForm

    def answer(self, form: ReplayForm) -> dict[str, Any]:
        changes, months = form.changes(), form.months
        try:
            replayed = replay(self.catalogue, changes, months)
        except CannotSwapError as error:
            form.add_error("new", f"The amount to use cannot be worked out. {error}")
            return {}
        unit = Dimension.MASS.unit(metric=self.facility.is_metric)
        return {
            "changes": changes,
            "months": months,
            "replayed": replayed,
            "emitted": [figure_text(figure, unit) for figure in replayed.emitted],
            "comparisons": [(each, replay_plot(each, months)) for each in replayed.comparisons],
        }
