import json
import zipfile
from pathlib import Path

import numpy as np
import pytest
from sklearn.linear_model import LogisticRegression

from pyfdagg import (
    PACE,
    BaggedFPCClassifier,
    BayesGLMClassifier,
    FPCClassifier,
    LikelihoodClassifier,
    MixedFPCA,
    load,
    read_curves,
    save,
)
from pyfdagg.classify.learners.registry import CLASSIFIERS
from pyfdagg.errors import FileFormatError, PyfdaggWarning
from tests.support import assert_agrees, transformed

DATA = Path(__file__).parents[1] / "data"
X, Y = read_curves(DATA / "visits.csv")
RELEASED = DATA / "models_v1"


def output(model):
    if isinstance(model, BayesGLMClassifier):
        return model.predict_proba(np.c_[X.counts])
    return model.transform(X) if isinstance(model, PACE | MixedFPCA) else model.predict_proba(X)


@pytest.mark.parametrize(
    "model",
    [
        *(BaggedFPCClassifier(name, n_estimators=4) for name in CLASSIFIERS),
        BaggedFPCClassifier(n_estimators=4, aggregation="oob_weight", random_state=np.random.default_rng(0)),
        FPCClassifier("qda", pace=PACE(mean=([-1, 11], np.array([0.0, 9])))),
        LikelihoodClassifier(n_sweeps=15),
        MixedFPCA(),
        FPCClassifier(pace=MixedFPCA(penalty=False, n_basis=3)),
        BaggedFPCClassifier(n_estimators=3, pace=MixedFPCA()),
        PACE().set_output(transform="pandas"),
    ],
    ids=lambda model: " ".join(str(model).split())[:50],
)
def test_predictions_are_bit_identical(tmp_path, model):
    save(model.fit(X, Y), tmp_path / "model")
    loaded = load(tmp_path / "model")
    assert type(output(loaded)) is type(output(model)) and np.array_equal(output(loaded), output(model))
    assert vars(loaded).keys() == vars(model).keys()


@pytest.mark.parametrize("name", json.loads((RELEASED / "expected.json").read_text()))
def test_files_of_format_1_open_whole(name):
    """These files are never regenerated: every later release must read them."""
    model = load(RELEASED / f"{name}.pyfdagg")
    assert_agrees(name, output(model)[:4], json.loads((RELEASED / "expected.json").read_text())[name])


@pytest.mark.parametrize(
    "path", sorted(DATA.glob("models_v[23]/*.pyfdagg")), ids=lambda path: f"{path.parent.name} {path.stem}"
)
def test_files_of_later_formats_open_whole(path):
    """Nor are these."""
    model, expected = load(path), json.loads(path.with_name("expected.json").read_text())
    assert_agrees(path.stem, output(model)[:4], expected[path.stem])
    assert not model.implausible(X).any() and model.implausible(transformed(X, scale=100)).all()
    assert model.columns_["missing"] == ["-999"]


def rewritten(path, change):
    with zipfile.ZipFile(RELEASED / "rf.pyfdagg") as source, zipfile.ZipFile(path, "w") as target:
        target.writestr("model.json", change(source.read("model.json").decode()))
        target.writestr("arrays.bin", source.read("arrays.bin"))
    return path


def test_truncated_foreign_newer_and_inconsistent_files(tmp_path):
    content, path = (RELEASED / "lda.pyfdagg").read_bytes(), tmp_path / "model"
    for damaged in (content[:100], content[:-1], content[:900] + bytes(9) + content[909:]):
        path.write_bytes(damaged)
        with pytest.raises(FileFormatError, match="truncated or damaged"):
            load(path)
    with pytest.raises(FileFormatError, match="not a pyfdagg model"):
        load(DATA / "visits.csv")
    with pytest.raises(FileFormatError, match="version 99, from a newer pyfdagg"):
        load(rewritten(path, lambda text: text.replace('"version": 1', '"version": 99')))
    for old, new in (
        ('"forest"', '"os.system"'),
        ('"n_classes": 2', '"n_classes": 1'),
        ('"rank": ', '"rank": 9'),
        ('"n_jobs": null', '"n_jobs": NaN'),
    ):
        with pytest.raises(FileFormatError, match="damaged"):
            load(rewritten(path, lambda text, old=old, new=new: text.replace(old, new)))


def test_a_file_that_was_changed_is_loaded_with_a_warning(tmp_path):
    save(PACE(fve=0.875).fit(X), path := tmp_path / "model")
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("model.json", members["model.json"].replace(b'"fve": 0.875', b'"fve": 0.75'))
        archive.writestr("arrays.bin", members["arrays.bin"])
    with pytest.warns(PyfdaggWarning, match="was changed after it was saved"):
        assert load(path).fve == 0.75


@pytest.mark.filterwarnings("error")
def test_no_released_file_seems_to_have_been_changed():
    assert all(load(path) is not None for path in sorted(DATA.glob("models_v*/*.pyfdagg")))


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    (tmp_path / "model").write_text("old")
    with pytest.raises(TypeError, match="LogisticRegression, which has no pickle-free form"):
        save(FPCClassifier(LogisticRegression()).fit(X, Y), tmp_path / "model")

    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("os.fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        save(PACE().fit(X), tmp_path / "model")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
