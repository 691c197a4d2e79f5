"""Writing files, locking them, and quoting advice. Windows is only simulated."""

import errno
import os
import stat
import subprocess
import sys
import types
from pathlib import Path

import pytest

from pyfdagg import _files, _shell

WINDOWS = types.SimpleNamespace(platform="win32")


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o666, 0o444])
def test_a_file_that_is_replaced_keeps_its_permissions(mode, tmp_path):
    (path := tmp_path / "scores.csv").write_text("old")
    path.chmod(mode)
    with _files.atomic_write(path) as stream:
        assert stat.S_IMODE(os.fstat(stream.fileno()).st_mode) == mode
        stream.write(b"new")
    assert (path.read_text(), stat.S_IMODE(path.stat().st_mode)) == ("new", mode)


def test_a_name_may_be_as_long_as_the_system_allows(tmp_path):
    _files.write_text(path := tmp_path / ("x" * 255), "text")
    assert path.read_text() == "text"


@pytest.mark.parametrize("step", ["fsync", "replace"])
def test_a_failed_write_names_its_file_and_leaves_the_old_one(step, tmp_path, monkeypatch):
    def fail(first, *_):
        raise OSError(errno.ENOSPC, "No space left on device", str(first) if step == "replace" else None)

    (path := tmp_path / "scores.csv").write_text("old")
    monkeypatch.setattr(os, step, fail)
    with pytest.raises(OSError, match=r"No space left on device: '.*/scores\.csv'$"):
        _files.write_text(path, "new")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize(("flags", "name"), [(["--out", "/dev/full"], "/dev/full"), ([], "standard output")])
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_command_says_what_it_could_not_write(flags, name, unbuffered, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    visits = Path(__file__).parent / "data" / "visits.csv"
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "pyfdagg", "fpca", visits, *flags]
        ended = subprocess.run(command, cwd=tmp_path, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (ended.returncode, ended.stderr.splitlines()[-1]) == (2, f"Error: {name}: No space left on device.")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_an_error_that_cannot_be_told_is_no_mismatch():
    with open("/dev/full", "w") as full:
        assert subprocess.run([sys.executable, "-m", "pyfdagg", "nonsense"], stderr=full).returncode == 2


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_table_that_is_cut_short_is_an_error(unbuffered, tmp_path):
    limited = (
        "import resource, pyfdagg.cli.main as m; resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)); m.main()"
    )
    settings = os.environ | {"PYTHONUNBUFFERED": unbuffered, "PYTHONDONTWRITEBYTECODE": "1"}
    with open(tmp_path / "ecg.csv", "w") as table:
        command = [sys.executable, "-c", limited, "example", "ecg"]
        ended = subprocess.run(command, env=settings, stdout=table, stderr=subprocess.PIPE, text=True)
    assert (ended.returncode, ended.stderr.splitlines()[-1]) == (2, "Error: standard output: File too large.")


def test_on_windows_a_lock_leaves_the_content_readable(tmp_path, monkeypatch):
    locked = []

    def locking(descriptor, _mode, size):
        if (region := (os.lseek(descriptor, 0, os.SEEK_CUR), size)) in locked:
            raise PermissionError
        locked.append(region)

    monkeypatch.setattr(_files, "sys", WINDOWS)
    monkeypatch.setitem(sys.modules, "msvcrt", types.SimpleNamespace(locking=locking, LK_NBLCK=2))
    with open(tmp_path / "results", "a+b") as first, open(tmp_path / "results", "a+b") as second:
        assert (_files.try_lock(first), _files.try_lock(second)) == (True, False)
        first.write(b"line")
    assert (tmp_path / "results").read_bytes() == b"line" and locked[0][0] > 10**9


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("PARAMCD=ALT", "PARAMCD=ALT"),
        (r"C:\data\visits.csv", r"C:\data\visits.csv"),
        ("Subject ID", '"Subject ID"'),
        ("rpy2>=3.6", '"rpy2>=3.6"'),
        ("a,b", '"a,b"'),
        ("", '""'),
        ('say "no"', r'"say \"no\""'),
        ("C:\\my data\\", r'"C:\my data\\"'),
    ],
)
def test_advice_is_quoted_for_windows(word, expected, monkeypatch):
    monkeypatch.setattr(_shell, "sys", WINDOWS)
    assert _shell.quoted(word) == expected
