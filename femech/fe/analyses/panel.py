"""A pier under a rigid loading beam, as in a shear-compression test."""

from dataclasses import replace

import numpy as np

from femech.building.assembly import Building
from femech.fe.analyses.pushover import Pushover
from femech.fe.structure.assemble import make_structure
from femech.fe.structure.data import LOAD_CASES, Diaphragm
from femech.mesh.arrays import Mesh


def panel_pushover(
    name: str,
    building: Building,
    mesh: Mesh,
    N: float,
    shear_span: float,
    target: float,
    strength_loss: float,
) -> Pushover:
    """`building` is one weightless pier along X from the origin. The beam takes N, and the push at the
    height of zero moment; at half the height it is kept from turning instead.
    """
    structure = make_structure(building, mesh, capped=True)
    (pier,) = building.members
    turns = shear_span > pier.height / 2 + 1e-6
    top = mesh.on_line(0, pier.z1)[0]
    master, jack = len(structure.nodes) + np.arange(2)
    added = [[pier.width / 2, 0, pier.z1], [pier.width / 2, 0, shear_span if turns else pier.z1]]
    gravity = np.zeros((jack + 1, len(LOAD_CASES)))
    gravity[master, 0] = N
    loaded = replace(
        structure,
        nodes=np.concatenate([structure.nodes, added]),
        gravity=gravity,
        gravity_moments=np.zeros((*gravity.shape, 3)),
        weight_kN=N,
        end_loads=0 * structure.end_loads,
        cap=Diaphragm(int(master), np.append(top, jack)),
        cap_turns=turns,
    )
    one = np.ones(1)
    return Pushover(
        name, loaded, 0, 1, np.array([jack]), one, (np.array([master]), one), target, strength_loss
    )
