"""What a result has to say, and which record it says it about."""

from enum import StrEnum
from typing import NamedTuple

from voc_engine.spans import Span

# The caller's own handle for a record, such as a primary key. The engine only hands it back.
Ref = int | None


class Fix(StrEnum):
    """What to do about a note. The comment names the record that the note's `ref` is for."""

    ADD_ANALYSIS = "add-analysis"  # the material
    CORRECT_ANALYSIS = "correct-analysis"  # the analysis
    CORRECT_MATERIAL = "correct-material"  # the material
    ADD_RECIPE = "add-recipe"  # the mix
    REVIEW_USAGE = "review-usage"  # the operation, or none for the whole facility
    SEE_MISSING = "see-missing"  # the operation
    CORRECT_OPERATION = "correct-operation"  # the operation
    ADD_TRANSFER = "add-transfer"  # the operation
    ADD_TEST = "add-test"  # the device
    SEE_TEST = "see-test"  # the test
    SEE_TEMPERATURES = "see-temperatures"  # the device
    REVIEW_RECOVERY = "review-recovery"  # the device
    CORRECT_RECOVERY = "correct-recovery"  # the recovery entry
    EXTEND_RECORDS = "extend-records"  # none


class Note(NamedTuple):
    text: str
    fix: Fix | None = None
    ref: Ref = None
    span: Span | None = None
