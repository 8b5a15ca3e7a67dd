"""Whatever is done to the records, keeping up step by step ends where `recompute` does."""

from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from random import Random

import pytest
from django.core.exceptions import ValidationError

from compliance.backlog import Backlog
from compliance.ledgers import ledger_of
from compliance.models import (
    Checkpoint,
    DayFlag,
    Excursion,
    Finding,
    HourlyAverage,
    LoggedDay,
    Result,
)
from compliance.refresh import refresh
from facilities.editing import editing
from facilities.models import (
    AccountingMonth,
    Control,
    Device,
    Operation,
    OperationChange,
    Outage,
    Requirement,
    Transfer,
)
from records.catalogue import Catalogue
from records.catalogue.ledgers import Extract
from records.models import (
    Analysis,
    Idle,
    Material,
    Mix,
    Recipe,
    Recovery,
    Run,
    StackTest,
    Supply,
    SupplyShare,
    Temperature,
    Usage,
)
from tests import plants
from voc_engine import judge
from voc_engine.spans import ALL_TIME

START = date(2025, 1, 1)
STEPS = 90

PLANT = plants.CONTROLLED | {
    "facility": "code,name,timezone\nSHOP,Made-up shop,America/Chicago",
    "operations": """
        code,start,workdays,application
        B1,2024-12-01,mon-fri,dip-flow
        TANK,2025-01-20,,
    """,
    "requirements": """
        code,operation,method,period,limit,unit,from,to,coat,exempt_below_mg
        DAILY,B1,less-water,day,3.5,lb/gal,2025-01-10,,
        CLEAR,B1,each-coating,day,3.2,lb/gal,2025-01-01,2025-03-20,clear
        POUNDS,B1,voc-emitted,day,90,lb,2025-01-01,,
        GEORGIA,B1,less-water-georgia,month,3.5,lb/gal,2025-01-01,,
        ROLLING,TANK,solids-used,30-days,6.7,lb/gal,2025-01-01,,
        INPUT,,voc-input,30-days,300,lb,2025-02-01,,
        CAP,,voc-emitted,12-months,0.4,ton,2025-01-01,,
        APPLIED,B1,solids-applied,accounting-month,5,lb/gal,2025-01-01,,
        EQUIVALENT,B1,solids-equivalent,day,3,lb/gal,2025-01-01,,
        TAPE,TANK,tape-label,month,0.2,kg/kg,2025-02-01,,,0.1
    """,
    "accounting-months": "start\n2025-01-06\n2025-02-03\n2025-03-10",
    "supplies": "supply,date,operation,area\nMAIN,2025-02-27,B1,3\nMAIN,2025-02-27,TANK,1",
    "test-usage": "test,run,material,quantity,unit\nT1,1,PAINT,5,gal",
}


class Mischief:
    """Makes random changes of every kind. Those that are refused count for nothing."""

    def __init__(self, facility, seed):
        self.facility = facility
        self.random = Random(seed)
        self.pick = self.random.choice

    def act(self):
        kinds = [getattr(self, name) for name in dir(self) if name.startswith("do_")]
        action = self.pick([*kinds, *[self.do_enter] * 12])
        with suppress(ValidationError, IndexError), editing(self.facility, plants.AUTHOR) as editor:
            action(editor)

    def day(self):
        # Half of them crowd into one week, so that entries meet.
        offset = self.pick([self.random.randrange(110), self.random.randrange(56, 63)])
        return START + timedelta(offset)

    def any(self, *models):
        return self.pick([row for model in models for row in model.objects.live().order_by("pk")])

    def number(self, low, high):
        return Decimal(self.random.randint(low * 10, high * 10)) / 10

    def fill(self, usage):
        usage.bypassed = self.random.random() < 0.1
        usage.line, usage.product = self.any(Operation), self.any(Material, Mix)
        if usage.product.code == "NODATA" and self.random.random() < 0.8:
            usage.product = Material.objects.get(code="PAINT")
        usage.is_month_total = self.random.random() < 0.08
        usage.day = self.day().replace(day=1) if usage.is_month_total else self.day()
        usage.quantity, usage.unit = self.number(0, 30), self.pick(["gal", "l", "lb"])
        usage.lot, usage.coat = (
            self.pick(["", "", "L1"]),
            self.pick(["", "clear", "clear", "color"]),
        )
        return usage

    def change(self, editor, record, **choices):
        name = self.pick(sorted(choices))
        setattr(record, name, choices[name])
        editor.correct(record, "Mistyped")

    def do_enter(self, editor):
        editor.add(self.fill(Usage()))

    def do_move(self, editor):
        editor.correct(self.fill(self.any(Usage)), "Wrong line")

    def do_correct(self, editor):
        self.change(editor, self.any(Usage), quantity=self.number(1, 9), coat="clear", lot="l1")

    def do_void_usage(self, editor):
        editor.void(self.any(Usage), "Twice")

    def do_void_other(self, editor):
        editor.void(self.any(Analysis, Idle, Recipe, OperationChange, Requirement), "Wrong")

    def do_analyse(self, editor):
        editor.add(
            Analysis(
                material=self.any(Material),
                source=self.pick(["formulation", "method24"]),
                lot=self.pick(["", "L1"]),
                effective=self.pick([None, self.day(), self.day()]),
                reformulated=self.pick([True, False]),
                density=self.number(8, 11),
                density_unit="lb/gal",
                volatile_wt_pct=self.number(25, 45),
                solids_vol_pct=self.pick([None, self.number(40, 60)]),
            )
        )

    def do_restate_analysis(self, editor):
        analysis = self.any(Analysis)
        self.change(editor, analysis, effective=self.day(), density=self.number(7, 12), lot="L1")

    def do_mark_idle(self, editor):
        first = self.day()
        last = first + timedelta(self.random.randrange(40))
        editor.add(Idle(operation=self.any(Operation), first_day=first, last_day=last))

    def do_new_recipe(self, editor):
        recipe = Recipe(mix=self.any(Mix), effective=self.day())
        recipe.set_parts([(self.any(Material), 4), (self.any(Material), 1)])
        editor.add(recipe)

    def do_change_material(self, editor):
        self.change(
            editor, self.any(Material), coat="clear", kind=self.pick(["coating", "thinner"])
        )

    def do_change_week(self, editor):
        week = self.pick(["sat", "none", "mon-wed"])
        editor.add(
            OperationChange(operation=self.any(Operation), first_day=self.day(), workdays=week)
        )

    def do_change_operation(self, editor):
        self.change(editor, self.any(Operation), start=self.day(), end=self.day(), workdays="tue")

    def do_change_limit(self, editor):
        self.change(
            editor,
            self.any(Requirement),
            limit=self.number(3, 8),
            first_day=self.day(),
            operation=self.pick([self.any(Operation), self.any(Operation), None]),
            period=self.pick(["day", "30-days", "month", "12-months", "accounting-month"]),
            coat=self.pick(["", "color"]),
        )

    def do_move_records_from(self, editor):
        self.facility.refresh_from_db()
        self.change(editor, self.facility, records_from=self.pick([None, self.day()]))

    def do_use_supply(self, editor):
        share, usage = self.any(SupplyShare), self.fill(Usage())
        usage.line, usage.day, usage.is_month_total = share.supply, share.day, False
        editor.add(usage)

    def do_share(self, editor):
        line, day = (
            self.pick([None, self.any(Operation)]),
            self.pick([self.day(), date(2025, 2, 27)]),
        )
        editor.add(
            SupplyShare(supply=self.any(Supply), operation=line, day=day, area=self.number(0, 5))
        )

    def do_recover(self, editor):
        is_total, day = self.random.random() < 0.2, self.day()
        entry = Recovery(device=self.any(Device), quantity=self.number(0, 40), unit="lb")
        entry.day, entry.is_month_total = day.replace(day=1) if is_total else day, is_total
        editor.add(entry)

    def do_outage(self, editor):
        first = self.day()
        outage = Outage(device=self.any(Device), first_day=first, last_day=first + timedelta(2))
        outage.hours, outage.approval = self.pick([(None, ""), (2, ""), (None, "Letter")])
        editor.add(outage)

    def do_relink(self, editor):
        self.change(editor, self.any(Control), device=self.any(Device), last_day=self.day())

    def do_link(self, editor):
        editor.add(
            Control(operation=self.any(Operation), device=self.any(Device), first_day=self.day())
        )

    def do_test(self, editor):
        summary = {"destruction_pct": self.number(50, 99), "capture_pct": self.pick([None, 90])}
        editor.add(
            StackTest(
                code=str(self.random.random()), device=self.any(Device), day=self.day(), **summary
            )
        )

    def do_restate_test(self, editor):
        self.change(
            editor, self.any(StackTest), day=self.day(), valid_to=self.day(), capture_pct=30
        )

    def do_restate_run(self, editor):
        self.change(
            editor, self.any(Run), minutes=self.pick([50, 60]), temperature=self.number(1300, 1600)
        )

    def do_change_device(self, editor):
        self.change(
            editor, self.any(Device), kind=self.pick(["thermal", "recovery"]), averaging="block"
        )

    def do_log_temperatures(self, editor):
        start = datetime.combine(self.day(), time(self.random.randrange(24)), UTC)
        device, level = Device.objects.get(code="RTO"), self.pick([1300, 1440, 1500, None])
        for hour in range(self.random.randrange(1, 30)):
            editor.add(
                Temperature(
                    device=device, time=start + timedelta(hours=hour), temperature=level, unit="F"
                )
            )

    def do_approve_transfer(self, editor):
        approved = {
            "application": "dip-flow",
            "efficiency_pct": self.number(40, 99),
            "approval": "L",
        }
        editor.add(Transfer(operation=self.any(Operation), first_day=self.day(), **approved))

    def do_list_accounting_month(self, editor):
        editor.add(AccountingMonth(start=self.day()))

    def do_void_equipment(self, editor):
        tables = (
            Control,
            Outage,
            Recovery,
            StackTest,
            Transfer,
            AccountingMonth,
            SupplyShare,
            Temperature,
        )
        editor.void(self.any(self.pick(tables)), "Wrong")


def derived(facility):
    results = Result.objects.filter(facility=facility).order_by("requirement", "end")
    fields = [field.attname for field in Result._meta.fields if not field.primary_key]
    flags = DayFlag.objects.values_list("operation", "day", "kind", "subject")
    findings = Finding.objects.order_by("pk").values_list(
        "summary", "state", "first_day", "last_day"
    )
    excursions = Excursion.objects.values_list("kind", "start", "end", "worst", "threshold")
    return {repr(row) for row in [*results.values_list(*fields), *flags, *findings, *excursions]}


def assert_results_are_those_of_every_row(facility):
    """The worker condenses the usage, or takes it in pieces."""
    catalogue = Catalogue(facility)
    ledger = ledger_of(Extract(catalogue, None, [ALL_TIME]))
    for limit in catalogue.requirements.values():
        if limit.operation is None or not catalogue.plant.period_of(limit).is_daily:
            stored = Result.objects.filter(requirement=limit.ref).order_by("end")
            assert [(r.span, r.status, r.value, r.provisional, r.note_list) for r in stored] == [
                (v.span, v.status, v.value, v.provisional, list(v.notes))
                for v in judge.results(ledger, limit)
            ]


@pytest.mark.django_db
@pytest.mark.parametrize("seed", range(4))
def test_any_sequence_of_changes_leaves_the_same_results_as_recompute(
    seed, time_machine, monkeypatch
):
    monkeypatch.setattr("compliance.refresh.MONTHS_AT_A_TIME", 1)
    time_machine.move_to(datetime(2025, 3, 10, 18, tzinfo=UTC))
    facility = plants.load(PLANT)
    mischief = Mischief(facility, seed)
    statuses = set()

    for _ in range(STEPS):
        mischief.act()
        if mischief.random.random() < 0.15:
            time_machine.shift(timedelta(days=mischief.pick([1, 1, 3, 25])))
        if mischief.random.random() < 0.6:
            continue

        refresh(facility.pk)
        kept_up = derived(facility)
        facility.refresh_from_db()
        assert not Backlog(Catalogue(facility))
        for model in (Result, DayFlag, Checkpoint, Excursion, HourlyAverage, LoggedDay):
            model.objects.all().delete()
        refresh(facility.pk, everything=True)
        assert kept_up ^ derived(facility) == set()
        assert_results_are_those_of_every_row(facility)
        statuses |= set(Result.objects.values_list("status", flat=True))

    assert len(statuses) > 1
