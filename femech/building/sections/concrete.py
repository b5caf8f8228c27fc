"""From the frame tables to resolved sections: where the bars lie and which strengths each check takes."""

from itertools import pairwise

import numpy as np

from femech.model.frames import Bars, Column, Concrete, FrameTables, Member, Section
from femech.ntc.concrete import materials, rotation
from femech.ntc.concrete.section import Bar, Hoops, RcSection
from femech.ntc.hazard import Edition

_MM = 0.001


def resolve_section(tables: FrameTables, member: Member, edition: Edition) -> RcSection:
    """The section of a column or beam, with its own concrete and the `[frames]` conventions applied."""
    section, options = tables.section[member.section], tables.frames
    concrete = tables.concrete[member.concrete or section.concrete]
    steel = tables.steel[section.steel]
    stirrup_steel = tables.steel[section.stirrups.steel or section.steel]

    mean = materials.Strengths(mean_strength_MPa(concrete), steel.fym_MPa, stirrup_steel.fym_MPa)
    confidence = (concrete.confidence_factor, steel.confidence_factor, stirrup_steel.confidence_factor)
    ductile = mean.over(*confidence)
    if options.concrete_strength == "3dmacro":
        ductile = ductile.over(1 / materials.LONG_TERM_FACTOR, 1, 1)
    brittle = ductile.over(materials.GAMMA_C, materials.GAMMA_S, materials.GAMMA_S)
    if options.concrete_strength == "ghersi_example":
        ductile = ductile.over(materials.GAMMA_C, 1, 1)

    bars = _bars(section)
    diameter_mm = sum(bar.diameter for bar in bars) / len(bars) / _MM
    return RcSection(
        name=member.section,
        edition=edition,
        width=section.width,
        depth=section.depth,
        bars=bars,
        hoops=_hoops(section),
        mean=mean,
        ductile=ductile,
        brittle=brittle,
        upper=mean.over(*(1 / factor for factor in confidence)),
        Ec_MPa=concrete.E_MPa or materials.elastic_modulus(mean.fc_MPa),
        Es_MPa=steel.E_MPa,
        steel_ultimate_strain=steel.ultimate_strain,
        weight_kN_m3=concrete.weight_kN_m3,
        is_column=isinstance(member, Column),
        primary=member.primary,
        detailing_factor=1.0 if section.seismic_detailing else rotation.NO_DETAILING_FACTOR,
        bond_factor=rotation.bond_factor(
            edition,
            ribbed=steel.ribbed,
            continuous=section.continuous_bars,
            lap_diameters=section.lap_length_mm and section.lap_length_mm / diameter_mm,
            hooks=section.lap_hooks,
        ),
        rotation_formula=options.rotation_formula,
        uses_cyclic_shear=edition == "NTC2018" and options.shear_formula == "code",
    )


def acceptance_edition(tables: FrameTables, edition: Edition) -> Edition:
    """The edition whose rule admits a linear analysis: Ghersi works to the 2009 one."""
    return "NTC2008" if tables.frames.linear_acceptance == "ghersi" else edition


def mean_strength_MPa(concrete: Concrete) -> float:
    return concrete.fcm_MPa or materials.strength_from_cores(
        concrete.cores_MPa, cube=concrete.cores_as == "cube", disturbance=concrete.core_disturbance_factor
    )


def _reach(section: Section, side: float, diameter_mm: float) -> float:
    """From the centre to the axis of a bar that rests on the stirrup."""
    return side / 2 - _MM * (section.cover_mm + section.stirrups.diameter_mm + diameter_mm / 2)


def _row(section: Section, row: Bars, sign: int) -> list[Bar]:
    corner = _reach(section, section.width, row.diameter_mm)
    return [
        Bar(float(y), sign * _reach(section, section.depth, diameter), _MM * diameter)
        for y, diameter in zip(np.linspace(-corner, corner, row.count), row.diameters_mm, strict=True)
    ]


def _bars(section: Section) -> tuple[Bar, ...]:
    top, bottom = _row(section, section.top_bars, 1), _row(section, section.bottom_bars, -1)
    sides = []
    if side := section.side_bars:
        y = _reach(section, section.width, side.diameter_mm)
        levels = np.linspace(bottom[0].z, top[0].z, side.count + 2)[1:-1]
        sides = [Bar(sign * y, float(z), _MM * side.diameter_mm) for z in levels for sign in (-1, 1)]
    return (*top, *sides, *bottom)


def _restrained_gaps(length: float, bars: int, legs: int) -> list[float]:
    """Distances between the bars that legs hold on one face, with the legs spread as evenly as can be."""
    held = np.round(np.linspace(0, bars - 1, min(bars, legs)))
    return [float(b - a) * length / (bars - 1) for a, b in pairwise(held)]


def _hoops(section: Section) -> Hoops:
    stirrups = section.stirrups
    inset, spacing = _MM * (section.cover_mm + stirrups.diameter_mm / 2), _MM * stirrups.spacing_mm
    efficiency = 0.0
    if stirrups.hooks_135:
        rows = (section.top_bars, section.bottom_bars)
        height = sum(_reach(section, section.depth, row.diameter_mm) for row in rows)
        on_side = 2 + (section.side_bars.count if section.side_bars else 0)
        gaps = 2 * _restrained_gaps(height, on_side, stirrups.cross_legs)
        for row in rows:
            gaps += _restrained_gaps(
                2 * _reach(section, section.width, row.diameter_mm), row.count, stirrups.legs
            )
        core = section.width - 2 * inset, section.depth - 2 * inset
        efficiency = materials.confinement_efficiency(spacing, *core, gaps)
    return Hoops(_MM * stirrups.diameter_mm, spacing, stirrups.legs, stirrups.cross_legs, inset, efficiency)
