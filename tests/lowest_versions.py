"""Prints a pin for the lowest version of each dependency that pyproject.toml declares:  make lowest"""

import re
import tomllib
from pathlib import Path

EXTRAS = ("dask", "excel", "parquet", "stats", "test")  # rpy2 must fit the installed R instead

if __name__ == "__main__":
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
    extras = [requirement for name in EXTRAS for requirement in project["optional-dependencies"][name]]
    for requirement in project["dependencies"] + extras:
        print(re.sub(r"\[.*\]", "", requirement).replace(">=", "==", 1))
