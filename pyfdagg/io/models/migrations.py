"""From what earlier formats hold of an estimator to today's `Contents`. Every migration stands here.

Formats 1 to 5 hold the estimator's attributes as they then were, private ones too, and so do the pickles of that time.
Each of them only added attributes, so one step serves them all:

    2   _training, a summary of the training curves
    3   MixedFPCA
    4   the models of cohorts, with a _roster in the place of _training
    5   the regressors, and PACE's _checksum

The names in quotes are those of the stored formats. They do not follow the code, and must never be changed.
"""

from collections.abc import Callable
from typing import Any

from ..._stored import built, class_named, stored_fields, stored_name
from ..._stored_names import TWINS
from ..layouts.file_layout import FileLayout
from .contents import FORMAT, VERSION, Contents

FIRST_WITH_STATES = 6
PUT_TOGETHER = ("curve_intake", "cohort_intake", "one_marker", "marker_model")  # the parts that a migration makes
Attributes = dict[str, Any]  # a migration takes out those that it uses


def contents_of_pickle(cls: type, stored: dict[str, Any]) -> Contents:
    if FORMAT not in stored:
        name = next(filter(None, map(stored_name, cls.__mro__)))
        return from_attributes(name, stored)
    if stored[FORMAT] > VERSION:
        raise ValueError(f"The pickle has model format {stored[FORMAT]}, from a newer pyfdagg. Upgrade pyfdagg.")
    return Contents.from_pickle(stored)


def from_attributes(name: str, stored: Attributes) -> Contents:
    """Of formats 1 to 5. Attributes that a user added stay attributes."""
    old = dict(stored)
    signs_of_a_fit, migrate = (("_state", "_data"), _twin) if name in TWINS else _MIGRATIONS[name]
    file = FileLayout.of(old.pop("columns_", None))
    state = migrate(old) if any(sign in old for sign in signs_of_a_fit) else None
    return Contents(old, state, file)


def _state(kind: str, old: Attributes, **fields: Any) -> Any:
    """The fields that are not given were attributes, under the same name with an underscore. One that a user deleted
    becomes None."""
    stored = stored_fields(class_named(kind))
    names = [name for attribute, name in stored.items() if attribute.endswith("_")]
    return built(kind, {name: old.pop(f"{name}_", None) for name in names} | fields)


def _intake(old: Attributes) -> Any:
    summary, roster = old.pop("_training", None), old.pop("_roster", None)
    return built("curve_intake", {"summary": summary}) if roster is None else built("cohort_intake", {"roster": roster})


def _pace(old: Attributes) -> Any:
    return _state("pace_state", old, intake=_intake(old), model=old.pop("_model"), checksum=old.pop("_checksum", None))


def _mixed(old: Attributes) -> Any:
    return _state("mixed_state", old, intake=_intake(old), model=old.pop("_model"))


def _markers(old: Attributes) -> Any:
    return _state("markers_state", old, intake=_intake(old))


def _regression(old: Attributes) -> Any:
    return _state("regression_state", old, intake=_intake(old), coefficients=old.pop("_coefficients"))


def _on_scores(kind: str, old: Attributes, **fields: Any) -> Any:
    policies = old.pop("_out_of_range", None)
    return _state(
        kind, old, intake=_intake(old), policies=[policies] if isinstance(policies, str) else policies, **fields
    )


def _single(old: Attributes) -> Any:
    return _on_scores("single_state", old, member=old.pop("_member"))


def _bagged(old: Attributes) -> Any:
    return _on_scores("bagged_state", old, members=old.pop("_members"), aggregator=old.pop("_aggregator", None))


def _likelihood(old: Attributes) -> Any:
    if (own := old.pop("_pool", None)) is None:
        fields = {name: old.pop(f"_{name}", None) for name in ("basis", "whole", "parts")}
        model = built("marker_model", fields | {"allowance_weights": old.get("allowance_weights_")})
        own = built("one_marker", {"model": model})
    lda = old.pop("_lda")
    return _state(
        "likelihood_state", old, intake=_intake(old), own=own, lda=None if lda is None else Contents.of(lda).state
    )


def _bayesglm(old: Attributes) -> Any:
    return _state("bayesglm_state", old)


def _twin(old: Attributes) -> Any:
    fields = {
        name: old.pop(f"_{name}") for name in ("checksum", "exact", "is_joint", "packages", "seed") if f"_{name}" in old
    }
    for unused in ("_out_of_range", "_is_one_marker"):
        old.pop(unused, None)
    return _state(
        "twin_state", old, intake=_intake(old), in_r=old.pop("_state" if "_state" in old else "_data"), **fields
    )


# By estimator: an attribute that only a fitted one had, and its migration.
_MIGRATIONS: dict[str, tuple[tuple[str, ...], Callable[[Attributes], Any]]] = {
    "PACE": (("_model",), _pace),
    "MixedFPCA": (("_model",), _mixed),
    "CohortFPCA": (("pace_",), _markers),
    "FPCRegressor": (("_coefficients",), _regression),
    "FPCCurveRegressor": (("_coefficients",), _regression),
    "FPCClassifier": (("_member",), _single),
    "BaggedFPCClassifier": (("_members",), _bagged),
    "LikelihoodClassifier": (("_lda",), _likelihood),
    "BayesGLMClassifier": (("coef_",), _bayesglm),
}
