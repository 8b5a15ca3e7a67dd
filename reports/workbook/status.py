"""From a result's figure to its status. It follows `voc_engine.judge`."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from reports.workbook.amounts import NO_COAT, coat_key
from reports.workbook.credits import Credit
from reports.workbook.exemption import Exemption
from reports.workbook.formulas import (
    NO,
    UNKNOWN,
    UNKNOWN_WORD,
    YES,
    cases,
    known,
    rest_of,
    significant,
    yes_if,
)
from reports.workbook.limits import within
from reports.workbook.working import Worked, Working
from voc_engine import methods, rounding
from voc_engine.each_coating import row_value
from voc_engine.exemptions import excuse
from voc_engine.figures import Figure, Unknown
from voc_engine.judge import Status
from voc_engine.materials import Kind
from voc_engine.periods import THIRTY_DAYS
from voc_engine.units import SIZES
from voc_engine.usage import Entry

COMPLIES, EXCEEDS, EXCUSED, INCOMPLETE = (
    f'"{status}"' for status in (Status.COMPLIES, Status.EXCEEDS, Status.EXCUSED, Status.INCOMPLETE)
)


@dataclass(frozen=True)
class Judging:
    working: Working
    exemption: Exemption

    def write(self, worked: Worked) -> str:
        """Write its checks and its status. It gives the formula of the value to report."""
        row, verdict = self.working.row, self.working.verdict
        limit, found = verdict.sheet.requirement, worked.figure
        value = row.derive("value", known(significant(row("figure"))), _compared(found))
        is_within: bool | Unknown = (
            found
            if isinstance(found, Unknown)
            else rounding.is_within(found, limit.applied_limit, round_to_limit=limit.rounds)
        )
        row.derive("is_within", within(value, limit, self.working.stated), is_within)
        self._whether_judged(is_within)

        steps = [(f"{row('is_judged')}={NO}", INCOMPLETE), (f"{row('is_within')}={YES}", COMPLIES)]
        has_value = f"{row('status')}<>{INCOMPLETE}"
        if worked.credit:
            if verdict.method is methods.TAPE_LABEL:
                steps.append((f"{self._reaches()}={YES}", COMPLIES))
            # It is over the limit with no credit, and might not be with the credit that it is due.
            is_doubtful = f"{row('is_doubtful')}={YES}"
            steps.append((is_doubtful, INCOMPLETE))
            has_value = f"OR({has_value},AND({row('is_judged')}={YES},{is_doubtful}))"
        if excused := self._excused(worked.credit):
            steps += [(f"{excused}={UNKNOWN}", INCOMPLETE), (f"{excused}={YES}", EXCUSED)]
        row.derive("status", cases(*steps, otherwise=EXCEEDS), verdict.status.value)
        return f"IF({has_value},{value},{UNKNOWN})"

    def _whether_judged(self, is_within: bool | Unknown) -> None:
        row, is_each = self.working.row, self.working.verdict.method is methods.EACH_COATING
        obstacles = self._obstacles()
        clear = "".join(f",{row(key)}={NO}" for key in obstacles)
        condition = f"AND({row('is_within')}<>{UNKNOWN}{clear})"
        is_judged = not isinstance(is_within, Unknown) and not any(obstacles.values())
        if is_each:
            # One entry over the limit proves the exceedance, whatever the others hold.
            condition = f"OR({row('is_within')}={NO},{condition})"
            is_judged = is_judged or is_within is False
        row.derive("is_judged", yes_if(condition), is_judged)

    def _obstacles(self) -> dict[str, bool]:
        """The checks of the usage that apply, and whether each finds fault."""
        verdict, counted = self.working.verdict, self.working.counted
        method, sheet, used = verdict.method, verdict.sheet, counted.where(quantity="<>0")
        checks: dict[str, tuple[str, bool]] = {}
        if method is methods.EACH_COATING:
            lacking = counted.where(own_value=UNKNOWN_WORD).count()
            checks["lacks_value"] = f"{lacking}>0", any(sheet.ask(_lacks_a_value))
        elif not method.is_total:
            thinners, coatings = (
                used.where(kind=kind.value).count() for kind in (Kind.THINNER, Kind.COATING)
            )
            is_so = sheet.is_thinner_only
            checks["is_thinner_only"] = f"AND({thinners}>0,{coatings}=0)", is_so
        if sheet.requirement.coat:
            uncoated = used.where(**{coat_key(sheet.requirement): NO_COAT})
            if not method.counts_cleanup:
                uncoated = uncoated.where(kind=f"<>{Kind.CLEANUP}")
            checks["lacks_coat"] = f"{uncoated.count()}>0", any(sheet.ask(_lacks_a_coat))
        for key, (condition, is_so) in checks.items():
            self.working.row.derive(key, yes_if(condition), is_so)
        return {key: is_so for key, (_, is_so) in checks.items()}

    def _reaches(self) -> str:
        row, sheet = self.working.row, self.working.verdict.sheet
        achieved, required = sheet.reduction, sheet.required_reduction
        reaches = f"{significant(row('required'))}<={significant(row('reduction'))}"
        return row.derive(
            "reaches",
            known(yes_if(f"AND({row('reduction')}>0,{reaches})"), otherwise=NO),
            bool(
                achieved
                and isinstance(required, Decimal)
                and rounding.is_within(required, achieved)
            ),
        )

    def _excused(self, credit: Credit | None) -> str | None:
        """The cell that says whether it is excused, if there is a ground on which it could be."""
        row, verdict, stated = self.working.row, self.working.verdict, self.working.stated
        method, sheet = verdict.method, verdict.sheet
        is_indianas = method in (methods.SOLIDS_EQUIVALENT, methods.SOLIDS_DEPOSITED) or (
            method is methods.SOLIDS_USED and sheet.period is THIRTY_DAYS
        )
        if sheet.requirement.exempt_below_mg is not None:
            formula = self.exemption.holds(sheet, stated)
        elif is_indianas and credit and credit.has_shutdown:
            would_comply = within(self._had_it_run(credit), sheet.requirement, stated)
            formula = yes_if(f"{would_comply}={YES}")
        else:
            return None
        ground = excuse(method, sheet)
        return row.derive(
            "is_excused", formula, ground if isinstance(ground, Unknown) else bool(ground)
        )

    def _had_it_run(self, credit: Credit) -> str:
        row, verdict = self.working.row, self.working.verdict
        removed = f"({row('removed')}+SUM({credit.rows('forgone')}))"
        left = f"IF({row('voc')}>0,{rest_of(f'1-{removed}/' + row('voc'))},1)"
        running = verdict.method.compute(verdict.sheet.had_devices_run())
        return row.derive(
            "had_it_run",
            known(significant(f"{row('uncontrolled')}*{left}")),
            _compared(running / SIZES[verdict.sheet.requirement.unit]),
        )


def _compared(figure: Figure) -> Figure:
    return figure if isinstance(figure, Unknown) else rounding.significant(figure)


def _lacks_a_coat(entries: Iterable[Entry]) -> bool:
    return any(entry.use.quantity and not entry.coat for entry in entries)


def _lacks_a_value(entries: Iterable[Entry]) -> bool:
    return any(isinstance(row_value(entry), Unknown) for entry in entries)
