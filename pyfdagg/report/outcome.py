"""What a set of comparisons comes to, for the terminal and the page alike."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ..parity.cases import all_components
from ..parity.evidence import CALLS, OBJECTS, Evidence
from ..parity.rules import Rules
from ..parity.suite import passed
from ..parity.verdicts import (
    BY_URGENCY,
    KNOWN,
    MATCH,
    MISMATCH,
    NOT_RUN,
    REFERENCES,
    RUN_AGAIN,
    UNJUDGED,
    VERDICTS,
    Check,
    Comparison,
)

_NEEDS_ATTENTION = (MISMATCH, UNJUDGED, NOT_RUN)
_MOST_NAMED, _MOST_REPEATED = 50, 2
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
    evidence: Evidence | None = None  # of a whole analysis, in which a comparison that could not run fails too

    @property
    def passed(self) -> bool:
        is_whole = self.evidence is None or not (self.evidence.faults or self.counts[NOT_RUN])
        return is_whole and passed(self.results, self.rules)

    @property
    def largest(self) -> tuple[Comparison, Check] | None:
        """The largest error of all, once any known cause is set aside."""
        measured = [(result, result.largest) for result in self.results if result.largest is not None]
        return max(measured, key=lambda pair: pair[1].error, default=None)

    @property
    def counts(self) -> dict[str, int]:
        return tally(self.results)

    @property
    def headline(self) -> str:
        counts = ", ".join(f"{n} {verdict}" for verdict, n in self.counts.items() if n or verdict == MISMATCH)
        total = len(self.results)
        word = "Passed" if self.passed else "Nothing was compared" if self.counts[NOT_RUN] == total else "FAILED"
        if self.evidence is not None and not self.passed:
            word = "FAILED"
        if self.passed and self.counts[NOT_RUN]:
            word = f"Passed in part, since {self.counts[NOT_RUN]} of {total} could not be run"
        sentences = [f"{word}.", f"{total} {'comparison' if total == 1 else 'comparisons'}: {counts}."]
        if self.evidence is not None:
            sentences += self._of_the_evidence(self.evidence)
        if self.counts[UNJUDGED] and self.rules.allow_unjudged:
            sentences.append("Unjudged ones were allowed.")
        if len(references := self.by_reference) > 1 and self.evidence is None:
            sentences.append(f"By reference: {'; '.join(f'{name}, {len(own)}' for name, own in references.items())}.")
        if doubted := sum(bool(result.doubts) for result in self.results):
            sentences.append(f"With a doubt: {doubted}.")
        if self.about and (cautioned := sum(bool(result.cautions) for result in self.results)):
            sentences.append(f"With a caution about the fit: {cautioned}.")
        if self.passed_over:
            sentences.append(f"Other objects, which were not judged: {len(self.passed_over):,}.")
        return " ".join(sentences)

    def _of_the_evidence(self, evidence: Evidence) -> list[str]:
        sentences = [f"{fault.partition(': ')[0].rstrip('.')}." for fault in evidence.faults]
        if (largest := self.largest) is not None:
            sentences.append(f"The largest error is {largest[1].error:.1e}, in {largest[0].name}.")
        known = [row.error for result in self.results if result.verdict == KNOWN for row in result.beside]
        if measured := [error for error in known if math.isfinite(error)]:
            sentences.append(f"In the known differences, R's own values are up to {max(measured):.1e} from ours.")
        if evidence.skipped:
            sentences.append(f"Skipped on request: {_first_names(evidence.skipped)}")
        if evidence.unpaired:
            sentences.append(f"R's objects without a partner, which were not checked: {len(evidence.unpaired):,}.")
        if evidence.doubts:
            sentences.append(f"Doubts about the run: {len(evidence.doubts)}.")
        return sentences

    @property
    def by_reference(self) -> dict[str, list[Comparison]]:
        """Agreement with a patched package, or with our own R code, shows less than with what R's users get."""
        found = {name: [result for result in self.results if result.reference == name] for name in REFERENCES}
        return {name: own for name, own in found.items() if own}

    @property
    def reservations(self) -> dict[str, list[str]]:
        """What limits the worth of the passes, under headings. Shipped cases are often unsound fits on purpose."""
        results, own, evidence = self.results, self.results if self.about else [], self.evidence or Evidence()
        cautions = _by_text((result.name, caution) for result in own for caution in result.cautions)
        found = {
            "Doubts": [*evidence.doubts, *_by_text((one.name, doubt) for one in results for doubt in one.doubts)],
            "Cautions about the fit": [*cautions, *evidence.cautions],
            "Not compared": _by_text(
                ((one.name, f"{', '.join(one.uncompared)}.") for one in own if one.uncompared), ":"
            ),
            "Not judged": [_first_names(self.passed_over)] if self.passed_over else [],
            **evidence.not_checked,
        }
        return {title: lines for title, lines in found.items() if lines}

    @property
    def groups(self) -> dict[str, list[Comparison]]:
        """The results by the title of their component. Whatever is most urgent comes first, among and within them."""
        titles = {kind: unit.title for kind, unit in all_components().items()} | {CALLS: "Calls", OBJECTS: "Objects"}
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
        if self.evidence is not None and (replaced := sum(bool(result.replaced) for result in results)):
            lines.append(f"To confirm a known difference, R was run again with a helper replaced in {replaced}.")
        elif helpers := sorted({helper for result in results for helper in result.replaced}):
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


def _by_text(said: Iterable[tuple[str, str]], mark: str = ".") -> list[str]:
    """From the name of a comparison and a sentence on it. A sentence that many share stands once."""
    names: dict[str, list[str]] = {}
    for name, text in said:
        names.setdefault(text, []).append(name)
    lines = []
    for text, own in names.items():
        leads = own if len(own) <= _MOST_REPEATED else [f"{own[0]} and {len(own) - 1:,} others"]
        lines += [f"{lead}{mark} {text}" for lead in leads]
    return lines


def _first_names(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more:,} more." if more > 0 else ".")


def tally(results: list[Comparison]) -> dict[str, int]:
    return {verdict: sum(result.verdict == verdict for result in results) for verdict in VERDICTS}
