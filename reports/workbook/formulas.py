"""Phrases of the formula language. They are made of cell addresses, and never of users' text.

A figure that is not known is the word “unknown”. Spreadsheets take a blank for zero and skip
words in sums, so every formula first counts that what it needs is a number.
"""

import re

from voc_engine.rounding import COMPARED_DIGITS

UNKNOWN_WORD = "unknown"
UNKNOWN, YES, NO = f'"{UNKNOWN_WORD}"', '"yes"', '"no"'

# A single cell. Constants have absolute addresses, so they are not matched.
_CELL = re.compile(r"\w+![A-Z]+[0-9]+\b(?!:)")


def has_numbers(expression: str) -> str:
    """Whether every cell that `expression` names holds a number."""
    cells = list(dict.fromkeys(_CELL.findall(expression)))
    return f"ISNUMBER({cells[0]})" if len(cells) == 1 else f"COUNT({','.join(cells)})={len(cells)}"


def known(*sources: str, otherwise: str = UNKNOWN) -> str:
    """The first of `sources` whose cells all hold numbers."""
    return cases(*((has_numbers(source), source) for source in sources), otherwise=otherwise)


def cases(*choices: tuple[str, str], otherwise: str) -> str:
    """What goes with the first condition that holds."""
    opening = "".join(f"IF({condition},{then}," for condition, then in choices)
    return opening + otherwise + ")" * len(choices)


def times(amount: str, factor: str) -> str:
    """None of something needs no factor to stay none."""
    return f"IF({amount}=0,0,{known(f'{amount}*{factor}')})"


def yes_if(condition: str) -> str:
    return f"IF({condition},{YES},{NO})"


def significant(expression: str) -> str:
    """To the digits that the engine compares, which also drops the noise of binary fractions."""
    decimals = f"{COMPARED_DIGITS - 1}-INT(LOG10(ABS({expression})))"
    return f"IF({expression}=0,0,ROUND({expression},{decimals}))"


def rest_of(expression: str) -> str:
    """A difference of shares, without the noise that would stand out where little is left."""
    return f"ROUND({expression},15)"
