from django.urls import path

from daysheet.views import Forward
from facilities.access import Right

facility_patterns = [
    path("day/", Forward.as_view(pattern_name="usage-add", right=Right.ENTER), name="day-sheet"),
    path("month/", Forward.as_view(pattern_name="usage-list"), name="month-grid"),
]
