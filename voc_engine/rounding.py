"""The only roundings there are: for comparing with a limit, and for showing."""

from decimal import ROUND_HALF_UP, Context, Decimal

COMPARED_DIGITS = 12
SHOWN_DIGITS = 4

# Of the 28 digits that are carried, the last few depend on the order in which sums were made.
_DENOISING = Context(prec=20)
_COMPARING = Context(prec=COMPARED_DIGITS, rounding=ROUND_HALF_UP)
# Room for any value at any number of decimals that a limit can be typed with.
_QUANTIZING = Context(prec=200, rounding=ROUND_HALF_UP)


def significant(value: Decimal) -> Decimal:
    """Drop the noise of unit conversion, so that a value at its limit complies in any unit."""
    return _COMPARING.normalize(_DENOISING.plus(value))


def is_within(value: Decimal, limit: Decimal, *, round_to_limit: bool = False) -> bool:
    compared = significant(value)
    if round_to_limit:
        compared = _to_decimals(compared, _decimals_of(limit))
    return compared <= significant(limit)


def shown(value: Decimal, digits: int = SHOWN_DIGITS) -> Decimal:
    """`value` to `digits` significant digits, with whole numbers left whole."""
    return _to_decimals(value, max(0, digits - 1 - value.adjusted())).normalize(_QUANTIZING)


def shown_against(value: Decimal, limit: Decimal, *, round_to_limit: bool = False) -> Decimal:
    """`value`, shortened only as far as it still stands to its limit as it really does."""

    def standing(figure: Decimal) -> tuple[Decimal, bool]:
        side = significant(figure).compare(significant(limit))
        return side, is_within(figure, limit, round_to_limit=round_to_limit)

    candidates = (shown(value, digits) for digits in range(SHOWN_DIGITS, COMPARED_DIGITS))
    faithful = (short for short in candidates if standing(short) == standing(value))
    return next(faithful, significant(value))


def _decimals_of(number: Decimal) -> int:
    return max(0, -int(number.as_tuple().exponent))


def _to_decimals(value: Decimal, decimals: int) -> Decimal:
    return _QUANTIZING.quantize(value, Decimal(1).scaleb(-decimals))
