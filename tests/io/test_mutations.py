import re
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory needs Linux")
@pytest.mark.parametrize(("kind", "count"), [("rds", 400), ("formulas", 600), ("models", 250), ("text", 250)])
def test_only_our_own_errors_come_out(kind, count):
    command = [sys.executable, "-m", "tests.io.mutations", kind, str(count)]
    done = subprocess.run(command, capture_output=True, text=True, cwd=Path(__file__).parents[2])
    assert done.returncode == 0, done.stdout + done.stderr
    assert min(map(int, re.search(r"(\d+) answered, (\d+) refused", done.stdout).groups())) > count / 20
