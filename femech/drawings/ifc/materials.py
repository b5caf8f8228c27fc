"""Tells masonry from the rest by a material's name, in Italian, English, German, French and Spanish."""

import re
import unicodedata
from typing import Literal

Kind = Literal["masonry", "concrete", "other", "unknown"]

# Names that hold a word of another kind. They are tried first, in this order.
_COMPOUNDS: tuple[tuple[Kind, str], ...] = (
    (
        "other",
        r"wool|wolle|\blana\b|\blaine\b|glass ?block|vetro ?(mattone|cemento)|glasbaustein",
    ),
    ("masonry", r"concrete,? (block|masonry|brick)|(aerated|cellular) concrete|(poren|gas|leicht|bims)beton"),
    ("masonry", r"(calcestruzzo|cls|beton|hormigon) (aerato|cellulare|cellulaire|celular)|betonstein"),
    ("concrete", r"stahlbeton|cemento armato|\bc\.a\.|\bc\d\d/\d\d"),
)
# Otherwise the first word decides: "muratura intonacata" is masonry, and "intonaco per muratura" is not.
_WORDS: dict[Kind, str] = {
    "masonry": r"masonry|brick|block|stone|rubble|adobe|\bcmu\b|\baac\b|\btuff?o?\b|clay"
    r"|muratur|matton|lateriz|blocc|pietra|forat[io]|poroton|ciottol|\bsass[io]|calcare|arenaria"
    r"|mauerw|ziegel|stein|klinker|ytong|\bks\b|maconn|brique|pierre|parpaing|moellon|\bbloc"
    r"|ladrillo|piedra|mampost|bloque",
    "concrete": r"concrete|calcestruzzo|\bcls\b|beton|hormigon",
    "other": r"plaster|render|stucco|gypsum|drywall|\bstuds?\b|insulat|\bair\b|cavity|timber|wood|lumber"
    r"|glass|glazing|metal|steel|alumin|cladding|siding|membrane|finish|paint|\b(eps|xps|osb|clt)\b"
    r"|intonac|gesso|isola|coibent|cappotto|\baria\b|intercapedine|legno|x-?lam|vetro|acciaio|rivestiment"
    r"|piastrell|guaina|polistir|poliuret|polystyr|sughero|finitura|rasatura"
    r"|putz|gips|damm|daemm|luft|holz|\bglas|stahl|fliese|trockenbau|enduit|platre|\bbois\b|verre|acier"
    r"|yeso|aisla|madera|enlucido|\baire\b|acero",
}


_TIMBER = (
    r"timber|wood|lumber|glulam|\boak\b|legno|lamellare|abete|castagno|larice|rovere|holz|\bbois\b|madera"
)


def is_timber(material: str) -> bool:
    return bool(re.search(_TIMBER, material.lower()))


def kind_of(material: str) -> Kind:
    """ "other" is what cannot be a masonry leaf: plaster, insulation, air, boards, studs, timber, glass."""
    plain = (
        unicodedata.normalize("NFKD", material).encode("ascii", "ignore").decode().lower().replace("_", " ")
    )
    for kind, pattern in _COMPOUNDS:
        if re.search(pattern, plain):
            return kind
    found = [(match.start(), kind) for kind, words in _WORDS.items() if (match := re.search(words, plain))]
    return min(found)[1] if found else "unknown"


def kind_of_several(materials: str) -> Kind:
    """Of a list of materials with no thicknesses, the likeliest to be a leaf."""
    kinds = {kind_of(name) for name in materials.split(" + ")}
    order: tuple[Kind, ...] = ("masonry", "concrete", "unknown", "other")
    return next(kind for kind in order if kind in kinds)
