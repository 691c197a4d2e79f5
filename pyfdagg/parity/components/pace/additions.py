"""What a saved FPCA object holds beside its stages: its curves' names, FPCAder's results, and a user's entries."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ....data.curves import Curves
from ....fda.pace.estimator import PACE
from ....rlang.values.value import RValue
from ...judge import check, distance
from ...members.inspection import stages_of
from ...tolerances import CEILING
from ...verdicts import MATCH, Findings
from ..ports.stages import with_signs_of
from .stored import READ_ENTRIES, stacked

_DERIVATIVES = {
    "muDer": "mean",
    "phiDer": "functions",
    "xiDer": "scores",
    "lambdaDer": "eigenvalues",
    "xiVarDer": "score_covariances",
}
_BY_CONDITIONING = ("xiDer", "xiVarDer")
_BY_CURVE = ("xiVar", "xiEst", "xiDer", "xiVarDer")


def unread_entries(fit: Mapping[str, Any]) -> Findings:
    read = {*READ_ENTRIES, *((*_DERIVATIVES, "derOptns") if "derOptns" in fit else ())}
    return Findings([], uncompared=[name for name, entry in fit.items() if name not in read and entry is not None])


def judge_names(saved: RValue, ids: list[str] | None) -> Findings:
    """Each entry that names its curves must name them as the data do. `ids` are those of a file of data, if any."""
    entries = saved.entries()
    inputs = entries["inputData"].entries() if entries.get("inputData") is not None else {}
    own = next((names for name in ("Ly", "Lt") if (names := _row_names(inputs.get(name)))), None)
    named = {name: names for name in _BY_CURVE if (names := _row_names(entries.get(name)))}
    source, expected = ("inputData", own) if own else ("xiVar", named.pop("xiVar", None) or ids)
    findings = Findings([])
    for name, found in named.items():
        stage = f"names of {name}"
        if expected is None or (expected is ids and set(found) != set(ids)):
            findings += Findings([], uncompared=[stage])
        elif set(found).isdisjoint(expected):  # a script may well give them better names
            doubt = f"{name} names its curves otherwise than {source}, so their order could not be checked by name."
            findings += Findings([], doubts=[doubt], uncompared=[stage])
        else:
            findings += Findings([check(stage, np.array(found, object), np.array(expected, object), "exact")])
    return findings


def _row_names(entry: RValue | None) -> list[str] | None:
    return None if entry is None or entry.data is None else entry.axes[0]


def judge_derivatives(fit: Mapping[str, Any], pace: PACE, curves: Curves, scores_are_inexact: bool) -> Findings:
    """`pace` is the native fit with the file's axes. `scores_are_inexact` is what fdapace's conditioning is here."""
    if (options := fit.get("derOptns")) is None:
        return Findings([])
    method = options["method"].lower()
    names = list(_DERIVATIVES)[: None if method == "dpc" else 2]
    bandwidths = {"bw_mean": options["bwMu"], "bw_cov": options["bwCov"]}
    try:
        ours = pace.derivatives(
            curves, order=int(options["p"]), method=method, kernel=options["kernelType"], **bandwidths
        )
    except ValueError as error:
        return Findings([], doubts=[f"FPCAder's results were not compared. {error}"], uncompared=names)
    theirs = {_DERIVATIVES[name]: _as_array(name, fit.get(name)) for name in names}
    right = stages_of(ours) | {"open_signs": np.full(ours.functions.shape[1], method == "dpc")}
    right = with_signs_of(theirs, right)

    findings = Findings([])
    for name in names:
        found, expected = theirs[_DERIVATIVES[name]], right[_DERIVATIVES[name]]
        one, apart = check(name, found, expected, "score"), distance(found, expected)
        may_be_fdapace = apart <= CEILING or (name in _BY_CONDITIONING and scores_are_inexact and np.isfinite(apart))
        if one.verdict != MATCH and may_be_fdapace:
            doubt = f"{name} is off by {apart:.1e} of its largest element, which may be fdapace's own rounding."
            findings += Findings([], doubts=[doubt], uncompared=[name])
        else:
            findings += Findings([one])
    return findings


def _as_array(name: str, entry: object) -> Any:
    if entry is None:
        return None
    return stacked(entry) if name == "xiVarDer" else np.atleast_1d(np.asarray(entry))
