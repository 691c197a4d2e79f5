"""What it is worth that both sides refused an input."""

import re

from ..errors import CallError
from ..rlang.formula.declarations import Unsupported
from .verdicts import BOTH_REFUSE, MISMATCH, NOT_RUN, Comparison

# What R says of a name that it does not know. It gives these errors no class.
_MISSPELT_IN_R = re.compile(
    r"should be one of|undefined columns selected|(invalid|ambiguous|unknown) \w+ method|"
    r"columns? .* (don|doesn)'t exist"
)
# The common causes of a refusal, each with the words by which either language tells of it.
_CAUSES = {
    "a singular matrix": r"singular|positive.definite|rank.deficien|collinear|leading minor",
    "sizes that do not fit": r"(same|equal|different|invalid|wrong|incompatible) (number|length|size|dimension)|"
    r"lengths? (differ|must|do)|conformable|not aligned|core dimension|square|has \d+ entries",
    "missing values": r"\bnas?\b|\bnans?\b|missing|finite|\binfs?\b",
    "too few data": r"not enough|too few|at least (\d|one|two|three)|empty|sample size|no (complete|observations)",
    "a wrong sign": r"negative|positive(?!.definite)",
    "a value out of range": r"between -?\d|outside|must be in|out of range|in the range",
    "constant data": r"constant|identical|zero variance",
    "a narrow bandwidth": r"bandwidth",
    "too many components": r"components",
    "an unseen level": r"new levels?|unknown level",
}
_UNRELATED = "Both sides refused the input, but their messages name no common cause, so one may be a fault in the code."
STATE_IT = " If this refusal is meant, state it with Rules(refusal=...)."


def judge_refusal(
    result: Comparison, ours: Exception | None, r_error: str | None, expected: tuple[str, str] | None
) -> Comparison:
    """Revise a finished comparison. `expected` has a pattern for Python's message and one for R's."""
    if expected is not None:
        return _against(expected, result, str(ours), r_error or "")
    if result.verdict != BOTH_REFUSE or ours is None or r_error is None:
        return result
    if _is_a_slip(ours) or _MISSPELT_IN_R.search(r_error):
        return result.end(MISMATCH, f"The call is mistaken, so no input was refused. {result.reason}")
    if not _have_one_cause(str(ours), r_error):
        result.doubts.append(_UNRELATED + STATE_IT)
    return result


def _against(expected: tuple[str, str], result: Comparison, *messages: str) -> Comparison:
    if result.verdict in (MISMATCH, NOT_RUN):
        return result
    if result.verdict != BOTH_REFUSE:
        return result.end(MISMATCH, f"Both sides should refuse, but the verdict is {result.verdict}. {result.reason}")
    for side, pattern, message in zip(("Python", "R"), expected, messages):
        if not re.search(pattern, message, re.IGNORECASE):
            return result.end(MISMATCH, f"{side}'s refusal does not say {pattern!r}. {result.reason}")
    return result.end(BOTH_REFUSE, f"{result.reason} That is the refusal that was stated.")


def _is_a_slip(error: BaseException | None) -> bool:
    """An error is often raised again with more said, so its causes count too."""
    while error is not None and not isinstance(error, CallError | Unsupported):
        error = error.__cause__ or error.__context__
    return error is not None


def _have_one_cause(*messages: str) -> bool:
    words = [re.findall(r"\w+", message.lower()) for message in messages]
    if words[0] and words[0] == words[1]:
        return True
    return any(all(re.search(signs, message, re.IGNORECASE) for message in messages) for signs in _CAUSES.values())
