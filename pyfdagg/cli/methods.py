"""The estimators that --method and --option describe."""

import json
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ..errors import about, require_choice, unknown
from .terminal import say, stage

if TYPE_CHECKING:
    from ..data.cohort import Cohort
    from ..data.curves import Curves
    from ..fda.markers.settings import Methods
    from ..fda.mixed.estimator import MixedFPCA
    from ..fda.pace.estimator import PACE

_FOR_A_MARKER = re.compile(r"([^={]+):(.+)", re.DOTALL)
_NEEDS_MARKERS = "A setting for one marker needs a cohort: repeat --value, or give --marker or --covariate."


def methods_from(methods: list[str] | None, options: list[str] | None, seed: int | None = None) -> "Methods":
    """One estimator or, if any setting begins with MARKER:, a dict of them.

    An option for all markers reaches those that have the method of all.
    """
    from ..fda.markers.settings import OTHERS

    (shared_methods, own_methods), (shared_options, own_options) = _by_marker(methods), _by_marker(options)
    usual = (shared_methods or ["pace"])[-1]
    each = {OTHERS: components_from(usual, shared_options, seed)}
    for name in own_methods | own_options:
        method = own_methods.get(name, [usual])[-1]
        with about(name):
            each[name] = components_from(method, shared_options * (method == usual) + own_options.get(name, []), seed)
    return each if len(each) > 1 else each[OTHERS]


def for_markers(methods: "Methods", markers: Sequence[str]) -> "Methods":
    """With the markers' names as the file spells them. Curves have no markers, and so no settings for one."""
    from ..fda.markers.settings import OTHERS
    from ..io.table.headings import named

    if not isinstance(methods, dict):
        return methods
    if not markers:
        raise ValueError(_NEEDS_MARKERS)
    found = {OTHERS: methods[OTHERS]}
    for name in [name for name in methods if name != OTHERS]:
        if (place := named(markers, name)) is None:
            raise unknown("marker in --option or --method", name, markers)
        if markers[place] in found:
            raise ValueError(f"--option and --method spell the marker {markers[place]!r} in two ways. Choose one.")
        found[markers[place]] = methods[name]
    return found


def chosen(methods: "Methods", subjects: "Curves | Cohort") -> "Methods":
    """With a choice for each "auto", which is told. That of plain curves stands by itself."""
    from ..data.cohort import as_cohort
    from ..fda.markers.choice import with_choices

    with stage("Choosing a method"):
        found: Any = with_choices(methods, cohort := as_cohort(subjects))
    tell_choices(methods, found, cohort)
    return found if found is methods or cohort is subjects else found[cohort.markers[0]]


def tell_choices(asked: "Methods", found: Any, cohort: "Cohort") -> None:
    from ..fda.fitcheck.methods import flags_of
    from ..fda.markers.choice import automatic_in

    for name in automatic_in(asked, cohort.markers):
        flags = flags_of(found[name] if isinstance(found, dict) else found) or "--method pace"
        lead = "" if cohort.is_one_marker else f"{name}: "
        say(f"{lead}By the error on held-out visits, --method auto chose {flags}.")


def _by_marker(given: list[str] | None) -> tuple[list[str], dict[str, list[str]]]:
    """The settings for all, and those for each marker."""
    shared: list[str] = []
    own: dict[str, list[str]] = {}
    for text in given or []:
        if found := _FOR_A_MARKER.fullmatch(text):
            own.setdefault(found[1].strip(), []).append(found[2])
        else:
            shared.append(text)
    return shared, own


def components_from(method: str, given: list[str] | None, seed: int | None = None) -> "PACE | MixedFPCA | str":
    from ..fda.markers.settings import AUTO
    from ..fda.mixed.estimator import MixedFPCA

    require_choice("method", method, ("pace", "mixed", AUTO))
    if method == AUTO:
        if given:
            raise ValueError("--method auto chooses the settings too, so it takes no --option.")
        return AUTO
    if method == "pace":
        return pace_from(given, seed)
    options = r_options(given)
    for name in options:
        require_choice("option of --method mixed", name, MixedFPCA().get_params())
    return MixedFPCA(**options)


def pace_from(given: list[str] | None, seed: int | None = None, over: "PACE | None" = None) -> "PACE":
    """Each option may have fdapace's name or that of PACE's parameter, so that any advice works as it is printed.

    The options change the settings of `over`, if that is given.
    """
    from ..fda.pace.estimator import PACE
    from ..fda.pace.r_options import R_OPTIONS, from_r

    options, parameters = r_options(given), [name for name in PACE().get_params() if name != "random_state"]
    for name in options:
        if name in ("n_basis", "penalty"):
            raise ValueError(f"--option {name} belongs to --method mixed.")
        require_choice("FPCA option", name, [*R_OPTIONS, *parameters])
    ours = {name: value for name, value in options.items() if name not in R_OPTIONS}
    theirs = from_r({name: value for name, value in options.items() if name in R_OPTIONS})
    if twice := sorted(ours.keys() & theirs.keys()):
        raise ValueError(f"--option sets {twice[0]} twice: by that name, and by fdapace's.")
    return (over or PACE()).set_params(**{"new_times": "exact", "random_state": seed, **theirs, **ours})


def options_for_r(given: list[str] | None) -> dict[str, Any]:
    """As fdapace takes them."""
    from ..fda.pace.r_options import R_OPTIONS

    require_options_of_r(given)
    if _by_marker(given)[1]:
        raise ValueError(_NEEDS_MARKERS)
    options = r_options(given)
    return options if options.keys() <= set(R_OPTIONS) else pace_from(given).to_r_options()


def require_options_of_r(given: list[str] | None) -> None:
    shared, own = _by_marker(given)
    if lacking := sorted(r_options(sum(own.values(), shared)).keys() & {"new_times", "out_of_range"}):
        raise ValueError(f"fdapace has no option like {lacking[0]}.")


def r_options(given: list[str] | None) -> dict[str, Any]:
    """Values may be written as in R: TRUE, 0.9, GCV, "GCV", c(0.1, 0.9)."""
    options: dict[str, Any] = {}
    for text in given or []:
        name, equals, value = (part.strip() for part in text.partition("="))
        if text.lstrip().startswith("{"):
            try:
                options |= json.loads(text)
            except ValueError as error:
                raise ValueError(f"--option {text!r} is not valid JSON: {error}.") from None
        elif not equals:
            raise ValueError(f"--option {text!r} should be NAME=VALUE, as in methodBwCov=GCV.")
        else:
            items = value.removeprefix("c(").strip("[]()")
            items = {"TRUE": "true", "T": "true", "True": "true", "FALSE": "false", "F": "false", "False": "false"}.get(
                items, items
            )
            try:
                parsed = [json.loads(item) if item.isalpha() else float(item.rstrip("L")) for item in items.split(",")]
                options[name] = parsed if len(parsed) > 1 else parsed[0]
            except ValueError:
                options[name] = value.strip("\"'")
    return options
