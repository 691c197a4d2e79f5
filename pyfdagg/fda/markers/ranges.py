"""The times that a classifier was fitted to, and the check of new ones against them."""

import numpy as np

from ..._numeric import Array
from ...data.cohort import Cohort
from ...data.screening.screened import Screened
from ...errors import about
from ...numerics.sample import check_range
from .panel import Panel


class RangeChecked(Screened):
    time_range_: Array  # (2,) for curves; otherwise (M, 2), with a row for each marker

    def _keep_ranges(self, panel: Panel) -> None:
        ranges = np.array([marker.sample.distinct[[0, -1]] for marker in panel.markers])
        self.time_range_ = ranges[0] if panel.is_one_marker else ranges

    def _check_ranges(self, cohort: Cohort, panel: Panel, policy: str | list[str]) -> None:
        """A list has a policy for each marker."""
        policies = [policy] * len(panel.markers) if isinstance(policy, str) else policy
        for marker, ends, own in zip(panel.markers, np.atleast_2d(self.time_range_), policies, strict=True):
            with about(None if self._roster is None else marker.name):
                check_range(cohort.curves(marker.name), marker.sample, ends, own)
