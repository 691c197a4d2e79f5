"""Draws docs/pace.png:  python docs/tools/readme_picture.py"""

from pathlib import Path

from pyfdagg import MixedFPCA, plots
from pyfdagg.datasets import load_pbc
from pyfdagg.report.page import Picture

X, y = load_pbc()
fit = MixedFPCA().fit(X)


def draw(panels):
    plots.plot_curves(X, y, panels[0], max_curves=40).set(title="Sparse curves", ylabel="log bilirubin")
    plots.plot_path(fit, X, 7, panels[1]).set(title="One patient's fitted path", ylabel="")
    plots.plot_scores(fit, y, panels[2]).set(title="Scores to classify")
    for panel in panels[:2]:
        panel.set(xlabel="years")


(Path(__file__).parents[1] / "pace.png").write_bytes(Picture.drawn("", draw, (10, 3), ncols=3).png)
