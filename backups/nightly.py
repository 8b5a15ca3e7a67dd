"""A backup for each night. One that was missed is made as soon as Coatledger runs again."""

import logging
from datetime import UTC, datetime, timedelta, tzinfo

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from backups.backing_up import back_up
from backups.errors import BackupError
from backups.files import DRAFT_SUFFIX
from backups.models import NightlyBackup
from facilities.locks import Lock, holding_if_free
from facilities.models import Facility

logger = logging.getLogger(__name__)

HOUR = 2
TRY_AGAIN_AFTER = timedelta(minutes=30)


def is_on() -> bool:
    return settings.BACKUPS_KEPT > 0 and not settings.DEMO


def zone() -> tzinfo:
    """Night is when it is night at the first facility."""
    first = Facility.objects.order_by("pk").first()
    return first.zone if first else UTC


def last_due() -> datetime:
    now = timezone.localtime(timezone=zone())
    today = now.replace(hour=HOUR, minute=0, second=0, microsecond=0)
    return today if today <= now else today - timedelta(days=1)


def kept() -> QuerySet[NightlyBackup]:
    """The latest first."""
    return NightlyBackup.objects.filter(size__isnull=False, is_removed=False)


def back_up_if_due() -> None:
    with holding_if_free(Lock.BACKING_UP) as is_ours:
        if is_ours and _is_due():
            _try()


def _is_due() -> bool:
    if not is_on() or not Facility.objects.exists():
        return False
    # A try that is dated in the future, by a clock that was wrong, must not hold up the next.
    now = timezone.now()
    last = NightlyBackup.objects.filter(began_at__lte=now).first()
    if last is None:
        return True
    return last.began_at < (now - TRY_AGAIN_AFTER if last.size is None else last_due())


def _try() -> None:
    path = settings.BACKUP_FOLDER / f"coatledger-{timezone.now():%Y-%m-%dT%H%M%SZ}.zip"
    backup = NightlyBackup.objects.create(path=str(path))
    try:
        # Not its parents: if those are missing, a drive may not be mounted.
        path.parent.mkdir(mode=0o700, exist_ok=True)
        _remove_drafts()
        back_up(path)
        backup.size = path.stat().st_size
        backup.save()
        _remove_old()
    except Exception as error:
        is_plain = isinstance(error, BackupError | OSError)
        logger.error("The nightly backup failed: %s", error, exc_info=not is_plain)
        backup.failure = _in_words(error)
        backup.save()


def _in_words(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}."
    return str(error) or repr(error)


def _remove_drafts() -> None:
    """What a try that was killed has left."""
    for cut_off in NightlyBackup.objects.filter(size=None, failure=""):
        for draft in cut_off.file.parent.glob(f".{cut_off.file.name}.*{DRAFT_SUFFIX}"):
            draft.unlink()


def _remove_old() -> None:
    """Only files that this installation has made, whatever else is in the folder."""
    for old in kept()[settings.BACKUPS_KEPT :]:
        old.file.unlink(missing_ok=True)
        old.is_removed = True
        old.save()
