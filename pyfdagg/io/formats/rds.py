"""The files of R's saveRDS() and save(). Nothing in them is ever run."""

import re

from ..._files import PathLike
from ...errors import FileFormatError
from ...rlang.values.reading import unserialize, writer_of
from ...rlang.values.value import RValue
from .delimited_text import LegacyText

_OBJECT = re.compile(rb"X\n\x00|B\n[\x02\x03]\x00|A\r?\n[23]\r?\n")
_WORKSPACE = re.compile(rb"RD[XAB][23]\r?\n")


def is_r_file(content: bytes) -> bool:
    return bool(_OBJECT.match(content) or _WORKSPACE.match(content))


def read_objects(content: bytes, path: PathLike, legacy: LegacyText | None = None) -> dict[str, RValue]:
    """The objects of an .RData file by name, or the one of an .rds file under the name ""."""
    if not is_r_file(content):
        raise FileFormatError(f"{path} is not a file from R's saveRDS() or save().")
    workspace = _WORKSPACE.match(content)
    try:
        top = unserialize(content, workspace.end() if workspace else 0, legacy or LegacyText(None, []))
        found = {} if top is None else top.entries() if workspace else {"": top}
    except (ValueError, TypeError, AttributeError):
        raise FileFormatError(f"{path} is truncated or damaged: it cannot be read as an R object.") from None
    return {name: value for name, value in found.items() if value is not None}


def written_by(content: bytes) -> tuple[int, int, int]:
    """The version of the R that saved a file which `read_objects` has read."""
    workspace = _WORKSPACE.match(content)
    return writer_of(content, workspace.end() if workspace else 0)
