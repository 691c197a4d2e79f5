"""The arguments of a call in a line: settings as they are, and data by their sizes."""

from collections.abc import Iterable

from ..rlang.formula.syntax import show
from ..rlang.values.value import ATOMIC, Kind, RValue
from .beside import size_of
from .components.bayesglm.stored import expression
from .values.cells import Cells

_MOST_SPELLED = 4  # elements of a vector
_MOST_ENTRIES = 12  # of a list
_LONGEST_CODE = 200  # characters


def describe_arguments(arguments: Iterable[tuple[str | None, RValue | None]]) -> str:
    return ", ".join(f"{name} = {_described(value)}" if name else _described(value) for name, value in arguments)


def _described(value: RValue | None) -> str:
    if value is None:
        return "NULL"
    if value.kind in (Kind.CALL, Kind.SYMBOL):
        return show(expression(value))[:_LONGEST_CODE]
    if value.is_code or value.kind == Kind.S4:
        return f"<{(value.labels('class') or [value.code_type])[0]}>"
    if value.is_frame:
        return f"<table of {value.row_count:,} × {len(value.data):,}>"
    if value.inherits("family"):
        return f"{value.entries()['family'].data[0]}({value.entries()['link'].data[0]})"
    return _described_list(value) if value.kind == Kind.LIST else _described_vector(value)


def _described_vector(value: RValue) -> str:
    if value.kind == Kind.RAW or len(value.shape) > 1 or len(value.data) > _MOST_SPELLED:
        return f"<{size_of(value.shape)} values>"
    cells = Cells.of(value)
    shown = ", ".join(cells.shown((place,)) for place in range(len(value.data)))
    return shown if len(value.data) == 1 else f"c({shown})"


def _described_list(value: RValue) -> str:
    if classes := value.labels("class"):
        return f"<{classes[0]}>"
    names = value.labels("names")
    are_vectors = all(item is not None and item.kind in ATOMIC for item in value.data)
    are_settings = names and (len(value.data) <= _MOST_ENTRIES or not are_vectors) and not names[0].isdigit()
    if are_vectors and value.data and not are_settings:
        return f"<{len(value.data):,} vectors with {sum(len(item.data) for item in value.data):,} values>"
    if len(value.data) > _MOST_ENTRIES and not are_settings:
        return f"<list of {len(value.data):,}>"
    return f"list({describe_arguments(zip(names or [''] * len(value.data), value.data))})"
