"""What a set of comparisons comes to, for the terminal and the page alike."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..parity.cases import all_components
from ..parity.rules import Rules
from ..parity.suite import passed
from ..parity.verdicts import (
    BY_URGENCY,
    MATCH,
    MISMATCH,
    NOT_RUN,
    REFERENCES,
    RUN_AGAIN,
    UNJUDGED,
    VERDICTS,
    Comparison,
)

_NEEDS_ATTENTION = (MISMATCH, UNJUDGED, NOT_RUN)
_MOST_NAMED = 50
_SOURCES = {
    "live": "Live R",
    "recorded": "Recordings of R, with the timings of their day",
    RUN_AGAIN: "Saved fits that were run again in live R",
}


@dataclass(frozen=True)
class Outcome:
    results: list[Comparison]
    rules: Rules = field(default_factory=Rules)
    about: str = ""  # the user's file, if the comparisons are of one
    drifted: list[str] | None = None  # since a baseline, if one was given
    passed_over: Sequence[str] = ()  # the objects in the user's file that nothing judges

    @property
    def passed(self) -> bool:
        return passed(self.results, self.rules)

    @property
    def counts(self) -> dict[str, int]:
        return tally(self.results)

    @property
    def headline(self) -> str:
        counts = ", ".join(f"{n} {verdict}" for verdict, n in self.counts.items() if n or verdict == MISMATCH)
        total = len(self.results)
        word = "Passed" if self.passed else "Nothing was compared" if self.counts[NOT_RUN] == total else "FAILED"
        if self.passed and self.counts[NOT_RUN]:
            word = f"Passed in part, since {self.counts[NOT_RUN]} of {total} could not be run"
        sentences = [f"{word}.", f"{total} {'comparison' if total == 1 else 'comparisons'}: {counts}."]
        if self.counts[UNJUDGED] and self.rules.allow_unjudged:
            sentences.append("Unjudged ones were allowed.")
        if len(references := self.by_reference) > 1:
            sentences.append(f"By reference: {'; '.join(f'{name}, {len(own)}' for name, own in references.items())}.")
        if doubted := sum(bool(result.doubts) for result in self.results):
            sentences.append(f"With a doubt: {doubted}.")
        if self.about and (cautioned := sum(bool(result.cautions) for result in self.results)):
            sentences.append(f"With a caution about the fit: {cautioned}.")
        if self.passed_over:
            sentences.append(f"Other objects, which were not judged: {len(self.passed_over):,}.")
        return " ".join(sentences)

    @property
    def by_reference(self) -> dict[str, list[Comparison]]:
        """Agreement with a patched package, or with our own R code, shows less than with what R's users get."""
        found = {name: [result for result in self.results if result.reference == name] for name in REFERENCES}
        return {name: own for name, own in found.items() if own}

    @property
    def reservations(self) -> dict[str, list[str]]:
        """What limits the worth of the passes, under headings. Shipped cases are often unsound fits on purpose."""
        results, own = self.results, self.results if self.about else []
        found = {
            "Doubts": [f"{result.name}. {doubt}" for result in results for doubt in result.doubts],
            "Cautions about the fit": [f"{result.name}. {caution}" for result in own for caution in result.cautions],
            "Not compared": [f"{result.name}: {', '.join(result.uncompared)}." for result in own if result.uncompared],
            "Not judged": [_first_names(self.passed_over)] if self.passed_over else [],
        }
        return {title: lines for title, lines in found.items() if lines}

    @property
    def groups(self) -> dict[str, list[Comparison]]:
        """The results by the title of their component. Whatever is most urgent comes first, among and within them."""
        titles = {kind: unit.title for kind, unit in all_components().items()}
        found: dict[str, list[Comparison]] = {}
        for result in sorted(self.results, key=lambda result: BY_URGENCY.index(result.verdict)):
            found.setdefault(titles[result.component], []).append(result)

        def rank(title: str) -> tuple[int, int]:
            urgency = BY_URGENCY.index(found[title][0].verdict)
            return min(urgency, len(_NEEDS_ATTENTION)), list(titles.values()).index(title)

        return {title: found[title] for title in sorted(found, key=rank)}

    @property
    def attention(self) -> list[Comparison]:
        return [result for verdict in _NEEDS_ATTENTION for result in self.results if result.verdict == verdict]

    @property
    def remarks(self) -> list[Comparison]:
        """The matches in a user's file that come with something to say, such as what was taken on trust."""
        return [result for result in self.results if self.about and result.verdict == MATCH and result.reason]

    def overview(self) -> tuple[list[str], list[list[str]]]:
        """A header, and a row for each component and kind of reference with the counts of the verdicts that occur."""
        shown = [verdict for verdict, n in self.counts.items() if n or verdict == MISMATCH]
        rows = []
        for title, results in self.groups.items():
            for reference in (*REFERENCES, ""):
                if own := [result for result in results if result.reference == reference]:
                    rows.append([title, reference or "none", *(str(tally(own)[verdict]) for verdict in shown)])
        return ["component", "reference", *shown], rows

    def sources(self) -> list[str]:
        """Where R's answers came from, and what was changed in R to get them."""
        results, lines = self.results, []
        for source, lead in _SOURCES.items():
            own = [result for result in results if result.source == source]
            if versions := {name: version for result in own for name, version in result.versions.items()}:
                lines.append(f"{lead} ({len(own)}): {', '.join(f'{k} {v}' for k, v in versions.items())}.")
        if helpers := sorted({helper for result in results for helper in result.replaced}):
            lines.append(
                f"R ran with a helper replaced in {sum(bool(result.replaced) for result in results)} of them "
                f"({', '.join(helpers)}). Unchanged fdapace's interpolation gives other numbers in "
                f"{sum(result.stock_error is not None for result in results)}."
            )
        if stale := [result.name for result in results if result.recording == "stale"]:
            lines.append(
                f"Live R no longer gives the recorded answer for: {'; '.join(stale)}. `pyfdagg record` refreshes them."
            )
        elif current := sum(result.recording == "current" for result in results):
            lines.append(f"The {current} recordings checked against live R are current.")
        return lines


def _first_names(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more:,} more." if more > 0 else ".")


def tally(results: list[Comparison]) -> dict[str, int]:
    return {verdict: sum(result.verdict == verdict for result in results) for verdict in VERDICTS}
