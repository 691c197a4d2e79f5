"""However Python ends, R ends too, and leaves none of the user's data behind."""

import os
import signal
import subprocess
import sys
import time
import types

import psutil
import pytest

from pyfdagg.bridge import keeper

PATIENCE = 30  # seconds
SCRIPT = """
import os, signal, sys, time
from pyfdagg import bridge

signal.signal(signal.SIGHUP, signal.SIG_DFL)  # under nohup, it is ignored
bridge.call("sum", 1)
if sys.argv[1] == "forked" and os.fork() == 0:
    time.sleep(60)
    os._exit(0)
if sys.argv[1] == "idle":
    open("started", "w").close()
    time.sleep(60)
bridge.call('function(secret) { system("sleep 60", wait = FALSE); file.create("started"); repeat {} }', "name")
"""


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.r
@pytest.mark.parametrize("engine", ["rpy2", "Rscript"])
@pytest.mark.parametrize(
    ("state", "ending"),
    [("busy", signal.SIGKILL), ("busy", signal.SIGHUP), ("idle", signal.SIGTERM), ("forked", signal.SIGKILL)],
)
def test_r_and_its_folder_do_not_outlive_python(engine, state, ending, tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    settings = os.environ | {"TMPDIR": str(scratch), "PYFDAGG_R_ENGINE": engine}
    python = psutil.Popen([sys.executable, "-c", SCRIPT, state], cwd=tmp_path, env=settings)
    assert eventually((tmp_path / "started").exists) and list(scratch.iterdir())
    forks = [child for child in python.children() if child.cmdline() == python.cmdline()]
    of_r = [each for each in psutil.process_iter(["environ"]) if f"{scratch}/" in str(each.info["environ"])]
    python.send_signal(ending)
    python.wait(PATIENCE)
    try:
        assert len(of_r) >= 2 and eventually(lambda: all(map(has_ended, of_r)) and not list(scratch.iterdir()))
    finally:
        for fork in forks:
            fork.kill()


def test_on_windows_the_launchers_children_are_stopped_too(monkeypatch):
    done = []
    monkeypatch.setattr(keeper, "sys", types.SimpleNamespace(platform="win32"))
    monkeypatch.setattr(subprocess, "run", lambda command, **_: done.append(" ".join(command)))
    launcher = types.SimpleNamespace(pid=7, poll=lambda: None, kill=lambda: done.append("kill"), wait=lambda: None)
    keeper.stop_tree(launcher)
    assert done == ["taskkill /F /T /PID 7", "kill"]
