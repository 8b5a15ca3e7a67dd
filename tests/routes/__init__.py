"""Who may use each route: a module for each part of the product, which `test_walk` gathers.

A module gives `ALLOWED`. It may also give `prepare(facility)`, to make the rows that its routes
need; `MODELS`, for a route whose first word is not its model's name; `ARGUMENTS`, for values other
than `pk`; and `WALKED_ELSEWHERE`, for routes that are not pages and have a walk of their own.
"""
