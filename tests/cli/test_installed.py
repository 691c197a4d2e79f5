"""The wheel works outside the checkout, without R, and where it cannot write beside its source."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

from tests.support import broken_r


def test_the_wheel_runs_parity_from_a_read_only_install(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", f"--outdir={tmp_path}"]
    subprocess.run(build, cwd=Path(__file__).parents[2], check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site := tmp_path / "site")
    for package in site.rglob("__init__.py"):  # a file in the cache folder's place stops even root
        package.with_name("__pycache__").touch()
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    environment |= {
        "PATH": "",
        "R_HOME": broken_r(tmp_path),
        "PYTHONPATH": str(site),
        "XDG_CACHE_HOME": str(tmp_path / "cache"),
        "HOME": str(tmp_path),
    }

    def python(*arguments):
        return subprocess.check_output([sys.executable, *arguments], cwd=tmp_path, env=environment, text=True)

    assert str(site) in python("-c", "from pyfdagg._files import R_REFERENCE; print(R_REFERENCE)")
    assert "1 match, 0 mismatch" in python("-m", "pyfdagg", "parity", "--only=bayesglm: logit")
    assert (tmp_path / "parity_report" / "parity.html").exists() and list(tmp_path.rglob("*.nbi"))
    python("-m", "pyfdagg", "example", "analysis")
    assert (site / "pyfdagg" / "r_reference" / "watch" / "start.R").exists() and (tmp_path / "analysis.calls").exists()
    assert python("-m", "pyfdagg", "example", "ecg").count("\n") == 1 + 200 * 96
