"""Runs the worker through rpy2, and is its only importer. It is a script, and imports nothing of pyfdagg.

    python worker.py HOME SCRATCH SIGNAL

r_reference/worker/start.R explains the arguments. No value passes through rpy2: its converters differ between
releases, and walking a large result through it can crash on R's garbage collection.
"""

import os
import sys

R_OPTIONS = ("rpy2", "--quiet", "--no-save", "--no-restore", "--no-init-file", "--no-site-file")


def main(home: str, scratch: str, signal: str) -> None:
    from rpy2.rinterface_lib import embedded

    embedded.set_initoptions(R_OPTIONS)
    import rpy2.rinterface as ri

    ri.initr(interactive=False)
    ri.baseenv["dget"](os.path.join(home, "worker", "start.R"))(home, scratch, signal)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except Exception as error:  # an rpy2 that does not fit R raises more than ImportError
        print(f"{type(error).__name__}: {' '.join(str(error).split())}", flush=True)
        os._exit(1)
