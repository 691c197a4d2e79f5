"""PACE against fdapace, and the known causes of a difference."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ..bridge import requests
from ..bridge.pace import shaped
from ..bridge.session import Request
from ..curves import Curves
from ..pace.estimator import PACE
from .pace_stages import NativePACE, stages
from .trial import Trial
from .verdicts import KNOWN, MISMATCH, Comparison, Overlay, agree, check


def compare_pace(
    trial: Trial,
    curves: Curves,
    options: Mapping[str, Any],
    seed: int = 0,
    new: Curves | None = None,
    stock: bool = True,
    new_times: str = "fdapace",
    estimator: type[PACE] = PACE,
) -> Comparison:
    """Compare with fdapace under exact interpolation and then, with `stock`, with the unchanged package."""
    result, options, seed = trial.result, dict(options), int(seed)
    answer = trial.r(requests.fpca(curves, options, seed, True, new))
    native, refusal = trial.native(
        lambda: NativePACE.fitted(estimator.from_r_options(options, seed, new_times=new_times), curves, new)
    )
    if native is None:
        if not answer.error and (bandwidth := getattr(trial.refusal, "bandwidth", None)):
            merged = options | {"useBinnedCov": True, "userBwCov": bandwidth, "methodBwCov": "Default"}
            second = trial.follow_up(requests.fpca(curves, merged, seed, True))
            if second is not None and "local window" in (second.error or ""):
                cause = (
                    "Without useBinnedCov, fdapace fits a plane to repeats of two pairs of times; with it, R "
                    "refuses too."
                )
                return result.end(KNOWN, f"{cause} Python: {refusal}")
        return result.refusals(refusal, answer.error)
    kept, grid = native.details.scored.distinct, native.estimator.grid_
    if "fromGrid" in (answer.error or "") and (beyond := max(grid[0] - kept[0], kept[-1] - grid[-1])) > 0:
        cause = (
            f"outPercent keeps a time that is {beyond:.0e} outside the grid, and fdapace then will not interpolate "
            "there."
        )
        return result.end(KNOWN, cause)
    checks = [] if answer.error else stages(native, shaped(answer.value))
    causes: list[str] = []
    mend: dict[str, bool] = {}
    if answer.error or not agree(checks):
        changed = dict(options)
        for cause, change in _remedies(native, options):
            causes.append(cause)
            changed = {name: value for name, value in (changed | change).items() if value is not None}
        mend = {"mend": True} if options.get("fitEigenValues") else {}
        second = trial.follow_up(requests.fpca(curves, changed, seed, True, new, **mend)) if causes else None
        if second is None or second.error:
            return result.refusals(None, answer.error) if answer.error else result.conclude(checks)
        causes.append("R agrees once that is set aside.")
        answer, options, checks = second, changed, stages(native, shaped(second.value))
    result.overlays = overlays(native, shaped(answer.value))
    stock = stock and agree(checks)
    unchanged = trial.follow_up(requests.fpca(curves, options, seed, False, new, **mend)) if stock else None
    if unchanged is not None:
        result.r_seconds = unchanged.seconds
        found = [] if unchanged.error else stages(native, shaped(unchanged.value))
        failed = [one for one in found if one.verdict == MISMATCH]
        if unchanged.error or failed:
            result.stock_error = failed[0].error if failed else np.inf
            effect = f"{failed[0].stage} differ by {failed[0].error:.1e}" if failed else "fit fails"
            causes.append(f"Unchanged fdapace's {effect}; R agrees once its interpolation is exact.")
    return result.conclude(checks, tuple(causes))


def _remedies(native: NativePACE, options: Mapping[str, Any]) -> Iterator[tuple[str, dict[str, Any]]]:
    """Known ways in which fdapace fails on sound input, each with the change of options that avoids it."""
    pace, used = native.estimator, native.details.options
    if used.bw_cov == "cv" and options.get("useBinnedCov") is not False:
        yield "fdapace cross-validates only with useBinnedCov = FALSE.", {"useBinnedCov": False}
    if used.one_se and used.bw_cov in ("gcv", "gmean_gcv"):
        yield "fdapace fails when useBW1SE meets GCV.", {"useBW1SE": None, "userBwMu": pace.bw_mean_}
    if used.fit_eigenvalues:
        yield "FPCA fails to pass the raw covariances to its own FitEigenValues.", {}
    if (pace.max_components or 0) > len(native.curves):
        yield (
            "fdapace refuses a maxK above the number of curves.",
            {"maxK": len(native.details.model.basis.eigenvalues)},
        )
    trimmed = used.out_percent != (0, 1)
    ragged = used.data_type == "dense" and len(pace.grid_) != len(native.details.scored.distinct)
    if isinstance(used.n_components, str) and (
        trimmed or ragged or (used.scoring == "integration" and used.data_type != "dense")
    ):
        fixed = {"methodSelectK": pace.n_components_, "userRho": pace.rho_}
        yield "fdapace's AIC and BIC fail with these options.", fixed
    if used.scoring == "integration" and not native.details.scored.counts.all():
        yield "fdapace cannot integrate a curve that outPercent empties.", {"imputeScores": False}
    times = np.unique(native.curves.times)
    if used.data_type != "sparse" and pace.n_grid is None and len({f"{t:.5e}" for t in times}) != used.n_grid:
        yield "fdapace sizes its grid by times rounded to 6 digits, which merges these.", {"nRegGrid": used.n_grid}


def overlays(native: NativePACE, r: dict[str, Any]) -> list[Overlay]:
    pace = native.estimator
    if pace.eigenfunctions_.shape != np.shape(r["eigenfunctions"]):
        return []
    return [
        Overlay("Mean", pace.grid_, pace.mean_[:, None], r["mean"][:, None]),
        Overlay("Eigenfunctions", pace.grid_, pace.eigenfunctions_[:, :3], r["eigenfunctions"][:, :3]),
    ]


def compare_bands(trial: Trial, curves: Curves, level: float, band: str) -> Comparison:
    """`reconstruct` against fdapace's `fitted`, under exact interpolation."""
    theirs = "interval" if band == "pointwise" else "band"
    answer = trial.r(Request.of("run_fpca_band", ["fdapace"], curves=curves, level=level, band=theirs))
    native, refusal = trial.native(lambda: PACE().fit(curves).reconstruct(level=level, band=band))
    if native is None or answer.error:
        return trial.result.refusals(refusal, answer.error)
    r = answer.value
    first = [np.column_stack([side[name][0] for name in r]) for side in (vars(native), r)]
    trial.result.overlays = [Overlay("First curve and its band", native.grid, *first)]
    return trial.result.conclude([check(name, getattr(native, name), value, "score") for name, value in r.items()])
