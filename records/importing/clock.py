"""Local times, which repeat an hour each autumn and skip one each spring."""

from datetime import UTC, datetime, tzinfo

from django.core.exceptions import ValidationError

from records.importing.answers import Ask


class LocalClock:
    """Turns one device's local times into instants. A repeated hour is told by the file's order."""

    def __init__(self, zone: tzinfo) -> None:
        self._zone = zone
        self._last: datetime | None = None
        self._runs_backward = False

    def instant(self, time: datetime) -> datetime:
        self._last = time.astimezone(UTC) if time.tzinfo else self._from_local(time)
        return self._last

    def _from_local(self, time: datetime) -> datetime:
        early, late = (time.replace(tzinfo=self._zone, fold=n).astimezone(UTC) for n in (0, 1))
        if early > late:
            message = f"{time} does not exist in {self._zone}: the clocks skipped it. Is it UTC?"
            raise ValidationError({"time": ValidationError(message, code=Ask.TIMEZONE)})
        last = self._last
        if last is None:
            return early
        if not early <= last <= late:
            self._runs_backward = last > late
        if self._runs_backward:
            return late if late < last else early
        return early if early > last else late
