"""Saved models: a zip of JSON and raw arrays, without pickle. docs/formats.md describes the format."""

import dataclasses
import json
import math
import types
import typing
import warnings
import zipfile
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ..._files import PathLike, atomic_write
from ..._numeric import Array
from ..._stored import class_named
from ..._stored_names import ESTIMATORS
from ..._version import __version__
from ...classify.ensemble.aggregation import Aggregator
from ...classify.ensemble.joint import JointMember, Part
from ...classify.ensemble.member import Member
from ...classify.ensemble.predictors import BaggedPredictor, SinglePredictor
from ...classify.learners.base import Fitted, OneClass
from ...classify.learners.boosting import Boosted
from ...classify.learners.discriminant import Discriminant
from ...classify.learners.forest import Forest
from ...classify.learners.levels import WithLevels
from ...classify.learners.logistic import Logistic
from ...classify.learners.naive_bayes import NaiveBayes
from ...classify.learners.trees import Trees
from ...classify.likelihood.marker import MarkerModel
from ...classify.likelihood.model import Mixture
from ...classify.likelihood.pool import Pool, Witness
from ...classify.likelihood.predictor import LikelihoodPredictor
from ...data.cohort import Cohort
from ...data.curves import Curves
from ...data.screening.coding import LevelCoding, NumberCoding
from ...data.screening.roster import Roster
from ...data.screening.summary import Norms, TrainingSummary, Trend, Usual
from ...errors import FileFormatError, SizeLimitError
from ...fda.mixed.model import MixedModel
from ...fda.mixed.spread import Spread
from ...fda.pace.model import Model
from ...numerics.scores import Components
from ...numerics.spline_basis import Basis
from ...rlang.random import RRandom
from ..formats.source import require_size, unpacked_size

FORMAT, VERSION = "pyfdagg-model", 5
MAX_MODEL_BYTES = 4 * 2**30

# The names here, and these classes' fields, are the format: a change to either needs a new version and a migration.
_TRANSFORMERS = ("PACE", "MixedFPCA")
_PREDICTORS = {
    "FPCClassifier": SinglePredictor,
    "BaggedFPCClassifier": BaggedPredictor,
    "LikelihoodClassifier": LikelihoodPredictor,
}
_PARTS: dict[str, Any] = {
    "pace_model": Model,
    "mixed_model": MixedModel,
    "spread": Spread,
    "components": Components,
    "member": Member,
    "aggregator": Aggregator,
    "one_class": OneClass,
    "logistic": Logistic,
    "discriminant": Discriminant,
    "naive_bayes": NaiveBayes,
    "forest": Forest,
    "boosted": Boosted,
    "trees": Trees,
    "basis": Basis,
    "mixture": Mixture,
    "training_summary": TrainingSummary,
    "norms": Norms,
    "trend": Trend,
    "usual": Usual,
    "roster": Roster,
    "number_coding": NumberCoding,
    "level_coding": LevelCoding,
    "joint_member": JointMember,
    "part": Part,
    "with_levels": WithLevels,
    "marker_model": MarkerModel,
    "witness": Witness,
    "pool": Pool,
}
_PART_NAMES = {kind: name for name, kind in _PARTS.items()}


def save(model: Any, path: PathLike) -> None:
    """Write a fitted estimator of this package. `path` is replaced only once the new file is complete."""
    from sklearn.utils.validation import check_is_fitted

    if not _is_estimator(model):
        raise TypeError(f"save takes a native {', '.join(ESTIMATORS)}; not {type(model).__name__}.")
    check_is_fitted(model)
    arrays = bytearray()
    manifest = {"format": FORMAT, "version": VERSION, "written_by": __version__, "model": _encode(model, arrays)}
    if len(arrays) > MAX_MODEL_BYTES:
        raise SizeLimitError(
            f"The model takes over {MAX_MODEL_BYTES // 2**30} GiB, which is the limit. Use fewer resamples."
        )
    with atomic_write(path) as stream, zipfile.ZipFile(stream, "w") as archive:
        for name, content in (("model.json", json.dumps(manifest)), ("arrays.bin", bytes(arrays))):
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 1)


def load(path: PathLike) -> Any:
    """Read what `save` wrote. Its predictions are bit for bit those of the model that was saved."""
    return _load(path, only_to_predict=False)


def load_to_predict(path: PathLike) -> Any:
    """The same, but a classifier of curves has nothing of scikit-learn's, which spares importing it."""
    return _load(path, only_to_predict=True)


def _load(path: PathLike, only_to_predict: bool) -> Any:
    with open(path, "rb") as stream:
        zipped = stream.read(2) == b"PK"
        try:
            with zipfile.ZipFile(stream) as archive:
                require_size(unpacked_size(archive), path, 2 * MAX_MODEL_BYTES)
                tree = _manifest(archive, path)["model"]
                is_light = only_to_predict and tree["object"] in _PREDICTORS
                model = _decode(tree, archive.read("arrays.bin"), _predictor if is_light else _estimator)
            _try_out(model, tree["object"])
            return model
        except (FileFormatError, SizeLimitError, MemoryError, ImportError):
            raise
        except Exception:  # what is damaged fails in many ways, and so do the libraries that it reaches
            raise FileFormatError(f"{path} is {'truncated or damaged' if zipped else 'not a pyfdagg model'}.") from None


def _manifest(archive: zipfile.ZipFile, path: PathLike) -> dict[str, Any]:
    manifest = json.loads(archive.read("model.json")) if "model.json" in archive.namelist() else None
    if not isinstance(manifest, dict) or manifest.get("format") != FORMAT:
        raise FileFormatError(f"{path} is not a pyfdagg model.")
    if manifest["version"] > VERSION:
        raise FileFormatError(
            f"{path} has format version {manifest['version']}, from a newer pyfdagg; "
            f"this one reads up to version {VERSION}. Upgrade pyfdagg."
        )
    return manifest


def _estimator(name: str) -> Any:
    return class_named(name)


def _predictor(name: str) -> Any:
    """The transformer inside a classifier only tells how it was fitted."""
    return types.SimpleNamespace if name in _TRANSFORMERS else _PREDICTORS[name]


def _is_estimator(value: Any) -> bool:
    return type(value).__name__ in ESTIMATORS and type(value) is _estimator(type(value).__name__)


def _try_out(model: Any, name: str) -> None:
    """A model whose parts do not fit together must fail now, and not with an obscure error at its first use."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if name == "BayesGLMClassifier":
            fits = _is_for_each_class(model.predict_proba(np.zeros((1, model.n_features_in_))), model)
        elif name in _TRANSFORMERS:
            fits = _transforms(model)
        elif name == "CohortFPCA":
            width = len(model.get_feature_names_out())
            fits = (
                model.transform(_any_subject(model)).shape == (1, width) and list(model.pace_) == model._roster.markers
            )
            fits = fits and all(map(_transforms, model.pace_.values()))
        elif name.endswith("Regressor"):
            methods = model.pace_.values() if isinstance(model.pace_, dict) else [model.pace_]
            fits = model.predict(_any_subject(model)).shape == (1, *model.fitted_.shape[1:])
            fits = fits and all(map(_transforms, methods)) and isinstance(model.coef_, type(model.grid_))
        else:
            fits = _is_for_each_class(model.predict_proba(_any_subject(model)), model)
    if not fits or not isinstance(getattr(model, "columns_", {}), dict):
        raise ValueError("its parts do not fit together")


def _transforms(model: Any) -> bool:
    curve = _any_curve(model.grid_)
    fits = model.reconstruct(curve).lower.shape == (1, len(model.grid_)) and len(model.transform(curve)) == 1
    return fits and len(model.predict_visits(curve, [curve.times])) == len(curve.times)


def _any_subject(model: Any) -> Curves | Cohort:
    if (roster := model._roster) is None:
        return _any_curve(model.time_range_)
    markers = dict(zip(roster.markers, map(_any_curve, np.atleast_2d(model.time_range_)), strict=True))
    return Cohort.from_curves(markers, pd.DataFrame({coding.name: np.nan for coding in roster.codings}, [0]))


def _any_curve(times: Array) -> Curves:
    return Curves.from_lists([np.linspace(times[0], times[-1], 4)[1:3]], [[1, 1]])


def _is_for_each_class(probabilities: Array, model: Any) -> bool:
    return probabilities.shape == (1, *model.classes_.shape)


def _encode(value: Any, arrays: bytearray) -> Any:
    if isinstance(value, np.generic):
        value = value.item()
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, np.random.Generator | np.random.RandomState | RRandom):
        return None  # a spent stream plays no part in predictions
    if isinstance(value, pd.Series | pd.Index | pd.DataFrame):
        value = value.to_numpy()
    if isinstance(value, np.ndarray) and value.dtype.kind in "OT":
        return {"objects": [_encode(item, arrays) for item in value.tolist()]}
    if isinstance(value, np.ndarray):
        order = "F" if np.isfortran(value) else "C"  # the layout can change how BLAS rounds
        stored = value.astype(value.dtype.newbyteorder("<"))
        entry = {"array": stored.dtype.str, "shape": value.shape, "order": order, "offset": len(arrays)}
        arrays += stored.tobytes(order)  # type: ignore[arg-type]
        return entry
    if isinstance(value, list | tuple):
        return {"tuple" if isinstance(value, tuple) else "list": [_encode(item, arrays) for item in value]}
    if isinstance(value, dict):
        return {"dict": {name: _encode(item, arrays) for name, item in value.items()}}
    if _is_estimator(value):
        name, fields = type(value).__name__, vars(value)
    elif type(value) in _PART_NAMES:
        name, fields = _PART_NAMES[type(value)], {f.name: getattr(value, f.name) for f in dataclasses.fields(value)}
    else:
        raise TypeError(
            f"This model holds a {type(value).__name__}, which has no pickle-free form. "
            "Use a classifier of this package, with text or numbers as labels, or pickle the model."
        )
    return {"object": name, "fields": {field: _encode(item, arrays) for field, item in fields.items()}}


def _decode(node: Any, arrays: bytes, class_of: Callable[[str], Any]) -> Any:
    if not isinstance(node, dict):
        return node
    if "array" in node:
        flat = np.frombuffer(arrays, np.dtype(node["array"]), math.prod(map(int, node["shape"])), node["offset"])
        return flat.reshape(node["shape"], order=node["order"]).copy(order=node["order"])
    if "dict" in node:
        return {name: _decode(item, arrays, class_of) for name, item in node["dict"].items()}
    if "object" not in node:
        ((kind, items),) = node.items()
        found = [_decode(item, arrays, class_of) for item in items]
        return {"list": found, "tuple": tuple(found), "objects": np.fromiter(found, object, len(found))}[kind]
    fields = _decode({"dict": node["fields"]}, arrays, class_of)
    if node["object"] in _PARTS:
        return _checked(_PARTS[node["object"]](**fields))
    estimator = class_of(node["object"])()
    vars(estimator).update(fields)
    return estimator


def _checked(part: Any) -> Any:
    """The kernels check neither types nor bounds."""
    for field in dataclasses.fields(part):
        if not _is_a(getattr(part, field.name), field.type):
            raise TypeError(f"{field.name} has another type")
    if hasattr(part, "check"):
        part.check()
    return part


def _is_a(value: Any, declared: Any) -> bool:
    if typing.get_origin(declared) in (typing.Union, types.UnionType):
        return any(_is_a(value, option) for option in typing.get_args(declared))
    if typing.get_origin(declared) is list:
        return isinstance(value, list) and all(_is_a(item, *typing.get_args(declared)) for item in value)
    if declared == Array:
        return isinstance(value, np.ndarray) and value.dtype in (np.float64, np.int64, np.int32, np.uint32)
    if declared is Fitted:
        return hasattr(value, "singular")
    return isinstance(value, int | float if declared in (float, bool) else declared)
