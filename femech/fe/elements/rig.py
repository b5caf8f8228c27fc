"""A whiffletree: levers that share one jack's force among the masses in fixed proportions.

Driving the jack prescribes the force-weighted mean displacement. Each step is then a convex problem, and
the push follows whichever storey or wall gives way, which no single control node does.
"""

from dataclasses import dataclass

import numpy as np

from femech.fe.solver.session import Session
from femech.mesh.arrays import Floats, Ints

_STIFFNESS = 1e5  # 1/m: of every link, per kN of the building's weight


@dataclass(frozen=True)
class Rig:
    session: Session
    jack: int
    axis: int
    sign: int
    stiffness: float
    stroke: float  # the jack travels this many times the time

    def force(self) -> float:
        """The total force applied, positive in the direction of push."""
        moved = self.sign * self.session.displacements[self.jack, self.axis]
        return float(self.stiffness * (self.stroke * self.session.time - moved))


def attach_rig(
    session: Session,
    nodes: Ints,
    weights: Floats,
    axis: int,
    sign: int,
    weight_kN: float,
    stroke: float = 1.0,
) -> Rig:
    """`weights` are positive, and the forces on `nodes` keep their proportions."""
    stiffness, unit = _STIFFNESS * weight_kN, np.eye(3)
    sides = [other for other in range(3) if other != axis]

    def add_node(beside: int, *free: int) -> int:
        fixed = np.array([[dof not in free for dof in range(6)]], dtype=np.int64)
        return int(session.add_nodes(session.places[[beside]], fixed)[0])

    def lever(chosen: Ints, depth: int) -> int:
        first = int(nodes[chosen[0]])
        if len(chosen) == 1:
            tip = add_node(first, axis)
            session.spring(tip, first, unit[axis], stiffness)
            return tip
        # A pivot pushes its two branches through inclined links, whose side forces must cancel. Side
        # directions alternate with depth, so a link never moves its branch sideways.
        side = sides[depth % 2]
        pivot = add_node(first, axis, side)
        # Neighbours share a lever, which keeps the matrix sparse.
        places = session.places[nodes[chosen]]
        order = np.argsort(places[:, np.argmax(np.ptp(places, axis=0))].round(6), kind="stable")
        left, right = np.array_split(chosen[order], 2)
        share = weights[right].sum() / weights[chosen].sum()
        session.spring(pivot, lever(left, depth + 1), unit[axis] + share * unit[side], stiffness)
        session.spring(pivot, lever(right, depth + 1), unit[axis] - (1 - share) * unit[side], stiffness)
        return pivot

    root = lever(np.flatnonzero(weights > 0), 0)
    jack = add_node(root, axis)
    session.spring(jack, root, unit[axis], stiffness)
    session.spring(add_node(root), jack, unit[axis], stiffness)
    session.load(np.array([jack]), sign * stroke * stiffness * unit[None, axis])
    return Rig(session, jack, axis, sign, stiffness, stroke)
