"""Loading gmsh, and using it without side effects."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from femech.errors import DependencyError
from femech.libraries import missing_library_message
from femech.signals import handlers_restored

_LOCK = threading.Lock()  # gmsh keeps one state per process


def load_gmsh() -> Any:
    try:
        import gmsh
    except (ImportError, OSError) as error:
        raise DependencyError(missing_library_message("gmsh", str(error))) from None
    return gmsh


@contextmanager
def gmsh_model() -> Iterator[Any]:
    """An empty, silent gmsh model. A caller's own gmsh session stays open."""
    gmsh = load_gmsh()
    with _LOCK:
        ours = not gmsh.isInitialized()
        if ours:
            with handlers_restored():  # gmsh resets them, and so would undo nohup
                gmsh.initialize(readConfigFiles=False, interruptible=False)
        try:
            gmsh.option.setNumber("General.Terminal", 0)
            gmsh.model.add("femech")
            yield gmsh
        finally:
            if ours:
                gmsh.finalize()
            else:
                gmsh.model.remove()


def probe_gmsh() -> str:
    """Start gmsh, and return its version."""
    with gmsh_model() as gmsh:
        return str(gmsh.option.getString("General.Version"))
