"""A Structure in OpenSees with ASDConcrete3D walls.

The walls are membranes, as under the layered law, but they crack by themselves: bed joints stay shut.
"""

from collections.abc import Sequence
from itertools import count

import numpy as np

from femech.fe.damage.curves import DamageLaw
from femech.fe.elements.domain import Nodes, fixities
from femech.fe.elements.shells import ShellElements
from femech.fe.solver.opensees import Ops
from femech.fe.structure.data import Shells, Structure
from femech.mesh.arrays import Floats

_SKIN = 1e-7  # of the thickness: two elastic layers, since a section needs three
_OUT_OF_PLANE = 1e-4  # of G


class DamageDomain(Nodes):
    """`moduli` are each wall cell's horizontal E, vertical E and G."""

    def __init__(self, ops: Ops, structure: Structure, laws: Sequence[DamageLaw], moduli: Floats) -> None:
        self.original = np.arange(len(structure.nodes))
        for joint in structure.bed_joints:
            self.original[np.maximum(joint.lower, joint.upper)] = np.minimum(joint.lower, joint.upper)
        fixed = fixities(structure)
        fixed[self.original != np.arange(len(fixed))] = 1
        super().__init__(ops, structure, fixed)
        self.free = fixed[:, :3] == 0
        self.cells = self.original[structure.shells.nodes[: len(laws)]]
        self._materials = count(1)
        for cell, law in enumerate(laws):
            self._add_wall(cell, law, *moduli[cell].tolist())
        floors = Shells(**{name: values[len(laws) :] for name, values in vars(structure.shells).items()})
        ShellElements(self.session, floors, np.zeros(0, dtype=np.int64))
        self._add_ties()

    def start(self) -> None:
        """Call after adding nodes or loads. IMPL-EX makes each step linear, so nothing iterates."""
        self.session.set_up("UmfPack", "Linear")

    def advance(self, increment: float) -> bool:
        """One step. Forces read after it are those of the corrected, implicit, stresses.

        The time is the jack's travel, so IMPL-EX extrapolates in the right proportion with no `dTime`.
        """
        session = self.session
        self.ops.integrator("LoadControl", increment)
        if self.ops.analyze(1) != 0:
            return False
        session.time += increment
        session.predictor.displacement = session.read_displacements().ravel()
        return bool(np.isfinite(session.displacements).all())

    def unbalance(self) -> float:
        """The IMPL-EX error: the norm of the forces that the correction unbalances. After `reactions`."""
        nodes = np.unique(self.cells)
        forces = np.array([self.ops.nodeReaction(node + 1)[:3] for node in nodes.tolist()])
        return float(np.linalg.norm(forces[self.free[nodes]]))

    def _material(self, kind: str, *arguments: object) -> int:
        tag = next(self._materials)
        self.ops.nDMaterial(kind, tag, *arguments)
        return tag

    def _add_wall(self, cell: int, law: DamageLaw, Ex: float, Ey: float, G: float) -> None:
        session, shells = self.session, self.structure.shells
        t = float(shells.thickness[cell])
        curves: list[object] = []
        for key, curve in (("T", law.tension), ("C", law.compression)):
            # Past its last point ASDConcrete3D holds the stress, and goes on damaging.
            curves += [f"-{key}e", 0.0, *curve.strains, f"-{key}s", 0.0, *curve.stresses]
            curves += [f"-{key}d", 0.0, *curve.damages(law.E)]
        solid = self._material("ASDConcrete3D", law.E, 0.0, *curves, "-implex")
        # The wrapper gives E and G their own values, and leaves the strengths as they are.
        wrapped = self._material("Orthotropic", solid, Ex, Ey, Ex, G, G, G, *[0.0] * 3, *[1.0] * 6)
        core = self._material(
            "PlateFromPlaneStress", self._material("PlaneStress", wrapped), _OUT_OF_PLANE * G
        )
        # An element takes its drilling stiffness from the shear stiffness it is made with. With rotations
        # fixed that must be nil, so one skin cancels it until the element exists.
        cancelling = self._material("ElasticOrthotropic", Ex, Ey, Ex, 0.0, 0.0, 0.0, -G / _SKIN, G, G)
        skins = self._material("PlateFiber", cancelling), self._material("ElasticIsotropic", 2 * G, 0.0)
        section = session.section("LayeredShell", 3, skins[0], _SKIN * t, core, t, skins[1], _SKIN * t)
        nodes = list(dict.fromkeys(self.cells[cell].tolist()))
        if len(nodes) == 4:
            tag = session.element("ShellMITC4", nodes, section)
        else:
            x_axis = shells.x_axis[cell].tolist()
            tag = session.element("ASDShellT3", nodes, section, "-reducedIntegration", "-local", *x_axis)
        self.ops.updateParameter(session.parameter(tag, "Gxy"), G)
