"""Runs a program, and clears up after it however its owner ends. It is a script, and imports nothing of pyfdagg.

    python keeper.py OWNER SCRATCH PROGRAM [ARGUMENT ...]

An owner that is killed cannot clear up itself. When standard input gives anything or closes, or the process OWNER is
gone, the program is stopped with all that it started, and the folder SCRATCH is removed. If the program ends before
that, the file ENDED in SCRATCH says so, and holds its exit status.
"""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import threading

ENDED = "ended"
_POLL_SECONDS = 0.2


def stop_tree(process: "subprocess.Popen[bytes]") -> None:
    """It must lead a session of its own. On Windows, Rscript is only a launcher, and R is its child."""
    with contextlib.suppress(OSError):
        if sys.platform != "win32":
            os.killpg(process.pid, signal.SIGKILL)
        elif process.poll() is None:
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    process.kill()
    process.wait()


def wait_for_the_owner(owner: int) -> None:
    """A fork of the owner holds standard input open, so its closing is not enough. Windows has no forks."""
    listener = threading.Thread(target=os.read, args=(0, 1), daemon=True)
    listener.start()
    while listener.is_alive() and (sys.platform == "win32" or os.getppid() == owner):
        listener.join(_POLL_SECONDS)


def report_the_end(process: "subprocess.Popen[bytes]", scratch: str) -> None:
    status, ended = process.wait(), os.path.join(scratch, ENDED)
    with contextlib.suppress(OSError):
        with open(f"{ended}.partial", "w") as stream:
            stream.write(str(status))
        os.replace(f"{ended}.partial", ended)


def main(owner: str, scratch: str, *command: str) -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with contextlib.ExitStack() as afterwards:  # in reverse order
        afterwards.callback(shutil.rmtree, scratch, ignore_errors=True)
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=1, stderr=1, start_new_session=True)
        reporter = threading.Thread(target=report_the_end, args=(process, scratch))
        reporter.start()
        afterwards.callback(reporter.join)
        afterwards.callback(stop_tree, process)
        wait_for_the_owner(int(owner))


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except OSError as error:
        print(error, flush=True)
