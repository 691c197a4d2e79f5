"""Saved models: a zip of JSON and raw arrays, without pickle. docs/formats.md describes the format."""

import dataclasses
import json
import zipfile
import zlib
from typing import Any

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator
from sklearn.utils.validation import check_is_fitted

from .._files import PathLike, atomic_write
from .._version import __version__
from ..classifiers.base import OneClass
from ..classifiers.boosting import Boosted
from ..classifiers.discriminant import Discriminant
from ..classifiers.forest import Forest
from ..classifiers.logistic import Logistic
from ..classifiers.naive_bayes import NaiveBayes
from ..classifiers.trees import Trees
from ..ensemble.aggregation import Aggregator
from ..ensemble.estimators import BaggedFPCClassifier, FPCClassifier
from ..ensemble.member import Member
from ..errors import FileFormatError, SizeLimitError
from ..glm.estimator import BayesGLMClassifier
from ..likelihood.basis import Basis
from ..likelihood.estimator import LikelihoodClassifier
from ..likelihood.model import Mixture
from ..pace.estimator import PACE
from ..pace.model import Model
from ..pace.scores import Components
from ..rrandom import RRandom
from .source import require_size, unpacked_size

FORMAT, VERSION = "pyfdagg-model", 1
MAX_MODEL_BYTES = 4 * 2**30

# The names here, and these classes' fields, are the format: a change to either needs a new version and a migration.
_ESTIMATORS: dict[str, Any] = {
    "PACE": PACE,
    "FPCClassifier": FPCClassifier,
    "BaggedFPCClassifier": BaggedFPCClassifier,
    "BayesGLMClassifier": BayesGLMClassifier,
    "LikelihoodClassifier": LikelihoodClassifier,
}
_PARTS: dict[str, Any] = {
    "pace_model": Model,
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
}
_NAMES = {kind: name for name, kind in (_ESTIMATORS | _PARTS).items()}


def save(model: Any, path: PathLike) -> None:
    """Write a fitted estimator of this package. `path` is replaced only once the new file is complete."""
    if type(model) not in _ESTIMATORS.values():
        raise TypeError(f"save takes a native {', '.join(_ESTIMATORS)}; not {type(model).__name__}.")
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
    with open(path, "rb") as stream:
        zipped = stream.read(2) == b"PK"
        try:
            with zipfile.ZipFile(stream) as archive:
                require_size(unpacked_size(archive), path, 2 * MAX_MODEL_BYTES)
                manifest = json.loads(archive.read("model.json")) if "model.json" in archive.namelist() else None
                if not isinstance(manifest, dict) or manifest.get("format") != FORMAT:
                    raise FileFormatError(f"{path} is not a pyfdagg model.")
                if manifest["version"] > VERSION:
                    raise FileFormatError(
                        f"{path} has format version {manifest['version']}, from a newer pyfdagg; "
                        f"this one reads up to version {VERSION}. Upgrade pyfdagg."
                    )
                model = _decode(manifest["model"], archive.read("arrays.bin"))
                check_is_fitted(model)
                return model
        except (FileFormatError, SizeLimitError):
            raise
        except (
            zipfile.BadZipFile,
            zlib.error,
            EOFError,
            OSError,
            RuntimeError,
            ValueError,
            LookupError,
            TypeError,
            AttributeError,
        ):
            raise FileFormatError(f"{path} is {'truncated or damaged' if zipped else 'not a pyfdagg model'}.") from None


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
    if type(value) not in _NAMES:
        raise TypeError(
            f"This model holds a {type(value).__name__}, which has no pickle-free form. "
            "Use a classifier of this package, with text or numbers as labels, or pickle the model."
        )
    fields = (
        vars(value)
        if isinstance(value, BaseEstimator)
        else {f.name: getattr(value, f.name) for f in dataclasses.fields(value)}
    )
    return {"object": _NAMES[type(value)], "fields": {name: _encode(item, arrays) for name, item in fields.items()}}


def _decode(node: Any, arrays: bytes) -> Any:
    if not isinstance(node, dict):
        return node
    if "array" in node:
        flat = np.frombuffer(arrays, np.dtype(node["array"]), int(np.prod(node["shape"])), node["offset"])
        return flat.reshape(node["shape"], order=node["order"]).copy(order=node["order"])
    if "dict" in node:
        return {name: _decode(item, arrays) for name, item in node["dict"].items()}
    if "object" not in node:
        ((kind, items),) = node.items()
        found = [_decode(item, arrays) for item in items]
        return {"list": found, "tuple": tuple(found), "objects": np.fromiter(found, object, len(found))}[kind]
    fields = _decode({"dict": node["fields"]}, arrays)
    if node["object"] in _PARTS:
        part = _PARTS[node["object"]](**fields)
        if hasattr(part, "check"):
            part.check()
        return part
    estimator = _ESTIMATORS[node["object"]]()
    vars(estimator).update(fields)
    return estimator
