import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score
from sklearn.mixture import GaussianMixture

from pyfdagg import PACE, Curves, FPCClusterer, MixedFPCA, RRandom, bridge, check_clusters, create_basis, load, plots
from pyfdagg.cli.main import run
from pyfdagg.datasets import load_growth
from pyfdagg.errors import ConvergenceWarning
from pyfdagg.fda.clusters.mixture import CollapseError, fit_mixture
from pyfdagg.testing import compare
from tests.support import assert_agrees

GROWTH = load_growth()[0]
GROUP = np.arange(120) % 2
OF_DENSE = {"pace": PACE(fve=0.95), "cluster_pace": PACE(fve=0.7), "method": "kcfc"}


def curves(first_score):
    rng = np.random.default_rng(0)
    scores = np.c_[first_score(rng.normal(size=len(GROUP))), rng.normal(0, 0.6, len(GROUP))]
    times = [np.sort(rng.random(8)) for _ in scores]
    values = [create_basis(2, own) @ score + rng.normal(0, 0.3, 8) for own, score in zip(times, scores)]
    return Curves.from_lists(times, values)


TWO = curves(lambda z: z + 7 * GROUP)


def clusterer(k=2):
    return FPCClusterer(k, pace=MixedFPCA(n_components=2, n_basis=5), random_state=0)


def test_a_mixture_finds_planted_groups_and_its_likelihood_is_scikit_learns():
    model = clusterer().fit(TWO)
    assert adjusted_rand_score(GROUP, model.labels_) == 1 and (model.predict(TWO) == model.labels_).all()
    start = {"weights_init": model.weights_, "means_init": model.means_}
    other = GaussianMixture(2, reg_covar=0, precisions_init=np.linalg.inv(model.covariances_), **start)
    assert other.fit(scores := model.pace_.scores_).score(scores) * len(scores) == pytest.approx(model.log_likelihood_)
    assert_agrees("scores", model.cluster_curves_, model.pace_.mean_ + model.means_ @ model.pace_.eigenfunctions_.T)


@pytest.mark.parametrize(
    ("first_score", "choice", "verdict"),
    [(lambda z: z, 1, "no better than one"), (np.exp, 1, "overlapping"), (lambda z: z + 7 * GROUP, 2, "distinct")],
)
def test_the_check_tells_groups_from_one_population(first_score, choice, verdict):
    found = check_clusters(clusterer(), curves(first_score), n_resamples=19)
    assert (found.choice, found.table["verdict"][2]) == (choice, verdict) and found.conclusion in str(found)


def test_a_number_of_clusters_that_cannot_be_fitted_is_named():
    found = check_clusters(clusterer(), TWO[:30], [2, 11], n_resamples=19)
    assert found.table["verdict"][11] == "failed" and "need at least 33 curves" in str(found)


def test_kcfc_predicts_its_own_labels_and_says_when_it_has_not_settled():
    model = FPCClusterer(2, **OF_DENSE).fit(GROWTH)
    assert (model.predict(GROWTH) == model.labels_).all()
    with pytest.warns(ConvergenceWarning, match="max_iter=1"):
        FPCClusterer(2, max_iter=1, **OF_DENSE).fit(GROWTH)
    with pytest.raises(ValueError, match="only one visit"):
        model.predict(Curves.from_lists([[3]], [[90]]))


def test_equal_scores_make_no_cluster():
    with pytest.raises(CollapseError):
        fit_mixture(np.repeat([0.1, 0.7], 20)[:, None], 2, RRandom(1))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"method": "kmeans"}, "mixture"),
        ({"n_clusters": 0}, "n_clusters"),
        ({"max_iter": 5}, "no effect on a mixture"),
        ({"method": "kcfc", "pace": PACE(bw_cov=0.2)}, "needs dense ones"),
        ({"method": "kcfc", "pace": MixedFPCA()}, "no MixedFPCA"),
    ],
)
def test_bad_settings(settings, message):
    with pytest.raises(ValueError, match=message):
        FPCClusterer(**settings).fit(TWO)


@pytest.mark.r("fdapace", "EMCluster")
def test_a_wrong_subclass_is_not_excused_as_another_optimum():
    class Swapped(FPCClusterer):
        def fit(self, X, y=None):
            super().fit(X)
            self.labels_ = np.roll(self.labels_, 1)
            return self

    settings = {"pace": PACE(n_components=2), "random_state": 1}
    assert [compare(kind(2, **settings), GROWTH).verdict for kind in (FPCClusterer, Swapped)] == ["match", "mismatch"]


@pytest.mark.r("fdapace", "EMCluster")
@pytest.mark.parametrize("settings", [{"pace": PACE(n_components=2)}, OF_DENSE])
def test_the_twin_in_r_gives_the_same_labels(settings):
    ours, theirs = (kind(2, random_state=1, **settings).fit(GROWTH) for kind in (FPCClusterer, bridge.FPCClusterer))
    assert (ours.labels_ == theirs.labels_).all()
    with pytest.raises(ValueError, match="only to the curves"):
        theirs.predict(GROWTH)


def test_the_plot_has_the_curves_of_its_cluster():
    model = clusterer().fit(TWO)
    assert len(plots.plot_cluster(model, TWO, 1).collections[0].get_segments()) == 60
    with pytest.raises(ValueError, match="from 0 to 1"):
        plots.plot_cluster(model, TWO, 2)


def test_the_command_chooses_saves_and_predicts(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    TWO.to_long().to_csv("two.csv", index=False)
    assert run("cluster two.csv --components mixed --option n_basis=5 --out c.csv --model m".split()) == 0
    assert "2 clusters are distinct" in capsys.readouterr().err
    assert "Cluster 2: 60 subjects" in (tmp_path / "two-clusters.html").read_text()
    assert run("predict m two.csv --out p.csv".split()) == 0
    found, placed = pd.read_csv("c.csv"), pd.read_csv("p.csv")
    assert list(found) == ["id", "cluster", "prob_1", "prob_2"] and found["cluster"].equals(placed["cluster"])
    assert (found["cluster"] == load("m").labels_ + 1).all()
    assert run("cluster two.csv --no-check".split()) == 2
