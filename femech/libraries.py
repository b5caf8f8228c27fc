"""Turns a failed import of gmsh or OpenSeesPy into advice."""

import platform
import re
from dataclasses import dataclass
from importlib.metadata import PackageNotFoundError, version

_DEBIAN_PACKAGES = {
    "libGLU": "libglu1-mesa",
    "libGL": "libgl1",
    "libOpenGL": "libopengl0",
    "libX11": "libx11-6",
    "libXcursor": "libxcursor1",
    "libXext": "libxext6",
    "libXfixes": "libxfixes3",
    "libXft": "libxft2",
    "libXinerama": "libxinerama1",
    "libXrender": "libxrender1",
    "libfontconfig": "libfontconfig1",
    "libgomp": "libgomp1",
    "libblas": "libblas3",
    "liblapack": "liblapack3",
    "libgfortran": "libgfortran5",
    "libquadmath": "libquadmath0",
    "libstdc++": "libstdc++6",
}


@dataclass(frozen=True)
class _Build:
    """OpenSeesPy for one system. pip installs some of its wheels where they cannot load."""

    package: str
    processors: tuple[str, ...]
    pythons: tuple[str, ...]
    works: str


# From the metadata and the binaries of the wheels of OpenSeesPy 3.7.1.2 and 3.8.0.0.
_BUILDS = {
    "Linux": _Build(
        "openseespylinux",
        ("x86_64", "amd64"),
        ("3.11", "3.12", "3.13"),
        "Linux on x86-64, with Python 3.11 and OpenSeesPy 3.7.1.2, or Python 3.12 or 3.13 and OpenSeesPy 3.8",
    ),
    "Windows": _Build(
        "openseespywin",
        ("x86_64", "amd64"),
        ("3.12",),  # it links to python312.dll, though its metadata lets 3.13 install it
        "Windows on x86-64, with 64-bit Python 3.12 and OpenSeesPy 3.8",
    ),
    "Darwin": _Build(
        "openseespymac",
        ("arm64",),
        ("3.11", "3.12", "3.13"),
        "macOS 13 or later on Apple silicon, with an arm64 Python (not under Rosetta) and OpenSeesPy 3.8",
    ),
}


def python_and_processor() -> str:
    system = {"Darwin": "macOS"}.get(platform.system(), platform.system())
    return f"{platform.python_version()} on {system}, processor {platform.machine()}"


def opensees_message(error: str) -> str:
    """Why OpenSeesPy cannot load, what it was tried on, and what it is built for."""
    build, python = _BUILDS.get(platform.system()), ".".join(platform.python_version_tuple()[:2])
    # On the wrong processor or Python the loader reports a missing file, which no installing would supply.
    if build is None or platform.machine().lower() not in build.processors:
        cause = f"openseespy cannot load: it has no build for this system and processor ({error})"
    elif python not in build.pythons:
        cause = f"openseespy cannot load: its build for this system is not for Python {python} ({error})"
    else:
        cause = missing_library_message("openseespy", error)
    packages = ["openseespy", build.package] if build else ["openseespy"]
    lines = [
        cause,
        f"This is Python {python_and_processor()}, with {' and '.join(map(_installed, packages))}.",
        f"A combination that works: {_BUILDS['Linux'].works}.",
    ]
    if build and build is not _BUILDS["Linux"]:
        lines.append(f"OpenSeesPy is also built for {build.works}; femech is not tested there.")
    return "\n".join(lines)


def _installed(package: str) -> str:
    try:
        return f"{package} {version(package)}"
    except PackageNotFoundError:
        return f"no {package}"


def missing_library_message(package: str, error: str) -> str:
    """Name what `package` (as pip calls it) lacks, and what supplies it."""
    missing = re.search(r"(lib[\w+-]+)\.so[.\d]*(?=: cannot open)", error)
    if missing and missing[1] in _DEBIAN_PACKAGES:
        return (
            f"{package} needs the system library {missing[0]}. "
            f"On Debian or Ubuntu: apt-get install {_DEBIAN_PACKAGES[missing[1]]}"
        )
    if missing:
        return f"{package} needs the system library {missing[0]}; install the system package that holds it"
    if "No module named" in error:
        return f"{package} is not installed: pip install {package}"
    return f"{package} cannot load: {error}"
