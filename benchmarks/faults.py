"""The faults that seeded_faults.py plants. Each is a description, a file, a right piece of it, and a wrong one."""

from dataclasses import dataclass

CORE = [
    (
        "n for n - 1 in the dense covariance",
        "fda/pace/covariance.py",
        "products / (sample.size - 1)",
        "products / sample.size",
    ),
    ("a wrong kernel constant in GCV", "fda/pace/bandwidth.py", '"gauss": 0.398942280401433', '"gauss": 1.0'),
    ("a wrong quartic kernel", "numerics/kernels.py", "(1 - square) ** 2", "1 - square**2"),
    ("K components in place of all", "fda/pace/fit.py", "curves, basis, count, kept,", "curves, basis, count, count,"),
    ("squares left among the products", "numerics/plane_moments.py", "if raw.diagonal:", "if True:"),
    ("natural spline ends", "numerics/interpolation.py", "-first * (x[1] - x[0]), 1.0", "0.0, 0.0"),
    ("eigenvalues scaled by range / G", "numerics/eigen.py", "(len(grid) - 1)", "len(grid)"),
    ("no sign rule", "numerics/eigen.py", "mean @ vectors >= 0", "vectors[0] >= 0"),
    (
        "the noise averaged over the whole range",
        "fda/pace/covariance.py",
        "options.rotation_cut[1] - options.rotation_cut[0]",
        "1",
    ),
    (
        "weights ignored in the mean",
        "numerics/sample.py",
        "self.observation_weights * values, len(self.distinct)) / self.time_weights",
        "values, len(self.distinct)) / np.bincount(self.where)",
    ),
    ("folds not stratified", "fda/pace/folds.py", "n >= 5 * n_folds", "False"),
    ("one standard deviation for two in prior scales", "glm/priors.py", "result[j] = 2 * ", "result[j] = "),
    ("probit priors not widened", "glm/priors.py", "wider = 1.6", "wider = 1.0"),
    ("the intercept's prior at zero, not at the means", "glm/fit.py", "if intercept and prior.scaled:", "if False:"),
    (
        "LDA pooled over n, not n - classes",
        "classify/learners/discriminant.py",
        "counts.sum() - len(counts)",
        "counts.sum()",
    ),
    ("biased variances in naive Bayes", "classify/learners/naive_bayes.py", "counts - 1, 1", "counts, 1"),
    (
        "in-bag curves taken for out-of-bag",
        "classify/ensemble/bootstrap.py",
        "~draw.drawn",
        "draw.drawn",
    ),
]
READING = [
    (
        "SPSS's dates counted from 15 October",
        "io/formats/display_formats.py",
        '"1582-10-14", 1, whole',
        '"1582-10-15", 1, whole',
    ),
    ("Stata's times in seconds", "io/formats/display_formats.py", '"1960-01-01", 1e-3)', '"1960-01-01", 1)'),
    (
        "replicates dropped as copies",
        "io/layouts/repeats.py",
        '(visits.transform("min") == visits.transform("max"))',
        "True",
    ),
    ("--where reads < as <=", "io/layouts/filters.py", "operator.lt", "operator.le"),
    (
        "a blank cell counts for --where",
        "io/layouts/filters.py",
        "return equal[cells.codes]",
        "return (equal | cells.blank)[cells.codes]",
    ),
]
FORMULAS = [
    (
        "sd over n",
        "rlang/formula/functions/summaries.py",
        "squares.rest], len(numbers) - 1)",
        "squares.rest], len(numbers))",
    ),
    (
        "another type of quantile",
        "rlang/formula/functions/summaries.py",
        "1 + (len(numbers) - 1) * shares",
        "np.clip(len(numbers) * shares, 1, None)",
    ),
    (
        "cut closed on the other side",
        "rlang/formula/functions/factors.py",
        '"left" if self.right else "right"',
        '"right" if self.right else "left"',
    ),
    (
        "contr.sum with a last row of 0",
        "rlang/formula/functions/contrasts.py",
        "-np.ones(count - 1)",
        "np.zeros(count - 1)",
    ),
    ("scale over n", "rlang/formula/functions/bases.py", "max(1, len(column) - 1)", "len(column)"),
]
MIXED = [
    (
        "components not weighted by the trapezoid rule",
        "fda/mixed/fit.py",
        "np.sqrt(trapezoid_weights(grid))[:, None]",
        "np.sqrt(grid[1] - grid[0])",
    ),
    ("intervals without the noise", "fda/mixed/model.py", "dropped**2 + np.exp(design @ self.log_noise)", "dropped**2"),
    ("the likelihood in standardised units", "fda/mixed/model.py", " + np.log(self.basis.scale)", ""),
    ("eigenvalues left as their roots", "fda/mixed/estimator.py", "model.roots[:count] ** 2", "model.roots[:count]"),
    (
        "scores' covariances from the wrong side",
        "fda/mixed/model.py",
        "posterior.roots @ to_scores",
        "posterior.roots.mT @ to_scores",
    ),
    ("the dropped components ignored in the intervals", "fda/mixed/model.py", " + dropped**2 + ", " + "),
]
COHORTS = [
    ("AIC's price of a parameter", "classify/block_selection.py", "_PRICE = 2.5", "_PRICE = 2.0"),
    ("no price of entry", "classify/block_selection.py", "_ENTRY = 4.0", "_ENTRY = 0.0"),
    (
        "the best marker cut like the others",
        "classify/block_selection.py",
        "chosen = blocks[lead].columns\n",
        "chosen = blocks[lead].columns[: counts[lead]]\n",
    ),
    ("spreads about the mean", "classify/block_selection.py", "np.median(x[codes == c]", "np.mean(x[codes == c]"),
    ("a covariate's last row, unchecked", "data/covariates.py", "if len(differing) else None", "if False else None"),
]
PORTS = [
    ("a correlation over variances", "fda/crosscov/correlation.py", "return np.sqrt(variances)", "return variances"),
    ("FLM's intercept without the means", "fda/regression/least_squares.py", " - means @ slopes", ""),
    (
        "a p-value that counts the sample itself",
        "fda/regression/least_squares.py",
        "reached / n_permutations",
        "(reached + 1) / (n_permutations + 1)",
    ),
    ("one bandwidth for both orders of derivative", "fda/components/derivatives.py", "order * share * ", "share * "),
    (
        "a simultaneous band as wide as a pointwise one",
        "fda/components/transformer.py",
        '1 if band == "pointwise" else count',
        "1",
    ),
]
JUDGE = [
    ("NaN agrees with a number", "parity/judge.py", "np.isnan(a) & np.isnan(b)", "np.isnan(a) | np.isnan(b)"),
    (
        "a bound without a ceiling",
        "parity/judge.py",
        "np.minimum(widened, CEILING * np.maximum(own, CEILING_FLOOR * sizes))",
        "widened",
    ),
    ("a far tail taken for rounding", "parity/tolerances.py", "LEAST_ROUNDING = 1e-39", "LEAST_ROUNDING = 0.0"),
    (
        "any two errors make a clean pass",
        "parity/refusals.py",
        "if not _have_one_cause(str(ours), r_error):",
        "if False:",
    ),
    ("the fit in hand is not looked at", "parity/members/examination.py", " + judge_fit_in_hand(surface)", ""),
    ("fits in an environment are passed over", "parity/workspace.py", "if within_a_find:", "if True:"),
]


@dataclass(frozen=True)
class Area:
    faults: list[tuple[str, str, str, str]]
    suites: dict[str, list[str]]
    uses_r: bool = False  # the tests of a user's own function need R, though none of its packages from CRAN


RECORDINGS = {"recordings": ["tests/parity/test_recorded.py::test_case"]}
GENERATED = [
    "tests/parity/properties/test_transformed.py",
    "tests/parity/properties/test_invariants.py",
    "tests/fda/test_oracle.py",
]
OF_THE_JUDGE = [
    *(f"tests/parity/test_{name}.py" for name in ("judge", "workspaces", "members")),
    "tests/testing/test_worth.py",
]
OF_READING = [f"tests/io/test_{name}.py" for name in ("stat_files", "choices", "reader", "trials", "cohorts")]
OF_COHORTS = ["tests/classify/test_block_selection.py", "tests/data_model/test_cohort.py"]
AREAS = {
    "PACE, bayesglm and the classifiers": Area(CORE, RECORDINGS | {"generated inputs": GENERATED}),
    "Reading files": Area(READING, {"its tests": OF_READING}),
    "Formulas": Area(FORMULAS, {"its tests": ["tests/rlang"]}),
    "MixedFPCA": Area(MIXED, RECORDINGS | {"its tests": ["tests/fda/test_mixed.py"]}),
    "Cohorts": Area(COHORTS, RECORDINGS | {"its tests": OF_COHORTS}),
    "fdapace's other functions": Area(PORTS, RECORDINGS),
    "The judge": Area(JUDGE, {"its tests": OF_THE_JUDGE}, uses_r=True),
}
