"""Numbers and text as R spells them."""

import math

_DIGITS = 15  # significant, at most
_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r"}


def number_text(number: float) -> str:
    """As `as.character` gives a double: in scientific notation where that is shorter, as for 1e+05."""
    if not math.isfinite(number):
        return "NaN" if math.isnan(number) else "Inf" if number > 0 else "-Inf"
    mantissa, exponent = f"{number:.{_DIGITS - 1}e}".split("e")
    mantissa = mantissa.rstrip("0").rstrip(".")
    decimals = max(0, len(mantissa.partition(".")[2]) - int(exponent))
    fixed, scientific = f"{number + 0.0:.{decimals}f}", f"{mantissa}e{exponent}"
    return fixed if len(fixed) <= len(scientific) else scientific


def in_quotes(text: str, quote: str = '"') -> str:
    return quote + text.translate(str.maketrans({**_ESCAPES, quote: "\\" + quote})) + quote
