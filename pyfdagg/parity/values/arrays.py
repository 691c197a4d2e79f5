"""Setting two arrays side by side: by their names, and by position only where a side has none."""

from . import relations
from .cells import INSTANTS, NUMBERS, Cells, describe_shape
from .names import (
    Indexes,
    Misfit,
    Names,
    Note,
    aligning_order,
    doubt_of_order,
    how_aligned,
    listed,
    places_of,
    require_order,
)
from .places import Place
from .rows import missing_elements
from .series import on_shared_times, without_times

_UTC = ("", "UTC", "GMT", "Etc/UTC")
_AS_NUMBERS = " To compare them as numbers, use as.numeric() in R"


def side_by_side(ours: Cells, theirs: Cells, place: Place, indexes: Indexes) -> tuple[Cells, Cells, list[Note]]:
    """Both in R's order and without what the rules ignore, and notes on how they were aligned."""
    if ours.values.ndim == 1 < theirs.values.ndim:
        theirs = theirs.as_vector(ours.names[0]) or theirs
    elif theirs.values.ndim == 1 < ours.values.ndim:
        ours = ours.as_vector(theirs.names[0]) or ours
    elif ours.values.size == theirs.values.size == 1 and ours.values.ndim != theirs.values.ndim:
        ours = ours.reshaped(theirs.values.shape, theirs.names)
    if ours.values.ndim != theirs.values.ndim:
        raise _other_shape(ours, theirs)
    if _has_transposed_names(ours, theirs):
        raise Misfit("{ours}'s rows have the names of {theirs}'s columns, and the reverse: one is the transpose")
    remarks: list[Note] = []
    if (timed := on_shared_times(ours, theirs, indexes)) is not None:
        ours, theirs, remarks = timed[0], without_times(timed[1]), timed[2]
    for axis in range(theirs.values.ndim):
        what = "elements" if theirs.values.ndim == 1 else ("rows", "columns", "layers")[min(axis, 2)]
        if place.has_rules_within:
            ours, theirs = _without_ignored(ours, theirs, axis, place)
        own, other = ours.names[axis], theirs.names[axis]
        order = aligning_order(own, other, what, indexes)
        remarks += how_aligned(own, other, order, what)
        if order is not None and own is not None and other is not None:
            if place.rules.same_order:
                require_order(order, own, other, what)
            if place.rules.same_order is None and axis == 0 and theirs.values.dtype == float and theirs.values.size:
                remarks += doubt_of_order(list(theirs.values.reshape(len(order), -1).T), order, other, what)
            ours = ours.taken(order, axis)
        elif other is None and own is not None and not own.numbered and len(own.labels) == theirs.values.shape[axis]:
            theirs = theirs.with_names(own, axis)
    if ours.values.shape != theirs.values.shape:
        raise _other_shape(ours, theirs)
    return ours, theirs, remarks


def require_same_sort(ours: Cells, theirs: Cells) -> None:
    """Text matches a factor, and a truth value a number. A missing value is of any sort."""
    if ours.sort != theirs.sort and not (ours.missing.all() or theirs.missing.all()):
        sorts = [_sort_with_example(cells) for cells in (ours, theirs)]
        advice = f".{_AS_NUMBERS}" if ours.sort == NUMBERS and theirs.source.inherits("difftime") else ""
        raise Misfit(f"{{ours}} gives {sorts[0]}, and {{theirs}} {sorts[1]}{advice}")


def compare_classes(ours: Cells, theirs: Cells, same_order: bool | None) -> Note | None:
    """Raises where levels or zones make the values mean something else; returns a note where they merely differ."""
    a, b = ours.source, theirs.source
    if a.inherits("factor") and b.inherits("factor"):
        if a.inherits("ordered") != b.inherits("ordered"):
            if b.inherits("ordered"):
                raise Misfit("only {theirs}'s factor is ordered")
            raise Misfit("only {ours}'s factor is ordered, as pd.cut's is without ordered=False")
        if a.labels("levels") != b.labels("levels"):
            levels = (
                f"the levels differ. {{ours}}: {listed(a.labels('levels'))}; {{theirs}}: {listed(b.labels('levels'))}"
            )
            if b.inherits("ordered") or same_order:
                raise Misfit(levels)
            return Note(levels, is_doubt=same_order is None)
    elif a.inherits("ordered"):
        return Note("only {ours}'s values have an order of levels")
    if ours.sort == theirs.sort == INSTANTS and not theirs.missing.all():
        own, other = ((each.labels("tzone") or [""])[0] for each in (a, b))
        if own is None and other not in _UTC:
            raise Misfit(f"{{ours}}'s times have no zone, and {{theirs}}'s are in {other}")
        if own and other and own != other and not (own in _UTC and other in _UTC):
            return Note(f"the instants are compared, though {{ours}} gives them in {own} and {{theirs}} in {other}")
    return None


def skips_levels(ours: Cells, theirs: Cells) -> bool:
    """Whether equal labels would leave something of R's levels unconfirmed."""
    if ours.source.inherits("factor") and theirs.source.inherits("factor"):
        return ours.source.labels("levels") != theirs.source.labels("levels")
    return theirs.source.inherits("ordered")


def _sort_with_example(cells: Cells) -> str:
    first = tuple(int(places[0]) for places in (~cells.missing).nonzero())
    return f"{'a factor' if cells.source.inherits('factor') else cells.sort} ({cells.shown(first)})"


def _has_transposed_names(ours: Cells, theirs: Cells) -> bool:
    def same(a: Names | None, b: Names | None) -> bool:
        return a is not None and b is not None and len(a.labels) == len(b.labels) and None not in places_of(a, b)

    if theirs.values.ndim != 2 or any(same(a, b) for a, b in zip(ours.names, theirs.names)):
        return False
    crossed = [(a, b) for a, b in zip(ours.names, theirs.names[::-1]) if a and b and not a.numbered]
    return bool(crossed) and all(same(a, b) for a, b in crossed)


def _without_ignored(ours: Cells, theirs: Cells, axis: int, place: Place) -> tuple[Cells, Cells]:
    """A side without names loses the same positions, unless it is shorter already."""

    def kept(own: Cells, other: Cells) -> Cells:
        same_length = own.values.shape[axis] == other.values.shape[axis]
        names = own.names[axis] or (other.names[axis] if same_length else None)
        if names is None:
            return own
        return own.taken([k for k, name in enumerate(names.labels) if not place.entry(name, k).is_ignored], axis)

    return kept(ours, theirs), kept(theirs, ours)


def _other_shape(ours: Cells, theirs: Cells) -> Misfit:
    shapes = f"{{ours}} gives {describe_shape(ours.values.shape)}, and {{theirs}} {describe_shape(theirs.values.shape)}"
    relation = relations.rearrangement(ours.values, theirs.values) if ours.values.size else ""
    return Misfit(f"{shapes}. {relation or missing_elements(ours, theirs)}".rstrip(". "))
