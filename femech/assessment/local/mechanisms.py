"""Assesses the local mechanisms of a model: the user's own and those found on its building."""

from dataclasses import replace
from difflib import get_close_matches
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING

from femech.assessment.local import sheets
from femech.assessment.local.checks import Checks, Oscillator
from femech.assessment.local.shaking import Host, find_host, shaking
from femech.building import build
from femech.building.modes import ModeShapes
from femech.building.ties import place_ties
from femech.errors import InputError
from femech.mechanisms import listed
from femech.mechanisms.chains import vector
from femech.mechanisms.curve import capacity_curve
from femech.mechanisms.mechanism import Mechanism
from femech.mechanisms.tie_design import with_new_ties
from femech.mechanisms.work import activation
from femech.model import mechanisms as tables
from femech.model.root import Model
from femech.notices import Notice
from femech.ntc.demand import SeismicDemand
from femech.ntc.hazard_search import last_borne
from femech.ntc.kinematic import FC_INFINITE_STRENGTH
from femech.ntc.spectrum import Spectrum
from femech.results.local import LocalAssessment, MechanismRecord, TieDesign

if TYPE_CHECKING:
    from femech.building.assembly import Building

_Found = list[tuple[Mechanism, tables.Mechanism | None]]


def needs_modes(model: Model) -> bool:
    """Whether a modal analysis would feed any mechanism."""
    fed = model.local.generate or any(entry.psi is None for entry in model.mechanism)
    return any(wall.role == "bearing" for wall in model.wall) and model.host_building is None and fed


def assess_mechanisms(
    model: Model, demand: SeismicDemand, building: "Building | None" = None, modes: ModeShapes | None = None
) -> LocalAssessment:
    """Check and rank every mechanism. Without `modes`, the code's simplified first mode shakes them."""
    if building is None and model.wall:
        building = build(model)
    _refuse_infills(model)
    building = building and building.without_infills()
    notices: list[Notice] = []
    if not model.local.ground_check:
        notices.append(
            Notice(
                "no_ground_check",
                "[local] ground_check = false: a demand may fall below that at the ground, against the code",
                subject="local.ground_check",
                severity="critical",
            )
        )
    found = _exclude(
        model, _listed(model, notices) + (_on_building(building, notices) if building else []), notices
    )
    host, target = find_host(model, building, modes), _target_spectrum(model, demand)
    records = [_assess(model, demand, host, target, mechanism, entry, notices) for mechanism, entry in found]
    if records and not records[0].limit_states:
        raise InputError(f"[site] gives no limit state at which {model.edition} checks a mechanism: add SLV")
    ties = tuple(map(sheets.tie_record, place_ties(model)))
    return LocalAssessment(mechanisms=tuple(sorted(records, key=_rank)), ties=ties, notices=tuple(notices))


def _refuse_infills(model: Model) -> None:
    infills = {wall.name for wall in model.wall if wall.role == "infill"}
    for entry in model.mechanism:
        if entry.wall in infills:
            raise InputError(
                f'[[mechanism]] "{entry.name}": wall "{entry.wall}" is an infill, which has its own check out'
                " of plane; name a load-bearing wall, or list the block's loads"
            )


def _rank(record: MechanismRecord) -> tuple[float, str]:
    state = record.limit_states.get("SLV") or next(iter(record.limit_states.values()))
    return round(state.zeta_E, 6), record.name


def _listed(model: Model, notices: list[Notice]) -> _Found:
    found: _Found = []
    builders = {"rigid_body": listed.rigid_body, "vertical_bending": listed.vertical_bending}
    for entry in model.mechanism:
        if entry.type in builders:
            found.append((builders[entry.type](model, entry), entry))
            if not entry.hinge and (entry.confidence_factor or FC_INFINITE_STRENGTH) < FC_INFINITE_STRENGTH:
                notices.append(
                    Notice(
                        "confidence_factor_raised",
                        f'[[mechanism]] "{entry.name}": with no hinge the strength is infinite: the code'
                        f" asks for a confidence factor of {FC_INFINITE_STRENGTH}, and that is used."
                        " If the axis is already set back, give hinge with k = 0",
                        subject=entry.name,
                    )
                )
    return found


def _on_building(building: "Building", notices: list[Notice]) -> _Found:
    # shapely loads only for a model with walls.
    from femech.mechanisms import connections, generation
    from femech.mechanisms.layout import Layout

    model, layout = building.model, Layout(building)
    found: _Found = [
        (generation.chosen_overturning(layout, entry), entry) for entry in model.mechanism if entry.wall
    ]
    if model.local.generate:
        found += [(mechanism, None) for mechanism in generation.generate(layout)]
    assumed = {note for mechanism, _ in found for note in mechanism.assumptions}
    if slabs := [
        f'"{floor.name}"' for floor in model.floor if connections.RIGID_FLOOR.format(floor.name) in assumed
    ]:
        notices.append(
            Notice(
                "floors_assumed_cast",
                f"Rigid floors {', '.join(slabs)} are taken as cast on their walls, holding them by the shear"
                " strength of the bed joint. If they are not, state a [[floor_connection]]",
            )
        )
    notices += connections.idle_statements(building) + generation.idle_strips(layout)
    return found


def _exclude(model: Model, found: _Found, notices: list[Notice]) -> _Found:
    names = [mechanism.name for mechanism, _ in found]
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise InputError(f'[[mechanism]] "{twice}": a generated mechanism has the same name')
    excluded: set[str] = set()
    for pattern in model.local.exclude:
        matches = {name for name in names if name == pattern or fnmatchcase(name, pattern)}
        if not matches:
            nearest = "".join(
                f'; the nearest is "{name}"' for name in get_close_matches(pattern, names, 1, 0)
            )
            raise InputError(f'[local] exclude: there is no mechanism "{pattern}"{nearest}')
        excluded |= matches
    if excluded:
        notices.append(
            Notice(
                "mechanisms_excluded",
                "Excluded by [local], and not checked: " + "; ".join(sorted(excluded)),
                subject="local.exclude",
                severity="critical",
            )
        )
    return [pair for pair in found if pair[0].name not in excluded]


def _target_spectrum(model: Model, demand: SeismicDemand) -> Spectrum | None:
    """The earthquake whose PGA is the target share of the demand at SLV."""
    if "SLV" not in demand.spectra:
        return None
    target, path = demand.spectra["SLV"].scaled(model.local.target_zeta_E), demand.path
    if path is None or model.local.target_zeta_E == 1 or model.capacity.pga_method != "hazard_search":
        return target
    return path.spectrum(last_borne(lambda x: path.spectrum(x).pga_g - target.pga_g, path.stations()) or 0.0)


def _assess(
    model: Model,
    demand: SeismicDemand,
    host: Host,
    target: Spectrum | None,
    mechanism: Mechanism,
    entry: tables.Mechanism | None,
    notices: list[Notice],
) -> MechanismRecord:
    start, options, FC = activation(mechanism), model.local, mechanism.confidence_factor
    if unstable := start.alpha0 <= 0:
        notices.append(
            Notice(
                "unstable_mechanism",
                f'Mechanism "{mechanism.name}" is unstable under static load (alpha0 = {start.alpha0:.3f}),'
                " so its index is 0: check its thrusts, its restraints and the strength at its hinge",
                subject=mechanism.name,
                severity="critical",
            )
        )
    curve = None if unstable else capacity_curve(mechanism)
    modes, shaken = shaking(host, mechanism, entry, notices)
    checks = Checks(model, demand, Oscillator(start, curve, FC, modes, shaken.free_period_s))
    return MechanismRecord(
        name=mechanism.name,
        type=mechanism.kind,
        alpha0=start.alpha0,
        M_star_t=start.M_star_t,
        e_star=start.e_star,
        a0_g=start.a0_g,
        limit_states=checks.limit_states((entry and entry.method) or options.method),
        generated=entry is None,
        unstable=unstable,
        walls=mechanism.walls,
        direction=vector(mechanism.chain.direction + 0.0),
        confidence_factor=FC,
        stabilising_work_kNm=start.stabilising_kNm,
        overturning_work_kNm=start.overturning_kNm,
        hinges=mechanism.hinges,
        hinge_setback=mechanism.setback,
        geometry=mechanism.geometry,
        loads=tuple(sheets.load_records(mechanism, start)),
        pieces=tuple(sheets.piece_records(mechanism)),
        shaking=shaken,
        curve=sheets.curve_record(curve, start, FC) if curve else None,
        tie_design=_design(checks, host, mechanism, entry, target) if target else None,
        assumptions=mechanism.assumptions,
    )


def _design(
    checks: Checks, host: Host, mechanism: Mechanism, entry: tables.Mechanism | None, target: Spectrum
) -> TieDesign | None:
    """None if the mechanism already bears the target, or no tie at its head can help."""
    options, oscillator = checks.model.local, checks.oscillator
    needed = checks.acceleration_demand("SLV", options.behaviour_factor).governing(target)
    if oscillator.start.a0_g >= needed or not mechanism.tie_seats:
        return None
    if host.first_mode:
        # The new ties are one more line along which the building shakes the block.
        tied = replace(oscillator, modes=shaking(host, with_new_ties(mechanism), entry, [])[0])
        after = replace(checks, oscillator=tied).acceleration_demand("SLV", options.behaviour_factor)
        needed = max(needed, after.governing(target))
    return sheets.tie_design(mechanism, oscillator.start, options.target_zeta_E, needed)
