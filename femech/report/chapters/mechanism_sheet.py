"""One mechanism in full: enough to repeat its checks by hand."""

from collections.abc import Iterator, Sequence

from femech.report.chapters.verdicts import dagger_note, index_cell, outcome
from femech.report.document import Block, Bullets, Heading, Table, picture
from femech.report.figures.mechanisms import mechanism
from femech.report.language import Words
from femech.report.numbers import each, fixed, index, point, years
from femech.results.assessment import Assessment
from femech.results.local import MechanismRecord, ModeRecord

_NAMED_MODES = 4
_AMPLE_GAIN = 4.0
"""Restraints that strengthen a block more than this hardly ever limit its demand."""


def sheet(result: Assessment, found: MechanismRecord, number: int, t: Words) -> Iterator[Block]:
    yield Heading(f"{t('Mechanism', 'Meccanismo')} {number} – {t.mechanism(found.name)}")
    side = (
        t("from above", "dall'alto") if found.type == "horizontal_bending" else t("from the side", "di lato")
    )
    caption = f"{t.term(found.type).capitalize()}: {t('in place', 'in opera')}, {side}"
    yield picture(
        caption + t(", and its curve.", " e curva di capacità."), mechanism(result, found.name, lang=t.lang)
    )
    yield Table(
        "",
        [
            t("Limit state", "Stato limite"),
            t("Set by", "Determinato da"),
            "PGA,C [g]",
            "PGA,D [g]",
            t("TR,C [years]", "TR,C [anni]"),
            t("TR,D [years]", "TR,D [anni]"),
            "ζE",
            t("Check", "Verifica"),
        ],
        [
            [
                sl,
                t("capacity at SLV", "capacità allo SLV")
                if s.check == "SLV"
                else t(f"{s.check} check", f"verifica {t.term(s.check)}"),
                *each(3, s.pga_capacity_g, s.pga_demand_g),
                years(s.TR_capacity_years, s.outside_hazard),
                years(s.TR_demand_years),
                index_cell(s.zeta_E, s.lower_bound),
                outcome(t, s.zeta_E >= 1),
            ]
            for sl, s in found.limit_states.items()
        ],
    )
    if any(state.outside_hazard for state in found.limit_states.values()):
        yield dagger_note(t)
    yield Bullets([*_data(found, t), *map(t.message, found.assumptions)])
    yield _loads(found, t)
    yield from _checks(found, t)


def _data(found: MechanismRecord, t: Words) -> Iterator[str]:
    sizes = [f"{t.term(key)} {value:.2f}" for key, value in found.geometry.items()]
    sizes += [f"{t('setback of the hinge [m]', 'arretramento della cerniera [m]')} {found.hinge_setback:.3f}"]
    yield "; ".join([*sizes, f"{t('direction', 'direzione')} {point(found.direction[:2])}"])
    yield t("hinges: ", "cerniere: ") + "; ".join(f"{point(a)} – {point(b)}" for a, b in found.hinges)
    works = f"{found.stabilising_work_kNm:.2f} / {found.overturning_work_kNm:.2f}"
    yield (
        f"α0 = {t('stabilising over overturning work', 'lavoro stabilizzante su ribaltante')} = {works} ="
        f" {found.alpha0:.3f}; M* = {found.M_star_t:.2f} t; e* = {found.e_star:.3f};"
        f" FC = {found.confidence_factor:.2f}; a0* = {found.a0_g:.3f} g"
    )
    shaking = found.shaking
    parts = [
        t("action from: ", "azione da: ") + t.term(shaking.source),
        *_felt(shaking.restraint_height, shaking.modes),
    ]
    if shaking.free_height is None:
        parts += [f"T0 = {shaking.free_period_s:.3f} s"] * (shaking.free_period_s > 0)
    yield "; ".join(parts)
    if shaking.free_height is not None:
        free = t("vibrating freely", "in vibrazione libera") + f": T0 = {shaking.free_period_s:.3f} s"
        yield "; ".join([free, *_felt(shaking.free_height, shaking.free_modes)])
    if shaking.held_share and (shaking.held_share < 1 or (shaking.gain or _AMPLE_GAIN) < _AMPLE_GAIN):
        gain = f"{shaking.gain:.2f}" if shaking.gain else "∞"
        yield t(
            f"restraints hold it by {shaking.held_share:.2f} of 1, and the demand lies between those of a"
            f" loose and of a held block; they multiply its capacity by {gain}, and the demand by no more",
            f"i vincoli lo trattengono per {shaking.held_share:.2f} su 1 e la domanda è compresa tra quella"
            f" del blocco libero e quella del blocco vincolato; moltiplicano la capacità per {gain} e la"
            " domanda non di più",
        )


def _felt(height: float, modes: Sequence[ModeRecord]) -> list[str]:
    strongest = sorted(modes, key=lambda mode: -abs(mode.gamma_psi))[:_NAMED_MODES]
    named = [f"T = {mode.period_s:.3f} s, γψ = {mode.gamma_psi:.3f}" for mode in strongest]
    return [f"Z = {height:.2f} m", *named, *["…"] * (len(modes) > _NAMED_MODES)]


def _loads(found: MechanismRecord, t: Words) -> Table:
    return Table(
        t(
            "Forces, and their virtual work for a unit rotation (positive if it stabilises)",
            "Forze e lavoro virtuale per una rotazione unitaria (positivo se stabilizzante)",
        ),
        [
            *(t("Force", "Forza"), t("Block", "Blocco"), "(x, y, z) [m]", "F [kN]"),
            *(t("Seismic weight [kN]", "Peso sismico [kN]"), "δ [m]", t("Work [kNm]", "Lavoro [kNm]")),
        ],
        [
            [
                t.load(load.name),
                str(load.block + 1),
                point(load.at),
                point(load.force_kN, 1),
                fixed(load.inertial_kN, 1),
                point(load.virtual_displacement),
                fixed(load.work_kNm),
            ]
            for load in found.loads
        ],
    )


def _checks(found: MechanismRecord, t: Words) -> Iterator[Table]:
    ground, height = t("Demand at the ground", "Domanda al suolo"), t("Demand at height", "Domanda in quota")
    clause, governing = t("Clause", "Riferimento"), t("Demand", "Domanda")
    yield Table(
        t("Linear checks, with the demand over q", "Verifiche lineari, con la domanda divisa per q"),
        ["", clause, "q", "a0* [g]", f"{ground} [g]", f"{height} [g]", f"{governing} [g]", "ζE"],
        [
            [
                sl,
                c.clause,
                fixed(c.q),
                *each(3, found.a0_g, c.demand_ground_g, c.demand_height_g, c.demand_g),
                index(c.zeta_E),
            ]
            for sl, state in found.limit_states.items()
            if (c := state.linear)
        ],
    )
    starts = t("; ζE set by activation", "; ζE dato dall'attivazione")
    yield Table(
        t("Nonlinear checks", "Verifiche non lineari"),
        ["", clause, t("Limit", "Limite"), "d* [mm]", "T [s]", f"{ground} [mm]", f"{height} [mm]", "ζE"],
        [
            [
                sl,
                n.clause,
                t.term(n.limited_by) + starts * n.set_by_activation,
                fixed(n.capacity_mm, 1),
                fixed(n.period_s),
                *each(1, n.demand_ground_mm, n.demand_height_mm),
                index(n.zeta_E),
            ]
            for sl, state in found.limit_states.items()
            if (n := state.nonlinear)
        ],
    )
