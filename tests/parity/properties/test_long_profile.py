"""The long runs are seldom made, so these tests keep them in step with the code."""

import pytest
from hypothesis import Phase, given, settings

from benchmarks import generated, long_report, seeded_faults
from benchmarks.faults import AREAS
from tests.parity.properties.cases import GENERATED


@pytest.mark.parametrize("name", GENERATED)
def test_inputs_of_every_kind_can_be_told_apart(name):
    found = set()

    @settings(max_examples=5, phases=[Phase.generate], derandomize=True)
    @given(GENERATED[name].units)
    def collect(unit):
        found.add(generated.fingerprint(unit))

    collect()
    assert len(found) > 1 and GENERATED[name].report in long_report.TITLES


def test_every_fault_can_still_be_planted():
    for area in AREAS.values():
        for _, file, right, wrong in area.faults:
            assert wrong in seeded_faults.planted(file, right, wrong)
