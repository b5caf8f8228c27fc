"""Equivalent static and response-spectrum analysis at SLV, with the design spectrum."""

from dataclasses import dataclass

import numpy as np

from femech.assessment.linear.response import Effects, LinearResponse
from femech.assessment.prepared import Prepared
from femech.errors import InputError
from femech.fe.structure import patterns
from femech.fe.structure.data import SEISMIC_COMBINATION, Axis
from femech.mesh.arrays import Floats
from femech.notices import Notice
from femech.ntc import G, linear_analysis
from femech.ntc.demand import SeismicDemand
from femech.results.static import Direction, LateralResult, Static


@dataclass(frozen=True)
class SeismicEffects:
    """The design earthquake along one axis. A CQC has no sign; it takes that of the static analysis."""

    T1_s: float
    Sd_g: float
    static: Effects
    spectrum: Effects
    torsion: Effects  # of the accidental eccentricity, by static forces, for both methods (NTC 7.3.3)


def gravity_forces(response: LinearResponse) -> Floats:
    """Member forces under G1 + G2 + ψ2·Q."""
    return np.asarray(
        np.tensordot(SEISMIC_COMBINATION, [case.forces for case in response.gravity.values()], 1)
    )


def seismic_effects(
    prepared: Prepared, response: LinearResponse, demand: SeismicDemand
) -> dict[Axis, SeismicEffects]:
    if "SLV" not in demand.spectra:
        raise InputError("[site] gives nothing for SLV, which the linear analyses need")
    spectrum, analysis, modes = demand.spectra["SLV"], prepared.model.analysis, response.modes
    Sd = np.array([spectrum.design_g(T, analysis.behaviour_factor) for T in modes.periods_s])
    found = {}
    for axis in prepared.structure.axes:
        main = int(np.argmax(abs(modes.participation[:, axis])))
        T1, storeys = float(modes.periods_s[main]), len(prepared.building.floor_levels)
        Fh = linear_analysis.base_shear_kN(
            Sd[main], prepared.structure.weight_kN, storeys, T1, spectrum.TC_s, analysis.regular_in_height
        )
        static, torsion = (
            Effects(*(Fh * e for e in vars(unit[axis]).values()))
            for unit in (response.lateral, response.torsion)
        )
        factors = modes.participation[:, axis] * Sd * G
        combined = (
            np.where(signs < 0, -1, 1) * linear_analysis.cqc((per_mode.T * factors).T, modes.periods_s)
            for per_mode, signs in zip(vars(response.modal).values(), vars(static).values(), strict=True)
        )
        found[axis] = SeismicEffects(T1, float(Sd[main]), static, Effects(*combined), torsion)
    return found


def method_notices(
    prepared: Prepared, seismic: dict[Axis, SeismicEffects], demand: SeismicDemand
) -> list[Notice]:
    """Whether the code allows the method that the members are checked by."""
    spectrum, T1 = demand.spectra["SLV"], max(effects.T1_s for effects in seismic.values())
    longest = linear_analysis.longest_static_period_s(spectrum.TC_s, spectrum.TD_s)
    if prepared.model.checks.method != "equivalent_static" or longest >= T1:
        return []
    return [
        Notice(
            "static_method_not_allowed",
            f"The period is {T1:.2f} s, and NTC 7.3.3.2 allows the equivalent static analysis only up to"
            f" {longest:.2f} s. Check the members by the response spectrum.",
            subject="checks.method",
            severity="critical",
        )
    ]


def static_record(prepared: Prepared, seismic: dict[Axis, SeismicEffects]) -> Static:
    structure = prepared.structure
    chosen, weights = patterns.control_point(structure.carried)
    shares = np.bincount(
        np.unique(structure.masses.levels, return_inverse=True)[1], patterns.linear_forces(structure)
    )

    def result(effects: Effects, axis: Axis, clause: str) -> LateralResult:
        return LateralResult(
            base_shear_kN=effects.base_forces[axis],
            control_displacement_mm=1000
            * weights
            @ effects.displacements[structure.carried.nodes[chosen], axis],
            storey_drift_percent=100 * abs(effects.storey_drifts).max(initial=0.0),
            clause=clause,
        )

    directions = {
        "XY"[axis]: Direction(
            T1_s=effects.T1_s,
            Sd_g=effects.Sd_g,
            level_forces_kN=(shares * effects.static.base_forces[axis]).tolist(),
            equivalent_static=result(effects.static, axis, linear_analysis.STATIC_CLAUSE),
            response_spectrum=result(effects.spectrum, axis, linear_analysis.SPECTRUM_CLAUSE),
        )
        for axis, effects in seismic.items()
    }
    return Static(behaviour_factor=prepared.model.analysis.behaviour_factor, directions=directions)
