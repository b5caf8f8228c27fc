"""The `[site]` table."""

from typing import Any, Literal

from femech.model.base import Positive, Table


class Site(Table):
    latitude: float | None = None
    longitude: float | None = None
    soil: Literal["A", "B", "C", "D", "E"] | None = None
    topography: Literal["T1", "T2", "T3", "T4"] = "T1"
    nominal_life_years: Positive = 50
    use_class: Literal["I", "II", "III", "IV"] = "II"
    hazard: dict[str, Any] = {}
    spectrum: dict[str, Any] = {}
