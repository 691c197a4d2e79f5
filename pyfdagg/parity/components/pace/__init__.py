"""PACE against fdapace."""

from .unit import PACEComponent

__all__ = ["PACEComponent"]
