"""The port of years.R."""

import pandas as pd
import statsmodels.formula.api as smf

from pyfdagg import PACE, Curves, FPCRegressor, RRandom, mean_curve

visits = pd.read_csv("years.csv")
X = Curves.from_long(visits)
stream = RRandom(2)
noise = stream.runif(1)
fit = PACE(bw_cov=3, n_grid=11, max_components=3, bw_mean="cv", random_state=stream).fit(X)
completed = fit.fitted_curves()
early = fit.predict_curves(X[:3])
count = fit.select_components("bic", X)
fits = [PACE(bw_mean=1, bw_cov=bw, n_grid=11, max_components=2).fit(X) for bw in (2, 4)]
people = pd.DataFrame({"first": fits[0].scores_[:, 0], "y": visits.groupby("id").value.max().to_numpy()})
line = smf.ols("y ~ first", people).fit()
summaries = {"mean_score": people["first"].abs().mean(), "count": len(people), "note": "only here"}
flm = FPCRegressor(PACE(bw_cov=3, n_grid=11, max_components=2)).fit(X, people.y)
level = mean_curve(X, PACE(bw_mean=2))
