"""An equivalent system that no building has, from another program's curve and the figures given with it."""

from collections.abc import Iterator

from femech.assessment.plausibility.slips import Place, Reading, doubt
from femech.notices import Notice
from femech.ntc import G
from femech.results.capacity import CurveAssessment

_OF_BUILDINGS = "the range of buildings"
_GAMMA = (0.8, 2.0)
_MASS_T = (2, 100_000)
_STRENGTH_G = (0.02, 1.5)
_PERIOD_S = (0.03, 3)
_ULTIMATE_MM = (1, 1000)
_GREATEST_PGA_G = 2.0


def system_notices(run: CurveAssessment) -> Iterator[Notice]:
    """One notice for each likely slip."""
    strength_g = run.Fy_star_kN / (run.m_star_t * G)
    pga_g = max(check.pga_capacity_g for check in run.limit_states.values())
    suspects = {
        "Is it the factor of a mode scaled to unit mass, or a share of the mass? The mode must be 1 at the"
        " control point.": [Reading("gamma", run.gamma, *_GAMMA)],
        "Is it in kg, or in another program's units of mass?": [Reading("m_star_t", run.m_star_t, *_MASS_T)],
        "Are the forces in daN (kg) or N under a heading in kN, or is m* not in tonnes?": [
            Reading("Fy* / (m* g)", _short(strength_g), *_STRENGTH_G)
        ],
        "Are the curve's displacements and forces in the units of their headings?": [
            Reading("T_star_s", _short(run.T_star_s), *_PERIOD_S),
            Reading("du_star_mm", _short(run.du_star_mm), *_ULTIMATE_MM),
            Reading("pga_capacity_g", _short(pga_g), 0, _GREATEST_PGA_G),
        ],
    }
    for question, readings in suspects.items():
        if odd := [reading for reading in readings if reading.is_outside()]:
            yield doubt(Place(run.name, run.name), odd, _OF_BUILDINGS, question)


def _short(value: float) -> float:
    return float(f"{value:.3g}")
