"""Sharing work among local processes, or among the workers of a Dask cluster."""

import contextlib
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextvars import ContextVar
from typing import Any, TypeVar

from joblib import Parallel, delayed, effective_n_jobs

from .errors import warn

T = TypeVar("T")
_CONNECTION_SECONDS = 20
_CLIENT: ContextVar[Any] = ContextVar("client", default=None)


@contextlib.contextmanager
def cluster(address: str | None, if_lost: str = "") -> Iterator[None]:
    """Within it, work is shared out through the Dask scheduler at `address`, if one is given.

    The scheduler hands a lost worker's tasks to the others. `if_lost` ends the error for a lost scheduler.
    """
    if address is None:
        yield
        return
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise ValueError('A scheduler needs Dask: install pyfdagg with the extra "dask".') from None
    try:
        client = Client(address, timeout=_CONNECTION_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ConnectionError(f"No Dask scheduler answers at {address}: {error}") from error
    if not client.nthreads():
        warn(f"The Dask scheduler at {address} has no workers yet. The work waits until one joins.")
    token = _CLIENT.set(client)
    try:
        with client:
            yield
    except (CancelledError, KilledWorker, ConnectionError) as error:
        told = f"The Dask scheduler at {address} was lost, or could not finish ({type(error).__name__}). {if_lost}"
        raise ConnectionError(told.strip()) from error
    finally:
        _CLIENT.reset(token)


def worker_count(n_jobs: int | None) -> int:
    client = _CLIENT.get()
    return effective_n_jobs(n_jobs) if client is None else max(1, sum(client.nthreads().values()))


def shared_out(work: Callable[[Any], T], items: Sequence[Any], n_jobs: int | None, ordered: bool = True) -> Iterator[T]:
    """`work` of each item, in their order or as they finish. On a cluster, `n_jobs` plays no part.

    Local workers are processes, since threads would queue for the GIL between the kernels.
    """
    if (client := _CLIENT.get()) is not None:
        return _on_cluster(client, work, items, ordered)
    # No memory mapping: its arrays are read-only, for which the kernels would be compiled again.
    run = Parallel(n_jobs, return_as="generator" if ordered else "generator_unordered", batch_size=1, max_nbytes=None)
    return run(map(delayed(work), items))


def _on_cluster(client: Any, work: Callable[[Any], T], items: Sequence[Any], ordered: bool) -> Iterator[T]:
    """`work` holds the data, so it is sent once. The scheduler keeps it, as it would not keep scattered data."""
    import cloudpickle
    from distributed import as_completed

    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        packed = client.submit(bytes, cloudpickle.dumps(work), pure=False)
        futures = [client.submit(_unpack_and_run, packed, cloudpickle.dumps(item), pure=False) for item in items]
    for future in futures if ordered else as_completed(futures, loop=client.loop):
        yield future.result()
        future.release()


def _unpack_and_run(work: bytes, item: bytes) -> Any:
    """Each task has a copy of its own, with writable arrays, as it has in a local process."""
    import cloudpickle

    return cloudpickle.loads(work)(cloudpickle.loads(item))
