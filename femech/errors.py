"""The errors femech raises on purpose. Each carries the exit status the command line gives it."""


class FemechError(Exception):
    """Base of every refusal; the message names the place and the cause."""

    exit_status = 1


class InputError(FemechError, ValueError):
    """The input is wrong, or outside the range of a formula."""

    exit_status = 2


class FolderError(InputError):
    """A file cannot be written, or its folder is busy. The model is not at fault."""


class AnalysisError(FemechError):
    """An analysis could not finish, or broke one of its own checks."""

    exit_status = 3


class OutOfMemoryError(AnalysisError):
    """An analysis failed for lack of memory, which says nothing about the building."""


class DependencyError(FemechError):
    """gmsh, OpenSeesPy or one of their system libraries cannot load."""

    exit_status = 4
