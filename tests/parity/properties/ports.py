"""Generated inputs for fdapace's functions beyond FPCA. Hypothesis draws the structure, and a seed the numbers.

Every port needs a function here, under its name.
"""

import numpy as np
from hypothesis import strategies as st

from pyfdagg import Cohort, Curves
from pyfdagg.data.cohort import as_cohort
from pyfdagg.fda.simulation.bases import BASES
from pyfdagg.numerics.kernels import KERNELS
from pyfdagg.parity.components.ports import UNITS as PORT_UNITS
from pyfdagg.testing import strategies

pick = st.sampled_from
SEEDS = st.integers(0, 2**31 - 1)
GENERATORS = SEEDS.map(np.random.default_rng)
UNITS_OF_TIME = pick([(0, 1), (0, 1), (0, 1e-3), (-7, 10), (0, 3650), (2000, 10), (1.7e9, 864000)])
UNITS_OF_VALUE = pick([(0, 1), (0, 1), (0, 1e-7), (0, 1e3), (100, 1)])
MOSTLY_GAUSS = pick(["gauss"] * 3 + list(KERNELS))
SPARSE = ("irregular", "short", "visits", "resample", "growth", "ecg", "pbc")


def some(draw, **options):
    """Each of these arguments, half of the time."""
    return {name: draw(values) for name, values in options.items() if draw(st.booleans())}


def share_of(span, least, most):
    return st.integers(0, 100).map(lambda k: span * (least + (most - least) * k / 101.3))


def places(draw, rng, n):
    """In 0 to 1: anywhere, on a lattice, or bunched at the start."""
    return draw(pick([rng.random(n), rng.integers(0, 21, n) / 20, rng.random(n) ** 3]))


def options_for(draw, X, searches=False):
    """The work grid is kept small, which saves R most of its time."""
    options = {"nRegGrid": draw(st.integers(12, 25))} | draw(strategies.pace_options(X, searches))
    refused = {"methodSelectK": 12, "methodMuCovEst": "cross-sectional"}  # on most curves, by FPCA itself
    return {name: value for name, value in options.items() if name not in refused or value != refused[name]}


def fit_and_new(draw, **fixed):
    X = draw(strategies.curves(min_size=24, max_size=36))
    options = {name: value for name, value in (options_for(draw, X[:-4]) | fixed).items() if value is not None}
    return {"curves": X[:-4], "options": options}, X[-4:]


def companion(draw, X, same_visits=False, number=0):
    """Other curves of the same subjects, which depend on `X`. Hypothesis repeats seeds, so two need a `number`."""
    rng, span = np.random.default_rng([draw(SEEDS), number]), np.ptp(X.times)
    level, unit = draw(UNITS_OF_VALUE)
    sizes = standard([curve.values.mean() for curve in X]) + rng.normal(size=len(X))
    if same_visits:
        times = X.to_lists()[0]
    else:
        nodes = X.times.min() + span * np.linspace(0, 1, draw(pick([13, 1001])))
        times = [np.sort(rng.choice(nodes, rng.integers(2, 7), replace=False)) for _ in X]
    shapes = [z * np.cos(2 * (t - X.times.min()) / span) + rng.normal(0, 0.4, len(t)) for z, t in zip(sizes, times)]
    return Curves.from_lists(times, [level + unit * y for y in shapes], X.ids)


def standard(numbers):
    return (numbers - np.mean(numbers)) / np.std(numbers)


def means_for(X):
    distinct, level, spread = np.unique(X.times), X.values.mean(), X.values.std()
    nodes = np.linspace(distinct[0], distinct[-1], 7)
    return pick(
        [level + spread * np.linspace(-0.3, 0.3, len(distinct)), [nodes, level + spread * np.sin(range(7)) / 4]]
    )


def predict_curves(draw):
    fit, new = fit_and_new(draw)
    noise = share_of(fit["curves"].values.var(), 0.01, 0.5)
    routes = {"method": pick(["conditional", "integration"]), "new_times": pick(["fdapace", "exact"])}
    arguments = some(draw, n_components=st.integers(1, 2), sigma2=noise, **routes)
    if arguments.get("method") == "integration":  # R has nothing to compare with beyond its grid, or off its route
        fit["options"].pop("outPercent", None)
        return {"fit": fit, "X": fit["curves"][:4], **arguments, "new_times": "fdapace"}
    return {"fit": fit, "X": new, **arguments}


def fitted_curves(draw):
    fit, new = fit_and_new(draw)
    arguments = some(draw, X=st.just(new), n_components=st.integers(0, 2), derivative=st.integers(1, 2))
    if "derivative" in arguments:
        arguments |= some(draw, bandwidth=share_of(np.ptp(fit["curves"].times), 0.1, 0.5), kernel=pick(KERNELS))
    return {"fit": fit, **arguments}


def reconstruct(draw):
    bands = {"level": pick([0.5, 0.9, 0.99]), "band": pick(["simultaneous"]), "variance": pick(["kept"])}
    return {"fit": fit_and_new(draw, methodXi="CE")[0], **some(draw, n_components=st.integers(1, 2), **bands)}


def select_components(draw):
    criterion = draw(pick(["fve", "aic", "bic", 1, 4]))
    share = some(draw, fve=pick([0.5, 0.8, 0.9, 0.98])) if criterion == "fve" else {}
    return {"fit": fit_and_new(draw)[0], "criterion": criterion, **share}


def derivatives(draw):
    method = draw(pick(["fpc", "fpc1", "dpc"]))
    fit = fit_and_new(draw, **({} if method == "fpc" else {"outPercent": None, "usergrid": None}))[0]
    widths = share_of(np.ptp(fit["curves"].times), 0.15, 0.6)
    smoothing = draw(pick([(), ("bandwidth",), ("bw_mean", "bw_cov")]))
    arguments = {name: draw(widths) for name in smoothing} | (some(draw, kernel=pick(KERNELS)) if smoothing else {})
    return {"fit": fit, "method": method, "order": draw(pick([1, 2])) if method == "fpc" else 1, **arguments}


def smooth_curve(draw):
    rng, n, (origin, span), (level, unit) = map(draw, (GENERATORS, st.integers(3, 120), UNITS_OF_TIME, UNITS_OF_VALUE))
    x, degree = places(draw, rng, n), draw(pick([0, 1, 1, 2, 3]))
    y = level + unit * (np.sin(5 * x) + rng.normal(0, 0.3, n))
    y[1:][rng.random(n - 1) < draw(pick([0, 0, 0.1]))] = np.nan
    arguments = {"x": origin + span * x, "y": y, "bandwidth": draw(share_of(span, 0.03, 0.6)), "degree": degree}
    at, weights = st.just(origin + span * rng.uniform(-0.05, 1.05, 15)), st.just(rng.integers(1, 9, n) / 2)
    return arguments | some(draw, at=at, weights=weights, kernel=pick(KERNELS), derivative=st.integers(0, degree))


def smooth_surface(draw):
    rng, n, (origin, span), (level, unit) = map(draw, (GENERATORS, st.integers(20, 90), UNITS_OF_TIME, UNITS_OF_VALUE))
    s, t, degree = places(draw, rng, n), places(draw, rng, n), draw(pick([1, 1, 2]))
    values = level + unit * (np.sin(3 * s) * t + rng.normal(0, 0.3, n))
    values[rng.random(n) < draw(pick([0, 0, 0, 0.1]))] = np.nan
    kernel, derivative = draw(MOSTLY_GAUSS), draw(pick([(0, 0), (0, 0), (1, 0), (0, 1), (degree - 1,) * 2]))
    widths = share_of(span, 0.04, 0.5) if kernel == "gauss" else share_of(span, 0.3, 1.2)
    arguments = {"s": origin + span * s, "t": origin + span * t, "values": values, "kernel": kernel, "degree": degree}
    arguments |= {"bandwidth": np.array([draw(widths), draw(widths)]), "derivative": np.array(derivative)}
    arguments |= some(draw, weights=st.just(rng.integers(draw(pick([0, 1, 1])), 9, n) / 2))
    grids = [origin + span * np.linspace(0, 1, size) for size in (9, 12)]
    where = [{}, {"s_grid": grids[0], "t_grid": grids[1]}]
    if derivative[0] == derivative[1]:
        where.append({"s_grid": grids[0], "t_grid": grids[0], "mirror": True})
    where += [{"at": origin + span * np.c_[rng.uniform(*np.quantile([s, t], [0.4, 0.6]), (2, 6)).T]}]
    return arguments | draw(pick(where))


def convert_support(draw):
    rng, size, (origin, span), (level, unit) = map(
        draw, (GENERATORS, st.integers(2, 30), UNITS_OF_TIME, UNITS_OF_VALUE)
    )
    knots = origin + span * draw(pick([np.linspace(0, 1, size), np.sort(rng.random(size))]))
    inner = np.sort(rng.uniform(knots[0], knots[-1], draw(st.integers(1, 20))))
    targets = draw(
        pick([inner, np.linspace(knots[0], knots[-1], 11), knots, inner, np.r_[inner, knots[-1] + span / 9]])
    )
    shapes = {"mean": size, "functions": (size, 3), "covariance": (size, size), "cross_covariance": (size, size)}
    name = draw(pick(list(shapes)))
    return {"from_grid": knots, "to_grid": targets, name: level + unit * rng.normal(size=shapes[name])}


def mean_curve(draw):
    X = draw(strategies.curves(max_size=35))
    return {"X": X, "pace": options_for(draw, X, searches=True)}


covariance_surface = mean_curve


def mean_interval(draw):
    X = draw(strategies.curves(max_size=35))
    options = {name: value for name, value in options_for(draw, X, searches=True).items() if name != "userMu"}
    count = draw(st.integers(2, 5) if "methodBwMu" in options else st.integers(10, 40))
    return {"X": X, "pace": options, "n_resamples": count, **some(draw, level=pick([0.5, 0.8, 0.99]))}


def cross_covariance(draw):
    route = draw(pick(["given"] * 6 + ["dense", "dense", "auto", "l-bfgs-b", "grid"]))
    designs = ("dense", "dense_missing") if route == "dense" else (*SPARSE, "dense_missing")
    X = draw(strategies.curves(min_size=10, max_size=24 if route == "given" else 12, designs=designs))
    Y = companion(draw, X, same_visits=route == "dense" or draw(st.booleans()))
    if route == "dense":
        return {"X": X, "Y": Y, "smoother": "none"}
    arguments = {"X": X, "Y": Y, **some(draw, x_mean=means_for(X), y_mean=means_for(Y), remove_diagonal=st.just(True))}
    if route != "given":
        return arguments | {"search": route}
    kernel = draw(MOSTLY_GAUSS)
    widths = share_of(np.ptp(X.times), *((0.05, 0.4) if kernel == "gauss" else (0.3, 0.9)))
    return arguments | {"kernel": kernel, "bandwidth": np.array([draw(widths), draw(widths)])}


def scalar_cross_covariance(draw):
    route, rng, (level, unit) = map(draw, (pick(["given", "given", "search", "dense"]), GENERATORS, UNITS_OF_VALUE))
    X = draw(strategies.curves(max_size=35, designs=("dense", "dense_missing") if route == "dense" else SPARSE))
    z = level + unit * (standard([curve.values.mean() for curve in X]) + rng.normal(size=len(X)))
    z[3:][rng.random(len(X) - 3) < draw(pick([0, 0, 0, 0.1]))] = np.nan
    if route == "dense":
        return {"X": X, "z": z, "smoother": "none"}
    grid = st.just(np.linspace(X.times.min(), X.times.max(), 15))
    arguments = {"X": X, "z": z, **some(draw, x_mean=means_for(X), z_mean=st.just(level + unit / 3), grid=grid)}
    if route == "search":
        return arguments
    return arguments | {"bandwidth": draw(share_of(np.ptp(X.times), 0.05, 0.6)), "kernel": draw(MOSTLY_GAUSS)}


def cross_correlation(draw):
    rng, rows, columns = map(draw, (GENERATORS, st.integers(2, 12), st.integers(1, 9)))
    units = np.repeat([draw(UNITS_OF_VALUE)[1], draw(UNITS_OF_VALUE)[1]], [rows, columns])
    whole = np.cov(rng.normal(size=(rows + columns, 30))) * np.outer(units, units)
    whole[0, 0] *= draw(pick([1] * 9 + [-1]))
    first, second = (draw(pick([part, part.diagonal()])) for part in (whole[:rows, :rows], whole[rows:, rows:]))
    cross = whole[:rows, rows:] if columns > 1 else whole[:rows, rows]
    return {"covariance": cross, "x_variance": first, "y_variance": second if columns > 1 else whole[-1, -1]}


def subjects(draw, least, most):
    cohorts = strategies.labelled_cohorts(least, most).map(lambda pair: pair[0])
    return draw(strategies.curves(min_size=least, max_size=most).map(as_cohort) | cohorts)


def method_for(draw, X):
    options = options_for(draw, X) | {"maxK": draw(st.integers(3, 5))}
    return {"options": options, "new_times": draw(pick(["fdapace", "fdapace", "exact"]))}


def fpc_regressor(draw):
    everyone, rng, (level, unit) = subjects(draw, 34, 44), draw(GENERATORS), draw(UNITS_OF_VALUE)
    X, first = everyone[:-4], everyone[:-4].curves(everyone.markers[0])
    y = level + unit * (standard([curve.values.mean() for curve in first]) + 2 * rng.normal(size=len(X)))
    methods = [method_for(draw, X.curves(name)) for name in X.markers]
    return {"X": X, "y": y, "methods": methods, "new": everyone[-4:], "n_permutations": draw(pick([0, 0, 15]))}


def fpc_curve_regressor(draw):
    arguments = fpc_regressor(draw)
    response = companion(draw, arguments["X"].curves(arguments["X"].markers[0]), draw(st.booleans()))
    return arguments | {"y": response, "methods": [*arguments["methods"], method_for(draw, response)]}


def concurrent_regression(draw):
    first, rng = draw(strategies.curves(max_size=35)), draw(GENERATORS)
    first = Curves(first.times, first.values, first.offsets, np.arange(len(first)))
    diagonal, span, n = draw(pick(["none", "none", "cross", "all"])), np.ptp(first.times), len(first)
    markers = {"first": first} | some(draw, second=st.just(companion(draw, first, diagonal != "none", 1)))
    covariates = some(draw, age=st.just(rng.normal(50, 10, n)), sex=st.just(np.resize(["f", "m", "m"], n)))
    X, kernel = Cohort.from_curves(markers, covariates or None), draw(MOSTLY_GAUSS)
    arguments = {"X": X, "Y": companion(draw, first, diagonal != "none"), "kernel": kernel, "diagonal": diagonal}
    arguments |= {"error": diagonal != "all" and draw(st.booleans()), **some(draw, bw_mean=share_of(span, 0.05, 0.4))}
    arguments["bw_cov"] = draw(share_of(span, *((0.08, 0.4) if kernel == "gauss" else (0.4, 0.9))))
    return arguments | {"grid": first.times.min() + span * np.linspace(0.05, 0.95, draw(st.integers(2, 11)))}


def fpc_clusterer(draw):
    is_mixture, k = draw(st.booleans()), draw(pick([2, 2, 3, 1]))
    designs = {} if is_mixture else {"designs": ("dense", "dense", "dense_missing", "short")}
    X = draw(strategies.curves(min_size=40, max_size=60, **designs))
    if is_mixture:
        return {"X": X, "n_clusters": k, "pace": options_for(draw, X) | {"maxK": draw(st.integers(1, 3))}}
    each = {"FVEthreshold": draw(pick([0.6, 0.9])), **some(draw, shrink=st.just(True), methodXi=st.just("IN"))}
    settings = {"cluster_pace": each, "max_iter": draw(pick([2, 10])), **some(draw, kmeans_seed=st.integers(1, 99))}
    return {"X": X, "n_clusters": k, "method": "kcfc", "pace": {"FVEthreshold": 0.9}, **settings}


def fpca_inputs(draw):
    rng, n, gaps = draw(GENERATORS), draw(st.integers(4, 40)), draw(pick([0, 0, 0.15]))
    flags = some(draw, drop_missing=st.just(True), sort=st.just(True), deduplicate=st.just(True))
    rows = {"ids": rng.integers(1, 7, n) * 1.0, "times": rng.integers(0, 9, n) / 4, "values": rng.normal(size=n)}
    if draw(st.booleans()):
        return {"times": rows["times"], "values": rng.normal(size=(3, n)), **flags}
    rows[draw(pick(list(rows)))][1:][rng.random(n - 1) < gaps] = np.nan
    return rows | flags


POINT_COUNTS = pick([1, 4, np.arange(1.0, 6), np.array([2.0, 7])])
BASIS = pick(BASES)


def sample_visits(draw):
    rng, size, (origin, span) = map(draw, (GENERATORS, st.integers(20, 60), UNITS_OF_TIME))
    values, times = rng.normal(size=(draw(st.integers(1, 9)), size)), origin + span * np.sort(rng.random(size))
    values[rng.random(values.shape) < draw(pick([0, 0.1]))] = np.nan
    how = draw(pick([{}, {"apart": True}, {"fragment": 0.05}, {"fragment": 0.6}]))
    times[1] = times[draw(pick([1, 0]))]
    counts = POINT_COUNTS | st.just(np.arange(0.0, 4)) if not how else POINT_COUNTS
    return {"values": values, "times": times, "n_points": draw(counts), **how}


def wiener(draw):
    times = st.just(draw(GENERATORS).random(12))
    return some(draw, n=st.integers(1, 9), times=times, n_points=POINT_COUNTS, n_components=st.integers(1, 70))


def process(draw):
    eigenvalues = draw(GENERATORS).exponential(3, draw(st.integers(1, 6)))
    components = draw(pick([{}, {"n_components": len(eigenvalues)}, {"eigenvalues": eigenvalues}]))
    return {"n": draw(st.integers(2, 12)), **components, **some(draw, sigma=pick([0.0, 0.3, 20.0]), basis=BASIS)}


def make_dense_gp(draw):
    size = draw(st.integers(18, 40))
    return process(draw) | {"n_grid": size} | some(draw, mean=st.just(np.sin(np.arange(size))))


def make_sparse_gp(draw):
    mean = st.just([np.linspace(0, 1, 6), draw(GENERATORS).normal(size=6)])
    return process(draw) | some(draw, n_points=POINT_COUNTS, mean=mean)


def create_basis(draw):
    times = st.just(draw(GENERATORS).uniform(-0.1, 1.1, draw(st.integers(1, 12))))
    return {"n_functions": draw(st.integers(1, 30)), **some(draw, times=times, kind=BASIS)}


def _units(build):
    return st.composite(lambda draw: build(draw))()


UNITS = {kind: st.builds(unit, _units(globals()[kind]), st.integers(0, 999)) for kind, unit in PORT_UNITS.items()}
