"""Pages for control devices, their links and their outages."""

from django.urls import reverse

from facilities.access import Right
from facilities.forms.devices import ControlForm, DeviceForm, OutageForm
from facilities.forms.filters import RecordFilter, RecordFilters
from facilities.models import Control, Device, Outage
from facilities.numbers import as_typed
from facilities.views.registers import Column, Register, Related


class ByDevice(RecordFilters):
    device = RecordFilter(Device, "Device")


class NoFilters(RecordFilters):
    voided = None


devices = Register[Device](
    Device,
    DeviceForm,
    "Control devices",
    "Oxidizers and solvent recovery units. One earns credit once it is linked to an operation, "
    "and has a performance test or recovery records.",
    columns=(
        Column("Code", lambda device: device.code),
        Column("Name", lambda device: device.name),
        Column("Kind", lambda device: device.get_kind_display()),
    ),
    filters=NoFilters,
    can_void=False,
    related=(
        Related("Operations linked", "controls", "None yet, so it earns no credit."),
        Related("Performance tests", "tests", "None yet. An oxidizer needs one to earn credit."),
        Related("Outages", "outages", "None."),
    ),
)

controls = Register[Control](
    Control,
    ControlForm,
    "Device links",
    "Which operation is vented to which device, and when. Several can share one device.",
    columns=(
        Column("Operation", lambda link: link.operation),
        Column("Device", lambda link: link.device),
        Column("From", lambda link: link.first_day),
        Column("To", lambda link: link.last_day),
    ),
    filters=ByDevice,
    rows=lambda rows: rows.select_related("operation", "device"),
    after_adding=lambda link: link.device.get_absolute_url(),
)

outages = Register[Outage](
    Outage,
    OutageForm,
    "Outages",
    "Days, or parts of days, when a control device was not running.",
    columns=(
        Column("Days", lambda outage: outage.span),
        Column("Device", lambda outage: outage.device),
        Column("Hours", lambda outage: as_typed(outage.hours), is_number=True),
        Column("What happened", lambda outage: outage.cause),
        Column("Approval", lambda outage: outage.approval),
    ),
    right=Right.ENTER,
    section="usage",
    filters=ByDevice,
    rows=lambda rows: rows.select_related("device"),
    after_adding=lambda outage: reverse("outage-list", args=[outage.facility_id]),
)
