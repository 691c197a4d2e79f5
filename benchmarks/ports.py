"""fdapace's functions beyond FPCA: each beside R on 100 sparse curves, and alone on many more."""

import numpy as np
from workloads import R, Row, duration, r_seconds, race, seconds

import pyfdagg
from pyfdagg import PACE, Cohort, Curves, FPCClusterer, FPCCurveRegressor, FPCRegressor
from pyfdagg.datasets import make_scenario
from pyfdagg.numerics.residual_pairs import RawCovariance
from pyfdagg.numerics.sample import Sample

TARGET, TOO_QUICK = 50, 0.05  # R must take this many seconds for the target to hold
FEW, MANY, MOST_GROWTH = 1_000, 10_000, 15
GRID = np.linspace(0.5, 9.5, 51)
PREPARE = """function(x, y, z, pairs, grid) {
  f <- fdapace::FPCA(x$values, x$times)
  at <- function(curves) fdapace::Lwls1D(0.5, "gauss", xin = sort(unlist(curves$times)),
    yin = unlist(curves$values)[order(unlist(curves$times))], xout = sort(unique(unlist(curves$times))))
  X <- list(Ly = x$values, Lt = x$times)
  Y <- list(Ly = y$values, Lt = y$times)
  rows <- order(unlist(x$times))
  found <- list(f = f, X = X, Y = Y, z = z, mx = at(x), my = at(y), t = unlist(x$times)[rows],
    v = unlist(x$values)[rows], st = cbind(pairs$s, pairs$t), p = pairs$product, g = grid)
  serialize(found, NULL)
}"""


class Data:
    def __init__(self, n):
        self.X, other = make_scenario(1, n, 0)[0], make_scenario(1, n, 1)[0]
        self.z = np.array([curve.values.mean() for curve in self.X]) + np.random.default_rng(0).normal(size=n)
        self.Y = Curves(other.times, other.values + np.repeat(self.z, other.counts), other.offsets, other.ids)
        self.f, self.cohort = PACE().fit(self.X), Cohort.from_curves({"x": self.X}, {"z": self.z})
        self.pairs = RawCovariance(Sample.of(self.X), self.X.values, False, False).listed()

    def surface(self, **settings):
        pairs = self.pairs
        return pyfdagg.smooth_surface(pairs.s, pairs.t, pairs.product, 1.0, s_grid=GRID, t_grid=GRID, **settings)


CROSS = "X$Ly, X$Lt, mx, Y$Ly, Y$Lt, my"
CALLS = {  # what is timed: ours, and fdapace's on what PREPARE makes
    "predict, K and sigma2": (lambda d: d.f.predict_curves(d.X, 2, sigma2=0.5), "predict(f, X$Ly, X$Lt, 0.5, 2)"),
    "fitted, a derivative": (lambda d: d.f.fitted_curves(None, 2, derivative=1), "fitted(f, 2, list(p = 1))"),
    "fitted, bands at K": (lambda d: d.f.reconstruct(n_components=2), "fitted(f, 2, ciOptns = list(alpha = 0.05))"),
    "SelectK, AIC": (lambda d: d.f.select_components("aic", d.X), "SelectK(f, 'AIC')"),
    "FPCAder, FPC": (lambda d: d.f.derivatives(), "FPCAder(f)"),
    "FPCAder, FPC1": (lambda d: d.f.derivatives(d.X, method="fpc1"), "FPCAder(f, list(method = 'FPC1'))"),
    "FPCAder, DPC": (lambda d: d.f.derivatives(d.X, method="dpc"), "FPCAder(f, list(method = 'DPC'))"),
    "Lwls1D, a derivative": (
        lambda d: pyfdagg.smooth_curve(d.X.times, d.X.values, 1.0, at=GRID, degree=2, derivative=1),
        "Lwls1D(1, 'gauss', xin = t, yin = v, xout = g, npoly = 2, nder = 1)",
    ),
    "Lwls2D, epan": (lambda d: d.surface(mirror=True), "Lwls2D(1, 'epan', st, p, NULL, g, g)"),
    "Lwls2D, gauss": (lambda d: d.surface(kernel="gauss", mirror=True), "Lwls2D(1, 'gauss', st, p, NULL, g, g)"),
    "Lwls2DDeriv, epan": (
        lambda d: d.surface(degree=2, derivative=(1, 0)),
        "Lwls2DDeriv(1, 'epan', st, p, NULL, g, g, npoly = 2, nder1 = 1)",
    ),
    "ConvertSupport, a covariance": (
        lambda d: pyfdagg.convert_support(d.f.grid_, GRID, covariance=d.f.covariance_),
        "ConvertSupport(f$workGrid, g, Cov = f$smoothedCov)",
    ),
    "GetMeanCurve": (lambda d: pyfdagg.mean_curve(d.X), "GetMeanCurve(X$Ly, X$Lt)"),
    "GetCovSurface": (lambda d: pyfdagg.covariance_surface(d.X), "GetCovSurface(X$Ly, X$Lt)"),
    "GetMeanCI": (lambda d: pyfdagg.mean_interval(d.X, random_state=1), "GetMeanCI(X$Ly, X$Lt)"),
    "GetCrCovYX, given bandwidths": (lambda d: pyfdagg.cross_covariance(d.X, d.Y, 1.0), f"GetCrCovYX(1, 1, {CROSS})"),
    "GetCrCovYX, a search": (lambda d: pyfdagg.cross_covariance(d.X, d.Y), f"GetCrCovYX(NULL, NULL, {CROSS})"),
    "GetCrCovYZ, a search": (
        lambda d: pyfdagg.scalar_cross_covariance(d.X, d.z),
        "GetCrCovYZ(NULL, z, NULL, X$Ly, X$Lt, mx)",
    ),
    "GetCrCorYX": (
        lambda d: pyfdagg.cross_correlation(*[d.f.fitted_covariance_] * 3),
        "GetCrCorYX(f$fittedCov, f$fittedCov, f$fittedCov)",
    ),
    "FLM": (lambda d: FPCRegressor().fit(d.X, d.z), "FLM(z, list(X))"),
    "FLM, 999 permutations": (lambda d: FPCRegressor(n_permutations=999).fit(d.X, d.z), "FLM(z, list(X), nPerm = 999)"),
    "FLM of curves": (lambda d: FPCCurveRegressor().fit(d.X, d.Y), "FLM(Y, list(X))"),
    "FClust": (lambda d: FPCClusterer(random_state=1).fit(d.X), "{set.seed(1); FClust(X$Ly, X$Lt)}"),
    "FCReg": (
        lambda d: pyfdagg.concurrent_regression(d.cohort, d.Y, 0.5, 1.0, GRID),
        "FCReg(list(x = X, z = z, Y = Y), 0.5, 1, g)",
    ),
}


def ports():
    usual, few, many = Data(100), Data(FEW), Data(MANY)
    state = R.call(PREPARE, usual.X, usual.Y, usual.z, vars(usual.pairs), GRID)
    for name, (ours, theirs) in CALLS.items():
        timed = "local({ d <- NULL; function(state) { if (is.null(d)) d <<- unserialize(state); "
        timed += f"eval(quote({theirs}), d, asNamespace('fdapace')) }} }})"
        is_slow = "a search" in name or name in ("GetMeanCI", "FClust")
        in_r = r_seconds(timed, 1 if is_slow else 5, state, warm=not is_slow)
        small, large = (seconds(lambda d=d, ours=ours: ours(d), 3) for d in (few, many))
        target = TARGET if in_r is None or in_r >= TOO_QUICK else None
        row = race(f"{name}, 100 curves", seconds(lambda ours=ours: ours(usual), 21), in_r, "fdapace", target)
        is_met = (row.met is not False) and large <= MOST_GROWTH * small
        growth = f"{large / small:.1f}× the time for {MANY:,} curves as for {FEW:,} ({duration(large)})"
        yield Row(row.work, row.ours, row.theirs, f"{row.result}; {growth}", row.target, is_met)
