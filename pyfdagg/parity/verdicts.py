"""Checks of single quantities, and the verdict on a whole comparison."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._numeric import Array
from .tolerances import TOLERANCES, UNJUDGED

MATCH, KNOWN, BOTH_REFUSE, MISMATCH, NOT_RUN = "match", "known difference", "both refuse", "mismatch", "not run"
VERDICTS = (MATCH, KNOWN, BOTH_REFUSE, MISMATCH, NOT_RUN)


@dataclass(frozen=True)
class Check:
    """One stage, at the element that comes nearest to its tolerance."""

    stage: str
    error: float
    tolerance: float
    verdict: str
    note: str = ""


@dataclass(frozen=True)
class Overlay:
    """Python's and R's curves, for the HTML report: each (len(x), lines)."""

    title: str
    x: Array
    python: Array
    r: Array


@dataclass
class Comparison:
    """The outcome of running one input through both implementations."""

    name: str
    component: str
    verdict: str = NOT_RUN
    reason: str = ""
    checks: list[Check] = field(default_factory=list)
    source: str = ""  # "live", "recorded", or the file that R's answer was read from
    versions: dict[str, str] = field(default_factory=dict)
    python_seconds: float | None = None
    r_seconds: float | None = None
    stock_error: float | None = None  # of unchanged fdapace, where the checks are against exact interpolation
    recording: str = ""  # after a live run: "current", "stale" or "absent"
    overlays: list[Overlay] = field(default_factory=list, repr=False)

    @property
    def worst(self) -> Check | None:
        """The first stage to diverge, or else the one nearest its tolerance."""
        failed = [check for check in self.checks if check.verdict == MISMATCH]
        return failed[0] if failed else max(self.checks, key=_nearness, default=None)

    @property
    def provenance(self) -> str:
        return (
            f"{self.source} ({', '.join(f'{k} {v}' for k, v in self.versions.items())})"
            if self.versions
            else self.source
        )

    def conclude(self, checks: list[Check], causes: tuple[str, ...] = ()) -> "Comparison":
        """Set the verdict from `checks`, which were made after allowing for the known `causes`."""
        self.checks = checks
        failed = next((check for check in checks if check.verdict == MISMATCH), None)
        known = [*causes, *(f"{check.stage}: {check.note}" for check in checks if check.verdict == KNOWN)]
        if failed is not None:
            detail = failed.note or f"error {failed.error:.2e}, tolerance {failed.tolerance:.2e}"
            return self.end(MISMATCH, f"First stage to diverge: {failed.stage} ({detail}).")
        if not checks:
            return self.end(NOT_RUN, "There was nothing to compare.")
        return self.end(KNOWN if known else MATCH, " ".join(known))

    def refusals(self, python: str | None, r: str | None) -> "Comparison":
        """Set the verdict when at least one side refused the input."""
        said = [
            f"{who} refuses: {why.strip()}" if why else f"{who} answers." for who, why in (("Python", python), ("R", r))
        ]
        return self.end(BOTH_REFUSE if python and r else MISMATCH, " ".join(said))

    def end(self, verdict: str, reason: str) -> "Comparison":
        self.verdict, self.reason = verdict, reason
        return self

    def __str__(self) -> str:
        lines = [f"{self.name}: {self.verdict}. {self.reason}".strip(), f"R's answer: {self.provenance or 'none'}"]
        lines += [f"  {c.stage:<24} {c.error:9.2e}  tolerance {c.tolerance:8.2e}  {c.verdict}" for c in self.checks]
        return "\n".join(lines)


def _nearness(check: Check) -> float:
    return check.error / check.tolerance if check.error else 0.0


def agree(checks: list[Check]) -> bool:
    return all(check.verdict != MISMATCH for check in checks)


def check(stage: str, ours: Any, theirs: Any, kind: str, bound: Any = 0.0, why: str = "", scale: Any = None) -> Check:
    """Compare whole arrays. `bound` is the absolute error that conditioning allows each element, for reason `why`."""
    limit = TOLERANCES[kind].limit
    a, b = np.asarray(ours), np.asarray(theirs)
    if a.shape != b.shape and not a.size == b.size == 1:
        return Check(stage, np.inf, limit, MISMATCH, f"shape {a.shape}, but R has {b.shape}")
    if kind == "exact" or not {a.dtype.kind, b.dtype.kind} <= set("fiub"):
        same = a.ravel().tolist() == b.ravel().tolist()
        return Check(stage, 0.0, limit, MATCH) if same else Check(stage, np.inf, limit, MISMATCH, f"{a}, but R has {b}")
    a, b = a.astype(float).reshape(b.shape), b.astype(float)
    if scale is None:
        scale = 1.0 if kind in ("probability", "pipeline") else np.abs(b[np.isfinite(b)]).max(initial=0.0) or 1.0
    with np.errstate(all="ignore"):
        errors = np.where((a == b) | (np.isnan(a) & np.isnan(b)), 0.0, np.abs(a - b) / scale)
        errors = np.nan_to_num(errors, nan=np.inf, posinf=np.inf)
        allowed = np.broadcast_to(limit + np.nan_to_num(np.asarray(bound) / scale, nan=np.inf, posinf=np.inf), b.shape)
    if not errors.size:
        return Check(stage, 0.0, limit, MATCH)
    if (errors > allowed).any():
        worst = np.argmax(np.where(errors > allowed, errors, 0))
        return Check(stage, float(errors.flat[worst]), float(allowed.flat[worst]), MISMATCH)
    worst = np.argmax(errors)
    error, tolerance = float(errors.flat[worst]), float(allowed.flat[worst])
    if error <= limit:
        return Check(stage, error, limit, MATCH)
    return Check(stage, error, tolerance, MATCH if error <= UNJUDGED else KNOWN, why)
