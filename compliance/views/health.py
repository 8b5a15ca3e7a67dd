from django.contrib.auth.decorators import login_not_required
from django.db import Error as DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from compliance.health import stall
from facilities.outages import Outage, outage_behind


@login_not_required
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """200 only when the database answers and background work is not stalled."""
    try:
        problem = stall()
    except DatabaseError as error:
        problem = (outage_behind(error) or Outage.DATABASE_DOWN).value
    if problem:
        return JsonResponse({"status": "failing", "problem": problem}, status=503)
    return JsonResponse({"status": "ok"})
