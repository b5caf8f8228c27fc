"""Merges coordinates that differ by less than a survey can tell, so that no sliver reaches the mesh."""

import math
from collections import Counter
from collections.abc import Iterable

from femech.model.base import Point

SNAP = 0.025  # m: closer than this is the same place
EPS = 1e-6  # m: rounding


class Ruler:
    """Marks on a line, more than SNAP apart. Marks of an earlier group win over those of a later one."""

    def __init__(self, *groups: Iterable[float]) -> None:
        self.marks: list[float] = []
        for group in groups:
            counts = Counter(round(value, 9) for value in group)
            for value in sorted(counts, key=lambda v: (-counts[v], v)):
                if all(abs(value - mark) > SNAP + EPS for mark in self.marks):
                    self.marks.append(value)

    def __call__(self, value: float) -> float:
        """The mark that stands for `value`, or the value itself when none is near."""
        nearest = min(self.marks, key=lambda mark: abs(mark - value))
        return nearest if abs(nearest - value) <= SNAP + 2 * EPS else value


def merge_points(points: Iterable[Point]) -> dict[Point, Point]:
    """Map each point to the most used point within SNAP of it."""
    counts = Counter(points)
    kept: list[Point] = []
    merged = {}
    for point in sorted(counts, key=lambda p: (-counts[p], p)):
        merged[point] = next((other for other in kept if math.dist(point, other) <= SNAP + EPS), point)
        if merged[point] == point:
            kept.append(point)
    return merged


def overlap(a: tuple[float, float], b: tuple[float, float]) -> float:
    """Common length of two intervals; negative when they are apart."""
    return min(a[1], b[1]) - max(a[0], b[0])


def union(intervals: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    """The intervals in order, with those that touch joined."""
    joined: list[tuple[float, float]] = []
    for low, high in sorted(intervals):
        if joined and low <= joined[-1][1] + EPS:
            joined[-1] = (joined[-1][0], max(joined[-1][1], high))
        else:
            joined.append((low, high))
    return joined
