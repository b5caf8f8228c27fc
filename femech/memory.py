"""Recognises a lack of memory, in the many words that libraries have for it."""

import errno
import re
import sys

from femech.errors import FemechError

_ADVICE = (
    "Close other programs, run fewer analyses at once (--jobs 1), or take a coarser mesh (--mesh-size)."
    " With an output folder, the same command again does only the runs that are missing."
)
_WORDS = re.compile(
    r"MemoryError|bad_alloc|bad allocation|out of memory|not enough memory|cannot allocate memory"
    r"|memory allocation (still )?failed|malloc fail|can't expand MemType"
    r"|(numeric|symbolic) analysis returns -1\b",  # UMFPACK's code for it, as OpenSees prints it
    re.IGNORECASE,
)
# These have other causes too, unless the process has a limit.
_WORDS_UNDER_A_LIMIT = re.compile(
    r"failed to map segment|cannot map zero-fill|can't start new thread|multiarray failed to import"
)


def memory_limit_MB() -> int | None:
    """The limit set by `ulimit -v` or `-d`, as a batch system does."""
    if sys.platform == "win32":
        return None
    import resource

    limits = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    return min((limit // 2**20 for limit in limits if limit != resource.RLIM_INFINITY), default=None)


def advice() -> str:
    limit = memory_limit_MB()
    return _ADVICE if limit is None else f"Each process is limited to {limit} MB (ulimit). {_ADVICE}"


def says_out_of_memory(text: str) -> bool:
    return bool(_WORDS.search(text) or (_WORDS_UNDER_A_LIMIT.search(text) and memory_limit_MB()))


def is_out_of_memory(error: BaseException | None) -> bool:
    """Whether that is the cause of an error, or of any that led to it."""
    while error is not None:
        if isinstance(error, MemoryError) or (isinstance(error, OSError) and error.errno == errno.ENOMEM):
            return True
        # femech's own messages quote the user's names, which may say anything.
        if not isinstance(error, FemechError) and says_out_of_memory(str(error)):
            return True
        error = error.__context__
    return False
