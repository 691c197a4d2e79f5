"""Running what a study's folder still lacks, on local cores or a Dask cluster."""

from collections import defaultdict
from collections.abc import Callable

from ..._files import PathLike
from ..._workers import cluster, shared_out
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
        with cluster(scheduler, if_lost="What is done is stored, and the same command goes on from there."):
            lines = shared_out(run_task, tasks, n_jobs, ordered=False)
            for count, line in enumerate(lines, len(keys) - len(tasks) + 1):
                append(line)
                progress(count, len(keys))
