"""The ground, the earth and the neighbours."""

from collections.abc import Iterator

from femech.report.document import Block, Table, Text
from femech.report.language import Words
from femech.report.numbers import each, fixed
from femech.results.assessment import Assessment


def section(result: Assessment, t: Words) -> Iterator[Block]:
    if (level := result.model.get("ground_level")) is not None:
        yield Text(
            t(
                f"The ground is at z = {level:g}. In the global model, masses at or below it move with the"
                " ground; the buried walls still deform, and carry the shear from above.",
                f"Il piano di campagna è a z = {level:g}. Nel modello globale le masse a quota non superiore"
                " si muovono con il terreno; le pareti interrate restano deformabili e portano il taglio dei"
                " piani superiori.",
            )
        )
    yield Table(
        t(
            "Earth on each wall [kN]: at rest, and Wood's increment for an acceleration of 1 g",
            "Spinta delle terre su ciascuna parete [kN]: a riposo, e incremento di Wood per 1 g",
        ),
        [t("Wall", "Parete"), t("At rest", "A riposo"), t("Increment", "Incremento")],
        [[push.wall, *each(1, push.at_rest_kN, push.shaken_kN)] for push in result.earth],
    )
    neighbours, name = result.model.get("neighbour", ()), t("Name", "Nome")
    yield Table(
        t("Neighbours in the aggregate", "Unità adiacenti nell'aggregato"),
        [name, t("Party walls", "Pareti in comune"), t("Propped up to z [m]", "Contrastate fino a z [m]")],
        [[entry["name"], ", ".join(entry["walls"]), fixed(entry["top"])] for entry in neighbours],
    )
    keys = ("G1_kN_m", "G2_kN_m", "Q_kN_m", "thrust_kN_m")
    yield Table(
        t("The neighbours' loads on the party walls [kN/m]", "Carichi delle unità adiacenti [kN/m]"),
        [name, "z [m]", "G1", "G2", "Q", t("Thrust", "Spinta"), "ψ2"],
        [
            [entry["name"], *each(2, load["z"], *(load.get(key, 0) for key in keys), load.get("psi2"))]
            for entry in neighbours
            for load in entry.get("loads", ())
        ],
    )
