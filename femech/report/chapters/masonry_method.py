"""What the method chapter says of masonry."""

from collections.abc import Iterator

from femech.report import lookup
from femech.report.document import Block, Bullets, Heading
from femech.report.language import Words
from femech.results.assessment import Assessment


def assumptions(result: Assessment, t: Words) -> Iterator[str]:
    if not lookup.geometry(result).cells:
        return
    if lookup.setting(result, "analysis", "masonry_law") == "damage":
        yield t(
            "Walls are shells on their mid-planes, fixed at the foundations, with a continuum damage law.",
            "Le pareti sono elementi guscio sul piano medio, incastrati in fondazione, con legame a danno"
            " continuo.",
        )
        return
    yield t(
        "Walls are shells on their mid-planes, fixed at the foundations, and resist in their own plane."
        " Bed joints carry no tension. Each pier and spandrel has the code's shear strength at its current"
        " axial force, and fails at the code's drift limit.",
        "Le pareti sono elementi guscio sul piano medio, incastrati in fondazione, e resistono nel proprio"
        " piano. I giunti orizzontali non resistono a trazione. Ogni maschio e ogni fascia ha la resistenza"
        " a taglio di norma per lo sforzo normale corrente e giunge a rottura al drift limite di norma.",
    )
    if not lookup.has_masonry_members(result):
        return
    yield t(
        "Members cover all the masonry. Blocks (blind bands, and the masonry between piers and spandrels) and"
        " gables have a shear strength and a drift limit too. A block that crosses a whole storey can also"
        " rock and slide, like a pier.",
        "Gli elementi coprono tutta la muratura. Anche i blocchi (porzioni cieche e pannelli di nodo) e i"
        " timpani hanno una resistenza a taglio e un drift limite. Un blocco esteso a tutta la lunghezza di"
        " un piano può anche ruotare e scorrere, come un maschio.",
    )
    yield t(
        "A pier's drift, and its b = h/l, are taken on its effective height (Dolce 1991). Its drift is also"
        " read over the whole storey, so that no deformation goes unmeasured. A rocking pier within 15% of"
        " its shear strength gets a drift limit between those of the two modes. Very small openings cut no"
        " pier, and only reduce its section.",
        "Il drift di un maschio e il suo b = h/l sono riferiti all'altezza efficace (Dolce 1991). Il drift è"
        " letto anche sull'intero interpiano, perché nessuna deformazione resti esclusa. Un maschio che cede"
        " a pressoflessione entro il 15% della resistenza a taglio ha un drift limite intermedio tra quelli"
        " dei due meccanismi. Le aperture molto piccole non dividono un maschio e ne riducono solo la"
        " sezione.",
    )


def pushovers(result: Assessment, t: Words) -> Iterator[Block]:
    if not (result.pushover and lookup.has_masonry_members(result)):
        return
    yield Heading(t("Pushovers of the masonry", "Analisi pushover della muratura"))
    yield Bullets(
        [
            t(
                "Second-order effects (P-Δ) are counted by virtual work: the force that holds up the weight"
                " above each storey, as that storey drifts, is taken off the base shear.",
                "Gli effetti del secondo ordine (P-Δ) sono valutati con i lavori virtuali: dal taglio alla"
                " base si sottrae la forza che sostiene il peso sopra ogni piano durante il suo spostamento.",
            ),
            t(
                "The control point is the centre of mass of the top level. Where a stiff floor twists as it"
                " sways, the curve is also read towards both ends of the plan, which the points reach as the"
                " twist grows, and the least index counts (NTC 7.3.4.2).",
                "Il punto di controllo è il baricentro dell'ultimo livello. Se un solaio rigido ruota mentre"
                " trasla, la curva è letta anche verso le due estremità della pianta, che i punti raggiungono"
                " al crescere della rotazione, e vale l'indice minore (NTC 7.3.4.2).",
            ),
            t(
                "Where floors brace nothing, a masonry building is assessed wall by wall (C8.7.1.3.1): each"
                " wall takes the forces of its own masses, and the weakest governs. With soft floors it is"
                " pushed both as one and wall by wall, and the higher of the two indices counts.",
                "Se i solai non controventano, un edificio in muratura è valutato parete per parete"
                " (C8.7.1.3.1): ogni parete riceve le forze delle proprie masse e governa la più debole. Con"
                " solai deformabili è spinto sia nel suo insieme sia parete per parete, e vale il maggiore"
                " dei due indici.",
            ),
            t(
                "Every run is checked against two bounds that do not depend on the finite elements, at the"
                " foot of each storey and the ends of each pier above the highest foundation: the rigid"
                " overturning moment of the part above, and the shear strength of all that the level cuts."
                " A run that exceeds either is refused.",
                "Ogni analisi è confrontata con due limiti indipendenti dagli elementi finiti, al piede di"
                " ogni piano e agli estremi di ogni maschio sopra la fondazione più alta: il momento di"
                " ribaltamento rigido della parte sovrastante e la resistenza a taglio di tutto ciò che la"
                " quota seziona. Un'analisi che ne supera uno è respinta.",
            ),
        ]
    )
