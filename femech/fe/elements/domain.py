"""Builds a Structure in OpenSees, and reads its state back."""

import numpy as np

from femech.fe.elements.bearing import Bearing
from femech.fe.elements.frames import FrameElements, add_underpinning
from femech.fe.elements.shells import ShellElements
from femech.fe.solver.opensees import Ops
from femech.fe.solver.predictor import DOFS
from femech.fe.solver.session import Session
from femech.fe.structure.data import Axis, Structure
from femech.mesh.arrays import Floats, Ints

_RIGID = 2e3  # times the stiffest shell or span
_TIED = 0.01  # of that
_UPRIGHT = np.eye(3)[[2, 0, 1]]


class Nodes:
    """A structure's nodes in OpenSees, with all that does not depend on the masonry's law."""

    def __init__(self, ops: Ops, structure: Structure, fixed: Ints) -> None:
        self.ops, self.structure = ops, structure
        self.session = Session(ops, structure.weight_kN)
        self.session.add_nodes(structure.nodes, fixed)

    def _add_ties(self) -> None:
        """Ring beams, the ties of flexible floors, and rigid bodies."""
        session, structure = self.session, self.structure
        for a, b, EA in structure.ring_beams:
            run = structure.nodes[b] - structure.nodes[a]
            session.spring(a, b, run, EA / float(np.linalg.norm(run)))
        spans = [bar.EA / bar.clear_length for bar in structure.frame.bars]
        rigid = _RIGID * max([*spans, float(structure.shells.stiffness.max(initial=0.0))])
        for a, b in structure.floor_ties.tolist():
            for axis in np.eye(3)[:2]:
                session.spring(a, b, axis, _TIED * rigid)
        bodies = [(body, np.eye(3)[2]) for body in structure.diaphragms]
        for body, normal in bodies + ([(structure.cap, np.eye(3)[1])] if structure.cap else []):
            for node in body.nodes.tolist():
                session.rigid_arm(body.master, node, normal, rigid)

    def displacements(self) -> Floats:
        return self.session.displacements[: len(self.structure.nodes), :3]

    def reactions(self) -> Floats:
        """Total force of the supports on the structure."""
        self.ops.reactions()
        return np.asarray(
            np.sum([self.ops.nodeReaction(n + 1)[:3] for n in self.structure.supports.tolist()], 0)
        )

    def base_shear(self, axis: Axis) -> float:
        """The same along X or Y, from the elements on the supports alone: `reactions` visits them all."""
        on_supports = (pair for n in self.structure.supports.tolist() for pair in self.session.attached[n])
        return float(sum(self.ops.eleForce(tag)[DOFS * corner + axis] for tag, corner in on_supports))

    def end_forces(self) -> Floats:
        """(members, 2, N V M), without the loads on the end shells."""
        forces = np.array([self.ops.eleForce(shell + 1) for shell in self.structure.end_shells.tolist()])
        return self.structure.end_forces.read(forces.reshape(-1, 4, 6)[..., :3]).reshape(-1, 2, 3)


class Domain(Nodes):
    """A structure under the layered law. It starts elastic, but for joints that open if it `cracks`."""

    def __init__(self, ops: Ops, structure: Structure, cracks: bool) -> None:
        super().__init__(ops, structure, fixities(structure))
        self.cracks, session = cracks, self.session
        yielding = [shell for member in structure.members for shell in member.shells] if cracks else []
        self.shells = ShellElements(session, structure.shells, np.array(yielding))
        self.bed_joints = [
            [
                Bearing(session, a, b, _UPRIGHT, k, 2, cracks, joint.reinforced)
                for a, b, k in zip(
                    joint.lower.tolist(), joint.upper.tolist(), joint.stiffness.tolist(), strict=True
                )
            ]
            for joint in structure.bed_joints
        ]
        self.joint_laws = np.array([b.law for joint in self.bed_joints for b in joint], dtype=np.int64)
        self.frame = FrameElements(session, structure.frame)
        add_underpinning(session, structure.underpinning)
        self.contacts: dict[int, Bearing] = {}
        self.close_contacts(late=False)
        self._add_ties()

    def close_contacts(self, late: bool) -> None:
        """The `late` contacts close, unstressed, on a frame that already carries its load."""
        for number, c in enumerate(self.structure.contacts):
            if c.late == late:
                bearing = Bearing(
                    self.session,
                    c.frame_node,
                    c.shell_node,
                    c.axes,
                    c.stiffness,
                    c.held + c.laid,
                    self.cracks,
                )
                if self.cracks:
                    bearing.set_strength(c.strength)
                self.contacts[number] = bearing

    def predicted_end_forces(self, law_forces: Floats) -> Floats:
        """`end_forces` from the predictor, for a state that OpenSees has not seen."""
        forces = self.shells.nodal_forces(self.structure.end_shells, law_forces)
        return self.structure.end_forces.read(forces).reshape(-1, 2, 3)

    def joint_forces(self) -> list[Floats]:
        """Per bed joint, the compression in each of its springs."""
        return [np.array([bearing.compression() for bearing in joint]) for joint in self.bed_joints]

    def contact_forces(self) -> Floats:
        """The compression at each point where an infill meets its frame."""
        numbers = range(len(self.structure.contacts))
        return np.array([self.contacts[n].compression() if n in self.contacts else 0.0 for n in numbers])


def fixities(structure: Structure) -> Ints:
    fixed = np.zeros((len(structure.nodes), 6), dtype=np.int64)
    fixed[:, 3:] = 1
    fixed[[node for bar in structure.frame.bars for pair in (bar.joints, *bar.spans) for node in pair]] = 0
    fixed[[node for span in structure.underpinning.spans for node in span.nodes]] = 0
    for diaphragm in structure.diaphragms:
        fixed[[diaphragm.master, *diaphragm.nodes[diaphragm.nodes >= structure.mesh_nodes]], 2] = 1
        fixed[diaphragm.master, 5] = 0
    fixed[structure.floor_nodes, 2] = 1
    if len(structure.axes) == 1:
        fixed[:, [1 - structure.axes[0], 3 + structure.axes[0], 5]] = 1
    if structure.cap:  # a panel lies along X
        fixed[structure.cap.master, 4] = not structure.cap_turns
    fixed[structure.supports] = 1
    return fixed
