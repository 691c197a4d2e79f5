"""Hypothesis profiles, and what to do when R or one of its packages is missing."""

import os

import pytest
from hypothesis import HealthCheck, Phase, settings

from pyfdagg.bridge import default_session
from pyfdagg.bridge.doctor import PACKAGES
from pyfdagg.datasets import make_scenario
from pyfdagg.errors import RUnavailableError

settings.register_profile(
    "quick", max_examples=25, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("first-failure", settings.get_profile("quick"), phases=[Phase.generate])
settings.load_profile("quick")

# CI does not try CRAN, and these others take long to install. Everything else must be there.
RECORDED_IN_CI = ("fdapace", "EMCluster", "pROC", "rms", "riskRegression", "prodlim")


def installed():
    try:
        return default_session().versions([*PACKAGES, "bit64", "survival", *RECORDED_IN_CI[1:]])
    except RUnavailableError:
        return {}


def pytest_configure(config):
    config.addinivalue_line("markers", "r(*packages): needs live R with these packages")


def pytest_runtest_setup(item):
    for marker in item.iter_markers("r"):
        missing = [name for name in ("R", *marker.args) if name not in installed()]
        if os.environ.get("CI") and set(missing) - set(RECORDED_IN_CI):
            pytest.fail(f"CI needs {', '.join(missing)}; see `pyfdagg doctor`.")
        if missing:
            pytest.skip(f"needs live {', '.join(missing)}; recordings stand in")


def pytest_terminal_summary(terminalreporter):
    found = installed()
    recorded = [name for name in (*PACKAGES, *RECORDED_IN_CI[1:]) if name not in found]
    terminalreporter.write_line(f"Compared live: {', '.join(f'{k} {v}' for k, v in found.items()) or 'nothing (no R)'}")
    terminalreporter.write_line(f"Compared on recordings only: {', '.join(recorded) or 'nothing'}")


@pytest.fixture(scope="session")
def scenario():
    """Training curves and labels, then test curves and labels."""
    X, y = make_scenario(5, 120, random_state=0)
    return X[:80], y[:80], X[80:], y[80:]
