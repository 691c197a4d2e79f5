"""The spinal bone mineral density data, which is downloaded and not bundled."""

import io
import os
import urllib.request
from http.client import HTTPException
from pathlib import Path

import numpy as np
import pandas as pd

from .._files import atomic_write
from .._numeric import Array
from ..data.curves import Curves
from ..errors import FileFormatError

URL = "https://hastie.su.domains/ElemStatLearn/datasets/spnbmd.csv"
_SEXES = {"fem": "female", "mal": "male", "female": "female", "male": "male"}


def data_folder() -> Path:
    return Path(os.environ.get("PYFDAGG_DATA") or "~/pyfdagg_data").expanduser()


def load_bone(path: str | os.PathLike[str] | None = None, min_visits: int = 2) -> tuple[Curves, Array]:
    """Return curves of spinal bone mineral density by age, and their labels, "female" and "male".

    The data are read from `path`, which is the file or its folder. Without it, they are read from spnbmd.csv in the
    folder named by the environment variable PYFDAGG_DATA (default ~/pyfdagg_data), and downloaded there from the
    Elements of Statistical Learning site if they are missing. Only subjects with at least `min_visits` visits are
    kept, by default the 280 who were seen at least twice.

    Collected by Bachrach, Hastie, Wang, Narasimhan and Marcus (1999).
    """
    file = data_folder() / "spnbmd.csv" if path is None else Path(path).expanduser()
    file = file / "spnbmd.csv" if file.is_dir() else file
    if path is None and not file.exists():
        _download(file)
    table = _checked(file.read_bytes(), str(file))
    table = table[table.groupby("idnum")["age"].transform("size") >= min_visits]
    return Curves.from_long(table, "idnum", "age", "spnbmd"), table.drop_duplicates("idnum")["sex"].to_numpy(str)


def _download(file: Path) -> None:
    try:
        with urllib.request.urlopen(URL, timeout=30) as response:
            content = response.read(1_000_000)
    except (OSError, HTTPException) as error:
        raise FileNotFoundError(
            f"The bone data is not at {file}, and downloading {URL} failed ({error}). "
            "Save spnbmd.csv there, or set PYFDAGG_DATA to a folder that holds it."
        ) from None
    _checked(content, URL)
    file.parent.mkdir(parents=True, exist_ok=True)
    with atomic_write(file) as stream:
        stream.write(content)


def _checked(content: bytes, source: str) -> pd.DataFrame:
    try:
        table = pd.read_csv(io.BytesIO(content), comment="#").rename(columns=lambda name: name.strip().lower())
        table = table[["idnum", "age", "sex", "spnbmd"]].astype({"age": float, "spnbmd": float, "sex": str})
    except (ValueError, KeyError):
        raise FileFormatError(f"{source} is not the bone data: it needs columns idnum, age, sex and spnbmd.") from None
    rows, subjects = len(table), table["idnum"].nunique()
    if (rows, subjects) != (1003, 423):
        raise FileFormatError(f"{source} has {rows:,} rows and {subjects} subjects; the bone data has 1,003 and 423.")
    table["sex"] = table["sex"].str.strip().str.lower().map(_SEXES)
    if table.isna().any(axis=None) or not np.isfinite(table[["age", "spnbmd"]]).all(axis=None):
        raise FileFormatError(f"{source} has missing values, or a sex other than fem, mal, female and male.")
    return table
