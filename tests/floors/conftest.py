import numpy as np
import pytest

import femech
from femech.assessment.masonry.pier_strips import PierStrip
from femech.building import build
from femech.building.sections.of_members import member_sections
from femech.fe.structure.data import LOAD_CASES
from tests.buildings import SITE


@pytest.fixture(scope="session")
def mechanisms():
    """The mechanisms of a model by name, with hinges on the walls' faces."""

    def run(model):
        model = femech.vary(model, {"site": SITE, "local.finite_strength": False})
        return {found.name: found for found in femech.run_mechanisms(model, simplified=True).mechanisms}

    return run


@pytest.fixture(scope="session")
def moments():
    """By load case, the moments across the lowest pier of a wall: at its bottom, middle and top."""

    def run(model, wall):
        building = build(model)
        pairs = zip(building.members, member_sections(building), strict=True)
        pier, section = min((pair for pair in pairs if pair[0].wall == wall), key=lambda pair: pair[0].z0)
        return PierStrip(building, pier, section).gravity_moments(N_top=np.zeros(len(LOAD_CASES)))

    return run
