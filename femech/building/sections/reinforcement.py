"""From `[[strengthening]]` entries to the material and reinforcement of one panel."""

import math
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from femech.errors import InputError
from femech.model.root import Model
from femech.model.strengthening import Bars, EndBars, Strengthening
from femech.model.walls import Wall
from femech.ntc.masonry import Edition, MasonryProperties
from femech.ntc.strengthening import factors, frcm, frp, steel
from femech.ntc.strengthening.base import Reinforcement, coated_weight


def assign_strengthening(
    entries: Sequence[Strengthening], wall_of_panel: Mapping[str, str], test_panels: Collection[str] = ()
) -> dict[str, tuple[Strengthening, ...]]:
    """The entries on each panel. A name that matches nothing is refused, never skipped."""
    for entry in entries:
        for kind, names, known in (
            ("wall", entry.walls, set(wall_of_panel.values())),
            ("panel", entry.panels, {*wall_of_panel, *test_panels}),
        ):
            for name in names:
                if name not in known:
                    hint = "".join(
                        f'; did you mean "{near}"?' for near in get_close_matches(name, known, 1, 0)
                    )
                    raise InputError(f'[[strengthening]] "{entry.name}": there is no {kind} "{name}"{hint}')
    return {
        panel: tuple(entry for entry in entries if entry.applies_to(wall, panel))
        for panel, wall in wall_of_panel.items()
    }


def on_test_panel(model: Model, name: str) -> tuple[Strengthening, ...]:
    """The entries on a `[[panel]]`, rewritten for a model in which it is the only wall."""
    if not model.wall:  # else a name may be that of a pier or spandrel, which the building checks
        assign_strengthening(model.strengthening, {}, [panel.name for panel in model.panel])
    return tuple(
        entry.model_copy(update={"walls": (name,), "panels": ()})
        for entry in model.strengthening
        if name in entry.panels
    )


def wall_material(model: Model, wall: Wall, masonry: MasonryProperties) -> MasonryProperties:
    """A wall's `masonry` with the factors of Tab. C8.5.II, and the coats, that are given to all of it."""
    entries = [entry for entry in model.strengthening if wall.name in entry.walls]
    if not entries:
        return masonry
    thickness = max([wall.thickness, *(change.thickness for change in wall.thickness_changes)])
    try:
        material = strengthened_material(masonry, entries, thickness, model.edition)
    except InputError as error:
        raise InputError(f'[[strengthening]] on wall "{wall.name}": {error}') from None
    return replace(material, weight_kN_m3=weight_with_coats(masonry, entries, wall.thickness))


def weight_with_coats(
    masonry: MasonryProperties, entries: Sequence[Strengthening], thickness: float
) -> float:
    """In kN per cubic metre of the bare wall."""
    weight = masonry.weight_kN_m3
    for entry in entries:
        coats = entry.faces * (entry.coat_mm or 0.0) / 1000
        weight = coated_weight(weight, thickness, coats, entry.coat_weight_kN_m3)
    return weight


def strengthened_material(
    masonry: MasonryProperties, entries: Sequence[Strengthening], thickness: float, edition: Edition
) -> MasonryProperties:
    counts = Counter(entry.technique for entry in entries)
    if repeated := [technique for technique, count in counts.items() if count > 1]:
        raise InputError(f"{repeated[0]} is applied twice to one panel")
    if counts["reinforced_plaster"] and counts["layered_plaster"]:
        raise InputError("reinforced_plaster and layered_plaster count the same coat twice")
    chosen: dict[str, float | None] = {
        e.technique: e.factor for e in entries if e.technique in factors.TECHNIQUES
    }
    return factors.strengthened(masonry, chosen, thickness, edition)


def reinforcement_of(
    entries: Sequence[Strengthening], depth: float, conventions: Collection[str], spandrel: bool
) -> Reinforcement | None:
    """The reinforcement of a section `depth` deep. A spandrel's axis is horizontal, a pier's vertical."""
    layered = [entry for entry in entries if entry.technique not in factors.TECHNIQUES]
    if not layered:
        return None
    if len(layered) > 1:
        raise InputError(f"a panel takes one reinforcement, not {' and '.join(e.technique for e in layered)}")
    build = _sheets if layered[0].technique in ("frp", "frcm") else _steel
    return build(layered[0], depth, conventions, spandrel)


def _area_mm2(bars: Bars | EndBars) -> float:
    return bars.count * math.pi * bars.diameter_mm**2 / 4


def _layout(bars: Bars | None, ends: EndBars | None, depth: float) -> list[tuple[float, float]]:
    """Position and area of the bars that fit in the section, symmetric about its middle."""
    placed, count = [], math.floor(depth / bars.spacing + 1e-9) if bars else 0
    if ends:
        if 2 * ends.distance >= depth:
            raise InputError(f"end_bars at {ends.distance:g} m do not fit a pier {depth:g} m long")
        placed = [(ends.distance, _area_mm2(ends)), (depth - ends.distance, _area_mm2(ends))]
        count = math.ceil((depth - 2 * ends.distance) / bars.spacing - 1e-9) - 1 if bars else 0
    if bars:
        placed += [(depth / 2 + (i - (count - 1) / 2) * bars.spacing, _area_mm2(bars)) for i in range(count)]
    return sorted(placed)


def _steel(entry: Strengthening, depth: float, conventions: Collection[str], spandrel: bool) -> Reinforcement:
    along, across = entry.vertical_bars, entry.horizontal_bars
    if spandrel:
        along, across = across, along
    plaster = steel.NO_PLASTER
    if entry.coat_mm and entry.Rck_MPa:
        plaster = steel.Plaster(entry.coat_mm / 1000, entry.Rck_MPa, entry.faces)
    meshes = plaster.faces or 1
    bars = _layout(along, None if spandrel else entry.end_bars, depth)
    return steel.Steel(
        ends=entry.ends or "anchored",
        along=tuple((position, meshes * area) for position, area in bars),
        across_mm2_m=meshes * _area_mm2(across) / across.spacing if across else 0.0,
        fyk_MPa=entry.fyk_MPa,
        Es_MPa=entry.Es_MPa,
        plaster=plaster,
        limit_strain=math.inf if "unlimited_steel_strain" in conventions else steel.STEEL_STRAIN_LIMIT,
        edilus_truss="edilus_truss" in conventions,
    )


def _sheets(
    entry: Strengthening, depth: float, conventions: Collection[str], spandrel: bool
) -> Reinforcement:
    along, across = entry.vertical_fibre_mm or 0.0, entry.horizontal_fibre_mm or 0.0
    if spandrel:
        along, across = across, along
    shared: dict[str, Any] = entry.model_dump(include={"ends", "faces", "Ef_MPa", "ffk_MPa"})
    shared |= {"along_mm": along, "across_mm": across}
    if entry.sigma_lim_MPa:
        return frcm.Frcm(
            **shared,
            sigma_lim_MPa=entry.sigma_lim_MPa,
            eta_a=frcm.ENVIRONMENT_FACTORS[entry.exposure],
            alpha=1.0 if entry.fibre == "natural" else 1.5,
            halved_in_plane="frcm_halved_in_plane" in conventions,
        )
    if entry.strip_width and entry.strip_spacing:
        # Only whole strips count, so a narrow panel may have fewer than its share.
        strips = math.floor(depth / entry.strip_spacing + 1e-9)
        shared["coverage"] = strips * entry.strip_width / depth
        if not strips:
            shared |= {"along_mm": 0.0, "across_mm": 0.0}
    debonding = "frp_no_debonding" not in conventions
    return frp.Frp(
        **shared,
        eta_a=frp.ENVIRONMENT_FACTORS[str(entry.fibre)][entry.exposure] if debonding else 1.0,
        substrate=entry.substrate,
        debonding=debonding,
        edilus_truss="edilus_truss" in conventions,
    )
