"""Whatever is done to the records, keeping up step by step ends where `recompute` does."""

from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from random import Random

import pytest
from django.core.exceptions import ValidationError

from compliance.backlog import Backlog
from compliance.models import Checkpoint, DayFlag, Finding, Result
from compliance.refresh import refresh
from facilities.editing import editing
from facilities.models import Operation, OperationChange, Requirement
from records.catalogue import Catalogue
from records.models import Analysis, Idle, Material, Mix, Recipe, Usage
from tests import plants

START = date(2025, 1, 1)
STEPS = 60

PLANT = plants.SHOP | {
    "facility": "code,name,timezone\nSHOP,Made-up shop,America/Chicago",
    "operations": "code,start,workdays\nB1,2024-12-01,mon-fri\nTANK,2025-01-20,",
    "requirements": """
        code,operation,method,period,limit,unit,from,to,coat
        DAILY,B1,less-water,day,3.5,lb/gal,2025-01-10,,
        CLEAR,B1,each-coating,day,3.2,lb/gal,2025-01-01,2025-03-20,clear
        POUNDS,B1,voc-emitted,day,90,lb,2025-01-01,,
        GEORGIA,B1,less-water-georgia,month,3.5,lb/gal,2025-01-01,,
        ROLLING,TANK,solids-used,30-days,6.7,lb/gal,2025-01-01,,
        INPUT,,voc-input,30-days,300,lb,2025-02-01,,
        CAP,,voc-emitted,12-months,0.4,ton,2025-01-01,,
    """,
}


class Mischief:
    """Makes random changes of every kind. Those that are refused count for nothing."""

    def __init__(self, facility, seed):
        self.facility = facility
        self.random = Random(seed)
        self.pick = self.random.choice

    def act(self):
        kinds = [getattr(self, name) for name in dir(self) if name.startswith("do_")]
        action = self.pick([*kinds, *[self.do_enter] * len(kinds)])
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
        usage.operation, usage.product = self.any(Operation), self.any(Material, Mix)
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
            operation=self.any(Operation),
            period=self.pick(["day", "30-days", "month", "12-months"]),
            coat=self.pick(["", "color"]),
        )

    def do_move_records_from(self, editor):
        self.facility.refresh_from_db()
        self.change(editor, self.facility, records_from=self.pick([None, self.day()]))


def derived(facility):
    results = Result.objects.filter(facility=facility).order_by("requirement", "end")
    fields = [field.attname for field in Result._meta.fields if not field.primary_key]
    flags = DayFlag.objects.values_list("operation", "day", "kind", "subject")
    findings = Finding.objects.order_by("pk").values_list(
        "summary", "state", "first_day", "last_day"
    )
    return {repr(row) for row in [*results.values_list(*fields), *flags, *findings]}


@pytest.mark.django_db
@pytest.mark.parametrize("seed", range(6))
def test_any_sequence_of_changes_leaves_the_same_results_as_recompute(seed, time_machine):
    time_machine.move_to(datetime(2025, 3, 10, 18, tzinfo=UTC))
    facility = plants.load(PLANT)
    mischief = Mischief(facility, seed)
    statuses = set()

    for _ in range(STEPS):
        mischief.act()
        if mischief.random.random() < 0.15:
            time_machine.shift(timedelta(days=mischief.pick([1, 1, 3, 25])))
        if mischief.random.random() < 0.4:
            continue

        refresh(facility.pk)
        kept_up = derived(facility)
        facility.refresh_from_db()
        assert not Backlog(Catalogue(facility))
        for model in (Result, DayFlag, Checkpoint):
            model.objects.all().delete()
        refresh(facility.pk, everything=True)
        assert kept_up ^ derived(facility) == set()
        statuses |= set(Result.objects.values_list("status", flat=True))

    assert len(statuses) > 1
