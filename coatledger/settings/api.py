"""The REST API."""

from typing import Any

REST_FRAMEWORK: dict[str, Any] = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["api.authentication.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_THROTTLE_CLASSES": ["api.authentication.TokenThrottle"],
    "DEFAULT_PARSER_CLASSES": ["api.parsing.ExactJsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "api.schema.DescribedSchema",
    "EXCEPTION_HANDLER": "api.errors.answer",
    "NON_FIELD_ERRORS_KEY": "",
    "URL_FORMAT_OVERRIDE": None,
}

SPECTACULAR_SETTINGS: dict[str, Any] = {
    "TITLE": "Coatledger API",
    "VERSION": "1",
    "DESCRIPTION": (
        "A facility's records, results and findings. Tables and columns have the names that they "
        "have in files. Decimals are strings, and a blank is `null`. A row's `key` is given by "
        "Coatledger; `id` is the sender's own reference."
    ),
    # A correction has a serializer of its own, in which the reason stays required.
    "COMPONENT_SPLIT_PATCH": False,
    # Choices stay in their columns, since many tables have a `unit` or a `kind` of their own.
    "POSTPROCESSING_HOOKS": ["drf_spectacular.hooks.postprocess_schema_enum_id_removal"],
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "GET_LIB_DOC_EXCLUDES": "api.schema.undocumented",
    "SORT_OPERATIONS": False,
    "SORT_OPERATION_PARAMETERS": False,
}
