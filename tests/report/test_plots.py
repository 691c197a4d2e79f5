import io

import numpy as np
import pytest
from matplotlib.figure import Figure

from pyfdagg import PACE, FPCClusterer, FPCRegressor, MixedFPCA, plots
from pyfdagg.datasets import make_scenario

X, CODES = make_scenario(5, 40, 0)
Y = np.array([r"$\frac{$", "_hidden"])[CODES]


@pytest.mark.parametrize("pace", [PACE(n_components=1), PACE(n_components=3), MixedFPCA()])
def test_every_plot_draws_on_the_axes_it_is_given(pace):
    pace.fit(X)
    arguments = {
        "cluster": (FPCClusterer(1, pace=pace).fit(X), X, 0),
        "coefficient": (FPCRegressor(pace).fit(X, CODES),),
        "curves": (X, Y),
        "design": (X,),
        "scores": (pace, Y),
        "path": (pace, X),
        "reliability": (Y, CODES * 0.8),
    }
    for name in plots.__all__:
        ax = Figure().subplots()
        assert getattr(plots, name)(*arguments.get(name.removeprefix("plot_"), (pace,)), ax=ax) is ax and ax.has_data()
        ax.figure.savefig(io.BytesIO(), dpi=30)


def test_labels_stay_text():
    texts = plots.plot_curves(X, Y, Figure().subplots()).get_legend().get_texts()
    assert [text.get_text().strip() for text in texts] == [r"\$\frac{\$", "_hidden"]


def test_the_reliability_diagram_shows_observed_shares():
    ax = plots.plot_reliability([0, 1, 1, 1], [0.21, 0.29, 0.9, 1.0], Figure().subplots())
    assert np.allclose(ax.lines[1].get_xydata(), [[0.25, 0.5], [0.95, 1.0]])
