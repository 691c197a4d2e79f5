"""Runs the worker through rpy2, and is its only importer. It is a script, and imports nothing of pyfdagg.

    python worker.py HOME SCRATCH SIGNAL

Each line on standard input asks for one request to be served, and SIGNAL on standard output says that R is ready.
No value passes through rpy2: its converters differ between releases, and walking a large result through it can crash
on R's garbage collection.
"""

import os
import queue
import sys
import threading

R_OPTIONS = ("rpy2", "--quiet", "--no-save", "--no-restore", "--no-init-file", "--no-site-file")


def main(home: str, scratch: str, signal: str) -> None:
    incoming = os.fdopen(os.dup(0))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)  # so that R code which reads cannot take a request
    requests: queue.Queue[str] = queue.Queue()

    def listen() -> None:
        for line in incoming:
            requests.put(line)
        os._exit(0)  # the parent is gone; this works even while R is busy

    threading.Thread(target=listen, daemon=True).start()
    from rpy2.rinterface_lib import embedded

    embedded.set_initoptions(R_OPTIONS)
    import rpy2.rinterface as ri

    ri.initr(interactive=False)
    start = ri.baseenv["dget"](os.path.join(home, "worker", "start.R"))
    serve = start(home, scratch)
    while True:
        print(f"\n{signal}", flush=True)
        requests.get()
        serve()


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except Exception as error:  # an rpy2 that does not fit R raises more than ImportError
        print(f"{type(error).__name__}: {' '.join(str(error).split())}", flush=True)
        os._exit(1)
