"""One marker's components, by either method."""

import dataclasses

from ...numerics.sample import Sample
from ..mixed.fit import MixedFit, fit_mixed
from ..mixed.options import MixedOptions
from ..pace.fit import Fit, fit_pace
from ..pace.options import Options
from ..pace.units import fit_in_standard_units

Settings = Options | MixedOptions  # of PACE, or of MixedFPCA


def decompose(sample: Sample, options: Settings, covariances: bool, unit_free: bool = False) -> Fit | MixedFit:
    """With `unit_free`, nothing depends on the unit of the values. MixedFPCA never does."""
    if isinstance(options, MixedOptions):
        return fit_mixed(sample, options, covariances)
    # Training and new curves must be scored alike, and only conditional scores suit any new curve.
    options = options if options.scoring else dataclasses.replace(options, scoring="conditional")
    return (fit_in_standard_units if unit_free else fit_pace)(sample, options, covariances)
