"""Checks mechanisms one by one, under one building and one site."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from femech.assessment.local import cautions, sheets
from femech.assessment.local.checks import Checks, Oscillator
from femech.assessment.local.shaking import Host, place_notices, shaking
from femech.mechanisms.chains import vector
from femech.mechanisms.curve import capacity_curve
from femech.mechanisms.mechanism import Mechanism
from femech.mechanisms.tie_design import required_force_kN
from femech.mechanisms.work import Activation, activation
from femech.model import mechanisms as tables
from femech.model.root import Model
from femech.notices import Notice
from femech.ntc.demand import SeismicDemand
from femech.ntc.hazard_search import last_borne
from femech.ntc.spectrum import Spectrum
from femech.results.local import MechanismRecord, TieDesign

_CLEARLY_LESS = 0.999


@dataclass(frozen=True)
class Assessor:
    model: Model
    demand: SeismicDemand
    host: Host

    def assess(
        self, mechanism: Mechanism, entry: tables.Mechanism | None
    ) -> tuple[MechanismRecord, list[Notice]]:
        """`entry` is the user's table, or None for a generated mechanism."""
        checks, FC = self._checks(mechanism, entry), mechanism.confidence_factor
        start, curve, shaken = checks.oscillator.start, checks.oscillator.curve, checks.oscillator.shaking
        notices = cautions.unstable(mechanism.name, start.alpha0)
        if entry:
            notices += place_notices(self.host, mechanism, start, entry)
            notices += cautions.taken_as_rigid(self.model, entry, shaken)
        record = MechanismRecord(
            name=mechanism.name,
            type=mechanism.kind,
            alpha0=start.alpha0,
            M_star_t=start.M_star_t,
            e_star=start.e_star,
            a0_g=start.a0_g,
            limit_states=checks.limit_states((entry and entry.method) or self.model.local.method),
            generated=entry is None,
            unstable=start.alpha0 <= 0,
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
            shaking=shaken.record(),
            curve=sheets.curve_record(curve, FC) if curve else None,
            tie_design=self._design(checks, mechanism, entry),
            assumptions=mechanism.assumptions,
        )
        return record, notices

    def governing_rivals(
        self, mechanisms: Sequence[Mechanism], records: Sequence[MechanismRecord]
    ) -> Iterator[MechanismRecord]:
        """Shapes that a search passed over, yet that are the weakest at some limit state."""
        rivals = [replace(rival, name=found.name) for found in mechanisms for rival in found.rivals]
        if not rivals or any(record.unstable for record in records):
            return
        indices = [self._checks(rival, None).rough_indices(self.model.local.method) for rival in rivals]
        listed = list(records)
        for sl in indices[0]:
            _, _, place = min((round(index[sl], 6), rivals[i].name, i) for i, index in enumerate(indices))
            rival, taken = rivals[place], {record.name for record in listed}
            name = next(
                name for n in range(2, len(taken) + 2) if (name := f"{rival.name} ({n})") not in taken
            )
            record, _ = self.assess(replace(rival, name=name), None)
            least = min(other.limit_states[sl].zeta_E for other in listed)
            if record.limit_states[sl].zeta_E < _CLEARLY_LESS * least:
                listed.append(record)
                yield record

    def _checks(self, mechanism: Mechanism, entry: tables.Mechanism | None) -> Checks:
        start = activation(mechanism)
        curve = capacity_curve(mechanism) if start.alpha0 > 0 else None
        shaken = shaking(self.model, self.host, mechanism, start, entry)
        return Checks(self.model, self.demand, Oscillator(start, curve, mechanism.confidence_factor, shaken))

    @cached_property
    def _target(self) -> Spectrum | None:
        """The earthquake whose PGA is the target share of the demand at SLV."""
        if "SLV" not in self.demand.spectra:
            return None
        share, path = self.model.local.target_zeta_E, self.demand.path
        target = self.demand.spectra["SLV"].scaled(share)
        if path is None or share == 1 or self.model.capacity.pga_method != "hazard_search":
            return target
        return path.spectrum(
            last_borne(lambda x: path.spectrum(x).pga_g - target.pga_g, path.stations()) or 0.0
        )

    def _design(
        self, checks: Checks, mechanism: Mechanism, entry: tables.Mechanism | None
    ) -> TieDesign | None:
        """None if the mechanism already bears the target, or no tie at its head can help."""
        options, target = self.model.local, self._target
        if target is None or not mechanism.tie_seats:
            return None

        def demand_g(tied: Mechanism, start: Activation) -> float:
            shaken = shaking(self.model, self.host, tied, start, entry)
            after = replace(checks, oscillator=replace(checks.oscillator, shaking=shaken))
            return after.acceleration_demand("SLV", options.behaviour_factor).governing(target)

        needed = checks.acceleration_demand("SLV", options.behaviour_factor).governing(target)
        if checks.oscillator.start.a0_g >= needed:
            return None
        return sheets.tie_design(mechanism, options.target_zeta_E, required_force_kN(mechanism, demand_g))
