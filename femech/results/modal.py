"""Periods, mode shapes and floor spectra."""

from femech.ntc import floor_spectrum
from femech.results.record import Record


class Mode(Record):
    """ψ is the mass-weighted mean at each of `levels`, with 1 the largest movement of any wall.

    γ and ψ are along the building's X and Y. `displacements` is along the file's x and y, as the mesh is:
    it holds every node, for the modes that are drawn.
    """

    period_s: float
    gamma_x: float
    gamma_y: float
    psi_x: tuple[float, ...]
    psi_y: tuple[float, ...]
    displacements: tuple[tuple[float, float], ...] = ()


class FloorSpectrum(Record):
    """At the centre of mass of a level, with 5% damping."""

    z: float
    direction: str
    limit_state: str
    peak_acceleration_g: float
    periods_s: tuple[float, ...]
    acceleration_g: tuple[float, ...]
    clause: str = floor_spectrum.CLAUSE


class Modal(Record):
    """Percentages are of `mass_t`, which leaves out what the foundations hold."""

    periods_s: tuple[float, ...]
    mass_x_percent: tuple[float, ...]
    mass_y_percent: tuple[float, ...]
    mass_t: float
    levels: tuple[float, ...]
    level_masses_t: tuple[float, ...]
    modes: tuple[Mode, ...]
    floor_spectra: tuple[FloorSpectrum, ...] = ()
