"""Real tasks with no known flaw, from R's packages and from ours, as the arguments of `audit`."""

import pandas as pd

from pyfdagg import Cohort, bridge, datasets

# The table; its columns of ids, times and values; the outcome; and any covariates.
IN_R = [
    "datasets::ChickWeight Chick Time weight Diet=1",
    "MASS::Sitka tree Time size treat",
    "MASS::Sitka89 tree Time size treat",
    "MASS::epil subject period y trt age base",
    "MASS::bacteria ID week y ap",
    "nlme::Milk Cow Time protein Diet",
    "nlme::Orthodont Subject age distance Sex",
    "nlme::Soybean Plot Time weight Variety Year",
    "nlme::Remifentanil Subject Time conc Sex Age",
    "nlme::Quinidine Subject time conc Smoke Race",
    "nlme::Phenobarb Subject time conc ApgarInd Wt",
    "survival::pbcseq id day bili trt age sex",
    "survival::pbcseq id day albumin sex age",
    "survival::pbcseq id day edema trt age",
    "survival::pbcseq id day stage trt",
    "survival::pbcseq id day platelet age sex",
    "survival::cgd id tstart status treat age height",
]


def _from_r(name, id, time, value, outcome, *covariates):
    table = bridge.evaluate(f"function() as.data.frame({name})")
    column, _, level = outcome.partition("=")
    if isinstance(table[value].dtype, pd.CategoricalDtype):
        table[value] = table[value].cat.codes
    table = table.dropna(subset=[value]).assign(**{id: lambda rows: rows[id].astype(str)})
    X = Cohort.from_long(table, id, time, [value], covariates, repeats="mean")
    y = table.groupby(id)[column].first().loc[X.ids]
    return {"X": X, "y": (y.astype(str) == level if level else y).to_numpy()}


def real_studies():
    for line in IN_R:
        yield line, _from_r(*line.split())
    for load in (datasets.load_growth, datasets.load_ecg, datasets.load_pbc, datasets.load_pbc_cohort):
        yield load.__name__, dict(zip("Xy", load()))
    X, y, followup = datasets.load_pbc_followup()
    yield "load_pbc_followup, from 3 to 8 years", {"X": X, "y": y, "followup": followup, "landmark": 3, "horizon": 8}
