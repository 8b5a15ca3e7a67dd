from datetime import date

from django.urls import register_converter

from voc_engine.spans import ALL_TIME


class DayConverter:
    regex = "[0-9]{4}-[0-9]{2}-[0-9]{2}"

    def to_python(self, value: str) -> date:
        day = date.fromisoformat(value)
        if not ALL_TIME.holds(day):
            raise ValueError(value)
        return day

    def to_url(self, value: date) -> str:
        return str(value)


register_converter(DayConverter, "day")
