"""From the sums of a result's period to its figure. It follows `voc_engine.formulas`."""

from dataclasses import dataclass
from typing import NamedTuple

from reports.workbook import styles
from reports.workbook.amounts import coat_key
from reports.workbook.credits import Credit, Credits
from reports.workbook.formulas import UNKNOWN, YES, known, rest_of, significant, yes_if
from reports.workbook.sheets import Book, Column, Row, Sheet, day, figure
from reports.workbook.sums import DIVISORS, SUMS, voc_of
from reports.workbook.timeline import Matching
from reports.workbook.units import Units
from voc_engine.figures import NOT_STATED, Figure, total
from voc_engine.judge import Verdict
from voc_engine.methods import EACH_COATING, PLASTIC_PARTS, SOLIDS_EQUIVALENT, TAPE_LABEL
from voc_engine.quantities import CLEANUP_VOC, Quantity
from voc_engine.stack_tests import MOST_REQUIRED_REDUCTION
from voc_engine.units import SIZES, Dimension

MASS, SHARE = Dimension.MASS, Dimension.SHARE
_COLUMNS = (
    Column("requirement", "Requirement", 16),
    day("first", "From"),
    day("last", "To"),
    Column("formula", "Formula", 20),
    figure("voc", "VOC (M)", MASS),
    figure("volume", "Volume that M is divided by", Dimension.VOLUME),
    figure("solids", "Mass of solids (Ms)", MASS),
    figure("cleanup", "VOC in cleanup solvent (C)", MASS),
    figure("removed", "VOC removed by devices", MASS),
    figure("reduction", "Reduction (R)", SHARE),
    Column("uncontrolled", "Figure before control", 14, styles.AMOUNT),
    Column("figure", "Figure", 14, styles.AMOUNT),
    Column("value", "Figure to 12 digits, as compared", 17, styles.IN_FULL),
    Column("unit", "Unit of the figure", 9),
    Column("is_within", "Within the limit", 10),
    figure("required", "Required reduction", SHARE),
    Column("reaches", "R reaches it", 10),
    Column("is_thinner_only", "Thinner, but no coating", 10),
    Column("lacks_coat", "An entry has no coat", 10),
    Column("lacks_value", "An entry's own value is unknown", 11),
    Column("is_judged", "It can be judged", 10),
    Column("is_doubtful", "An efficiency is unknown", 11),
    Column("had_it_run", "Figure had the device run", 17, styles.IN_FULL),
    Column("is_excused", "Excused, if it is over", 10),
    Column("status", "Status", 12),
)


def working_sheet(book: Book) -> Sheet:
    purpose = "Each result's sums, reduction and checks, in the same row as on Results."
    return Sheet(book, "Working", purpose, _COLUMNS, frozen=3)


class Worked(NamedTuple):
    """What the engine has for a row's figure, in the limit's unit, and the credit in it."""

    figure: Figure
    credit: Credit | None = None


@dataclass(frozen=True)
class Working:
    row: Row
    verdict: Verdict
    # The rows of amounts that it counts.
    counted: Matching
    # The row of its limit.
    stated: Row
    units: Units

    def write(self, credits: Credits) -> Worked:
        row, method, sheet = self.row, self.verdict.method, self.verdict.sheet
        if method is EACH_COATING:
            return self._highest()
        voc = self._sum("voc", voc_of(method))
        credit = self._reduction(credits)
        left = rest_of(f"1-{row('reduction')}") if credit else ""

        if method.is_total:
            emitted = f"{row('voc')}*{left}" if left else row("voc")
            if method.counts_cleanup:
                self._sum("cleanup", CLEANUP_VOC)
                emitted = f"({emitted}+{row('cleanup')})"
            formula = known(f"{emitted}/{self._size}")
        else:
            self._uncontrolled(voc)
            is_reduced = left and method is not TAPE_LABEL
            formula = known(f"{row('uncontrolled')}*{left}") if is_reduced else row("uncontrolled")

        # A result that is incomplete gives no value, though its method may have found one.
        value = self.verdict.value
        found = self._in_limits_unit(method.compute(sheet)) if value is None else value
        row.derive("figure", formula, found)
        if method in (TAPE_LABEL, SOLIDS_EQUIVALENT):
            self._required_reduction()
        return Worked(found, credit)

    def _sum(self, key: str, quantity: Quantity) -> Figure:
        summed = total(self.verdict.sheet.ask(quantity))
        self.row.derive(key, self.counted.sum(SUMS[quantity].key), summed)
        return summed

    def _reduction(self, credits: Credits) -> Credit | None:
        row, method, sheet = self.row, self.verdict.method, self.verdict.sheet
        if sheet.reduction is None:
            return None
        is_denied = method is PLASTIC_PARTS and not sheet.requirement.is_approved
        credit = None if is_denied else credits.write(method, sheet)
        if credit is None:
            row.put("reduction", sheet.reduction)
            return None
        removed = row.derive("removed", f"SUM({credit.rows('removed')})", credit.removed)
        row.derive("reduction", f"IF(N({row('voc')})>0,{removed}/{row('voc')},0)", sheet.reduction)
        doubts = f"COUNTIF({credit.rows('is_doubtful')},{YES})>0"
        row.derive("is_doubtful", yes_if(doubts), credit.is_doubtful)
        return credit

    def _uncontrolled(self, voc: Figure) -> None:
        row, quantity = self.row, DIVISORS[self.verdict.method]
        key = "solids" if quantity.dimension is MASS else "volume"
        ratio = self.verdict.sheet.divide(voc, self._sum(key, quantity))
        formula = known(f"IF({row(key)}>0,{row('voc')}/{row(key)}/{self._size},{UNKNOWN})")
        row.derive("uncontrolled", formula, self._in_limits_unit(ratio))

    def _required_reduction(self) -> None:
        before, limit = self.row("uncontrolled"), self.stated("held_against")
        share = f"({before}-{limit})/{before}"
        if self.verdict.method is TAPE_LABEL:
            share = f"MIN({MOST_REQUIRED_REDUCTION},{share})"
        formula = known(f"IF({significant(before)}<={limit},0,{share})")
        self.row.derive("required", formula, self.verdict.sheet.required_reduction)

    def _highest(self) -> Worked:
        sheet, rows = self.verdict.sheet, self.counted
        if sheet.requirement.coat:
            # An entry with no coat may belong to another coat's limit.
            rows = rows.where(**{coat_key(sheet.requirement): "yes"})
        highest = next((term.value for term in sheet.terms if term.symbol == "max"), NOT_STATED)
        found = self._in_limits_unit(highest)
        self.row.derive("figure", rows.highest("own_value", self._size), found)
        return Worked(found)

    @property
    def _size(self) -> str:
        return self.units.size(self.verdict.sheet.requirement.unit)

    def _in_limits_unit(self, value: Figure) -> Figure:
        return value / SIZES[self.verdict.sheet.requirement.unit]
