"""Turns a failed import of gmsh or OpenSeesPy into advice."""

import re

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
