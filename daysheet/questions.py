"""What is allowed, but so often a slip that it is asked about before saving."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date

from daysheet.usual import Habits, Line, Product, usage_of
from facilities.models import Outage
from records.forms.usage import oddities
from records.models import Idle, Recovery, Usage
from voc_engine.rounding import shown, significant


def about_usage(line: Line, entries: list[Usage]) -> Iterator[str]:
    if not entries:
        return
    habits = Habits(line, entries)
    days = {entry.day: entry for entry in entries}
    others: dict[tuple[date, Product], list[Usage]] = defaultdict(list)
    for stored in usage_of(line).filter(day__in=days, is_month_total=False):
        others[stored.day, stored.product].append(stored)

    for entry in entries:
        what = f"{entry.amount} of {entry.product.code}"
        same_day = others[entry.day, entry.product]
        if twin := next((each for each in same_day if _is_twin(habits, entry, each)), None):
            where = "already entered" if twin.pk else "on this sheet twice"
            yield f"{what} is {where} for {entry.day}. Was that much used again?"
        same_day.append(entry)
        if usual := habits.usual_if_far(entry):
            size = f"{shown(usual.quantity, 2):,f} {usual.get_unit_display()}"
            yield f"{what} on {entry.day} is far from the usual {size}. Check the figure and unit."
    for entry in days.values():
        yield from oddities(entry)


def about_recovery(entry: Recovery) -> Iterator[str]:
    same_day = entry.rivals().filter(device=entry.device, day=entry.day, is_month_total=False)
    # Lines that share the device each have it on their sheet.
    if stored := same_day.first():
        yield f"Already entered: {stored}. Is this more on top of that?"


def about_bypass(outage: Outage, line: Line, entries: list[Usage]) -> Iterator[str]:
    day = outage.first_day
    known = outage.rivals().filter(device=outage.device, first_day__lte=day, last_day__gte=day)
    if stored := known.first():
        yield f"Already entered: {stored}. Was it out another time?"
    is_marked = usage_of(line).filter(day=day, bypassed=True).exists()
    if outage.is_part_day and not is_marked and not any(entry.bypassed for entry in entries):
        yield (
            f"{outage.device.code} was bypassed, but no row is ticked “Used while bypassed”. "
            "Was nothing used meanwhile?"
        )


def about_idle(mark: Idle, entries: list[Usage]) -> Iterator[str]:
    stored = usage_of(mark.operation).filter(day__range=mark.span, is_month_total=False)
    typed = (entry.day for entry in entries if mark.span.holds(entry.day))
    if days := {*stored.values_list("day", flat=True), *typed}:
        more = f" and {len(days) - 1} more of those days" if len(days) > 1 else ""
        yield f"“Did not run” is ticked, but there is usage on {min(days)}{more}. It still counts."


def _is_twin(habits: Habits, entry: Usage, other: Usage) -> bool:
    ratio = habits.ratio(entry, other)
    return ratio is not None and significant(ratio) == 1 and entry.bypassed == other.bypassed
