"""Periods, participating masses, ψk(Z) and floor spectra."""

import numpy as np

from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.mesh.arrays import Floats
from femech.ntc import floor_spectrum
from femech.ntc.demand import SeismicDemand
from femech.results.modal import FloorSpectrum, Modal, Mode


def modal_record(prepared: Prepared, response: LinearResponse, demand: SeismicDemand | None) -> Modal:
    masses, modes = prepared.structure.masses, response.modes
    levels = np.unique(masses.levels)
    weights = (masses.levels == levels[:, None]) * masses.tonnes
    peaks = np.linalg.norm(modes.shapes, axis=2).max(axis=1)
    psi = (
        (weights / weights.sum(axis=1, keepdims=True))
        @ response.shapes[:, masses.nodes, :2]
        / peaks[:, None, None]
    )
    gamma = modes.participation * peaks[:, None]
    drawn = {0, 1, 2, *np.argsort(-(modes.participation**2).sum(axis=1))[:3].tolist()}  # longest, heaviest
    moved = prepared.turn.vectors_in_file(response.shapes[:, : len(prepared.mesh.nodes), :2])
    on_mesh = (moved / peaks[:, None, None]).round(3)
    floors = np.isin(levels, np.round([*prepared.building.floor_levels, levels[-1]], 5))
    return Modal(
        periods_s=modes.periods_s.tolist(),
        mass_x_percent=(100 * modes.mass_ratio((1, 0))).tolist(),
        mass_y_percent=(100 * modes.mass_ratio((0, 1))).tolist(),
        mass_t=modes.mass_t,
        levels=levels.tolist(),
        level_masses_t=weights.sum(axis=1).tolist(),
        modes=tuple(
            Mode(
                period_s=period,
                gamma_x=gamma[k, 0],
                gamma_y=gamma[k, 1],
                psi_x=psi[k, :, 0].tolist(),
                psi_y=psi[k, :, 1].tolist(),
                displacements=on_mesh[k].tolist() if k in drawn else (),
            )
            for k, period in enumerate(modes.periods_s)
        ),
        floor_spectra=tuple(
            spectrum
            for level in (np.flatnonzero(floors) if demand else [])
            for axis in prepared.structure.axes
            for spectrum in _floor_spectra(
                levels[level], axis, modes.periods_s, gamma[:, axis] * psi[:, level, axis], demand
            )
        ),
    )


def _floor_spectra(
    z: float, axis: int, periods: Floats, gamma_psi: Floats, demand: SeismicDemand | None
) -> list[FloorSpectrum]:
    modes = floor_spectrum.distinct_modes(periods, gamma_psi)
    strongest = max(modes, key=lambda mode: abs(mode.gamma_psi)).period_s
    grid = np.union1d(np.linspace(0, 2, 21), strongest * np.linspace(0.1, 2.5, 25)).round(4).tolist()
    return [
        FloorSpectrum(
            z=z,
            direction="XY"[axis],
            limit_state=sl,
            peak_acceleration_g=floor_spectrum.floor_acceleration_g(spectrum, modes, 0.0),
            periods_s=tuple(grid),
            acceleration_g=tuple(
                round(floor_spectrum.floor_acceleration_g(spectrum, modes, T), 5) for T in grid
            ),
        )
        for sl, spectrum in (demand.spectra.items() if demand else ())
    ]
