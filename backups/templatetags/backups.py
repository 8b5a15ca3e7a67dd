import os

from django import template
from django.conf import settings
from django.utils import timezone

from backups import nightly
from backups.models import NightlyBackup

register = template.Library()
register.simple_tag(nightly.zone, name="backup_zone")


@register.simple_tag
def backup_status() -> dict[str, object]:
    last_try, latest = NightlyBackup.objects.first(), nightly.kept().first()
    should_have_begun = timezone.now() - nightly.last_due() > nightly.TRY_AGAIN_AFTER
    return {
        "is_on": nightly.is_on(),
        "zone": nightly.zone(),
        "hour": f"{nightly.HOUR:02}:00",
        "folder": settings.BACKUP_FOLDER,
        "number_kept": settings.BACKUPS_KEPT,
        "last_try": last_try,
        "latest": latest,
        # Unlike Path.is_file, this does not raise for a folder that cannot be entered.
        "is_missing": latest and not os.path.isfile(latest.path),  # noqa: PTH113
        "is_overdue": latest and latest.began_at < nightly.last_due() and should_have_begun,
    }
