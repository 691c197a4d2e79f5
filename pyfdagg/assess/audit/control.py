"""The control: a permutation test of whether the subjects' data tell anything about their outcomes.

The true outcomes and each shuffle of them go through the same steps: one cross-validation of every model, of which
the best figure counts. So the p-value also allows for picking the best of several models.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..._numeric import Array
from ..metrics import OF_CLASSES, OF_NUMBERS, measure
from ..split import Split
from .audited import Target
from .contest import Contest, Runner
from .result import Method, Scale
from .splitting import Design

MOST_RESAMPLES = 10  # of a bagged classifier; more would slow the test, and add little to its power


@dataclass(frozen=True)
class Control:
    rounds: Sequence[list[Split]]  # the folds with the true outcomes, and then those of each shuffle

    @classmethod
    def planned(cls, design: Design, target: Target, permutations: int, rng: np.random.Generator) -> "Control":
        orders = [design.shuffled(rng) for _ in range(permutations)]
        shuffled = [replace(target, truth=target.truth[order], weights=target.weights[order]) for order in orders]
        return cls([design.folds(own, rng) for own in [target, *shuffled]] if permutations else [])

    @property
    def splits(self) -> list[Split]:
        return [split for folds in self.rounds for split in folds]

    def run(self, contest: Contest, runner: Runner, methods: list[Method], best: Method) -> tuple[pd.DataFrame, Array]:
        """The metrics of `best` on each shuffle; and the best figure of each round, NaN if none could be fitted."""
        contest, scale = (
            replace(contest, n_resamples=min(contest.n_resamples, MOST_RESAMPLES)),
            Scale.of(contest.audited.target.classes),
        )

        def measured(split: Split) -> pd.DataFrame:
            found = contest.on(split).probabilities
            return pd.DataFrame(
                [measure(found[own], split.truth[split.test], split.weights[split.test]) for own in methods]
            )

        tables = {id(split): table for table, split in runner.run(measured, self.splits)}
        shuffles, figures = [], np.full(len(self.rounds), np.nan)
        for place, folds in enumerate(self.rounds):
            if fitted := [tables[id(split)] for split in folds if id(split) in tables]:
                means = pd.concat(fitted).groupby(level=0).mean()
                figures[place] = means[scale.headline].max()
                shuffles += [means.iloc[methods.index(best)]] if place else []
        columns = list(OF_NUMBERS if contest.audited.target.is_numeric else OF_CLASSES)
        return pd.DataFrame(shuffles, columns=columns).reset_index(drop=True), figures
