"""The records behind a finding, and the forms that would settle it."""

from django.urls import reverse

from compliance.display import Link, supply_links
from compliance.models import DayFlag, Finding
from facilities.access import Right
from facilities.models import Membership
from records.models import Calibration

Kind = Finding.Kind


def finding_links(finding: Finding, membership: Membership) -> list[Link]:
    fixes = [] if finding.is_resolved else _fixes(finding)
    return [_evidence(finding), *(link for right, link in fixes if right.is_held_by(membership))]


def _evidence(finding: Finding) -> Link:
    days = finding.span._asdict() if finding.span else {}
    line = {"operation": finding.operation_id}
    by_subject = {
        Kind.EXCEEDANCE: ("See the requirement", "requirement-detail"),
        Kind.INCOMPLETE: ("See the requirement", "requirement-detail"),
        Kind.UNUSED_LOT: ("See the lab result", "analysis-detail"),
        Kind.FAILED_TEST: ("See the test", "stacktest-detail"),
        Kind.LAPSED_TEST: ("See the test", "stacktest-detail"),
        Kind.FAILED_CALIBRATION: ("See the check", "calibration-detail"),
        Kind.OVERDUE_CALIBRATION: ("See the last check", "calibration-detail"),
    }
    match finding.kind:
        case Kind.EXCURSION | Kind.NO_BASELINE:
            return _link(finding, "See the chart", "device-chart", finding.device_id, **days)
        case Kind.MISSING_RECORD:
            return _link(finding, "See the missing days", "missing-list", **line, **days)
        case Kind.UNCOUNTED_COAT:
            return _link(finding, "See the entries", "usage-list", **line, **days)
        case Kind.VISCOSITY:
            return _link(finding, "See the log", "viscosity-list", **line)
        case Kind.ACCOUNTING_MONTHS:
            return _link(finding, "See the accounting months", "accountingmonth-list")
        case Kind.RESTATED_MONTH:
            return _link(finding, "See the month", "month-detail", finding.first_day)
    return _link(finding, *by_subject[Kind(finding.kind)], finding.subject)


def _fixes(finding: Finding) -> list[tuple[Right, Link]]:
    device = {"device": finding.device_id}
    match finding.kind:
        case Kind.UNCOUNTED_COAT:
            coat = {"coat": finding.subject, "operation": finding.operation_id}
            forms = {
                "Add a limit for it": "requirement-add",
                "Mark it as not regulated": "unregulatedcoat-add",
            }
            return [(Right.SET_UP, _link(finding, *form, **coat)) for form in forms.items()]
        case Kind.NO_BASELINE | Kind.FAILED_TEST | Kind.LAPSED_TEST:
            forms = {"Add a test": "stacktest-add", "Plan a test": "plannedtest-add"}
            return [(Right.SET_UP, _link(finding, *form, **device)) for form in forms.items()]
        case Kind.FAILED_CALIBRATION | Kind.OVERDUE_CALIBRATION:
            return [(Right.ENTER, next_check_link(Calibration.objects.get(pk=finding.subject)))]
        case Kind.MISSING_RECORD if finding.first_day:
            kind, _, subject = finding.subject.partition(" ")
            first = DayFlag(
                facility_id=finding.facility_id,
                operation_id=finding.operation_id,
                day=finding.first_day,
                kind=kind,
                subject=subject,
            )
            return [(Right.ENTER, link) for link in supply_links(first)]
    return []


def next_check_link(last: Calibration) -> Link:
    return _link(
        last,
        "Enter the check",
        "calibration-add",
        device=last.device_id,
        instrument=last.instrument,
    )


def _link(
    of: Finding | Calibration, label: str, route: str, /, *args: object, **query: object
) -> Link:
    given = {key: str(value) for key, value in query.items() if value}
    return Link(label, reverse(route, args=[of.facility_id, *args], query=given))
