"""What one jack pushes, and when its curve has ended."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from femech.fe.laws.strengths import State
from femech.mesh.arrays import Floats, Ints

Control = tuple[Ints, Floats]  # nodes, and their weights in a control displacement
Storey = tuple[Ints, ...]  # of one wall: per pier, the pier and the blocks in line with it
_EXHAUSTED = 0.1  # of the peak: not even spandrels may take a curve below this


@dataclass(frozen=True)
class Jack:
    """Forces in proportion to `forces` on `nodes`: those of the whole building, or of one wall."""

    name: str
    nodes: Ints
    forces: Floats
    control: Control
    bearing: Ints | None = None  # the members whose loss counts; None for all, spandrels too
    storeys: tuple[Storey, ...] = ()  # the curve ends when one of these has lost all its piers
    leaning: Floats | None = None  # per storey drift, in kNm: the weight that leans on it, times its height
    stroke: float = 1.0  # its travel over the run's


def all_piers(happened: NDArray[np.bool_], storey: Storey) -> NDArray[np.bool_]:
    """Whether something has `happened`, (..., members), to every pier of a storey or to a block in line."""
    return np.asarray(np.all([happened[..., line].any(axis=-1) for line in storey], axis=0))


class Ending:
    """Follows one curve. Its `level` is the greatest shear so far, less what spandrels alone have lost.

    `drops` holds, per point, the share of that level that is lost if members have just failed, and else 0.
    """

    def __init__(self, jack: Jack, strength_loss: float, target: float) -> None:
        self._jack, self._loss, self._target = jack, strength_loss, target
        self.reason, self.points, self.level = "", 0, 0.0
        self.drops: list[float] = []
        self._peak = self._last = 0.0

    def add(self, shear: float, failed: NDArray[np.bool_] | None) -> None:
        """The next point. If the jack was held for it, `failed` are the members lost since it last moved."""
        self.drops.append(0.0)
        if self.reason:
            return
        bearing = self._jack.bearing
        if failed is not None and bearing is not None and not failed[bearing].any():
            self.level -= max(self._last - shear, 0.0)
        self.level, self._peak, self._last = max(self.level, shear), max(self._peak, shear), shear
        self.points += 1
        if failed is not None and self.level > 0:
            self.drops[-1] = 1 - shear / self.level
        if self._peak > 0 and shear < max((1 - self._loss) * self.level, _EXHAUSTED * self._peak):
            self.reason = "strength_loss"

    def judge(self, displacement: float, states: Ints, hinge_usage: float) -> None:
        """Once the members that met their limits have shed their load."""
        if self.reason:
            return
        failed = states >= State.FAILED_FLEXURE
        if hinge_usage >= 1 or any(all_piers(failed, storey) for storey in self._jack.storeys):
            self.reason = "member_limit"
        elif displacement >= self._target * (1 - 1e-3):
            self.reason = "target_displacement"
