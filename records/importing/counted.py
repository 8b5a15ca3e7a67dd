"""Loading the small tables whose rows are matched by count, such as a test's gas streams."""

from collections.abc import Iterable, Sequence

from facilities.editing import refuse
from facilities.models import Record
from records.importing import report
from records.importing.drafts import Drafts
from records.importing.matching import Matcher
from records.importing.rows import Job, Row


def load_counted(
    job: Job, rows: Iterable[Row] | None = None, fields: Sequence[str] | None = None
) -> None:
    model = job.sheet.table.model
    drafts = Drafts(model, job.editor)
    given = job.rows() if rows is None else rows
    read = ((number, drafts.of(values)) for number, values in given)
    records = {number: record for number, record in read if job.is_valid(number, record)}

    matcher = Matcher(job, drafts, fields or job.fields)
    unmatched = matcher.new_among(
        [(number, drafts.packed(record)) for number, record in records.items()],
        list(drafts.stored(model.objects.of(job.editor.facility).order_by("pk"))),
        matcher.earlier(matcher.versions()),
    )
    new = {row: records[row] for row, _ in unmatched if job.may_add(row, records[row])}
    job.editor.add_checked(list(new.values()))
    job.count(report.ADDED, len(new))
    _refuse_misfits(job, new)


def _refuse_misfits(job: Job, new: dict[int, Record]) -> None:
    reported = set()
    for row, record in new.items():
        problems = [each for each in record.problems_together() if each not in reported]
        reported.update(problems)
        with job.blaming(row):
            refuse(problems)
