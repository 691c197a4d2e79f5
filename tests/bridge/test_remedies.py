"""Each command that the doctor prints is run, and must mend what it names."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

import pytest

from pyfdagg.bridge import doctor, installation
from pyfdagg.errors import RUnavailableError
from tests.support import tiny_r_package

pytestmark = pytest.mark.r
NOBODY = 65534
needs_registries = pytest.mark.skipif(not os.environ.get("CI"), reason="downloads packages, so only with CI set")


def findings(python):
    code = "import json; from pyfdagg.bridge import doctor; print(json.dumps([vars(f) for f in doctor.diagnose()]))"
    return {found["part"]: found for found in json.loads(subprocess.check_output([python, "-c", code]))}


@needs_registries
def test_rpy2_is_mended_after_the_extra_installed_the_wrong_one(tmp_path):
    subprocess.run([sys.executable, "-m", "venv", tmp_path], check=True)
    python, site = tmp_path / "bin" / "python", next(tmp_path.glob("lib/*/site-packages"))
    for entry in Path(sysconfig.get_path("purelib")).iterdir():  # everything of ours but rpy2, without a download
        is_wanted = not entry.name.startswith(("rpy2", "_rinterface", "pip-", "setuptools-"))
        if is_wanted and not (site / entry.name).exists():
            (site / entry.name).symlink_to(entry)
    assert findings(python)["rpy2"]["detail"].startswith("not installed")
    subprocess.run([python, "-m", "pip", "install", "--quiet", "rpy2>=3.5.17"], check=True)
    if not (before := findings(python))["rpy2"]["works"]:  # as it does not before R 4.5
        assert before["MASS"]["works"]
        subprocess.run(before["rpy2"]["remedy"], shell=True, check=True)
    assert findings(python)["rpy2"]["works"]


@needs_registries
@pytest.mark.skipif(not shutil.which("apt-get"), reason="needs apt")
def test_apt_knows_each_package_that_the_doctor_names(monkeypatch):
    """It is only simulated, since the tests use these packages."""
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    monkeypatch.setattr(installation, "find_rscript", lambda: None)
    monkeypatch.setattr(doctor, "conda_prefix", lambda: None)
    commands = [found.remedy for found in doctor.diagnose(["bit64"]) if found.remedy.startswith("apt-get")]
    assert len(commands) == len(doctor.PACKAGES) + 1
    for command in commands:
        subprocess.run(f"{command} --simulate", shell=True, check=True)


def test_a_package_is_installed_for_a_user_who_can_write_to_no_library():
    """A folder stands in for CRAN. Root can write anywhere, so it hands the command to another user."""
    remedy = doctor.diagnose(["mine"])[-1].remedy
    with tempfile.TemporaryDirectory() as name:
        home, contrib = Path(name), Path(name, "cran", "src", "contrib")
        contrib.mkdir(parents=True)
        subprocess.run(["R", "CMD", "build", tiny_r_package(home, "mine")], cwd=contrib, check=True)
        subprocess.run(["Rscript", "-e", 'tools::write_PACKAGES(".")'], cwd=contrib, check=True)
        (home / ".Rprofile").write_text(f'options(repos = c(CRAN = "file://{home}/cran"))\n')
        (home / "read-only").mkdir(0o555)
        home.chmod(0o777)
        settings = {"HOME": name, "R_LIBS": str(home / "read-only"), "TMPDIR": name}
        as_user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {}
        environment = {"PATH": os.environ["PATH"], **settings}
        subprocess.run(remedy, shell=True, check=True, cwd=home, env=environment, **as_user)
        with pytest.MonkeyPatch.context() as patch:
            for variable, value in settings.items():
                patch.setenv(variable, value)
            patch.setattr(tempfile, "tempdir", None)
            assert doctor.diagnose(["mine"])[-1].works
        assert not list((home / "read-only").iterdir())


def test_a_user_without_sudo_is_not_sent_to_apt(monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: NOBODY)
    monkeypatch.setattr(os, "getgroups", lambda: [NOBODY])
    monkeypatch.setattr(doctor.RSession, "versions", lambda *_: {})
    remedies = [found.remedy for found in doctor.diagnose() if found.part in doctor.PACKAGES]
    assert len(remedies) == len(doctor.PACKAGES) and not any("apt-get" in remedy for remedy in remedies)


@pytest.fixture
def conda(tmp_path, monkeypatch):
    """An environment that is not activated, and holds an R and an rpy2."""
    rscript = installation.find_rscript()
    for folder in ("conda-meta", "lib/R/bin"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "conda-meta" / "rpy2-3.6.8-0.json").touch()
    (tmp_path / "lib/R/bin/Rscript").symlink_to(rscript)
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    monkeypatch.delenv("R_HOME", raising=False)
    return tmp_path


def test_the_r_of_pythons_conda_environment_comes_before_that_on_the_path(conda, monkeypatch):
    assert installation.find_rscript() == str(conda / "lib/R/bin/Rscript")
    monkeypatch.setattr(doctor.RSession, "versions", lambda *_: {})
    remedies = {found.part: found.remedy for found in doctor.diagnose()}
    assert remedies["randomForest"].endswith(f"install --prefix {conda} --channel conda-forge r-randomforest")
    assert "install.packages" in remedies["fdapace"]


def test_an_rpy2_of_condas_is_never_to_be_removed(conda, monkeypatch):
    def fail(*_):
        raise RUnavailableError("it does not fit")

    monkeypatch.setattr(doctor.RSession, "versions", fail)
    assert doctor.check_rpy2(installation.find_installation()).remedy.endswith("conda-forge rpy2")
    other = installation.Installation("/opt/R/bin/Rscript", "/opt/R", "4.2.2", ())
    assert "unset R_HOME" in doctor.check_rpy2(other).remedy
