"""Steel and timber beams. They carry floors and walls to the masonry, and take no part in bracing it."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from femech.model.base import Name, Table
from femech.model.frames import ConfidenceFactor, LevelLine
from femech.model.profiles import PROFILES


class ISection(Table):
    """A doubly symmetric I. For tapered flanges, give their mean thickness."""

    depth_mm: Annotated[float, Field(ge=50, le=1500)]
    width_mm: Annotated[float, Field(ge=30, le=600)]
    web_mm: Annotated[float, Field(ge=2, le=60)]
    flange_mm: Annotated[float, Field(ge=2, le=100)]
    radius_mm: Annotated[float, Field(ge=0, le=40)] = 0.0

    @model_validator(mode="after")
    def _check_shape(self) -> Self:
        if self.web_mm >= self.width_mm / 2 or self.flange_mm >= self.depth_mm / 3:
            raise ValueError("the web and the flanges are too thick for an I section of that size")
        return self


class _Girder(LevelLine):
    """`pad_width` is that of a padstone or plate, which spreads each reaction along the wall."""

    name: Name
    confidence_factor: ConfidenceFactor = 1.35
    pad_width: Annotated[float, Field(ge=0.05, le=2)] | None = None


class SteelBeam(_Girder):
    """`count` profiles side by side, of a grade of `steel` or with a measured `fy_MPa`."""

    table: ClassVar[str] = "steel_beam"
    profile: Name | ISection
    count: Annotated[int, Field(ge=1, le=8)] = 1
    steel: Literal["S235", "S275", "S355"] | None = None
    fy_MPa: Annotated[float, Field(ge=150, le=700)] | None = None

    @property
    def shape(self) -> ISection:
        if isinstance(self.profile, ISection):
            return self.profile
        sizes = PROFILES[self.profile.replace(" ", "").upper()]
        return ISection(**dict(zip(ISection.model_fields, sizes, strict=True)))

    @property
    def width(self) -> float:
        return self.count * self.shape.width_mm / 1000

    @property
    def depth(self) -> float:
        return self.shape.depth_mm / 1000

    @property
    def yield_MPa(self) -> float:
        return self.fy_MPa or float(str(self.steel).removeprefix("S"))

    @model_validator(mode="after")
    def _check_section(self) -> Self:
        if (self.steel is None) == (self.fy_MPa is None):
            raise ValueError('give either a grade, such as steel = "S235", or fy_MPa')
        if isinstance(self.profile, str) and self.profile.replace(" ", "").upper() not in PROFILES:
            raise ValueError(
                f'profile "{self.profile}" is not one of IPE80 to IPE400, or HEA or HEB 100 to 400. Give its'
                " sizes: profile = { depth_mm, width_mm, web_mm, flange_mm }"
            )
        return self


class TimberBeam(_Girder):
    """A solid rectangle, with its characteristic strengths in bending and in shear."""

    table: ClassVar[str] = "timber_beam"
    width: Annotated[float, Field(ge=0.05, le=1)]
    depth: Annotated[float, Field(ge=0.08, le=2)]
    fmk_MPa: Annotated[float, Field(ge=5, le=80)]
    fvk_MPa: Annotated[float, Field(ge=0.5, le=8)]
    E_MPa: Annotated[float, Field(ge=4000, le=25_000)] = 10_000
    weight_kN_m3: Annotated[float, Field(ge=3, le=12)] = 6
    service_class: Literal[1, 2, 3] = 1


Girder = SteelBeam | TimberBeam
