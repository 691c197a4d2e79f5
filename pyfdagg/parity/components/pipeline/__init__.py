"""The classifiers of curves against the R pipeline."""

from .cohort import CohortComponent
from .unit import PipelineComponent

__all__ = ["CohortComponent", "PipelineComponent"]
