"""What the public functions take, by name. Each is checked where it is first used."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .data.cohort import Cohort
from .data.curves import Curve, Curves
from .data.foreign_tables import ForeignTable, FunctionalData, TableLike
from .rlang.random import RRandom, RState

__all__ = ["CurvesLike", "ForeignTable", "FunctionalData", "RSeed", "Seed", "SubjectsLike", "TableLike"]


# A table's headings are its times, and a matrix's columns are the times 0, 1, 2, ... A cohort must be just one marker.
CurvesLike = Curves | Cohort | Sequence[Curve] | FunctionalData | pd.DataFrame | ForeignTable | ArrayLike
SubjectsLike = CurvesLike  # where a cohort may have several markers, and covariates
RSeed = int | RRandom | RState | None  # for R's random stream
Seed = int | np.random.Generator | np.random.RandomState | None  # for NumPy's
