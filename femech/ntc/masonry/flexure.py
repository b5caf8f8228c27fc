"""Bending with axial force in a section that takes no tension."""

from femech.ntc.masonry.capacity import CRUSHED, KPA, NO_COMPRESSION, Capacity, require_positive
from femech.ntc.masonry.properties import MasonryProperties


def crushing_load(fd_MPa: float, depth: float, width: float) -> float:
    """7.8.2.2.1, both editions: the axial force, in kN, that leaves no moment capacity."""
    return 0.85 * fd_MPa * KPA * depth * width


def no_tension_moment(fd_MPa: float, depth: float, width: float, N: float, mode: str = "flexure") -> Capacity:
    """[7.8.2], both editions: moment in kNm, bending along `depth`; N in kN, compression positive."""
    require_positive(fd_MPa=fd_MPa, depth=depth, width=width)
    limit = crushing_load(fd_MPa, depth, width)
    if N <= 0:
        return Capacity(0.0, mode, NO_COMPRESSION)
    if limit <= N:
        return Capacity(0.0, mode, CRUSHED)
    return Capacity(N * depth / 2 * (1 - N / limit), mode)


def flexural_strength(
    masonry: MasonryProperties, length: float, thickness: float, N: float, gamma_M: float = 1.0
) -> Capacity:
    """7.8.2.2.1, both editions: in-plane moment of a pier in kNm."""
    return no_tension_moment(masonry.design(masonry.fm_MPa, gamma_M), length, thickness, N)


def out_of_plane_strength(
    masonry: MasonryProperties, length: float, thickness: float, N: float, gamma_M: float = 1.0
) -> Capacity:
    """7.8.2.2.3, both editions: seismic out-of-plane moment of a pier in kNm."""
    return no_tension_moment(masonry.design(masonry.fm_MPa, gamma_M), thickness, length, N, "out_of_plane")
