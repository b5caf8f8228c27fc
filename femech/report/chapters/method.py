"""The numerical model, and the statement on programs that NTC 10.2 asks for."""

from collections.abc import Iterator

from femech.report import lookup
from femech.report.chapters import frame_data, masonry_method
from femech.report.document import Block, Bullets, Heading, Table, Text, picture
from femech.report.figures.shells import mesh
from femech.report.language import Words
from femech.results.assessment import Assessment


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    yield Heading(t("Method, model and programs", "Metodo, modello e codici di calcolo"), 1)
    if result.geometry:
        yield Heading(t("Finite-element model", "Modello a elementi finiti"))
        yield Bullets(_assumptions(result, t))
        yield picture(t("The mesh.", "La mesh."), mesh(result, lang=t.lang))
        yield from masonry_method.pushovers(result, t)
    yield Heading(t("Statement on the programs (NTC 10.2)", "Dichiarazione sui codici di calcolo (NTC 10.2)"))
    done = {
        t("modal", "modale"): result.modal,
        t("linear static and response spectrum", "statica lineare e dinamica con spettro"): result.static,
        t("nonlinear static", "statica non lineare"): result.pushover,
        t("kinematic", "cinematica"): result.mechanisms,
    }
    yield Table(
        t("Origin of the results", "Origine dei risultati"),
        (),
        [
            [t("Analyses", "Analisi svolte"), "; ".join(name for name, part in done.items() if part)],
            [t("Program", "Programma"), f"femech {result.femech_version}"],
            [t("Libraries", "Librerie"), ", ".join(f"{name} {v}" for name, v in result.libraries.items())],
            [t("SHA-256 of the input", "SHA-256 dei dati"), result.input_sha256],
        ],
    )
    yield Text(
        t(
            "femech builds the model and makes the checks, gmsh meshes it, and OpenSees solves it. The"
            " program's manual gives the theory, its limits and the published cases that it reproduces. The"
            " hash is that of the model's data, which results.json holds in full; it ignores the file's"
            " comments and layout. A finite-element run is refused if its mesh area, reactions or masses do"
            " not agree with the geometry and the loads. Whether the model fits the building, and whether"
            " the results are acceptable, is for the signing engineer to judge (NTC 10.2.1).",
            "femech costruisce il modello ed esegue le verifiche, gmsh genera la mesh e OpenSees la"
            " risolve. Il manuale del programma riporta la teoria, i suoi limiti e i casi pubblicati che"
            " riproduce. L'impronta è quella dei dati del modello, contenuti per intero in results.json;"
            " non dipende da commenti e impaginazione del file. Un'analisi a elementi finiti è respinta se"
            " area della mesh, reazioni o masse non concordano con la geometria e i carichi. Il giudizio"
            " sull'idoneità del modello e sull'accettabilità dei risultati spetta al tecnico che firma (NTC"
            " 10.2.1).",
        )
    )


def _assumptions(result: Assessment, t: Words) -> list[str]:
    cracked, e = (
        lookup.setting(result, "analysis", k) for k in ("cracked_stiffness", "eccentricity_percent")
    )
    return [
        *masonry_method.assumptions(result, t),
        *frame_data.assumptions(result, t),
        t(
            f"Cracked moduli are {cracked} times the uncracked ones.",
            f"I moduli fessurati sono {cracked} volte quelli non fessurati.",
        ),
        t("Masses are spread over the walls.", "Le masse sono distribuite sulle pareti.")
        if lookup.setting(result, "analysis", "inertia") == "distributed"
        else t("Masses are lumped at the floor levels.", "Le masse sono concentrate alle quote dei solai."),
        t(
            f"The accidental eccentricity is {e}% (NTC 7.2.6).",
            f"L'eccentricità accidentale è del {e}% (NTC 7.2.6).",
        ),
        *_axes(result, t),
    ]


def _axes(result: Assessment, t: Words) -> Iterator[str]:
    if result.axes_deg is not None:
        yield t(
            f"The action is applied along the building's own axes, X and Y. X lies {result.axes_deg:z.1f}°"
            " anticlockwise from the x of the model file, whose coordinates the drawings keep.",
            f"L'azione è applicata lungo gli assi propri dell'edificio, X e Y. X è a {result.axes_deg:z.1f}°"
            " in senso antiorario dall'asse x del file del modello, di cui i disegni mantengono le"
            " coordinate.",
        )
