"""A Dask scheduler as a concurrent.futures.Executor."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import Any

from femech.errors import DependencyError, InputError

_CONNECT_S = 10


@contextmanager
def scheduler_executor(address: str) -> Iterator[Executor]:
    try:
        import distributed
    except ImportError:
        raise DependencyError('a scheduler needs Dask: pip install "femech[cluster]"') from None
    connect: Any = distributed.Client
    try:
        client = connect(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        if not client.nthreads():
            raise InputError(
                f"the scheduler at {address} has no workers; start them with: dask worker {address}"
            )
        yield client.get_executor(pure=False)
