"""What needs no token: the schema, its reference, and the answer to a wrong address."""

from functools import cache
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.generic import TemplateView
from drf_spectacular import renderers
from drf_spectacular.generators import SchemaGenerator
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView


@cache
def openapi_schema() -> Any:
    """The same for everyone, and too slow to build again for each stranger who asks."""
    return SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]


class SchemaView(APIView):
    authentication_classes = permission_classes = throttle_classes = ()
    renderer_classes = (
        renderers.OpenApiJsonRenderer2,
        renderers.OpenApiJsonRenderer,
        renderers.OpenApiYamlRenderer2,
        renderers.OpenApiYamlRenderer,
    )
    schema = None

    def get(self, request: Request) -> Response:
        return Response(openapi_schema())


reference = login_not_required(TemplateView.as_view(template_name="api/reference.html"))


@csrf_exempt
@login_not_required
def nowhere(request: HttpRequest) -> JsonResponse:
    """Never a redirect to add the slash: a client would follow it with GET, and see success."""
    detail = "There is no such address. Each ends with a slash, and is in /api/v1/reference/."
    return JsonResponse({"code": "not_found", "detail": detail, "errors": []}, status=404)
