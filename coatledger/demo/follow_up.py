"""What the sample plants' managers have done: a finding worked, months closed, reports sent."""

from datetime import timedelta

from coatledger.demo.book import MONTHS
from compliance import follow_up
from compliance.closing import signing
from compliance.duties import to_do
from compliance.duties.suggestions import suggested_schedules
from compliance.models import DutyDone, Finding, PlannedTest
from compliance.refresh import refresh
from facilities.editing import Author, editing
from facilities.models import Device, Facility, User
from records.catalogue import Catalogue
from records.models import Analysis, Material
from voc_engine.spans import month_of


def follow_up_plants(facilities: list[Facility], users: dict[str, User]) -> None:
    plants = {facility.code: facility for facility in facilities}
    metal, paper, tape = plants["METAL"], plants["PAPER"], plants["TAPE"]
    manager = Author(users["manager"], "demo")
    _work_the_cold_morning(metal, users["staff"], users["manager"])
    # The latest months stay open, for trying things out.
    _close_months(metal, manager, range(-MONTHS, -3))
    _close_months(tape, manager, range(-3, -1))
    _late_lab_result(tape, manager)
    for facility in (metal, paper):
        _schedule_reports(facility, manager)
    with editing(paper, manager, wake=False) as editor:
        oxidizer = Device.objects.of(paper).get(code="RTO")
        editor.add(PlannedTest(device=oxidizer, day=paper.today() + timedelta(days=45)))
    for facility in (metal, paper, tape):
        refresh(facility.pk)


def _work_the_cold_morning(facility: Facility, staff: User, manager: User) -> None:
    exceedances = Finding.objects.filter(facility=facility, kind=Finding.Kind.EXCEEDANCE)
    finding = exceedances.filter(requirement__code="B1-DAILY", state=Finding.State.OPEN).first()
    if finding is None:
        # The made-up amounts vary with the date, and may keep that morning within the limit.
        return
    follow_up.comment(finding, staff, "The drums had stood by the dock door overnight.")
    notes = follow_up.Notes(
        staff,
        "The enamel was too cold to spray, and was thinned with far more xylene than usual.",
        "Drums are now moved to the heated mix room the day before they are used.",
    )
    follow_up.close(finding, manager, notes, follow_up.latest_step(finding))


def _close_months(facility: Facility, manager: Author, offsets: range) -> None:
    with editing(facility, manager, wake=False) as editor:
        for offset in offsets:
            signing.sign(editor, month_of(facility.today(), offset))


def _late_lab_result(facility: Facility, manager: Author) -> None:
    """It restates the last closed month, which must then be signed again."""
    result = Analysis(
        material=Material.objects.of(facility).get(code="EMU"),
        source="method24",
        effective=month_of(facility.today(), -2).first,
        volatile_wt_pct=45.5,
        water_wt_pct=42,
    )
    with editing(facility, manager, wake=False) as editor:
        editor.add(result)


def _schedule_reports(facility: Facility, manager: Author) -> None:
    """From the half-year before this one, with all that has fallen due sent in time."""
    with editing(facility, manager, wake=False) as editor:
        for schedule in suggested_schedules(Catalogue(facility)):
            schedule.first_day = month_of(schedule.first_day, -6).first
            editor.add(schedule)
        for duty in to_do(Catalogue(facility)):
            if duty.is_overdue and duty.can_be_sent:
                sent = duty.due - timedelta(days=8)
                editor.add(DutyDone(day=sent, note="Made up: sent by post.", **duty.as_done()))
