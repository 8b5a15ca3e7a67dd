"""Performance tests of oxidizers, with their runs, gas streams and coatings."""

from collections.abc import Iterable, Iterator

from django.db import models

from facilities.fields import (
    CODE_LENGTH,
    AmountField,
    DayField,
    PercentField,
    PositiveField,
    TemperatureField,
    WordField,
)
from facilities.history import keeps_history
from facilities.models import Device, Operation, Record
from facilities.models.base import (
    Problem,
    Reach,
    in_the_future,
    one_live_row,
    out_of_order,
    unique_code,
)
from records.models.materials import OfProduct
from voc_engine.spans import between
from voc_engine.stack_tests import StreamRole
from voc_engine.units import FLOWS, TEMPERATURES


def temperature_unit_choices() -> list[tuple[str, str]]:
    return [(unit, f"°{unit}") for unit in TEMPERATURES]


def _percent(label: str, help_text: str = "") -> PercentField:
    return PercentField(label, null=True, blank=True, help_text=help_text)


@keeps_history()
class StackTest(Record):
    code = models.CharField(max_length=CODE_LENGTH, help_text="Such as the report's number.")
    device = models.ForeignKey(Device, models.PROTECT, related_name="tests")
    day = DayField("date of the test")
    operation = models.ForeignKey(
        Operation,
        models.PROTECT,
        null=True,
        blank=True,
        help_text="Only if the test is of one line's capture, and not for all on the device.",
    )
    valid_to = DayField(
        "valid until",
        null=True,
        blank=True,
        help_text="When a retest falls due, or when conditions changed.",
    )
    notice_date = DayField("agency notified on", null=True, blank=True)
    destruction_pct = _percent(
        "destruction efficiency, %", "The tester's summary. Gas streams, if given, come first."
    )
    capture_pct = _percent(
        "capture efficiency, %", "An Appendix G result, or 100 for a permanent total enclosure."
    )
    hood_capture_pct = _percent("capture at the coater, %")
    oven_capture_pct = _percent("capture at the oven, %")
    coater_share_pct = _percent(
        "share of the VOC at the coater, %", "Blank is the rule's 75, or 80 for inside spray."
    )
    temperature_unit = models.CharField(max_length=1, choices=temperature_unit_choices, blank=True)
    approval = models.CharField(
        max_length=200, blank=True, help_text="The agency's approval of fewer or shorter runs."
    )

    identity = ("code",)
    descriptive = frozenset({"notice_date"})

    class Meta(Record.Meta):
        verbose_name = "performance test"
        ordering = ["-day", "code"]
        constraints = [unique_code("stacktest")]

    def __str__(self) -> str:
        return f"Test {self.code} of {self.device.code}, {self.day}"

    def reach(self) -> Iterable[Reach]:
        return [Reach(between(self.day, None), device_id=self.device_id)]

    def problems(self) -> Iterator[Problem]:
        yield from in_the_future(self.day, self.facility, "day")
        yield from out_of_order(self.day, self.valid_to, "valid_to")


class OfRun(Record):
    """A row of a test's report."""

    test: "models.ForeignKey[StackTest, StackTest]"
    run = WordField(max_length=CODE_LENGTH, help_text="Its number in the report.")

    class Meta(Record.Meta):
        abstract = True
        ordering = ["test__code", "run", "pk"]

    def reach(self) -> Iterable[Reach]:
        return self.test.reach()

    def problems_together(self) -> Iterator[Problem]:
        if self.test.voided:
            return
        of_run = {"test": self.test, "run": self.run, "voided": False}
        roles = set(GasStream.objects.filter(**of_run).values_list("role", flat=True))
        has_rows = roles or RunUsage.objects.filter(**of_run).exists()
        if has_rows and not Run.objects.filter(**of_run).exists():
            yield Problem(
                "run", f"Test {self.test.code} has figures for a run {self.run} that it lacks."
            )
        elif StreamRole.OUTLET in roles and StreamRole.INLET not in roles:
            yield Problem(
                "run", f"Run {self.run} of test {self.test.code} has an outlet and no inlet."
            )


@keeps_history()
class Run(OfRun):
    test = models.ForeignKey(StackTest, models.PROTECT, related_name="runs")
    minutes = PositiveField("length, minutes")
    sample_dscm = AmountField("sample volume, dscm", null=True, blank=True)
    temperature = TemperatureField("firebox or bed inlet temperature", null=True, blank=True)
    outlet_temperature = TemperatureField("bed outlet temperature", null=True, blank=True)

    identity = ("test", "run")

    class Meta(OfRun.Meta):
        verbose_name = "test run"
        constraints = [one_live_row("run_listed_once", "test", "run")]

    def __str__(self) -> str:
        return f"Run {self.run} of test {self.test.code}"


@keeps_history()
class GasStream(OfRun):
    test = models.ForeignKey(StackTest, models.PROTECT, related_name="streams")
    role = models.CharField(
        max_length=20,
        choices=[
            (StreamRole.INLET.value, "Inlet"),
            (StreamRole.INLET_EXISTING.value, "Inlet from existing facilities"),
            (StreamRole.OUTLET.value, "Outlet"),
            (StreamRole.FUGITIVE.value, "Fugitive"),
        ],
    )
    flow = AmountField()
    flow_unit = models.CharField(max_length=10, choices=[(unit, unit) for unit in FLOWS])
    ppm = AmountField("VOC, ppm as carbon")

    slot_fields = ("test", "run", "role")

    def __str__(self) -> str:
        return f"{self.get_role_display()} in run {self.run} of test {self.test.code}"


@keeps_history()
class RunUsage(OfProduct, OfRun):
    test = models.ForeignKey(StackTest, models.PROTECT, related_name="coatings")

    slot_fields = ("test", "run", "material", "mix")

    class Meta(OfRun.Meta):
        verbose_name = "coating used in a run"
        verbose_name_plural = "coatings used in runs"

    def __str__(self) -> str:
        return f"{self.amount} of {self.product.code} in run {self.run} of test {self.test.code}"

    def problems(self) -> Iterator[Problem]:
        yield from self.product_problems()
