"""The verdicts: on one stage, and on a whole comparison."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from .. import _tally
from .._numeric import Array
from .._stored import Stored

MATCH, KNOWN, BOTH_REFUSE = "match", "known difference", "both refuse"
MISMATCH, UNJUDGED, NOT_RUN = "mismatch", "unjudged", "not run"
VERDICTS = (MATCH, KNOWN, BOTH_REFUSE, MISMATCH, UNJUDGED, NOT_RUN)
BY_URGENCY = (MISMATCH, UNJUDGED, NOT_RUN, KNOWN, BOTH_REFUSE, MATCH)
CURRENT, STALE, ABSENT = "current", "stale", "absent"  # a recording, beside a live answer
RUN_AGAIN = "saved in R, and run again live"  # a source of R's answer, besides "live" and "recorded"
# What R's answer is the answer of. Only the first shows that we agree with what R's users get.
UNCHANGED, PATCHED, OWN_CODE = "unchanged package", "patched package", "this project's own R code"
GIVEN_CODE = _tally.GIVEN_CODE
REFERENCES = (UNCHANGED, PATCHED, OWN_CODE, GIVEN_CODE)
_MOST_STAGES = 60  # in a message; a list of R's may have thousands of entries


@dataclass(frozen=True)
class Check(Stored):
    """One stage. The error and the tolerance are those of one element, as shares of the largest."""

    stage: str
    error: float
    tolerance: float
    verdict: str
    note: str = ""
    count: int = 0  # of the values that were compared, without those that are missing


def worst_of(checks: Iterable[Check]) -> Check:
    """The first check with the most urgent verdict; among matches, the one nearest its tolerance."""

    def rank(check: Check) -> tuple[int, float]:
        nearness = check.error / check.tolerance if check.verdict == MATCH and check.error else 0.0
        return BY_URGENCY.index(check.verdict), -nearness

    return min(checks, key=rank)


def by_stage(checks: Sequence[Check]) -> list[Check]:
    """The worst check of each stage, in the order in which the stages first appear."""
    stages = dict.fromkeys(check.stage for check in checks)
    return [worst_of(check for check in checks if check.stage == stage) for stage in stages]


def agree(checks: Iterable[Check]) -> bool:
    """Whether every stage was decided, and none differs."""
    return all(check.verdict in (MATCH, KNOWN) for check in checks)


@dataclass(frozen=True)
class Overlay(Stored):
    """Python's and R's curves, for the HTML report: each (len(x), lines)."""

    title: str
    x: Array
    python: Array
    r: Array


@dataclass(frozen=True)
class Beside(Stored):
    """One of R's results, with its first elements on each side. The error is the largest, as a share of R's largest."""

    name: str
    size: str
    python: str
    r: str
    error: float


@dataclass(frozen=True)
class Findings:
    """The checks of a comparison, with what was set aside to make them."""

    checks: Sequence[Check]
    causes: Sequence[str] = ()  # of known differences
    remarks: Sequence[str] = ()  # what the user should hear, though it changes no verdict
    doubts: Sequence[str] = ()  # why a pass may hide a wrong answer
    uncompared: Sequence[str] = ()

    def __add__(self, other: "Findings") -> "Findings":
        return Findings(*([*mine, *more] for mine, more in zip(vars(self).values(), vars(other).values())))


@dataclass
class Comparison(Stored):
    """The outcome of running one input through both implementations. Printing it gives the verdict and each stage.

    Attributes
    ----------
    name : what was compared.
    component : the kind of thing that it is, such as a PACE fit or a function of your own.
    verdict : "match", "known difference", "both refuse", "mismatch", "unjudged" or "not run".
    reason : why it has that verdict, and any remarks.
    checks : the error, tolerance and verdict of each stage.
    source : where R's answer came from: "live", "recorded", or the file that it was read from.
    versions : those of R and of its packages, by name.
    python_seconds, r_seconds : how long each side took.
    stock_error : the error against unchanged fdapace, where the checks are against exact interpolation.
    recording : after a live run, whether the recording was "current", "stale" or "absent".
    overlays : Python's and R's curves, for the HTML report.
    replaced : the helpers of R's packages that were replaced.
    engine : what ran R: "rpy2" or "Rscript".
    uncompared : what a result offers, and was not compared.
    contradiction : how a stale recording differs from live R.
    omitted : those among `uncompared` that are parts of R's result, and that Python's leaves out.
    doubts : why this pass may hide a wrong answer. `assert_parity` issues them as a `ParityWarning`.
    cautions : pyfdagg's own warnings that the fit may be unsound, however well it agrees with R's.
    reference : what gave R's answer: an "unchanged package", a "patched package", "this project's own R code", or
        "the R function given".
    beside : the first of Python's and R's values for each result, under R's names.
    inputs : in a report of evidence, the options of the call, and the sizes of its data.
    code : for a call in an R script, the Python that does the same.
    """

    name: str
    component: str
    verdict: str = NOT_RUN
    reason: str = ""
    checks: list[Check] = field(default_factory=list)
    source: str = ""
    versions: dict[str, str] = field(default_factory=dict)
    python_seconds: float | None = None
    r_seconds: float | None = None
    stock_error: float | None = None
    recording: str = ""
    overlays: list[Overlay] = field(default_factory=list, repr=False)
    replaced: list[str] = field(default_factory=list)
    engine: str = ""
    uncompared: list[str] = field(default_factory=list)
    contradiction: str = ""
    omitted: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    reference: str = ""
    beside: list[Beside] = field(default_factory=list, repr=False)
    inputs: str = ""
    code: str = ""

    @property
    def compared(self) -> int:
        """How many values were compared."""
        return sum(check.count for check in self.checks)

    @property
    def worst(self) -> Check | None:
        """The first stage to diverge or to go unjudged, or else the one nearest its tolerance."""
        return worst_of(self.checks) if self.checks else None

    @property
    def largest(self) -> Check | None:
        """The stage with the largest error that could be measured."""
        measured = [check for check in self.checks if math.isfinite(check.error)]
        return max(measured, key=lambda check: check.error, default=None)

    @property
    def provenance(self) -> str:
        """Where R's answer came from, with the versions and the engine that gave it."""
        versions = ", ".join(f"{name} {version}" for name, version in self.versions.items())
        engine = f"; via {self.engine}" if self.engine else ""
        replaced = f"; replaced: {', '.join(self.replaced)}" if self.replaced else ""
        return f"{self.source} ({versions}{engine}{replaced})" if versions else self.source

    @property
    def origin(self) -> str:
        """The provenance, and the kind of reference."""
        return ", from ".join(filter(None, (self.provenance, _with_article(self.reference)))) or "none"

    @property
    def worth(self) -> list[str]:
        """Sentences on how much was compared, what was not, and what remains in doubt."""
        lines = [f"Values compared: {self.compared:,}."] if self.checks else []
        if others := [part for part in self.uncompared if part not in self.omitted]:
            lines.append(f"Not compared: {', '.join(others)}.")
        lines += [f"Doubt: {doubt}" for doubt in self.doubts]
        return [*lines, *(f"Caution: {caution}" for caution in self.cautions)]

    def conclude(self, findings: Findings) -> "Comparison":
        """Set the checks, the verdict and the reason from `findings`, and return this comparison."""
        self.checks = list(findings.checks)
        self.doubts += dict.fromkeys(findings.doubts)
        self.uncompared += findings.uncompared
        worst = self.worst
        if worst is None:
            return self.end(NOT_RUN, "There was nothing to compare.")
        if worst.verdict == MISMATCH:
            detail = worst.note or f"error {worst.error:.2e}, tolerance {worst.tolerance:.2e}"
            return self.end(MISMATCH, f"First stage to diverge: {worst.stage} ({detail}).")
        by_reason: dict[str, list[str]] = {}
        for check in self.checks:
            if check.verdict == UNJUDGED:
                by_reason.setdefault(check.note, []).append(check.stage)
        undecided = [f"Cannot judge {', '.join(stages)}: {note}" for note, stages in by_reason.items()]
        known = [*findings.causes, *(f"{c.stage}: {c.note}" for c in self.checks if c.verdict == KNOWN)]
        verdict = UNJUDGED if undecided else KNOWN if known else MATCH
        return self.end(verdict, " ".join(dict.fromkeys([*undecided, *known, *findings.remarks])))

    def extend(self, findings: Findings) -> "Comparison":
        """Add `findings` to a comparison that has its verdict, and return this comparison."""
        if findings.checks and not agree(findings.checks):
            return self.conclude(Findings(self.checks) + findings)
        self.checks += findings.checks
        self.doubts += findings.doubts
        self.uncompared += findings.uncompared
        return self

    def refusals(self, python: str | None, r: str | None) -> "Comparison":
        """Set the verdict when at least one side refused the input, and return this comparison.

        `python` and `r` are each side's error message, or None if that side answered.
        """
        said = [
            f"{who} answers." if why is None else f"{who} refuses: {_sentence(why)}"
            for who, why in (("Python", python), ("R", r))
        ]
        return self.end(MISMATCH if python is None or r is None else BOTH_REFUSE, " ".join(said))

    def end(self, verdict: str, reason: str) -> "Comparison":
        """Set the `verdict` and its `reason`, and return this comparison."""
        self.verdict, self.reason = verdict, reason
        return self

    def __str__(self) -> str:
        verdict = f"{self.name}: {self.verdict}." + ("\n" if "\n" in self.reason else " ")
        lines = [f"{verdict}{self.reason}".strip(), f"R's answer: {self.origin}", *self.worth]
        if self.recording == STALE:
            lines.append(f"Live R contradicts the recording. {self.contradiction}")
        for c in self.checks[:_MOST_STAGES]:
            lines.append(f"  {c.stage:<24} {c.error:9.2e}  tolerance {c.tolerance:8.2e}  {c.verdict}")
        if len(self.checks) > _MOST_STAGES:
            lines.append(f"  and {len(self.checks) - _MOST_STAGES:,} more")
        return "\n".join(lines)


def _with_article(reference: str) -> str:
    return {UNCHANGED: f"the {UNCHANGED}", PATCHED: f"a {PATCHED}"}.get(reference, reference)


def _sentence(text: str) -> str:
    text = text.strip()
    return text if text.endswith((".", "?", "!")) else f"{text}."
