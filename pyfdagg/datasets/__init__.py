"""The paper's simulated scenarios and real data. docs/data.md credits the people who collected the data."""

from .bone import load_bone
from .bundled import load_ecg, load_growth, load_pbc, load_pbc_cohort, load_pbc_followup
from .scenarios import make_scenario
from .sparsify import sparsify

__all__ = [
    "load_bone",
    "load_ecg",
    "load_growth",
    "load_pbc",
    "load_pbc_cohort",
    "load_pbc_followup",
    "make_scenario",
    "sparsify",
]
