"""Loading OpenSeesPy. Only a worker process does this."""

import ctypes
import importlib.util
from contextlib import suppress
from pathlib import Path
from typing import Any

from femech.errors import DependencyError
from femech.libraries import opensees_message
from femech.memory import is_out_of_memory

Ops = Any  # the module openseespy.opensees, which has no type information


def load_opensees() -> Ops:
    # OpenSeesPy 3.7 ships these libraries but does not find them; each needs those before it.
    wheel = importlib.util.find_spec("openseespylinux")
    if wheel and wheel.origin:
        for name in ("libquadmath", "libgfortran", "libblas"):
            for library in sorted((Path(wheel.origin).parent / "lib").glob(f"{name}.so*")):
                with suppress(OSError):
                    ctypes.CDLL(str(library), mode=ctypes.RTLD_GLOBAL)
    try:
        import openseespy.opensees as ops
    except Exception as error:
        if is_out_of_memory(error):
            raise
        cause: BaseException = error
        while cause.__context__:  # the package hides the loader's message behind its own
            cause = cause.__context__
        raise DependencyError(opensees_message(str(cause))) from None
    return ops
