"""What is stored of an estimator, in a model file and in a pickle alike."""

from dataclasses import dataclass
from typing import Any

from ..layouts.file_layout import FileLayout

FORMAT, VERSION = "pyfdagg-model", 8


@dataclass(frozen=True)
class Contents:
    attributes: dict[str, Any]  # its parameters. A pickle also has whatever else was set on it.
    state: Any  # a `State`, or None if it is not fitted
    file: FileLayout

    @classmethod
    def of(cls, estimator: Any) -> "Contents":
        return estimator if isinstance(estimator, Contents) else cls.from_pickle(estimator.__getstate__())

    @classmethod
    def from_pickle(cls, stored: dict[str, Any]) -> "Contents":
        return cls(stored["attributes"], stored["state"], stored["file"] or FileLayout())

    def for_pickle(self) -> dict[str, Any]:
        return {FORMAT: VERSION, "attributes": self.attributes, "state": self.state, "file": self.file or None}
