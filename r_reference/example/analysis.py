"""The port of analysis.R."""

import numpy as np
import pandas as pd
import statsmodels.formula.api as smf

from pyfdagg import PACE, Curves, bayesglm

visits = pd.read_csv("pbc.csv").query("day <= 1096 and followed_days > 1096")
by_month = visits.assign(time=(visits.day / 30.4).round(), value=np.log(visits.bilirubin))
curves = Curves.from_long(by_month, repeats="mean")
fit = PACE(bw_mean=4, bw_cov=9, max_components=3, n_components=2).fit(curves)
completed = fit.fitted_curves()

first = visits.drop_duplicates("id")
died, age = (first.outcome == "died").to_numpy(float), first.age.to_numpy()
patients = pd.DataFrame({"died": died, "age": age, "level": fit.scores_[:, 0]})
model = bayesglm("died ~ level + age", patients, "binomial")
odds_ratio = np.exp(model.params["level"])
by_age = smf.ols("level ~ age", patients).fit()
