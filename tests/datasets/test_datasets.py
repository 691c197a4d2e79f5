import functools
import http.server
import threading

import numpy as np
import pandas as pd
import pytest

from pyfdagg.datasets import bone, load_bone, load_ecg, load_growth, load_pbc, make_scenario, sparsify
from pyfdagg.errors import FileFormatError


def tally(labels):
    return dict(zip(*np.unique(labels, return_counts=True)))


def test_bundled_data():
    (heights, sex), (beats, kinds) = load_growth(), load_ecg()
    assert set(heights.counts) == {31} and tally(sex) == {"female": 54, "male": 39} and heights[0].values[0] == 81.3
    assert set(beats.counts) == {96} and tally(kinds) == {"abnormal": 67, "normal": 133}
    visits, outcomes = load_pbc(years=None)
    assert (len(visits), len(visits.times), tally(outcomes)["died"]) == (312, 1945, 140)
    assert load_pbc()[0].times.max() <= 3


# The variance of a value about its class mean, averaged over time: eigenvalues / 10 + noise + outliers.
@pytest.mark.parametrize(
    ("number", "label", "wave", "variance", "shift"),
    [
        (1, 1, np.cos, 2.8 + 0.25 + 2.25, 0.5),
        (5, 0, np.sin, 0.95, 0),
        (6, 1, np.cos, 0.7 + 1.25 + 2.25, 0.5),
        (8, 1, np.sin, 5.4, 0.5),
    ],
)
def test_scenarios_have_the_papers_moments(number, label, wave, variance, shift):
    X, y = make_scenario(number, 40_000, 0)
    own = X[y == label]
    residuals = own.values - own.times - wave(own.times)
    assert len(own) == 20_000 and set(X.counts) == set(range(5, 11))
    assert residuals.mean() == pytest.approx(shift, abs=0.04) and residuals.var() == pytest.approx(variance, rel=0.03)


def test_sparsify_keeps_original_points():
    X = load_growth()[0]
    thin = sparsify(X, (12, 15), 0)
    assert set(thin.counts) == {12, 13, 14, 15} and len(thin.to_long().merge(X.to_long())) == len(thin.times)
    assert np.array_equal(sparsify(thin, 20, 0).values, thin.values)


@pytest.fixture
def site(tmp_path, monkeypatch):
    """A local server with a made-up file of the bone data's shape."""
    ids = np.r_[np.arange(423), np.arange(580) % 280]
    table = pd.DataFrame(
        {"idnum": ids, "age": np.arange(1003) / 50, "sex": np.where(ids % 2, "fem", "mal"), "spnbmd": 1.0}
    )
    table.to_csv(tmp_path / "good.csv", index=False)
    table[1:].to_csv(tmp_path / "short.csv", index=False)
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setenv("PYFDAGG_DATA", str(tmp_path / "data"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield lambda name: monkeypatch.setattr(bone, "URL", f"http://127.0.0.1:{server.server_port}/{name}")
        server.shutdown()


def test_bone_is_downloaded_once_and_only_if_sound(site, tmp_path):
    site("short.csv")
    with pytest.raises(FileFormatError, match="1,002 rows"):
        load_bone()
    site("absent.csv")
    with pytest.raises(FileNotFoundError, match="PYFDAGG_DATA"):
        load_bone()
    assert not (tmp_path / "data").exists()
    site("good.csv")
    assert tally(load_bone()[1]) == {"female": 140, "male": 140}
    site("absent.csv")
    assert len(load_bone()[0]) == 280 and len(load_bone(tmp_path / "good.csv", min_visits=1)[0]) == 423
