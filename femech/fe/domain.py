"""Builds a Structure in OpenSees, and reads its state back.

A shell's section is eight uncoupled uniaxial layers, one per stress resultant. Walls resist in plane only:
their nodes do not rotate, and a trace of transverse shear keeps each one in its wall.
"""

import numpy as np

from femech.fe.opensees import Ops
from femech.fe.session import Session, translations
from femech.fe.shell_strains import gauss_strains
from femech.fe.structure import BedJoint, Structure
from femech.mesh.arrays import Floats, Ints

HARDENING = 1e-4  # of G: what a yielded shell keeps, so that the tangent stays regular
OPEN_JOINT = 1e-6  # of a closed spring's stiffness: what an open or crushed one keeps
_OUT_OF_PLANE = 1e-4  # of G
_RIGID = 2e3  # times the stiffest shell
_UNBENT = -1e3  # m²: bending never strains, but a triangle reads its thickness here, in the plate's sign
_NIL = 1e-9
_UNBOUNDED = 1e9  # kN/m: a shear strength that is never reached


class Domain:
    """One structure in OpenSees. All starts elastic, but for bed joints that open when `cracks` is set."""

    def __init__(self, ops: Ops, structure: Structure, cracks: bool) -> None:
        self.ops, self.structure = ops, structure
        self.session = Session(ops, structure.weight_kN)
        self._shear_parameters: dict[int, int] = {}
        self._shear_laws: dict[int, Ints] = {}
        self._springs: list[tuple[int, int, int, float]] = []  # element, parameter, law, stiffness
        self.session.add_nodes(structure.nodes, _fixities(structure))
        self._add_shells()
        self._mirror_shells()
        for joint in structure.bed_joints:
            self._add_joint(joint, cracks)
        for a, b, EA in structure.bars:
            run = structure.nodes[b] - structure.nodes[a]
            self.session.spring(a, b, run, EA / float(np.linalg.norm(run)))
        rigid = _RIGID * float(structure.shells.stiffness.max())
        bodies = [(body, np.eye(3)[2]) for body in structure.diaphragms]
        for body, normal in bodies + ([(structure.cap, np.eye(3)[1])] if structure.cap else []):
            for node in body.nodes.tolist():
                self.session.rigid_arm(body.master, node, normal, rigid)

    def set_shear_strength(self, shell: int, kN_per_m: float) -> None:
        self.ops.updateParameter(self._shear_parameters[shell], kN_per_m)
        predictor, laws = self.session.predictor, self._shear_laws[shell]
        predictor.lower[laws], predictor.upper[laws] = -kN_per_m, kN_per_m

    def set_crushing_force(self, spring: int, kN: float) -> None:
        _, parameter, law, stiffness = self._springs[spring]
        self.ops.updateParameter(parameter, kN / stiffness)
        self.session.predictor.lower[law] = -(1 - OPEN_JOINT) * kN

    def displacements(self) -> Floats:
        return self.session.displacements[: len(self.structure.nodes), :3]

    def reactions(self) -> Floats:
        """Total force of the supports on the structure."""
        self.ops.reactions()
        return np.asarray(
            np.sum([self.ops.nodeReaction(n + 1)[:3] for n in self.structure.supports.tolist()], 0)
        )

    def end_forces(self) -> Floats:
        """(members, 2, N V M), without the end shells' own weight."""
        forces = np.array([self.ops.eleForce(shell + 1) for shell in self.structure.end_shells.tolist()])
        return self.structure.end_forces.read(forces.reshape(-1, 4, 6)[..., :3]).reshape(-1, 2, 3)

    def joint_forces(self) -> list[Floats]:
        """Per bed joint, the compression in each of its springs."""
        forces = np.array([self.ops.eleForce(spring[0], 3) for spring in self._springs])
        return np.split(forces, np.cumsum([len(joint.s) for joint in self.structure.bed_joints])[:-1])

    def _yields(self) -> np.typing.NDArray[np.bool_]:
        in_members = np.concatenate([member.shells for member in self.structure.members])
        return np.isin(np.arange(len(self.structure.shells.nodes)), in_members)

    def _add_shells(self) -> None:
        """They come first, so a shell's tag is its number plus one."""
        session, shells = self.session, self.structure.shells
        for shell, yields in enumerate(self._yields()):
            along, across, shear = shells.stiffness[shell].tolist()
            # The element takes its drilling stiffness from the shear layer it is made with. With rotations
            # fixed that must be nil, so the layer gets its modulus afterwards.
            moduli: list[tuple[tuple[object, ...], float]]
            if yields:
                law, trace = (
                    session.material("ElasticPP", _NIL, _UNBOUNDED / _NIL),
                    session.material("Elastic", _NIL),
                )
                in_shear = session.material("Parallel", law, trace)
                moduli = [(("material", law, "E"), shear), (("material", trace, "E"), HARDENING * shear)]
            else:
                in_shear = session.material("Elastic", _NIL)
                moduli = [(("E",), shear)]
            x, y, bending, transverse = (
                session.material("Elastic", modulus)
                for modulus in (along, across, _UNBENT * along, _OUT_OF_PLANE * shear)
            )
            layers = [x, y, in_shear, bending, bending, bending, transverse, transverse]
            section = session.section("Aggregator", *(word for layer in layers for word in (layer, "P")))
            nodes = list(dict.fromkeys(shells.nodes[shell].tolist()))
            if len(nodes) == 4:  # a rectangle, whose first side is its x axis
                tag = session.element("ShellMITC4", nodes, section)
            else:
                x_axis = shells.x_axis[shell].tolist()
                tag = session.element("ASDShellT3", nodes, section, "-reducedIntegration", "-local", *x_axis)
            for path, modulus in moduli:
                self.ops.updateParameter(session.parameter(tag, "addition", in_shear, *path), modulus)
            if yields:
                self._shear_parameters[shell] = session.parameter(
                    tag, "addition", in_shear, "material", law, "Fy"
                )

    def _mirror_shells(self) -> None:
        shells, yields = self.structure.shells, self._yields()
        is_triangle = shells.nodes[:, 2] == shells.nodes[:, 3]
        for corners, chosen in ((4, np.flatnonzero(~is_triangle)), (3, np.flatnonzero(is_triangle))):
            if not len(chosen):
                continue
            nodes = shells.nodes[chosen, :corners]
            strains, areas = gauss_strains(self.structure.nodes[nodes], shells.x_axis[chosen])
            points = areas.shape[1]
            dofs = np.repeat(translations(nodes), points, axis=0)
            moduli = np.repeat(shells.stiffness[chosen][:, [0, 1, 2, 2, 2]], points, axis=0).T
            moduli[3:] *= _OUT_OF_PLANE
            for component, (factors, modulus) in enumerate(zip(strains, moduli, strict=True)):
                trace = HARDENING * modulus * np.repeat(yields[chosen], points) * (component == 2)
                laws = self.session.predictor.add_laws(
                    dofs, factors.reshape(dofs.shape), modulus, areas.ravel(), trace, plastic=True
                )
                if component == 2:
                    self._shear_laws |= dict(zip(chosen.tolist(), laws.reshape(-1, points), strict=True))

    def _add_joint(self, joint: BedJoint, cracks: bool) -> None:
        session, predictor = self.session, self.session.predictor
        dofs = translations(np.column_stack([joint.lower, joint.upper]))
        factors = np.tile([-1.0, 1.0], (len(dofs), 1))
        trace = OPEN_JOINT * joint.stiffness
        for axis in (0, 1):
            predictor.add_laws(dofs[:, axis::3], factors, joint.stiffness)
        laws = predictor.add_laws(dofs[:, 2::3], factors, joint.stiffness - trace, trace=trace)
        predictor.upper[laws] = 0.0 if cracks else np.inf
        for lower, upper, law, k in zip(
            *(a.tolist() for a in (joint.lower, joint.upper, laws, joint.stiffness)), strict=True
        ):
            vertical = closed = session.material("Elastic", k)
            if cracks:
                # Contact, less the same contact delayed until crushing. It keeps no memory, so a crushing
                # force that follows the axial force leaves no false settlement behind.
                contact = session.material("Elastic", OPEN_JOINT * k, 0.0, k)
                relief = session.material("Elastic", 0.0, 0.0, (OPEN_JOINT - 1) * k)
                vertical = session.material(
                    "Parallel", contact, session.material("InitStrainMaterial", relief, 1.0)
                )
            element = session.element(
                "zeroLength", [lower, upper], "-mat", closed, closed, vertical, "-dir", 1, 2, 3
            )
            parameter = session.parameter(element, "material", 3, "epsInit") if cracks else 0
            self._springs.append((element, parameter, law, k))


def _fixities(structure: Structure) -> Ints:
    fixed = np.zeros((len(structure.nodes), 6), dtype=np.int64)
    fixed[:, 3:] = 1
    for diaphragm in structure.diaphragms:
        fixed[[diaphragm.master, *diaphragm.nodes[diaphragm.nodes >= structure.mesh_nodes]], 2] = 1
        fixed[diaphragm.master, 5] = 0
    fixed[structure.floor_nodes, 2] = 1  # inside membranes
    if len(structure.axes) == 1:
        fixed[:, [1 - structure.axes[0], 5]] = 1
    if structure.cap:  # a panel lies along X
        fixed[structure.cap.master, 4] = not structure.cap_turns
    fixed[structure.supports] = 1
    return fixed
