"""The frame in OpenSees."""

from collections.abc import Sequence

import numpy as np

from femech.fe.solver.predictor import DOFS
from femech.fe.solver.session import Session
from femech.fe.structure.data import FrameBar, Hinge, MeshedFrame, Underpinning
from femech.mesh.arrays import Floats

_RIGID = 1000.0  # a hinge's stiffness before it yields, over the member's EI/L
_HARDENING = 1e-6  # of that
_TORSION = 0.1  # of the uncracked stiffness
# Four springs, on the two axes and between them, make an eight-sided yield surface. With this share on each
# oblique one it meets (My/MRy)^1.5 + (Mz/MRz)^1.5 = 1 on the axes and half way between.
_OBLIQUE = 1 - 0.5 ** (1 / 1.5)


class FrameElements:
    """Hinge forces are N, then V and M along the section's depth and along its width.

    N is positive in compression, and M when it compresses the top or the +y face.
    """

    def __init__(self, session: Session, frame: MeshedFrame) -> None:
        self.session, self.frame = session, frame
        for bar in frame.bars:
            self._add_spans(bar)
        self._elements: list[list[int]] = []
        self._springs: list[list[int]] = []
        self._mixes: list[Floats] = []
        for hinge in frame.hinges:
            self._add_hinge(hinge, frame.bars[hinge.bar])
        for joint, wall in frame.pins:
            bar = next(bar for bar in frame.bars if joint in bar.joints)
            for axis in np.eye(3):
                session.spring(wall, joint, axis, 10 * bar.EA / bar.clear_length)
                session.spring(wall, joint, axis, 1e-3 * bar.EI.min() / bar.clear_length, turning=True)
        self._signs = np.array([hinge.side for hinge in frame.hinges]).reshape(-1, 1)
        self._axes = np.array([frame.bars[hinge.bar].axes for hinge in frame.hinges]).reshape(-1, 3, 3)

    def forces(self) -> Floats:
        """(hinges, 5): N, V depth, V width, M depth, M width."""
        ops = self.session.ops
        on_twin = np.array([[ops.eleForce(tag)[DOFS:] for tag in tags] for tags in self._elements])
        total = on_twin.reshape(-1, 4, DOFS).sum(axis=1) * self._signs
        F, M = (np.einsum("hij,hj->ih", self._axes, part) for part in (total[:, :3], total[:, 3:]))
        return np.column_stack([-F[0], F[2], F[1], -M[1], M[2]])

    def rotations(self) -> Floats:
        """(hinges, 2): plastic rotation along the depth and the width, signed like the moments."""
        turned = self.session.displacements[:, 3:]
        relative = np.array([turned[hinge.twin] - turned[hinge.anchor] for hinge in self.frame.hinges])
        local = np.einsum("hij,hj->ih", self._axes, relative.reshape(-1, 3) * self._signs)
        return np.column_stack([-local[1], local[2]])

    def set_strength(self, hinge: int, moments: Floats) -> None:
        """`moments` are magnitudes: (depth or width, positive or negative)."""
        mix = self._mixes[hinge]
        oblique = _OBLIQUE * float((moments.min(axis=1) / mix).min())
        _, *springs = self._springs[hinge]
        depth, width = moments - 2 * oblique * mix[:, None]
        if self.frame.hinges[hinge].side > 0:  # this spring's axis is then opposite to its moment
            width = width[::-1]
        for spring, (positive, negative) in zip(springs[:2], (depth, width), strict=True):
            self.session.set_bounds(spring, -negative, positive)
        for spring in springs[2:]:
            self.session.set_bounds(spring, -oblique, oblique)

    def add_second_order(self, N: Floats) -> None:
        """P-Δ as a spring of stiffness -N/L across each column.

        N is that of gravity: overturning moves it between the columns of a storey but leaves its sum.
        """
        for number, bar in enumerate(self.frame.bars):
            if bar.section.is_column:
                mean = np.mean(
                    [force for hinge, force in zip(self.frame.hinges, N, strict=True) if hinge.bar == number]
                )
                foot, head = self.session.places[list(bar.joints), 2]
                for axis in np.eye(3)[:2]:
                    self.session.spring(*bar.joints, axis, -float(mean) / (head - foot))

    def _add_spans(self, bar: FrameBar) -> None:
        section, transformation = bar.section, self.session.transformation(bar.axes[2])
        long, short = max(section.width, section.depth), min(section.width, section.depth)
        GJ = _TORSION * bar.EA / section.area / 2.4 * long * short**3 * (1 / 3 - 0.21 * short / long)
        for nodes, L in zip(bar.spans, np.diff(bar.stations), strict=True):
            _add_span(self.session, nodes, L, bar.axes, (bar.EA, GJ, *bar.EI.tolist()), transformation)

    def _add_hinge(self, hinge: Hinge, bar: FrameBar) -> None:
        session, length = self.session, bar.clear_length
        x, y, z = bar.axes * np.array([[hinge.side], [hinge.side], [1]])
        axial, turning = 200 * bar.EA / length, _RIGID * bar.EI / length
        shear, twist = 30 * turning.max() / length**2, turning.min()
        traces = _HARDENING * np.array([axial, *turning])
        link = session.link(hinge.anchor, hinge.twin, x, y, [traces[0], shear, shear, twist, *traces[1:]])
        depth, width = -y, hinge.side * z
        mix = np.array(
            [float(bar.section.bending(p).ultimate_moment_kNm(0.0, "mean")) for p in ("depth", "width")]
        )
        mix /= np.linalg.norm(mix)
        pair = (hinge.anchor, hinge.twin)
        main, springs = session.plastic_springs(
            *pair, x, depth, {0: axial, 4: turning[0] / 2, 5: turning[1] / 2}
        )
        elements = [link, main]
        for sign in (1, -1):
            axis = mix[0] * depth + sign * mix[1] * width
            tag, (spring,) = session.plastic_springs(*pair, axis, x, {3: float(mix**2 @ turning) / 2})
            elements.append(tag)
            springs.append(spring)
        # The bars bound the tension; crushing is left to the rotation check, which allows none there.
        session.set_bounds(springs[0], -np.inf, -bar.section.bending("depth").axial_range_kN("mean")[0])
        self._elements.append(elements)
        self._springs.append(springs)
        self._mixes.append(mix)


def add_underpinning(session: Session, underpinning: Underpinning) -> None:
    for span in underpinning.spans:
        # Only its bending along the depth and its stretching matter; the rest keeps it in place.
        rigidities = (span.EA, _TORSION * span.EI, span.EI, span.EI)
        _add_span(
            session, span.nodes, span.length, span.axes, rigidities, session.transformation(span.axes[2])
        )
    for link in underpinning.links:
        for axis in np.eye(3):
            session.spring(link.a, link.b, axis, link.stiffness)
            if link.turning:
                session.spring(link.a, link.b, axis, link.turning, turning=True)
    for clamp in underpinning.clamps:
        _, (spring,) = session.plastic_springs(
            clamp.a, clamp.b, clamp.axis, np.eye(3)[2], {3: clamp.stiffness}
        )
        session.set_bounds(spring, -clamp.moment_kNm, clamp.moment_kNm)


def _add_span(
    session: Session,
    nodes: tuple[int, int],
    L: float,
    axes: Floats,
    rigidities: Sequence[float],
    transformation: int,
) -> None:
    """`rigidities` are EA, GJ, and EI for bending along the depth and along the width."""
    (x, y, z), (EA, GJ, *bending), none = axes, rigidities, np.zeros(3)
    session.element("elasticBeamColumn", list(nodes), EA, 1.0, 1.0, GJ, *bending, transformation)
    laws = [((-x, none, x, none), EA / L), ((none, -x, none, x), GJ / L)]
    for about, sideways, EI in ((y, -z, bending[0]), (z, y, bending[1])):
        # Single and double curvature, the latter measured from the chord.
        laws.append(((none, -about, none, about), EI / L))
        laws.append(((2 * sideways / L, about, -2 * sideways / L, about), 3 * EI / L))
    session.mirror(
        list(nodes), np.array([np.concatenate(f) for f, _ in laws]), np.array([k for _, k in laws])
    )
