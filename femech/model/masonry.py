"""The `[masonry.NAME]` tables."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from femech.model.base import Positive, Table

MasonryType = Literal[
    "rubble",
    "rough_hewn",
    "split_stone",
    "soft_stone_irregular",
    "soft_stone_regular",
    "ashlar",
    "solid_brick",
    "perforated_brick",
]
AsBuilt = Literal[
    "good_mortar", "poor_mortar", "lacing_courses", "transverse_connection", "thick_joints", "stone_wedges"
]


def plausible(low: float, high: float, unit: str, too_low: str = "", too_high: str = "") -> AfterValidator:
    """Refuse a value outside a range, naming the unit it was probably written in."""

    def check(value: float) -> float:
        if low <= value <= high:
            return value
        suspect = too_low if value < low else too_high
        hint = f"; is it in {suspect}?" if suspect and value > 0 else ""
        raise ValueError(f"{value:g} is outside the plausible range {low:g} to {high:g} {unit}{hint}")

    return AfterValidator(check)


_SMALL_UNITS = "N/cm2, kPa or Pa"
# Wide enough for tested masonry, from 0.43 MPa rubble to 73 MPa dry-laid granite.
_RANGES = {
    "fm_MPa": plausible(0.2, 90, "MPa", "GPa", _SMALL_UNITS),
    "tau0_MPa": plausible(0.003, 1.5, "MPa", "GPa", _SMALL_UNITS),
    "fv0_MPa": plausible(0, 2, "MPa", "", _SMALL_UNITS),
    "E_MPa": plausible(50, 50_000, "MPa", "GPa", _SMALL_UNITS),
    "G_MPa": plausible(15, 20_000, "MPa", "GPa", _SMALL_UNITS),
}
_PROPORTIONS = (
    ("E_MPa", "fm_MPa", 8, 10_000),
    ("G_MPa", "E_MPa", 0.02, 1),
    ("tau0_MPa", "fm_MPa", 0, 0.5),
    ("fv0_MPa", "fm_MPa", 0, 0.5),
    ("fhm_MPa", "fm_MPa", 0.02, 3),
)


def check_proportions(values: Mapping[str, Any]) -> None:
    """Refuse values that are each plausible but cannot belong to one masonry."""
    for top, bottom, low, high in _PROPORTIONS:
        if values.get(top) and values.get(bottom) and not low <= values[top] / values[bottom] <= high:
            raise ValueError(
                f"{top} / {bottom} = {values[top] / values[bottom]:.3g}, outside the plausible range"
                f" {low:g} to {high:g}; is one of them in another unit?"
            )


class Measurement(Table):
    """Direct tests of one parameter; `kappa` is the weight of the table against them (Tab. C8.5.III)."""

    parameter: Literal["fm_MPa", "tau0_MPa", "fv0_MPa", "E_MPa", "G_MPa"]
    values: Annotated[tuple[Positive, ...], Field(min_length=1)]
    kappa: Annotated[float, Field(gt=0, le=10)]

    @model_validator(mode="after")
    def _check_values(self) -> Self:
        for value in self.values:
            _RANGES[self.parameter].func(value)  # type: ignore[call-arg]
        return self


class Masonry(Table):
    """Mean properties, by value or from the Circolare's table. A value given here overrides the table."""

    type: MasonryType | None = None
    knowledge_level: Literal["LC1", "LC2", "LC3"] | None = None
    as_built: tuple[AsBuilt, ...] = ()
    mortar_strength_MPa: Annotated[float, plausible(0.1, 30, "MPa", "", _SMALL_UNITS)] | None = None
    tests: tuple[Measurement, ...] = ()
    fm_MPa: Annotated[float, _RANGES["fm_MPa"]] | None = None
    fhm_MPa: Annotated[float, plausible(0.1, 90, "MPa", "GPa", _SMALL_UNITS)] | None = None
    tau0_MPa: Annotated[float, _RANGES["tau0_MPa"]] | None = None
    fv0_MPa: Annotated[float, _RANGES["fv0_MPa"]] | None = None
    E_MPa: Annotated[float, _RANGES["E_MPa"]] | None = None
    G_MPa: Annotated[float, _RANGES["G_MPa"]] | None = None
    weight_kN_m3: Annotated[float, plausible(3.5, 32, "kN/m3", "t/m3", "kg/m3 or N/m3")] | None = None
    confidence_factor: Annotated[float, Field(ge=1, le=2)] | None = None
    shear_failure: Literal["diagonal", "sliding", "stepped", "least"] = "least"
    unit_strength_MPa: Annotated[float, plausible(0.5, 250, "MPa", "GPa", _SMALL_UNITS)] | None = None
    unit_tensile_strength_MPa: Annotated[float, plausible(0.05, 25, "MPa", "", _SMALL_UNITS)] | None = None
    friction: Annotated[float, Field(ge=0.1, le=1.2)] = 0.4
    local_friction: Annotated[float, Field(ge=0.1, le=1.2)] = 0.577
    interlock: Annotated[float, Field(ge=0.1, le=10)] | None = None
    hollow_blocks: bool = False

    @model_validator(mode="after")
    def _check_source(self) -> Self:
        if self.type is None:
            needed = ("fm_MPa", "tau0_MPa", "E_MPa", "G_MPa", "weight_kN_m3")
            if missing := [key for key in needed if getattr(self, key) is None]:
                raise ValueError(
                    f"missing {', '.join(missing)}; give the values, or type and knowledge_level"
                )
            if self.confidence_factor is None and self.knowledge_level is None:
                raise ValueError("give confidence_factor or knowledge_level")
            if self.as_built or self.tests:
                raise ValueError("as_built and tests adjust the table's values, so they need a type")
        elif self.knowledge_level is None:
            raise ValueError("type needs a knowledge_level (LC1, LC2 or LC3) to pick the table's values")
        if self.tests and self.knowledge_level != "LC3":
            raise ValueError('tests update the table only at knowledge_level = "LC3" (C8.5.4.1)')
        tested = [test.parameter for test in self.tests]
        for key in tested:
            if tested.count(key) > 1 or getattr(self, key) is not None:
                raise ValueError(f"{key} is given more than once, as a value or in tests")
        if {"good_mortar", "poor_mortar"} <= set(self.as_built):
            raise ValueError("as_built has both good_mortar and poor_mortar")
        check_proportions(dict(self))
        return self
