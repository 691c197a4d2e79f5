"""Refusing at once what this machine's memory cannot hold."""

import contextlib
import math
import os
from pathlib import Path

from .errors import SizeLimitError

BYTES_PER_NUMBER = 8
_GB = 1e9
_SMALL = 1e8  # bytes, for which the system is not even asked
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def require_memory(needed: float, what: str, remedy: str) -> None:
    """`needed` is in bytes. `what` is the subject of the error's first sentence, and `remedy` is its second."""
    if needed > _SMALL and needed > (limit := memory_limit()):
        raise SizeLimitError(
            f"{what} would need about {needed / _GB:,.1f} GB of memory, and there are {limit / _GB:,.1f} GB. {remedy}"
        )


def require_room_for_design(n: int, width: int, copies: float) -> None:
    require_memory(
        copies * n * width * BYTES_PER_NUMBER,
        f"A model of {n:,} rows and {width:,} coefficients",
        "Merge rare levels, add up the rows that have the same predictors, or use part of the rows.",
    )


def memory_limit() -> float:
    """The least of the machine's bytes, its container's and this process's. It is infinite where none is known."""
    limits = [math.inf]
    with contextlib.suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    for path in _CONTAINER_LIMITS:
        with contextlib.suppress(ValueError, OSError):
            limits.append(int(Path(path).read_text()))
    with contextlib.suppress(ImportError):
        import resource

        limits.append(resource.getrlimit(resource.RLIMIT_AS)[0])
    return min(limit for limit in limits if limit > 0)  # "unlimited" is -1
