"""Pickles of pyfdagg 0.1.0 name each class by the module that it was in. This lets Python find it there still."""

import importlib.machinery
import sys
from types import ModuleType
from typing import Any

_PACKAGE = "pyfdagg."
# By module: each class that a pickle can hold, with its name in `_stored_names`. The list never grows.
_FORMER = {
    "bridge.ports": {"FPCRegressor": "FPCRegressor in R", "FPCCurveRegressor": "FPCCurveRegressor in R"},
    "classifiers.base": {"OneClass": "one_class"},
    "classifiers.boosting": {"Boosted": "boosted"},
    "classifiers.discriminant": {"Discriminant": "discriminant"},
    "classifiers.forest": {"Forest": "forest"},
    "classifiers.levels": {"WithLevels": "with_levels"},
    "classifiers.logistic": {"Logistic": "logistic"},
    "classifiers.naive_bayes": {"NaiveBayes": "naive_bayes"},
    "classifiers.registry": {"Foreign": "foreign_classifier"},
    "classifiers.trees": {"Trees": "trees"},
    "cohort": {"Cohort": "Cohort"},
    "crosscov.curves": {"CrossCovariance": "cross_covariance"},
    "crosscov.scalar": {"ScalarCrossCovariance": "scalar_cross_covariance"},
    "curves": {"Curves": "Curves", "Curve": "curve", "Counted": "counted_id"},
    "ensemble.aggregation": {"Aggregator": "aggregator"},
    "ensemble.estimators": {"FPCClassifier": "FPCClassifier", "BaggedFPCClassifier": "BaggedFPCClassifier"},
    "ensemble.joint": {"JointMember": "joint_member", "Part": "part"},
    "ensemble.member": {"Member": "member"},
    "fitcheck.result": {"FitCheck": "fit_check"},
    "formula.design": {"Design": "design", "Coding": "contrast_coding"},
    "formula.evaluation": {"Memory": "memory"},
    "formula.functions.bases": {"Polynomials": "polynomials", "Scaling": "scaling", "Rescaling": "rescaling"},
    "formula.functions.dates": {"Elapsed": "elapsed"},
    "formula.functions.factors": {"Levels": "levels", "Interaction": "interaction", "Intervals": "intervals"},
    "formula.functions.groups": {"GroupSummaries": "group_summaries"},
    "formula.functions.splines": {"Spline": "spline"},
    "formula.functions.summaries": {"Summary": "summary"},
    "formula.syntax": {"Call": "call", "Name": "name"},
    "formula.terms": {"Terms": "terms"},
    "io.cohort_reader": {"CohortData": "cohort_data"},
    "io.doubts": {"Caution": "caution"},
    "io.reader": {"CurveData": "curve_data"},
    "likelihood.estimator": {"LikelihoodClassifier": "LikelihoodClassifier"},
    "likelihood.marker": {"MarkerModel": "marker_model"},
    "likelihood.model": {"Mixture": "mixture"},
    "likelihood.pool": {"Witness": "witness", "Pool": "pool"},
    "markers.transformer": {"CohortFPCA": "CohortFPCA"},
    "mixed.estimator": {"MixedFPCA": "MixedFPCA"},
    "mixed.model": {"MixedModel": "mixed_model"},
    "mixed.spread": {"Spread": "spread"},
    "pace.derivatives": {"Derivatives": "derivatives"},
    "pace.estimator": {"PACE": "PACE"},
    "pace.fitted": {"Prediction": "prediction"},
    "pace.model": {"Model": "pace_model"},
    "pace.scores": {"Components": "components"},
    "pace.selection": {"Selection": "selection"},
    "pace.transformer": {"Reconstruction": "reconstruction"},
    "regression.concurrent": {"ConcurrentFit": "concurrent_fit"},
    "regression.estimators": {"FPCRegressor": "FPCRegressor", "FPCCurveRegressor": "FPCCurveRegressor"},
    "rrandom": {"RRandom": "RRandom"},
    "rvalues.origins": {
        "RCode": "RCode",
        "_Int": "r_int",
        "_Float": "r_float",
        "_Complex": "r_complex",
        "_Text": "r_text",
        "_Bytes": "r_bytes",
        "_List": "r_list",
        "_Dict": "r_dict",
        "_Date": "r_date",
    },
    "rvalues.value": {"RValue": "r_value", "Kind": "r_kind"},
    "screening.coding": {"NumberCoding": "number_coding", "LevelCoding": "level_coding"},
    "screening.roster": {"Roster": "roster"},
    "screening.summary": {"TrainingSummary": "training_summary", "Norms": "norms", "Trend": "trend", "Usual": "usual"},
    "smoothers.estimates": {"MeanCurve": "mean_curve", "CovarianceSurface": "covariance_surface"},
    "smoothers.interval": {"MeanInterval": "mean_interval"},
    "splines.basis": {"Basis": "basis"},
    "study.audit_result": {"Audit": "audit"},
}
_ENCLOSING = {module.rsplit(".", depth)[0] for module in _FORMER for depth in (1, 2)}


class _FormerModules:
    """Python asks it last, so only about modules that no longer exist."""

    def find_spec(self, name: str, *_: object) -> importlib.machinery.ModuleSpec | None:
        module = name.removeprefix(_PACKAGE)
        if module == name or not (module in _FORMER or module in _ENCLOSING):
            return None
        loader: Any = self
        return importlib.machinery.ModuleSpec(name, loader, is_package=module not in _FORMER)

    def create_module(self, _: object) -> None:
        """Python's own kind of module will do."""

    def exec_module(self, module: ModuleType) -> None:
        from ._stored import class_named

        for former, name in _FORMER.get(module.__name__.removeprefix(_PACKAGE), {}).items():
            setattr(module, former, class_named(name))


def install() -> None:
    finder: Any = _FormerModules()
    sys.meta_path.append(finder)
