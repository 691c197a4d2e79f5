"""What a caller may say about how a comparison is judged."""

from dataclasses import dataclass

from .verdicts import BOTH_REFUSE, KNOWN, MATCH, UNJUDGED


@dataclass(frozen=True, kw_only=True)
class Rules:
    """Rules for `assert_parity`.

    Parameters
    ----------
    allow_unjudged : let a comparison pass although one of its stages could not be decided. A mismatch in any other
        stage still fails.
    """

    allow_unjudged: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.allow_unjudged, bool):
            raise ValueError(f"allow_unjudged must be True or False, not {self.allow_unjudged!r}.")


def passing_verdicts(rules: Rules, strict: bool = False) -> set[str]:
    verdicts = {MATCH} if strict else {MATCH, KNOWN, BOTH_REFUSE}
    return verdicts | {UNJUDGED} if rules.allow_unjudged else verdicts
