"""bayesglm against arm."""

from .unit import BayesGLMComponent

__all__ = ["BayesGLMComponent"]
