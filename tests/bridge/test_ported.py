"""Each port's declaration is complete, and true of Python, of R and of the manual."""

import dataclasses
import inspect
import re
import typing
from pathlib import Path

import pytest

import pyfdagg
from pyfdagg import bridge
from pyfdagg.bridge.functions import FUNCTIONS
from pyfdagg.bridge.ported import PORTS, manual
from pyfdagg.bridge.ported.declaration import EstimatorPort, RegressorPort
from pyfdagg.parity.cases import stored_cases
from pyfdagg.parity.components.ports import UNITS
from pyfdagg.testing import assert_parity

each_port = pytest.mark.parametrize("port", PORTS.values(), ids=PORTS)
FORMALS = """function(name) {
  loadNamespace("fdapace")
  is_method <- name %in% c("predict", "fitted")
  as.list(names(formals(if (is_method) getS3method(name, "FPCA") else getExportedValue("fdapace", name))))
}"""


@each_port
def test_every_argument_and_result_of_python_is_declared(port):
    parameters = set(inspect.signature(port.native).parameters)
    if isinstance(port, EstimatorPort):
        parameters |= {"X", "y", "new"} if isinstance(port, RegressorPort) else {"X"}
    else:
        result = typing.get_type_hints(port.native)["return"]
        fields = dataclasses.fields(result) if dataclasses.is_dataclass(result) else ()
        assert set(port.results) == {field.name for field in fields}
    assert set(port.arguments) == parameters >= set(port.kinds)


@pytest.mark.r("fdapace")
@each_port
def test_every_argument_of_r_is_declared(port):
    formals = {name for function in port.r_functions for name in bridge.call(FORMALS, function)} - {"..."}
    bare = re.sub(r"\$\w+|\[.*?\]", "", ", ".join(port.arguments.values()))
    assert {*re.findall(r"[\w.]+", bare), *port.not_taken} == formals


@each_port
def test_its_shipped_cases_are_recorded(port):
    recorded = [case.name for case in stored_cases() if case.component == port.name]
    assert [name for name, _ in UNITS[port.name].shipped()] == recorded != []


@pytest.mark.r("fdapace")
@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_is_public_and_its_first_case_passes_as_a_users_call(name):
    port = PORTS[name]
    arguments = port.for_python(next(port.cases())[1], seed=1)
    assert assert_parity(getattr(pyfdagg, name), **arguments).checks
    assert type(getattr(bridge, name)(**arguments)) is type(port.native(**arguments))


def test_the_manuals_table_is_current():
    page = (Path(__file__).parents[2] / "docs" / "r-names.md").read_text(encoding="utf-8")
    assert manual.with_the_table(page) == page and "| `Lwls1D` | `smooth_curve` |" in page, manual.__doc__
