"""Reading a request's JSON without passing any number through a float."""

import json
from collections import Counter
from collections.abc import Mapping
from typing import IO, Any, NoReturn

from rest_framework.exceptions import APIException, ParseError, UnsupportedMediaType
from rest_framework.parsers import BaseParser
from rest_framework.request import Request
from rest_framework.utils.mediatypes import media_type_matches

LARGEST_BODY = 5_000_000


class TooLargeError(APIException):
    status_code = 413
    default_code = "too_large"
    default_detail = f"A body can have {LARGEST_BODY:,} bytes at most. Send it in parts."


class ExactJsonParser(BaseParser):
    """A JSON number arrives as the text that it was written with."""

    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        body = stream.read(LARGEST_BODY + 1)
        if len(body) > LARGEST_BODY:
            raise TooLargeError
        try:
            data = json.loads(
                body,
                parse_float=str,
                parse_int=str,
                parse_constant=_refuse_constant,
                object_pairs_hook=_without_repeats,
            )
            # JSON can spell half a character, which could be neither stored nor quoted back.
            json.dumps(data, ensure_ascii=False).encode()
        except (ValueError, RecursionError) as error:
            raise ParseError(f"The body cannot be read as JSON: {error}.") from None
        return data


def body_of(request: Request) -> Any:
    """Django takes a body that comes in chunks for an empty one, and .NET sends JSON that way."""
    length = request.headers.get("Content-Length", "")
    if length.isdecimal() and int(length) > LARGEST_BODY:
        raise TooLargeError
    is_chunked = request.headers.get("Transfer-Encoding", "").lower() == "chunked"
    if not (is_chunked and request.META.get("wsgi.input_terminated")):
        return request.data
    parser = ExactJsonParser()
    if not media_type_matches(parser.media_type, request.content_type):
        raise UnsupportedMediaType(request.content_type)
    try:
        return parser.parse(request.META["wsgi.input"])
    except OSError:
        raise ParseError("The body did not arrive whole.") from None


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not a number")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise ValueError(f"{name[:80]!a} is given twice")
    return fields
