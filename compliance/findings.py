"""Which problems the worker looks for after a change, and for which records."""

from compliance.backlog import Backlog
from compliance.models import Finding
from compliance.problems import deadlines, devices, gaps, months, tanks, usage
from compliance.reconciling import Reconciler
from facilities.models import Device, Operation, Requirement
from records.catalogue import Catalogue
from voc_engine.spans import ALL_TIME

Kind = Finding.Kind


def sync_findings(catalogue: Catalogue, backlog: Backlog) -> None:
    facility, today = catalogue.facility, catalogue.today
    reconcile = Reconciler(facility, backlog).reconcile
    redone = {
        limit: spans
        for limit in Requirement.objects.of(facility)
        if (spans := backlog.spans(limit.operation_id, limit.pk))
    }
    subjects = [str(limit.pk) for limit in redone]
    over = (each for limit in redone for each in usage.exceedances(limit))
    reconcile(over, Kind.EXCEEDANCE, subject__in=subjects)
    incomplete = (each for limit in redone for each in gaps.incomplete_results(limit, today))
    reconcile(incomplete, Kind.INCOMPLETE, subject__in=subjects)
    lines = [line for line in catalogue.operations if backlog.spans(line)]
    missing = (each for line in lines for each in gaps.missing_of_operation(catalogue, line))
    reconcile(missing, Kind.MISSING_RECORD, operation__in=lines)
    for device in catalogue.devices:
        if backlog.device_spans(device):
            reconcile(devices.excursions(catalogue, device), Kind.EXCURSION, device=device)
            reconcile(devices.unjudged_readings(catalogue, device), Kind.NO_BASELINE, device=device)
        holes = gaps.missing_of_device(catalogue, device)
        reconcile(holes, Kind.MISSING_RECORD, device=device, operation=None)
    # Undoing an import can void an operation or a device, and its problems go with it.
    for operation in Operation.objects.of(facility).filter(voided=True):
        reconcile([], Kind.MISSING_RECORD, operation=operation.pk)
    for gone in Device.objects.of(facility).filter(voided=True):
        for kind in (Kind.EXCURSION, Kind.NO_BASELINE, Kind.MISSING_RECORD):
            reconcile([], kind, device=gone.pk)
    reconcile(usage.unused_lots(facility), Kind.UNUSED_LOT)
    reconcile(usage.uncounted_coats(facility), Kind.UNCOUNTED_COAT)
    reconcile(usage.unlisted_accounting_months(catalogue), Kind.ACCOUNTING_MONTHS)
    reconcile(devices.failed_tests(catalogue), Kind.FAILED_TEST)
    reconcile(deadlines.lapsed_tests(catalogue), Kind.LAPSED_TEST)
    reconcile(devices.failed_calibrations(catalogue), Kind.FAILED_CALIBRATION)
    reconcile(deadlines.overdue_calibrations(catalogue), Kind.OVERDUE_CALIBRATION)
    reconcile(tanks.viscosity_lapses(catalogue), Kind.VISCOSITY)

    since = min((spans[0].first for spans in redone.values()), default=ALL_TIME.last)
    restated = months.restated_months(facility, [limit.pk for limit in redone], since)
    reconcile(restated, Kind.RESTATED_MONTH)
