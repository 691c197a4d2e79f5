"""The least data that the commands take."""

import numpy as np

from .._numeric import Array
from ..data.cohort import Cohort
from ..data.curves import Curves
from ..data.labels import encode_labels
from ..io.layouts.outcomes import LEAST_IN_CLASS
from ..io.table.cell_parsing import is_number

FEW_EVENTS = 10  # with no more subjects than this in a class, users are warned


def require_subjects(
    curves: Curves | Cohort, labels: Array | None = None, least: int = 10, least_in_class: int = LEAST_IN_CLASS
) -> None:
    """The commands refuse data too small to give a result worth reading."""
    if len(curves) < least:
        raise ValueError(f"Too few subjects: there are {len(curves)}, and at least {least} are needed.")
    if labels is not None:
        classes, codes = encode_labels(labels, len(curves))
        counts = np.bincount(codes)
        if counts.min() < least_in_class:
            are_numbers = len(classes) > 2 and all(is_number(str(name)) for name in classes.tolist())
            message = (
                f"Too few subjects: the class {classes.tolist()[counts.argmin()]!r} has {counts.min()}, "
                f"and each of the {len(classes)} classes needs at least {least_in_class}."
            )
            if are_numbers:
                message += " If these numbers are measurements, regress on them with --outcome number."
            raise ValueError(message)
