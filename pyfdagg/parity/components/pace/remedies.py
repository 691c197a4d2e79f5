"""Known ways in which fdapace fails on sound input, each with the change that sets the cause aside."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ....data.curves import Curves
from ....fda.pace.fit import Fit


@dataclass(frozen=True)
class Remedy:
    """No remedy hands R a number from the answer on trial."""

    cause: str
    options: Mapping[str, object] = field(default_factory=dict)  # None removes an option
    helpers: tuple[str, ...] = ()  # of fdapace, which r_reference/pace_remedies.R then replaces
    recorded_as: Mapping[str, object] | None = None  # options in place of the helpers, as some recordings have it

    def applied_to(self, options: Mapping[str, object]) -> dict[str, object]:
        return {name: value for name, value in {**options, **self.options}.items() if value is not None}


def attempts(cures: Sequence[Remedy], options: Mapping[str, object]) -> Iterator[Remedy]:
    """All the `cures` as one, in each form that R or a recording may answer. The first also asks for the scores."""
    if options.get("imputeScores") is False:
        yield _joined([*cures, Remedy("", {"imputeScores": None})])
    if cures:
        yield _joined(cures)
    if any(cure.recorded_as for cure in cures):
        yield _joined([Remedy(cure.cause, cure.recorded_as) if cure.recorded_as else cure for cure in cures])


def _joined(cures: Sequence[Remedy]) -> Remedy:
    return Remedy(
        " ".join(cure.cause for cure in cures).strip(),
        {name: value for cure in cures for name, value in cure.options.items()},
        tuple(helper for cure in cures for helper in cure.helpers),
    )


def remedies(curves: Curves, options: Mapping[str, object], fit: Fit, r_error: str) -> Iterator[Remedy]:
    """Those that apply to this input. `fit` tells how the options were resolved and which observations were kept."""
    used, scored, grid = fit.options, fit.scored, fit.model.basis.knots
    if used.bw_cov == "cv" and options.get("useBinnedCov") is not False:
        yield Remedy("fdapace cross-validates only with useBinnedCov = FALSE.", {"useBinnedCov": False})
    is_searched = used.bw_cov in ("gcv", "gmean_gcv") and used.kernel != "gauss"
    if is_searched and options.get("useBinnedCov") is False and not r_error:
        cause = "Without useBinnedCov, fdapace's search takes repeats of two pairs of times for enough to fit a plane."
        yield Remedy(cause, {"useBinnedCov": None})
    if used.fit_eigenvalues:
        yield Remedy("FPCA fails to pass the raw covariances to its own FitEigenValues.", helpers=("FitEigenValues",))
    if used.max_components > len(curves):
        cause, kept = "fdapace refuses a maxK above the number of curves.", len(fit.model.basis.eigenvalues)
        yield Remedy(cause, helpers=("CheckOptions",), recorded_as={"maxK": kept})
    if isinstance(used.n_components, str):
        ragged = used.data_type == "dense" and len(grid) != len(scored.distinct)
        integrated = used.scoring == "integration" and used.data_type != "dense"
        if used.out_percent != (0, 1) or ragged or integrated or options.get("lean"):
            yield Remedy("fdapace's AIC and BIC fail with these options.", {"lean": None}, ("GetLogLik",))
    if used.scoring == "integration" and not scored.counts.all():
        yield Remedy("fdapace cannot integrate a curve that outPercent empties.", helpers=("GetINScores",))
    beyond = max(grid[0] - scored.distinct[0], scored.distinct[-1] - grid[-1])
    if "fromGrid" in r_error and beyond > 0:
        cause = f"outPercent keeps a time that is {beyond:.0e} outside the grid, where fdapace will not interpolate."
        yield Remedy(cause, helpers=("ConvertSupport",))
    merged = len({f"{time:.5e}" for time in np.unique(curves.times)})
    if used.data_type != "sparse" and options.get("nRegGrid") is None and merged != used.n_grid:
        cause = "fdapace sizes its grid by times rounded to 6 digits, which merges these."
        yield Remedy(cause, {"nRegGrid": used.n_grid})
