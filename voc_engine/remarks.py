"""What the rules want said about a period's usage, whatever its result."""

from collections.abc import Iterable
from decimal import Decimal

from voc_engine import transfer
from voc_engine.composition import Composition
from voc_engine.figures import HUNDRED, ZERO
from voc_engine.materials import Kind, Source
from voc_engine.notes import Fix, Note
from voc_engine.usage import Entry


def exempt_solvent(used: Iterable[Composition]) -> list[Note]:
    if any(each.exempt_by_weight != ZERO for each in used):
        return [Note("Exempt solvent was used. This rule leaves it in the volume.")]
    return []


def not_by_method_24(used: Iterable[Composition]) -> list[Note]:
    """Georgia 2.73.3(b)(1)."""
    return [
        Note(
            f"The figures of {each.material.code} are neither from Method 24 nor approved.",
            Fix.CORRECT_ANALYSIS,
            each.analysis.ref,
        )
        for each in used
        if each.material.kind == Kind.COATING
        and each.analysis
        and each.analysis.source != Source.METHOD_24
        and not each.analysis.approval
    ]


def missing_precisions(used: Iterable[Composition]) -> list[Note]:
    """Georgia 2.51.5(a)(1)."""
    return [
        Note(
            f"The waterborne lab result of {each.material.code} lacks the lab's precisions, so it "
            "is taken as measured.",
            Fix.CORRECT_ANALYSIS,
            each.analysis.ref,
        )
        for each in used
        if each.analysis and each.is_waterborne_lab_result and not each.is_at_confidence_limits
    ]


def transfer_not_above_baseline(entries: Iterable[Entry]) -> list[Note]:
    """Indiana (a)(5) is for a transfer efficiency above its baseline."""
    coated = (entry for entry in entries if Kind.COATING in entry.makeup.kinds)
    efficiencies = dict.fromkeys(map(transfer.measured, coated))
    return [
        Note(
            f"A transfer efficiency of {(each * HUNDRED).normalize():f} % is not above the rule's "
            f"baseline of {transfer.INDIANA_BASELINE * HUNDRED:.0f} %."
        )
        for each in efficiencies
        if isinstance(each, Decimal) and each <= transfer.INDIANA_BASELINE
    ]
