"""R's stream, taken up in the middle of a script."""

import numpy as np
import pytest

from pyfdagg import bridge
from pyfdagg.bridge.messages import Request
from pyfdagg.rlang.random import RState, r_stream, start_of

pytestmark = pytest.mark.r


@pytest.mark.parametrize("seed", [0, 42, -7, 2**31 - 1])
def test_a_fresh_state_gives_its_seed_back(seed):
    assert start_of(bridge.call("function(seed) { set.seed(seed); .Random.seed }", seed)) == seed


def test_a_later_state_goes_on_as_r_does_in_both_languages():
    found = bridge.call("function() { set.seed(1); runif(700); list(state = .Random.seed, next_ones = rnorm(900)) }")
    state = start_of(found["state"])
    assert isinstance(state, RState)
    for _ in range(2):
        np.testing.assert_allclose(r_stream(state).rnorm(900), found["next_ones"], rtol=1e-12)
    again = bridge.default_session().ask(Request.foreign("rnorm", [900], {}, state)).result()
    np.testing.assert_array_equal(again, found["next_ones"])


def test_another_generator_has_no_start():
    code = """function() { on.exit(RNGkind("default")); RNGkind("L'Ecuyer-CMRG"); .Random.seed }"""
    assert start_of(bridge.call(code)) is None
