"""Generated inputs against live R. benchmarks/long_properties.py runs the same cases by the thousand."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pyfdagg.parity.cases import Case
from pyfdagg.parity.components.random_stream import RandomStreamComponent
from pyfdagg.parity.reference import Reference
from pyfdagg.parity.verdicts import BOTH_REFUSE, KNOWN, MATCH, UNJUDGED
from tests.parity.properties import cases


def holds(unit):
    """Hypothesis seeks out the rare inputs that cannot be judged. The long profile holds their share below 1%."""
    result = Case(unit.title, unit).compare(Reference("live"))
    assert result.verdict in (MATCH, KNOWN, BOTH_REFUSE, UNJUDGED), str(result)
    return result.verdict


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=pytest.mark.r(*kind.packages)) for name, kind in cases.GENERATED.items()]
)
def test_generated_inputs(name):
    verdicts = []

    @settings(max_examples=cases.GENERATED[name].quick)
    @given(cases.GENERATED[name].units)
    def run(unit):
        verdicts.append(holds(unit))

    run()
    assert verdicts.count(UNJUDGED) <= len(verdicts) / 10


@pytest.mark.r
@given(st.integers(-(2**31) + 1, 2**31 - 1), st.sampled_from([1, 2, 7, 64, 65, 1000, 70000]), st.integers(1, 50))
def test_random_stream(seed, n, size):
    assert holds(RandomStreamComponent(seed, min(n, 1000) if seed % 8 else n, size)) == MATCH
