"""What the result of every study starts with."""

from femech._version import __version__
from femech.results.record import NoticedRecord


class Study(NoticedRecord):
    format: int = 1
    femech_version: str = __version__
