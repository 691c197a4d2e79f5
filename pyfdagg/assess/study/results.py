"""A study's results as tables, alone and beside the published ones."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import stats

from ..._files import PathLike
from ..metrics import METRICS
from ..split import AGGREGATIONS, ALL_CLASSIFIERS, LEAKING
from .design import BENCHMARKS, DRAW_REPETITIONS, Settings
from .store import Store

CELL = ["benchmark", "aggregation", "classifier"]
_KEY = ["benchmark", "draw", "repetition"]
_ORDERS = {"benchmark": BENCHMARKS, "aggregation": AGGREGATIONS, "classifier": ALL_CLASSIFIERS}
PUBLISHED_REPETITIONS = 500


def published_errors() -> pd.DataFrame:
    """The 288 error rates in the tables of Talafha's paper, in percent, with standard deviations over repetitions."""
    return pd.read_csv(Path(__file__).with_name("published_errors.csv"))


def published_k() -> pd.DataFrame:
    return pd.read_csv(Path(__file__).with_name("published_k.csv"), index_col="benchmark")


def interval(differences: pd.Series) -> tuple[float, float]:
    """The mean, and half the width of its 95% t interval."""
    n = differences.count()
    return differences.mean(), stats.t.ppf(0.975, n - 1) * differences.sem() if n > 1 else np.nan


@dataclass(frozen=True)
class Results:
    settings: Settings
    rows: pd.DataFrame  # a row per repetition and method, with the metrics
    facts: pd.DataFrame  # a row per repetition, about its PACE fits
    failures: pd.DataFrame

    @classmethod
    def read(cls, folder: PathLike) -> "Results":
        store = Store(folder)
        settings = store.settings()
        lines = [(line, {name: line[name] for name in _KEY}) for line in store.lines()]
        rows = [key | result for line, key in lines for result in line.get("results", [])]
        facts = [key | line["facts"] for line, key in lines if line.get("facts")]
        failures = [key | {"failure": line["failure"]} for line, key in lines if "failure" in line]
        return cls(
            settings,
            _ordered(pd.DataFrame(rows, columns=[*_KEY, *CELL[1:], *METRICS])),
            _ordered(pd.DataFrame(facts, columns=None if facts else _KEY).drop_duplicates(_KEY)),
            _ordered(pd.DataFrame(failures, columns=[*_KEY, "failure"])),
        )

    @cached_property
    def main(self) -> pd.DataFrame:
        """The rows of the first sparsification, which the study proper uses."""
        return self.rows[self.rows["draw"] == 0]

    def failure_note(self) -> str:
        resamples = int(self.facts["failed_resamples"].sum()) if len(self.facts) else 0
        note = (
            f"{len(self.failures)} of {len(self.settings.keys()):,} repetitions failed, and {resamples} resamples "
            "were left out."
        )
        return note + (f" The first failure: {self.failures['failure'].iloc[0]}" if len(self.failures) else "")

    def summary(self) -> pd.DataFrame:
        """The content of study.csv."""
        errors = self.main.groupby(CELL, observed=True)["error"]
        table = {"error_pct": 100 * errors.mean(), "sd_pct": 100 * errors.std(), "repetitions": errors.size()}
        return pd.DataFrame(table).reset_index()

    def means(self) -> pd.DataFrame:
        """Every metric's mean, by cell."""
        return self.main.groupby(CELL, observed=True)[list(METRICS)].mean()

    def paired(self, metric: str, first: str, second: str) -> pd.DataFrame:
        """Aggregation `first` less `second`: a row per benchmark and repetition, a column per classifier."""
        table = self.main.set_index(["aggregation", "benchmark", "repetition", "classifier"])[metric]
        return (table.loc[first] - table.loc[second]).dropna().unstack()

    def by_draw(self) -> pd.DataFrame:
        """Error in percent on the splits that all sparsifications share: a row per cell, a column per draw."""
        shared = self.rows[self.rows["repetition"] < DRAW_REPETITIONS]
        table = (100 * shared.groupby([*CELL, "draw"], observed=True)["error"].mean()).unstack()
        return table[table.count(axis=1) > 1]

    def against_published(self, bayesian: str = LEAKING) -> pd.DataFrame:
        """A row per published cell that was run, with the published "bayesian" rows set against `bayesian`.

        `z` is the difference in combined standard errors. `draw_mean` and `draw_sd` describe the cell over
        sparsifications, and `draw_z` places the published value among them.
        """
        theirs = published_errors().replace({"aggregation": {"bayesian": bayesian}})
        table = self.summary().astype(dict.fromkeys(CELL, str)).merge(theirs, on=CELL, suffixes=("", "_published"))
        table["se"] = table["sd_pct"] / np.sqrt(table["repetitions"])
        table["difference"] = table["error_pct"] - table["error_pct_published"]
        table["z"] = table["difference"] / np.sqrt(
            table["se"] ** 2 + table["sd_pct_published"] ** 2 / PUBLISHED_REPETITIONS
        )
        draws = self.by_draw().reindex(pd.MultiIndex.from_frame(table[CELL]))
        table["draw_mean"], table["draw_sd"] = draws.mean(axis=1).to_numpy(), draws.std(axis=1).to_numpy()
        # The draws share their splits, whose own error is common to all of them.
        variance = table["draw_sd"] ** 2 * (1 + 1 / (1 + self.settings.draws))
        variance += table["sd_pct"] ** 2 / np.minimum(table["repetitions"], DRAW_REPETITIONS)
        return table.assign(draw_z=(table["draw_mean"] - table["error_pct_published"]) / np.sqrt(variance))


def _ordered(table: pd.DataFrame) -> pd.DataFrame:
    """In a fixed order, so that sums do not depend on which repetition finished first."""
    for name in _ORDERS.keys() & set(table):
        table[name] = pd.Categorical(table[name], _ORDERS[name], ordered=True)
    return table.sort_values([name for name in (*_KEY, *CELL[1:]) if name in table]).reset_index(drop=True)
