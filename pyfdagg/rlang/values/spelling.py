"""Numbers and text as R spells them."""

import math

_DIGITS = 15  # significant, at most
_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r"}


def number_text(number: float, scipen: int = 0) -> str:
    """As `as.character` gives a double: in scientific notation where that is shorter, as for 1e+05.

    `scipen` is R's option of that name: the characters by which the scientific notation must be shorter.
    """
    if not math.isfinite(number):
        return "NaN" if math.isnan(number) else "Inf" if number > 0 else "-Inf"
    mantissa, exponent = f"{number + 0.0:.{_DIGITS - 1}e}".split("e")
    mantissa = mantissa.rstrip("0").rstrip(".")
    decimals = max(0, len(mantissa.partition(".")[2]) - int(exponent))
    fixed, scientific = f"{number + 0.0:.{decimals}f}", f"{mantissa}e{exponent}"
    return fixed if len(fixed) <= len(scientific) + scipen else scientific


def in_quotes(text: str, quote: str = '"') -> str:
    return quote + text.translate(str.maketrans({**_ESCAPES, quote: "\\" + quote})) + quote
