"""Pickles of a release open in every later one. The samples are never regenerated."""

import gzip
import json
import pickle
from pathlib import Path

import pytest

from tests.data import pickled
from tests.support import assert_agrees

RELEASED = Path(pickled.__file__).with_name("pickles_225b841")
EXPECTED = json.loads((RELEASED / "expected.json").read_text())
pytestmark = pytest.mark.filterwarnings("ignore::sklearn.exceptions.InconsistentVersionWarning")


def released(name):
    return pickle.loads(gzip.decompress((RELEASED / f"{name}.pickle.gz").read_bytes()))


@pytest.mark.parametrize("name", pickled.SAMPLES)
def test_a_released_pickle_has_all_its_attributes(name):
    assert pickled.public_attributes(released(name)) == EXPECTED[name]["attributes"]


@pytest.mark.parametrize(
    "name",
    [
        *pickled.ESTIMATORS,
        *pickled.VALUES,
        *(pytest.param(name, marks=pytest.mark.r("fdapace", "arm", "MASS")) for name in pickled.TWINS),
    ],
)
def test_a_released_pickle_gives_what_it_gave(name):
    assert_agrees("scores", pickled.outcome(name, released(name)), EXPECTED[name]["outcome"])
