"""What the result of every study starts with."""

from femech._version import __version__
from femech.results.record import Record


class Study(Record):
    format: int = 1
    femech_version: str = __version__
    warnings: tuple[str, ...]
