"""The OpenAPI schema. A view's serializers depend on its table, so each view describes itself."""

from dataclasses import dataclass
from typing import Any

from drf_spectacular.extensions import (
    OpenApiAuthenticationExtension,
    OpenApiSerializerExtension,
    OpenApiSerializerFieldExtension,
)
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import get_lib_doc_excludes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse

from api import idempotency
from api.authentication import TokenAuthentication
from api.serializers.base import DescribedField, Input, Output, RefusalOutput, Schema

_REFUSALS = {
    400: "Invalid. `errors` names each fault.",
    401: "No token, or a dead one.",
    403: "The role, or a read-only token, does not allow it.",
    404: "No such facility or row is open to this token.",
    429: "Too many requests. `Retry-After` gives the seconds to wait.",
}
_REFUSALS_OF_WRITES = {
    409: "The row is no longer at `seen_version`.",
    413: "The body is too large.",
    415: "The body is not `application/json`.",
    422: f"The `{idempotency.HEADER}` came before with another request.",
}
_PARAMETERS = {
    "facility": OpenApiParameter("facility", str, "path", description="The facility's code."),
    "key": OpenApiParameter("key", int, "path", description="The row's `key`, not its `id`."),
}
_IDEMPOTENCY_KEY = OpenApiParameter(
    idempotency.HEADER,
    str,
    "header",
    pattern=idempotency.KEY_PATTERN,
    description="The same key and body again get the first answer, and store nothing.",
)


@dataclass(frozen=True)
class Operation:
    """What one method of one route takes and gives."""

    topic: str
    action: str
    summary: str
    answers: dict[int, Any]
    description: str = ""
    query: Any = None
    body: Any = None


class DescribedSchema(AutoSchema):
    @property
    def _operation(self) -> Operation:
        view: Any = self.view
        operation: Operation = getattr(view, f"describe_{self.method.lower()}")()
        return operation

    def get_operation_id(self) -> str:
        return f"{self._operation.topic}_{self._operation.action}".replace("-", "_")

    def get_tags(self) -> list[str]:
        return [self._operation.topic]

    def get_summary(self) -> str:
        return self._operation.summary

    def get_description(self) -> str:  # type: ignore[override]
        return self._operation.description

    def get_override_parameters(self) -> list[Any]:
        parameters: list[Any] = [
            each for name, each in _PARAMETERS.items() if f"{{{name}}}" in self.path
        ]
        if self.method != "GET":
            parameters.append(_IDEMPOTENCY_KEY)
        if self._operation.query is not None:
            parameters.append(self._operation.query)
        return parameters

    def get_request_serializer(self) -> Any:
        return self._operation.body

    def get_response_serializers(self) -> Any:
        refusals = _REFUSALS | ({} if self.method == "GET" else _REFUSALS_OF_WRITES)
        return self._operation.answers | {
            status: OpenApiResponse(RefusalOutput, text)
            for status, text in sorted(refusals.items())
        }

    def get_serializer_name(self, serializer: Any, direction: Any) -> str:
        return type(serializer).__name__.removesuffix("Output")


def undocumented() -> list[type]:
    """The classes whose docstrings are about the code, and so describe no component."""
    return [*get_lib_doc_excludes(), Input, Output]  # type: ignore[no-untyped-call]


class TokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> Schema:
        return {"type": "http", "scheme": "bearer", "description": "Made on the page API tokens."}


class DescribedFields(OpenApiSerializerFieldExtension):  # type: ignore[no-untyped-call]
    target_class = DescribedField
    match_subclasses = True

    def map_serializer_field(self, auto_schema: AutoSchema, direction: Any) -> Schema:
        return dict(self.target.openapi())


class ClosedInputs(OpenApiSerializerExtension):  # type: ignore[no-untyped-call]
    target_class = Input
    match_subclasses = True

    def map_serializer(self, auto_schema: Any, direction: Any) -> Schema:
        schema: Schema = auto_schema._map_serializer(self.target, direction, bypass_extensions=True)
        return schema | {"additionalProperties": False}
