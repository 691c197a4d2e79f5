"""Saved models: a zip of JSON and raw arrays, without pickle. docs/formats.md describes the format."""

import contextlib
import inspect
import json
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..._files import PathLike, atomic_write
from ..._stored import stored_name
from ..._stored_names import ESTIMATORS
from ..._version import __version__
from ...errors import FileFormatError, SizeLimitError, listed, warn
from ..formats.source import require_size, unpacked_size
from .contents import FORMAT, VERSION, Contents
from .nodes import Decoder, encode

MAX_MODEL_BYTES = 8 * 2**30
CLASSIFIERS_OF_CURVES = ("FPCClassifier", "BaggedFPCClassifier", "LikelihoodClassifier")
# What unsound contents can cause. Every type is checked, so a missing attribute or name is a fault of ours.
_OF_CONTENTS = (ValueError, TypeError, LookupError, ArithmeticError, RecursionError)


def save(model: object, path: PathLike) -> None:
    """Write `model`, a fitted estimator of this package. `path` is replaced only once the new file is complete."""
    from ..._sklearn import check_is_fitted

    if stored_name(type(model)) not in ESTIMATORS:
        raise TypeError(f"save takes a native {', '.join(ESTIMATORS)}; not {type(model).__name__}.")
    check_is_fitted(model)
    arrays = bytearray()
    tree = encode(model, arrays)
    if len(arrays) > MAX_MODEL_BYTES:
        raise SizeLimitError(
            f"The model takes over {MAX_MODEL_BYTES // 2**30} GiB, which is the limit. Use fewer resamples."
        )
    known = inspect.signature(type(model)).parameters
    if stray := [name for name in vars(model) if not name.startswith("_") and name not in known]:
        warn(f"A model file does not hold {listed(stray)}, which you set on the model. A pickle would.")
    about = {"format": FORMAT, "version": VERSION, "written_by": __version__, "checksum": _checksum(tree, arrays)}
    with atomic_write(path) as stream, zipfile.ZipFile(stream, "w") as archive:
        for name, content in (("model.json", json.dumps(about | {"model": tree})), ("arrays.bin", arrays)):
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 1)


def load(path: PathLike) -> Any:
    """Read what `save` wrote to `path`. Its predictions are bit for bit those of the model that was saved."""
    return ModelFile.read(path).estimator()


@dataclass(frozen=True)
class ModelFile:
    path: PathLike
    manifest: dict[str, Any]
    arrays: bytes

    @classmethod
    def read(cls, path: PathLike) -> "ModelFile":
        with open(path, "rb") as stream:
            is_zipped = stream.read(2) == b"PK"
            try:
                with zipfile.ZipFile(stream) as archive:
                    require_size(unpacked_size(archive), path, 2 * MAX_MODEL_BYTES)
                    return cls(path, _manifest(archive, path), archive.read("arrays.bin"))
            except (FileFormatError, SizeLimitError, MemoryError):
                raise
            except Exception:  # zipfile promises no class
                what = "truncated or damaged" if is_zipped else "not a pyfdagg model"
                raise FileFormatError(f"{path} is {what}.") from None

    @property
    def kind(self) -> str:
        """The estimator's name."""
        return self.manifest["model"]["object"]

    def estimator(self) -> Any:
        with self._decoding(makes_estimators=True) as decode:
            model = decode(self.manifest["model"])
            _require(Contents.of(model).state is not None and model._works())
        return model

    def classifier(self) -> Contents:
        """One of the `CLASSIFIERS_OF_CURVES`. Its state predicts without scikit-learn, which is slow to import."""
        with self._decoding(makes_estimators=False) as decode:
            contents = decode(self.manifest["model"])
            _require(contents.state is not None and contents.state.works(contents.attributes))
        return contents

    @contextlib.contextmanager
    def _decoding(self, makes_estimators: bool) -> Iterator[Decoder]:
        """A model is tried out within, so that it fails now and not at its first use. Only a faulty file is blamed."""
        decoder = Decoder(self.arrays, self.manifest["version"], makes_estimators)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                yield decoder
        except (*_OF_CONTENTS, AttributeError) as error:
            if decoder.odd_attributes:
                cause = f"its attribute {decoder.odd_attributes[0]} has the wrong type"
            elif isinstance(error, AttributeError) or self._is_as_saved():
                raise RuntimeError(f"{self.path} seems sound, so this is a fault of pyfdagg's.") from error
            else:
                cause = " ".join(str(error).split()).rstrip(".")
            raise FileFormatError(f"{self.path} is truncated or damaged ({cause}).") from error
        if "checksum" in self.manifest and not self._is_as_saved():
            warn(f"{self.path} was changed after it was saved, so it may no longer hold the model that was fitted.")

    def _is_as_saved(self) -> bool:
        return self.manifest.get("checksum") == _checksum(self.manifest["model"], self.arrays)


def _manifest(archive: zipfile.ZipFile, path: PathLike) -> dict[str, Any]:
    manifest = json.loads(archive.read("model.json")) if "model.json" in archive.namelist() else None
    if not isinstance(manifest, dict) or manifest.get("format") != FORMAT:
        raise FileFormatError(f"{path} is not a pyfdagg model.")
    if manifest["version"] > VERSION:
        raise FileFormatError(
            f"{path} has format version {manifest['version']}, from a newer pyfdagg; "
            f"this one reads up to version {VERSION}. Upgrade pyfdagg."
        )
    _require(manifest["model"]["object"] in ESTIMATORS)
    return manifest


def _checksum(tree: Any, arrays: bytes | bytearray) -> int:
    """The zip has checksums of its own, but a tool that changes a member writes those anew."""
    return zlib.crc32(arrays, zlib.crc32(json.dumps(tree).encode()))


def _require(fits: bool) -> None:
    if not fits:
        raise ValueError("its parts do not fit together")
