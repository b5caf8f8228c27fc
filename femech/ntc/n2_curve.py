"""Reading forces, displacements and areas off a capacity curve."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

Point = tuple[float, float]


@dataclass(frozen=True)
class CapacityCurve:
    """Force against displacement from the origin. Displacement never recedes; a drop may be vertical."""

    points: tuple[Point, ...]

    @classmethod
    def through(cls, displacements: Sequence[float], forces: Sequence[float]) -> "CapacityCurve":
        """A step that recedes, as when a panel fails, becomes a vertical drop."""
        return cls(tuple(zip(accumulate([0.0, *displacements], max), [0.0, *forces], strict=True)))

    @property
    def end(self) -> float:
        return self.points[-1][0]

    @property
    def peak(self) -> Point:
        """The first point of greatest force."""
        return max(self.points, key=lambda point: point[1])

    @property
    def area(self) -> float:
        return sum((d2 - d1) * (f1 + f2) / 2 for (d1, f1), (d2, f2) in pairwise(self.points))

    def displacement_at(self, force: float) -> float:
        """Where the curve first reaches `force`, which lies above 0 and not above the peak."""
        return next(crossing(a, b, force) for a, b in pairwise(self.points) if b[1] >= force)

    def strength_loss(self, loss: float) -> float | None:
        """Where the force first falls by the fraction `loss` of the greatest so far, if it does.

        A later recovery does not undo the loss. Dips in the lower half of the rising branch are passed over.
        """
        significant, greatest = self.peak[1] / 2, 0.0
        for a, b in pairwise(self.points):
            greatest = max(greatest, a[1])
            if greatest >= significant and b[1] <= (1 - loss) * greatest:
                return crossing(a, b, (1 - loss) * greatest)
        return None

    def up_to(self, displacement: float) -> "CapacityCurve":
        """The curve cut where it first reaches `displacement`, which is above 0."""
        for i, ((d1, f1), (d2, f2)) in enumerate(pairwise(self.points), 1):
            if d2 >= displacement:
                force = f1 + (f2 - f1) * (displacement - d1) / (d2 - d1)
                return CapacityCurve((*self.points[:i], (displacement, force)))
        return self


def crossing(a: Point, b: Point, force: float) -> float:
    """The displacement at which the line from `a` to `b` has this force."""
    return a[0] + (b[0] - a[0]) * (force - a[1]) / (b[1] - a[1])
