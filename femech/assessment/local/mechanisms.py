"""Assesses the local mechanisms of a model: the user's own and those found on its building."""

from difflib import get_close_matches
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING

from femech.assessment.local import cautions, sheets
from femech.assessment.local.assessor import Assessor
from femech.assessment.local.shaking import find_host
from femech.building import build
from femech.building.modes import ModeShapes
from femech.building.ties import place_ties
from femech.errors import InputError
from femech.mechanisms import listed
from femech.mechanisms.mechanism import Mechanism
from femech.model import mechanisms as tables
from femech.model.root import Model
from femech.notices import Notice
from femech.ntc.demand import SeismicDemand
from femech.ntc.kinematic import FC_INFINITE_STRENGTH
from femech.results.local import LocalAssessment, MechanismRecord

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
    notices = [*cautions.shortcuts(model.local), *cautions.overruled_modes(model)]
    found = _exclude(
        model, _listed(model, notices) + (_on_building(building, notices) if building else []), notices
    )
    assessor, records = Assessor(model, demand, find_host(model, building, modes)), []
    for mechanism, entry in found:
        record, raised = assessor.assess(mechanism, entry)
        records.append(record)
        notices += raised
    if records and not records[0].limit_states:
        raise InputError(f"[site] gives no limit state at which {model.edition} checks a mechanism: add SLV")
    records += assessor.governing_rivals([mechanism for mechanism, _ in found], tuple(records))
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
    notices += cautions.floors(model, {note for mechanism, _ in found for note in mechanism.assumptions})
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
