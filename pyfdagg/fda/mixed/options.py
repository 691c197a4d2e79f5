"""MixedFPCA's options, and their checks."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import is_number, require_count
from ...errors import SizeLimitError, require_choice
from ...numerics.grids import require_grid_size

MAX_BASIS = 60


@dataclass(frozen=True)
class MixedOptions:
    """The parameters of `MixedFPCA`, which documents them."""

    n_components: int | None
    fve: float | None
    n_basis: int | None
    n_grid: int | None
    penalty: bool
    out_of_range: str

    @classmethod
    def checked(cls, given: dict[str, Any]) -> "MixedOptions":
        """Options from an estimator's parameters; a bad one is an error that names it."""
        values = dict(given)
        require_choice("out_of_range", values["out_of_range"], ("clamp", "error"))
        for name, least in (("n_components", 1), ("n_basis", 2), ("n_grid", 3)):
            if values[name] is not None:
                values[name] = require_count(name, values[name], least)
        if not isinstance(values["penalty"], bool | np.bool_):
            raise ValueError(f"penalty must be True or False, not {values['penalty']!r}.")
        options = cls(**values)
        if options.fve is not None and not (is_number(options.fve) and 0 <= options.fve <= 1):
            raise ValueError(f"fve must be a fraction between 0 and 1, not {options.fve!r}.")
        if options.fve is not None and options.n_components is not None:
            raise ValueError("n_components and fve both set the number of components. Give one of them.")
        if options.n_basis is not None and options.n_basis > MAX_BASIS:
            raise SizeLimitError(
                f"n_basis is {options.n_basis:,}; the limit is {MAX_BASIS}. For finer detail, use PACE."
            )
        require_grid_size(options.n_grid or 0, "The grid", "Give a smaller n_grid.")
        return options
