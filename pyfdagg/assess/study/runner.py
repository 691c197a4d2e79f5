"""Running what a study's folder still lacks, on local cores or a Dask cluster."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from typing import Any

from joblib import Parallel, delayed

from ..._files import PathLike
from .design import Key, Settings, Task, run_task
from .store import Store


def run_study(
    settings: Settings,
    folder: PathLike,
    n_jobs: int = -1,
    scheduler: str | None = None,
    extend: bool = False,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> None:
    """Each repetition has its own seed, so neither the order, the workers nor an interruption changes a number."""
    store, keys = Store(folder), settings.keys()
    for benchmark in settings.benchmarks:  # missing data should stop the study before the folder is claimed
        Task.of((benchmark, 0, 0), (), settings)
    with store.writing(settings, extend) as append:
        done: dict[Key, set[str]] = defaultdict(set)
        for line in store.lines():
            done[line["benchmark"], line["draw"], line["repetition"]].update(line["classifiers"])
        lacking = {key: tuple(name for name in settings.classifiers if name not in done[key]) for key in keys}
        tasks = [Task.of(key, names, settings) for key, names in lacking.items() if names]
        progress(len(keys) - len(tasks), len(keys))
        if scheduler is None:
            lines = Parallel(n_jobs, return_as="generator_unordered", batch_size=1)(map(delayed(run_task), tasks))
        else:
            lines = _on_cluster(tasks, scheduler)
        for count, line in enumerate(lines, len(keys) - len(tasks) + 1):
            append(line)
            progress(count, len(keys))


def _on_cluster(tasks: list[Task], address: str) -> Iterator[dict[str, Any]]:
    """The scheduler hands a lost worker's tasks to the others."""
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise ValueError('A scheduler needs Dask: install pyfdagg with the extra "dask".') from None
    try:
        with Client(address, timeout=20, set_as_default=False) as client:
            for future in as_completed(client.map(run_task, tasks, pure=False), loop=client.loop):
                yield future.result()
                future.release()
    except (CancelledError, KilledWorker, OSError) as error:
        raise ConnectionError(
            f"The Dask scheduler at {address} was lost, or could not finish ({type(error).__name__}). What is done is "
            "stored, and the same command goes on from there."
        ) from error
