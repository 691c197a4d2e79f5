"""The classifiers of curves against the R pipeline."""

from .unit import PipelineComponent

__all__ = ["PipelineComponent"]
