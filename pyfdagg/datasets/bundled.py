"""Real data that ships with the package."""

from pathlib import Path

import numpy as np
import pandas as pd

from .._numeric import Array
from ..data.cohort import Cohort
from ..data.curves import Curves
from ..errors import require_choice

DATA = Path(__file__).parent / "data"
_YEAR = 365.25  # days
_PBC_MARKERS = ("log_bilirubin", "albumin", "protime", "platelets", "log_alk_phos", "log_ast", "log_cholesterol")


def load_growth() -> tuple[Curves, Array]:
    """Return the heights in cm of 54 girls and 39 boys at 31 ages from 1 to 18, and their labels, "female" and "male".

    The Berkeley Growth Study: Tuddenham and Snyder (1954).
    """
    table = pd.read_csv(DATA / "growth.csv", index_col="id")
    return Curves.from_wide(table.drop(columns="sex")), table["sex"].to_numpy(str)


def load_ecg() -> tuple[Curves, Array]:
    """Return 200 heartbeats as curves at the times 1 to 96, and their labels, "normal" (133) and "abnormal" (67).

    ECG200: Olszewski (2001), from the UCR Time Series Classification Archive.
    """
    table = pd.read_csv(DATA / "ecg200.csv.gz", index_col="id")
    return Curves.from_wide(table.drop(columns="label")), table["label"].to_numpy(str)


def load_pbc(marker: str = "bilirubin", years: float | None = 3.0) -> tuple[Curves, Array]:
    """Return a blood marker over the first `years` of follow-up, and labels of whether the patient later "died".

    Only patients still followed at `years` are kept, so the length of a curve does not reveal an early death. The
    other label, "censored", covers the living and the transplanted. With ``years=None`` all 312 patients keep all
    their visits. `marker` is "bilirubin" (as its logarithm), "albumin" or "protime"; times are in years.

    The Mayo Clinic trial in primary biliary cirrhosis: Murtaugh et al. (1994), as `survival::pbcseq`.
    """
    require_choice("marker", marker, ("bilirubin", "albumin", "protime"))
    table = _pbc_visits(years)
    table = table.assign(bilirubin=np.log(table["bilirubin"]))
    return Curves.from_long(table, value=marker), _outcomes(table)


def load_pbc_cohort(years: float | None = 3.0) -> tuple[Cohort, Array]:
    """Return the patients of `load_pbc` as a cohort, and their labels.

    `years` is as in `load_pbc`. The cohort has seven blood markers, and the covariates age (at entry, in years) and
    sex.

    The markers are log_bilirubin, albumin, protime, platelets, log_alk_phos (alkaline phosphatase), log_ast
    (aspartate aminotransferase) and log_cholesterol. Not every one was measured at every visit, or in every patient.
    """
    table = _pbc_visits(years)
    logs = {f"log_{name}": np.log(table[name]) for name in ("bilirubin", "alk_phos", "ast", "cholesterol")}
    return Cohort.from_long(table.assign(**logs), values=_PBC_MARKERS, covariates=["age", "sex"]), _outcomes(table)


def load_pbc_followup() -> tuple[Cohort, Array, Array]:
    """Return all 312 patients of `load_pbc_cohort` with all their visits, their labels, and their follow-up.

    That is the time in years of death or, for a "censored" patient, of last contact or of a liver transplant.
    """
    return *load_pbc_cohort(None), _pbc_visits(None).drop_duplicates("id")["followed_days"].to_numpy() / _YEAR


def _pbc_visits(years: float | None) -> pd.DataFrame:
    table = pd.read_csv(DATA / "pbc.csv")
    if years is not None:
        table = table[(table["day"] <= years * _YEAR) & (table["followed_days"] > years * _YEAR)]
    return table.assign(time=table["day"] / _YEAR)


def _outcomes(visits: pd.DataFrame) -> Array:
    return visits.drop_duplicates("id")["outcome"].to_numpy(str)
