"""Transfer efficiency: the share of the solids sprayed that lands on the part."""

from decimal import Decimal

from voc_engine.figures import Figure, unknown
from voc_engine.notes import Fix, Note
from voc_engine.units import share
from voc_engine.usage import Entry

# Georgia 2.43.3(c)(1), Table 1.
PAPER_TABLE = {
    "air-atomized": Decimal("0.25"),
    "airless": Decimal("0.25"),
    "manual-electrostatic": Decimal("0.60"),
    "automatic-electrostatic": Decimal("0.70"),
    "rotating-electrostatic": Decimal("0.80"),
    "dip-flow": Decimal("0.90"),
    "electrodeposition": Decimal("0.95"),
}
# Georgia 2.73.3(b)(2), Table 1.
PLASTIC_ANY_COAT = {"air-atomized": Decimal("0.25")}
PLASTIC_PRIME_AND_COLOR = PLASTIC_ANY_COAT | {
    "air-assisted-airless": Decimal("0.40"),
    "electrostatic-air": Decimal("0.40"),
}
# Indiana (a)(5)(C), for all but automobile topcoat.
INDIANA_BASELINE = Decimal("0.60")

# The ones that the rules name, and a few common others. A plant may use words of its own too.
APPLICATIONS = tuple(
    dict.fromkeys([*PAPER_TABLE, *PLASTIC_PRIME_AND_COLOR, "hvlp", "roll", "knife"])
)


def for_paper(entry: Entry) -> Figure:
    return _approved_or(PAPER_TABLE, entry)


def for_plastic_parts(entry: Entry) -> Figure:
    is_prime_or_color = entry.coat in ("prime", "color")
    return _approved_or(PLASTIC_PRIME_AND_COLOR if is_prime_or_color else PLASTIC_ANY_COAT, entry)


def measured(entry: Entry) -> Figure:
    """Indiana (a)(5) has no table."""
    return _approved_or({}, entry)


def _approved_or(table: dict[str, Decimal], entry: Entry) -> Figure:
    operation, day = entry.use.operation, entry.use.span.last
    application = entry.use.application or operation.application_on(day)
    if not application:
        text = f"{operation.code} has no application method, so its transfer efficiency is unknown."
        return unknown(Note(text, Fix.CORRECT_OPERATION, operation.ref))
    for approved in reversed(operation.approved_transfer):
        if approved.application == application and approved.since <= day:
            return share(approved.efficiency_pct)
    if application in table:
        return table[application]
    text = f"{operation.code} lacks an approved transfer efficiency for this use of {application}."
    return unknown(Note(text, Fix.ADD_TRANSFER, operation.ref))
