from functools import cached_property

from facilities.models import Device, Outage
from records.catalogue.products import Products, grouped
from records.models import GasStream, Run, RunUsage, StackTest
from voc_engine import devices, stack_tests
from voc_engine.figures import ZERO, Figure
from voc_engine.plant import Operation
from voc_engine.quantities import voc_per_solids
from voc_engine.units import MASSES
from voc_engine.usage import Resolver, Use


class Devices(Products):
    @cached_property
    def devices(self) -> dict[int, devices.Device]:
        stored = list(self.stored(Device))
        if not stored:
            return {}
        outages = grouped(self.stored(Outage), "device_id")
        tests = grouped(self._stored_tests, "device_id")
        return {
            device.pk: devices.Device(
                code=device.code,
                kind=device.kind,
                outages=tuple(
                    devices.Outage(each.span, each.is_part_day, bool(each.approval))
                    for each in outages[device.pk]
                ),
                tests=tuple(self.tests[test.pk] for test in tests[device.pk]),
                existing_recovery=(device.existing_recovery or ZERO)
                * MASSES[device.existing_recovery_unit or "kg"],
                averages_in_blocks=device.averaging == Device.Averaging.BLOCK,
                is_interlocked=device.interlocked,
                ref=device.pk,
            )
            for device in stored
        }

    @cached_property
    def tests(self) -> dict[int, stack_tests.StackTest]:
        runs = grouped(self.stored(Run, "pk"), "test_id")
        streams = grouped(self.stored(GasStream, "pk"), "test_id")
        coatings = grouped(self.stored(RunUsage, "pk"), "test_id")
        return {
            test.pk: stack_tests.StackTest(
                code=test.code,
                day=test.day,
                runs=tuple(
                    self._run(test, run, streams[test.pk], coatings[test.pk])
                    for run in runs[test.pk]
                ),
                valid_to=test.valid_to,
                operation=test.operation.code if test.operation else "",
                destruction_pct=test.destruction_pct,
                capture_pct=test.capture_pct,
                hood_capture_pct=test.hood_capture_pct,
                oven_capture_pct=test.oven_capture_pct,
                coater_share_pct=test.coater_share_pct,
                temperature_unit=test.temperature_unit,
                is_approved=bool(test.approval),
                ref=test.pk,
            )
            for test in self._stored_tests
        }

    @cached_property
    def _stored_tests(self) -> list[StackTest]:
        return list(self.live(StackTest).select_related("operation"))

    def _run(
        self, test: StackTest, run: Run, streams: list[GasStream], coatings: list[RunUsage]
    ) -> stack_tests.Run:
        return stack_tests.Run(
            run.run,
            run.minutes,
            run.sample_dscm,
            run.temperature,
            run.outlet_temperature,
            tuple(
                stack_tests.Stream(each.role, each.flow, each.flow_unit, each.ppm)
                for each in streams
                if each.run == run.run
            ),
            self._voc_per_solids(test, [each for each in coatings if each.run == run.run]),
        )

    def _voc_per_solids(self, test: StackTest, coatings: list[RunUsage]) -> Figure | None:
        if not coatings:
            return None
        # What was used during a run belongs to the test, and to no line's usage.
        during_test, resolver = Operation(test.code, test.day), Resolver()
        uses = (
            Use(
                during_test,
                test.day,
                self.product(each.material_id, each.mix_id),
                each.quantity,
                each.unit,
            )
            for each in coatings
        )
        return voc_per_solids([resolver.entry(use) for use in uses])
