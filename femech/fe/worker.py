"""`python -m femech.fe.worker` is a worker process with OpenSees as its engine."""

import sys

import femech.fe.analyses.pushover  # noqa: F401 - imported once here, not in each forked job
from femech.fe.solver.opensees import load_opensees
from femech.workers.serving import serve


def main(forks: bool) -> None:
    serve(load_opensees, forks)


if __name__ == "__main__":
    main(forks=sys.platform == "linux")
