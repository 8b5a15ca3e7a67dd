"""Every export leaves a line, which nothing can change."""

from facilities.editing import Author
from facilities.models import Facility
from reports.models import ExportLog


def log_export(facility: Facility, author: Author, what: str, details: str = "") -> None:
    """`what` is a short name such as "Workbook", and `details` says which part of the records."""
    ExportLog.objects.create(
        facility=facility, by=author.user, via=author.via, what=what, details=details
    )
