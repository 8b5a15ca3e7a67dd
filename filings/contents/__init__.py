"""What each kind of report says. Call `build` inside `reports.current.current_results`."""

from collections.abc import Callable

from compliance.duties.suggestions import suggested_schedules
from compliance.models import DutyKind, ReportSchedule
from filings.contents.exceedances import exceedance_report
from filings.contents.initial import initial_report
from filings.contents.monthly import monthly_record
from filings.contents.results import WHOLE_FACILITY
from filings.contents.scope import Scope
from filings.contents.stack_tests import summary_of_test
from filings.contents.temperatures import temperature_report
from filings.document import NOT_RECORDED, Contents, Report
from filings.subject import DUTIES, Kind, Subject
from records.catalogue import Catalogue

_BUILDERS: dict[Kind, Callable[[Scope], Contents]] = {
    Kind.MONTHLY: monthly_record,
    Kind.EXCEEDANCES: exceedance_report,
    Kind.STATEMENT: exceedance_report,
    Kind.TEMPERATURES: temperature_report,
    Kind.INITIAL: initial_report,
    Kind.TEST: summary_of_test,
}


def build(catalogue: Catalogue, subject: Subject) -> Report:
    scope, facility = Scope(catalogue, subject), catalogue.facility
    contents = _BUILDERS[subject.kind](scope)
    first, last = subject.period
    facts = {
        "Facility": f"{facility.name} ({facility.code})",
        "Address": facility.address or NOT_RECORDED,
        "Permit": facility.permit or NOT_RECORDED,
        "Period": str(first) if first == last else f"{first} to {last}",
    }
    if subject.kind != Kind.TEST:
        line = subject.operation_id
        facts["Covers"] = scope.line_names[line] if line else WHOLE_FACILITY
    citations = "; ".join([*_duty_citations(catalogue, subject), *contents.citations]).split("; ")
    facts["Citations"] = "; ".join(dict.fromkeys(filter(None, citations))) or NOT_RECORDED
    return Report(subject.kind.label, facts, contents)


def _duty_citations(catalogue: Catalogue, subject: Subject) -> list[str]:
    """The paragraphs that ask for the report: by its schedule, or else by the limits' rule."""
    duty = DUTIES.get(subject.kind)
    if duty is None:
        return []
    # The statement is the other half of the exceedance report's schedule.
    kind = DutyKind.EXCEEDANCE_REPORT if duty == DutyKind.NO_EXCEEDANCE else duty
    schedules = [*catalogue.live(ReportSchedule), *suggested_schedules(catalogue)]
    return [each.citation for each in schedules if each.kind == kind]
