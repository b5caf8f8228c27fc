"""The local mechanisms alone. The finite elements load only if mode shapes are needed, to start fast."""

from typing import TYPE_CHECKING

from femech.assessment.local.mechanisms import assess_mechanisms, needs_modes
from femech.assessment.plausibility import input_notices
from femech.building import build
from femech.errors import InputError
from femech.model.root import Model
from femech.ntc.demand import SeismicDemand
from femech.results.local import LocalAssessment

if TYPE_CHECKING:
    from femech.building.assembly import Building


def mechanisms_alone(
    model: Model, demand: SeismicDemand, simplified: bool
) -> tuple["Building | None", LocalAssessment]:
    """The building, if there is one, and the mechanisms with every notice raised on the way."""
    bearing = any(wall.role == "bearing" for wall in model.wall)
    if not model.mechanism and not (bearing and model.local.generate):
        raise InputError(
            "there is nothing to check; add a [[mechanism]], or load-bearing walls to find them on"
        )
    building, modes, notices = None, None, [*input_notices(model), *demand.notices]
    if needs_modes(model) and not simplified:
        from femech.assessment.linear.response import run_linear
        from femech.assessment.prepared import errors_in_file, prepare
        from femech.workers.runner import Runner

        prepared = prepare(model)
        with errors_in_file(prepared.turn):
            response = run_linear(prepared, Runner())
        building, modes = prepared.drawn, prepared.drawn_modes(response.modes)
        notices += response.notices
    elif model.wall:
        from femech.building.sections.of_members import member_sections

        building = build(model)
        member_sections(building)  # refuses the strengthening that a full assessment would
    local = assess_mechanisms(model, demand, building, modes)
    notices += [*(building.notices if building else ()), *local.notices]
    return building, local.model_copy(update={"notices": tuple(notices)})
