"""What a model file and a pickle hold is declared, and does not follow the names in the code."""

import dataclasses
import gzip
import json
import pickle
import pickletools
import zipfile
from pathlib import Path
from unittest import mock

import numpy as np
import pytest

import pyfdagg
from pyfdagg import PACE, BaggedFPCClassifier, load, save
from pyfdagg._former_paths import _FORMER
from pyfdagg._stored import KINDS, class_named, stored_fields
from pyfdagg.errors import FileFormatError
from pyfdagg.fda.pace.model import Model
from pyfdagg.io.models.contents import VERSION
from tests.data import make_models, pickled
from tests.data.pickled import X, Y
from tests.support import assert_agrees

DATA = Path(pickled.__file__).parent
SAMPLES = sorted(DATA.glob("models_v*/*.pyfdagg"))
pytestmark = pytest.mark.filterwarnings("ignore::sklearn.exceptions.InconsistentVersionWarning")


def manifest(path):
    with zipfile.ZipFile(path) as archive:
        return json.loads(archive.read("model.json"))


def sample_name(path):
    return f"{path.parent.name} {path.stem}"


@pytest.mark.parametrize("path", sorted(DATA.glob("models_v[678]/*.pyfdagg")), ids=sample_name)
def test_files_with_states_open_whole(path):
    model, expected = load(path), json.loads(path.with_name("expected.json").read_text())[path.stem]
    assert_agrees("scores", make_models.outcome(path.stem, model), expected["outcome"])
    assert pickled.public_attributes(model) == expected["attributes"]


@pytest.mark.parametrize("path", [path for path in SAMPLES if manifest(path)["version"] < 6], ids=sample_name)
def test_a_migration_uses_every_stored_attribute_and_can_be_saved_again(path, tmp_path):
    model, stored = load(path), manifest(path)["model"]["fields"]
    assert pickled.public_attributes(model) == sorted(name for name in stored if name.endswith("_"))
    assert set(model.__getstate__()["attributes"]) == set(model.get_params(deep=False))
    save(model, tmp_path / "once")
    save(load(tmp_path / "once"), tmp_path / "twice")
    assert (tmp_path / "once").read_bytes() == (tmp_path / "twice").read_bytes()


def test_a_file_of_format_5_keeps_its_check_of_the_training_curves():
    pace = load(DATA / "models_v5" / "regression.pyfdagg").pace_
    assert pace.select_components("bic", X).n_components
    with pytest.raises(ValueError, match="must be the curves that were fitted"):
        pace.select_components("bic", X[::-1])


@pytest.mark.parametrize("name", KINDS)
def test_no_field_has_moved_to_the_place_of_another(name):
    """Fields may be renamed, since they go by position. Each needs a stored name, or this raises."""
    cls = class_named(name)
    fields = stored_fields(cls)
    assert [own for own, stored in fields.items() if own.rstrip("_") in set(fields.values()) - {stored}] == []
    if dataclasses.is_dataclass(cls):
        assert len(fields) == len(dataclasses.fields(cls))


def test_every_former_path_leads_to_a_stored_name():
    assert {name for classes in _FORMER.values() for name in classes.values()} <= set(KINDS)


def test_the_version_rises_with_the_format(tmp_path):
    save(PACE().fit(X), tmp_path / "model")
    assert manifest(tmp_path / "model")["written_by"] == pyfdagg.__version__
    assert pyfdagg.__version__.split(".")[1] == str(VERSION) and (DATA / f"models_v{VERSION}").is_dir()


def test_a_stray_attribute_is_pickled_but_not_saved(tmp_path):
    model = PACE().fit(X)
    model.patients = {"Ann": object}
    with pytest.warns(UserWarning, match="does not hold 'patients'"):
        save(model, tmp_path / "model")
    assert not hasattr(load(tmp_path / "model"), "patients")
    assert pickle.loads(pickle.dumps(model)).patients == {"Ann": object}


def test_a_fitted_attribute_can_be_deleted_and_patched(tmp_path):
    model = PACE().fit(X)
    noise, scores = model.sigma2_, model.transform(X)
    with mock.patch.object(model, "sigma2_", 1.0):
        assert model.sigma2_ == 1.0
    assert model.sigma2_ == noise
    del model.scores_
    assert not hasattr(model, "scores_") and "scores_" not in dir(model)
    save(model, tmp_path / "model")
    assert load(tmp_path / "model").scores_ is None
    assert np.array_equal(load(tmp_path / "model").transform(X), scores)
    assert model.fit(X).scores_.shape == scores.shape


def test_an_old_model_opens_without_an_attribute_that_its_owner_deleted(tmp_path):
    path = DATA / "models_v2" / "pace.pyfdagg"
    content = manifest(path)
    del content["model"]["fields"]["scores_"]
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(tmp_path / "model", "w") as new:
        new.writestr("model.json", json.dumps(content))
        new.writestr("arrays.bin", old.read("arrays.bin"))
    assert np.array_equal(load(tmp_path / "model").mean_, load(path).mean_)


def test_an_edit_of_the_columns_is_kept(tmp_path):
    model = PACE().fit(X)
    model.columns_ = {"id": "patient", "max_time": 5.0}
    model.columns_["max_time"] = 2.0
    save(model, tmp_path / "model")
    for kept in (model, load(tmp_path / "model"), pickle.loads(pickle.dumps(model))):
        assert kept.columns_ == {"id": "patient", "max_time": 2.0}
    del model.columns_
    assert not hasattr(model, "columns_")


def test_a_fitted_attribute_that_was_set_is_used_and_saved(tmp_path):
    model = PACE().fit(X)
    fitted = model.fitted_curves()
    model.mean_ = model.mean_ + 1
    save(model, tmp_path / "model")
    assert np.allclose(load(tmp_path / "model").fitted_curves(), fitted + 1)


def test_a_fit_that_fails_leaves_the_earlier_one():
    model = BaggedFPCClassifier(n_estimators=3, random_state=0).fit(X, Y)
    before = model.predict_proba(X)
    with pytest.raises(ValueError, match="only one class"):
        model.fit(np.eye(4), [1] * 4)
    assert np.array_equal(model.predict_proba(X), before) and not hasattr(model, "n_features_in_")


@pytest.mark.parametrize(
    ("version", "fault"), [(1, AttributeError), (1, NameError), (6, AttributeError), (6, IndexError)]
)
def test_a_fault_of_ours_is_not_blamed_on_the_file(version, fault, monkeypatch):
    def score(*_, **__):
        raise fault("ours")

    monkeypatch.setattr(Model, "score", score)
    with pytest.raises((RuntimeError, NameError)) as caught:
        load(DATA / f"models_v{version}" / "pace.pyfdagg")
    assert not isinstance(caught.value, FileFormatError) and "damaged" not in str(caught.value)


@pytest.mark.parametrize("name", [name for name in pickled.SAMPLES if name != "own_pace"])
def test_a_new_pickle_names_no_module_within_the_package(name):
    value = pickle.loads(gzip.decompress((DATA / "pickles_225b841" / f"{name}.pickle.gz").read_bytes()))
    content = pickle.dumps(value)
    texts = [text for _, text, _ in pickletools.genops(content) if isinstance(text, str)]
    assert [text for text in texts if text.startswith("pyfdagg.")] == []
    again = pickle.loads(content)
    assert type(again) is type(value) and pickled.public_attributes(again) == pickled.public_attributes(value)
    if name not in pickled.TWINS:
        assert pickled.outcome(name, again) == pickled.outcome(name, value)


def test_a_users_subclass_is_pickled_as_itself():
    again = pickle.loads(pickle.dumps(model := pickled.OwnPACE().fit(X)))
    assert type(again) is pickled.OwnPACE and np.array_equal(again.transform(X), model.transform(X))
