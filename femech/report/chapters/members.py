"""Linear analyses, and the checks of the members under earthquake and under static load."""

from collections.abc import Iterator

from femech.report import lookup
from femech.report.chapters import lintels
from femech.report.chapters.verdicts import dagger_note, index_cell, left_out, some_names
from femech.report.document import Block, Heading, Table, Text, picture
from femech.report.figures.walls import member_checks
from femech.report.language import Words
from femech.report.numbers import NOTHING, each, fixed, years
from femech.results.assessment import Assessment
from femech.results.members import MemberCheck, MemberRecord, Situation
from femech.results.static import Static

MOST_ROWS = 24
_NAMED = 6
_AMPLE = 100.0
_DECIMALS = {"rad": 4, "MPa": 2, "g": 2}


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if (static := result.static) is None:
        return
    yield Heading(t("Linear analyses and member checks", "Analisi lineari e verifiche degli elementi"), 1)
    q, method = static.behaviour_factor, t.term(static.method)
    yield Text(
        t(
            f"The linear analyses use the SLV design spectrum with q = {q:g}. The members are checked with"
            f" the forces of the {method} analysis. These checks allow no redistribution, so they are"
            " usually more severe than the pushovers; they do not set the building's index.",
            f"Le analisi lineari usano lo spettro di progetto allo SLV con q = {q:g}. Gli elementi sono"
            f" verificati con le sollecitazioni dell'analisi {method}. Queste verifiche non ammettono"
            " ridistribuzione e sono perciò in genere più severe delle pushover; non determinano l'indice"
            " dell'edificio.",
        )
    )
    if result.pushover and result.geometry and result.geometry.bars:
        yield Text(
            t(
                "Columns and beams are the exception: their seismic checks come from the pushover named as"
                " their combination, and do set the index.",
                "Fanno eccezione pilastri e travi: le loro verifiche sismiche derivano dalla pushover"
                " indicata come combinazione e concorrono all'indice.",
            )
        )
    yield from _coverage(result, t)
    yield _analyses(static, t)
    yield from _collapse(static, t)
    if any(member.checks for member in result.members):
        yield Heading(t("Seismic checks", "Verifiche sismiche"))
        yield Text(
            t(
                "Each combination adds to G1 + G2 + ψ2·Q. Sx and Sy are the action along each axis, Ex and"
                " Ey the torques of their accidental eccentricity (NTC 7.3.5).",
                "Ogni combinazione si somma a G1 + G2 + ψ2·Q. Sx e Sy sono l'azione lungo ciascun asse, Ex"
                " ed Ey i momenti torcenti della loro eccentricità accidentale (NTC 7.3.5).",
            )
        )
        yield from _checks(result, "seismic", t)
        yield Heading(t("Static checks at the ultimate limit state", "Verifiche statiche allo SLU"))
        yield from _checks(result, "static", t)
    yield from lintels.section(result, t)


def _coverage(result: Assessment, t: Words) -> Iterator[Block]:
    if result.femech_version == "0.1.0" or not any(m.kind == "pier" and m.checks for m in result.members):
        return
    text = t(
        "Blocks at least 1.5 m high that cross a whole storey are checked like piers; other blocks and gables"
        " have no linear checks. Spandrels have seismic checks only, since their lintels carry gravity.",
        "I blocchi alti almeno 1.5 m ed estesi a tutta la lunghezza di un piano sono verificati come maschi;"
        " gli altri blocchi e i timpani non hanno verifiche lineari. Le fasce hanno solo verifiche sismiche,"
        " poiché i carichi verticali sono portati dagli architravi.",
    )
    if idle := [member.name for member in result.members if member.kind == "spandrel" and not member.checks]:
        text += t(
            " Spandrels with no strength to couple the piers have no checks at all: ",
            " Le fasce prive di resistenza per accoppiare i maschi non hanno alcuna verifica: ",
        )
        text += some_names(t, idle, _NAMED) + "."
    yield Text(text)


def _analyses(static: Static, t: Words) -> Table:
    return Table(
        t("Elastic response to the design spectrum", "Risposta elastica allo spettro di progetto"),
        [
            "",
            t("Analysis", "Analisi"),
            t("Clause", "Riferimento"),
            "T1 [s]",
            "Sd(T1) [g]",
            "Fb [kN]",
            "d [mm]",
            "Drift [%]",
        ],
        [
            [
                axis,
                t.term(name),
                found.clause,
                *each(3, direction.T1_s, direction.Sd_g),
                fixed(found.base_shear_kN, 0),
                fixed(found.control_displacement_mm),
                fixed(found.storey_drift_percent, 3),
            ]
            for axis, direction in static.directions.items()
            for name, found in (
                ("equivalent_static", direction.equivalent_static),
                ("response_spectrum", direction.response_spectrum),
            )
        ],
    )


def _collapse(static: Static, t: Words) -> Iterator[Block]:
    yield Table(
        t(
            "Collapse accelerations: the earthquake at which the first member fails each check",
            "Accelerazioni di collasso: il sisma per cui il primo elemento non soddisfa ciascuna verifica",
        ),
        [
            t("Check", "Verifica"),
            t("Clause", "Riferimento"),
            t("Member", "Elemento"),
            t("Combination", "Combinazione"),
            "PGA,C [g]",
            t("TR,C [years]", "TR,C [anni]"),
            "ζE",
        ],
        [
            [
                f"{t.term(c.kind)}: {t.term(c.check)}" + (f" ({t.message(c.reason)})" if c.reason else ""),
                t.message(c.clause),
                f"{c.member}, {t.term(c.position)}",
                t.combination(c.combination),
                fixed(c.pga_capacity_g, 3),
                years(c.TR_capacity_years, c.outside_hazard),
                index_cell(c.zeta_E, c.lower_bound),
            ]
            for c in static.collapse
        ],
    )
    if any(c.outside_hazard for c in static.collapse):
        yield dagger_note(t)


def _checks(result: Assessment, situation: Situation, t: Words) -> Iterator[Block]:
    checks = [(m, check) for m in result.members for check in m.checks if check.situation == situation]
    if not checks:
        return
    checks.sort(key=lambda pair: round(lookup.safety(pair[1]), 6))
    checked, failing = len({m.name for m, _ in checks}), sum(m.fails(situation) for m in result.members)
    yield Text(
        t(
            f"Members that fail at least one check: {failing} of {checked}. C/D is capacity over demand, at"
            " the worst section and combination.",
            f"Elementi con almeno una verifica non soddisfatta: {failing} su {checked}. C/D è il rapporto tra"
            " capacità e domanda, nella sezione e nella combinazione più gravose.",
        )
    )
    if lookup.has_elevations(result):
        caption = t("The least C/D of each member.", "Minimo C/D di ogni elemento.")
        yield picture(caption, member_checks(result, situation, lang=t.lang))
    # The worst of each kind of check is shown even when many of another kind come before it.
    worst = {(m.kind, check.name, check.clause): i for i, (m, check) in reversed(list(enumerate(checks)))}
    shown = [checks[i] for i in sorted({*worst.values(), *range(min(MOST_ROWS, len(checks)))})]
    rules = list(dict.fromkeys(_rule(check, t) for _, check in shown))
    yield Table(
        t("The worst checks", "Le verifiche più gravose"),
        [
            *(
                t("Member", "Elemento"),
                "L × H × t [m]",
                t("Check", "Verifica"),
                t("Combination", "Combinazione"),
            ),
            *("N [kN]", "D", "C", t("Unit", "Unità"), "C/D"),
        ],
        [_row(member, check, rules.index(_rule(check, t)) + 1, t) for member, check in shown],
    )
    yield from left_out(t, len(checks) - len(shown), "member_checks")
    yield Text("; ".join(f"[{number}] {rule}" for number, rule in enumerate(rules, 1)) + ".", "note")


def _ratio(check: MemberCheck) -> Text:
    """Where a curve ended before the demand, the ratio is an upper bound, and a pass is no proof."""
    if check.safety_factor is None and check.passes:
        return Text(NOTHING)
    if lookup.safety(check) > _AMPLE and not check.beyond_curve:  # a long block has next to no static shear
        return index_cell(_AMPLE, lower_bound=True)
    cell = index_cell(lookup.safety(check))
    return Text(f"≤ {cell.text}", "open" if check.passes else "fail") if check.beyond_curve else cell


def _rule(check: MemberCheck, t: Words) -> str:
    mode = f", {t.term(check.mode)}" if check.mode not in check.name else ""
    reason = f": {t.message(check.reason)}" if check.reason else ""
    return f"{t.term(check.name)}{mode}, {t.message(check.clause)}{reason}"


def _row(member: MemberRecord, check: MemberCheck, rule: int, t: Words) -> list[str | Text]:
    return [
        f"{member.name}, {t.term(check.position)}",
        "×".join(each(2, member.length, member.height, member.thickness)),
        f"{t.term(check.name)} [{rule}]",
        t.combination(check.combination),
        fixed(check.N_kN, 1),
        *each(_DECIMALS.get(check.unit, 1), check.demand, check.capacity),
        check.unit,
        _ratio(check),
    ]
