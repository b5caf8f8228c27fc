"""The signals that ask a process to end."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

TERMINATIONS = tuple(getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name))


@contextmanager
def handlers_restored() -> Iterator[list[int]]:
    """After the block, Ctrl-C and the terminations are handled as before. Yields those that will be."""
    settable = threading.current_thread() is threading.main_thread()
    numbers = (signal.SIGINT, *TERMINATIONS) if settable else ()
    # A handler that Python did not set reads as None, and cannot be set again.
    handlers = {number: handler for number in numbers if (handler := signal.getsignal(number)) is not None}
    try:
        yield list(handlers)
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Ctrl-C and the terminations take effect once the block has ended."""
    received: list[int] = []
    try:
        with handlers_restored() as numbers:
            for number in numbers:
                signal.signal(number, lambda number, _: received.append(number))
            yield
    finally:
        for number in received:
            signal.raise_signal(number)
