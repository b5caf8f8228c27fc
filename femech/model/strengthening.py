"""The `[[strengthening]]` entries and the `[checks]` table."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from femech.model.base import Name, Table
from femech.model.masonry import plausible

Convention = Literal[
    "en1996_out_of_plane",
    "unlimited_tie",
    "spandrel_axial_force",
    "unlimited_steel_strain",
    "edilus_truss",
    "frp_no_debonding",
    "frcm_halved_in_plane",
    "frcm_on_sliding",
]
Diameter = Annotated[float, plausible(2, 40, "mm", "m or cm")]
Spacing = Annotated[float, plausible(0.025, 4, "m", "", "cm or mm")]
FibreThickness = Annotated[float, plausible(0.005, 6, "mm", "m")]
FibreStress = Annotated[float, plausible(50, 7000, "MPa", "GPa", "kPa or Pa")]
Drift = Annotated[float, plausible(0.1, 4, "percent", "parts of one")]


class Checks(Table):
    """How members are checked, and which targets of NTC 8.4 the interventions are held to."""

    method: Literal["response_spectrum", "equivalent_static"] = "response_spectrum"
    gamma_M: Annotated[float, Field(ge=1, le=5)] = 3.0
    gamma_M_seismic: Annotated[float, Field(ge=1, le=5)] | None = None
    conventions: tuple[Convention, ...] = ()
    school: bool = False
    retrofit_case: Literal["a", "b", "c", "d", "e", "voluntary"] = "a"


class Bars(Table):
    """Evenly spaced steel: `count` bars side by side (in plaster: in each coat) every `spacing` metres."""

    diameter_mm: Diameter
    spacing: Spacing
    count: Annotated[int, Field(ge=1, le=8)] = 1


class EndBars(Table):
    """Vertical steel at each end of a pier, its centroid `distance` metres from the end."""

    diameter_mm: Diameter
    distance: Spacing
    count: Annotated[int, Field(ge=1, le=8)] = 1


_STEEL = {"vertical_bars", "horizontal_bars", "fyk_MPa", "Es_MPa"}
_FIBRES = {"vertical_fibre_mm", "horizontal_fibre_mm", "faces", "exposure", "fibre", "ends"}
# Technique: the keys it needs, and those it may have.
_KEYS: dict[str, tuple[set[str], set[str]]] = {
    "grout_injection": (set(), {"factor"}),
    "reinforced_repointing": (set(), {"factor"}),
    "transverse_connection": (set(), {"factor"}),
    "reinforced_plaster": (set(), {"factor", "faces", "coat_mm", "coat_weight_kN_m3"}),
    "layered_plaster": (
        {"coat_mm", "Rck_MPa", "vertical_bars", "horizontal_bars"},
        _STEEL | {"faces", "coat_weight_kN_m3", "ends"},
    ),
    "reinforced_masonry": (set(), _STEEL | {"end_bars", "ends"}),
    "frp": ({"Ef_MPa", "ffk_MPa", "fibre"}, _FIBRES | {"substrate", "strip_width", "strip_spacing"}),
    "frcm": ({"Ef_MPa", "sigma_lim_MPa", "ffk_MPa"}, _FIBRES | {"coat_mm", "coat_weight_kN_m3"}),
}
_COMMON = {"name", "new", "technique", "walls", "panels", "drift_shear_percent", "drift_flexure_percent"}


class Strengthening(Table):
    """One technique, on every panel of the named `walls` and on the named `panels`."""

    name: Name
    technique: Literal[
        "grout_injection",
        "reinforced_repointing",
        "transverse_connection",
        "reinforced_plaster",
        "layered_plaster",
        "reinforced_masonry",
        "frp",
        "frcm",
    ]
    new: bool = True
    walls: tuple[Name, ...] = ()
    panels: tuple[Name, ...] = ()
    drift_shear_percent: Drift | None = None
    drift_flexure_percent: Drift | None = None
    factor: Annotated[float, Field(ge=1, le=3.5)] | None = None
    faces: Literal[1, 2] = 2
    ends: Literal["free", "bonded", "anchored"] | None = None
    coat_mm: Annotated[float, plausible(3, 150, "mm", "m")] | None = None
    coat_weight_kN_m3: Annotated[float, plausible(8, 26, "kN/m3", "t/m3", "kg/m3")] = 20.0
    Rck_MPa: Annotated[float, plausible(2, 60, "MPa", "", "kg/cm2 or kPa")] | None = None
    vertical_bars: Bars | None = None
    horizontal_bars: Bars | None = None
    end_bars: EndBars | None = None
    fyk_MPa: Annotated[float, plausible(200, 1000, "MPa", "GPa", "kg/cm2 or kPa")] = 450.0
    Es_MPa: Annotated[float, plausible(150_000, 220_000, "MPa", "GPa", "kg/cm2 or kPa")] = 210_000.0
    fibre: Literal["carbon", "glass", "aramid", "basalt", "pbo", "steel", "natural"] | None = None
    vertical_fibre_mm: FibreThickness | None = None
    horizontal_fibre_mm: FibreThickness | None = None
    Ef_MPa: Annotated[float, plausible(3000, 700_000, "MPa", "GPa", "kPa or Pa")] | None = None
    ffk_MPa: FibreStress | None = None
    sigma_lim_MPa: FibreStress | None = None
    exposure: Literal["internal", "external", "aggressive"] = "external"
    substrate: Literal["brick", "tuff", "calcarenite"] | None = None
    strip_width: Annotated[float, plausible(0.02, 2, "m", "", "cm or mm")] | None = None
    strip_spacing: Spacing | None = None

    def applies_to(self, wall: str, panel: str) -> bool:
        return wall in self.walls or panel in self.panels

    @model_validator(mode="after")
    def _check_keys(self) -> Self:
        needed, optional = _KEYS[self.technique]
        # Compared with the default, so that a dumped entry loads again.
        given = {key for key, value in self if value != type(self).model_fields[key].default}
        if missing := needed - given:
            raise ValueError(f"{self.technique} needs {', '.join(sorted(missing))}")
        if foreign := given - needed - optional - _COMMON:
            raise ValueError(f"{self.technique} does not use {', '.join(sorted(foreign))}")
        if self.ends is None and self.technique in ("layered_plaster", "frp", "frcm"):
            raise ValueError(
                'give ends: "free" if the reinforcement stops at the ends of each panel, "bonded" if it runs'
                ' on past them by its bond length, "anchored" if it is fixed there'
            )
        choices = [("walls", "panels")]
        if self.technique in ("frp", "frcm"):
            choices.append(("vertical_fibre_mm", "horizontal_fibre_mm"))
        if self.technique == "reinforced_masonry":
            choices.append(("vertical_bars", "end_bars"))
        for first, second in choices:
            if first not in given and second not in given:
                raise ValueError(f"give {first}, {second} or both")
        return self

    @model_validator(mode="after")
    def _check_values(self) -> Self:
        if (self.strip_width is None) != (self.strip_spacing is None):
            raise ValueError("strip_width and strip_spacing go together")
        if self.strip_width and self.strip_spacing and self.strip_width > self.strip_spacing:
            raise ValueError(
                f"strip_width exceeds strip_spacing ({self.strip_spacing:g} m, centre to centre)"
            )
        if self.sigma_lim_MPa and self.ffk_MPa and self.sigma_lim_MPa > self.ffk_MPa:
            raise ValueError(f"sigma_lim_MPa exceeds the fibres' own strength, ffk_MPa = {self.ffk_MPa:g}")
        if self.technique == "frp" and self.fibre not in ("carbon", "glass", "aramid"):
            raise ValueError("CNR-DT 200 covers FRP of carbon, glass or aramid fibre")
        if self.technique == "reinforced_plaster" and self.faces == 1 and self.factor is None:
            raise ValueError("plaster on one face gains less than Tab. C8.5.II says: give a factor")
        return self
