"""Draws docs/pace.png:  python docs/readme_picture.py"""

from pathlib import Path

from pyfdagg import PACE, plots
from pyfdagg.datasets import load_pbc
from pyfdagg.report.page import Picture

X, y = load_pbc()
pace = PACE(bw_mean=0.6, bw_cov=0.8, new_times="exact").fit(X)


def draw(panels):
    plots.plot_curves(X, y, panels[0], max_curves=40).set(title="Sparse curves", ylabel="log bilirubin")
    plots.plot_path(pace, X, 7, panels[1]).set(title="One patient's fitted path", ylabel="")
    plots.plot_scores(pace, y, panels[2]).set(title="Scores to classify")
    for panel in panels[:2]:
        panel.set(xlabel="years")


Path(__file__).with_name("pace.png").write_bytes(Picture.drawn("", draw, (10, 3), ncols=3).png)
