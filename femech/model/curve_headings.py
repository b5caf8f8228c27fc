"""How programs head the columns of a pushover curve, in Italian and English."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from femech.model.csv_headings import Heading

KGF_KN = 9.80665e-3
_LBF_KN = 0.45359237 * KGF_KN
LENGTHS_MM = {"m": 1000.0, "cm": 10.0, "mm": 1.0, "in": 25.4, "ft": 304.8}
WEIGHTS_KN = {
    **dict.fromkeys(("kg", "kgf", "kgp"), KGF_KN),
    **dict.fromkeys(("t", "tf", "ton", "tonf", "tonn", "tonnellate"), 1000 * KGF_KN),
}
FORCES_KN = {
    **{"N": 0.001, "daN": 0.01, "kN": 1.0, "MN": 1000.0},
    **WEIGHTS_KN,
    **{"lb": _LBF_KN, "lbf": _LBF_KN, "kip": 1000 * _LBF_KN, "kips": 1000 * _LBF_KN},
}

# A column with one of these words is some other length or force.
_OTHER_QUANTITY = re.compile(
    r"(?i)vertical|axial|assial|normal|interpiano|inter-?stor|drift|coeff|factor|fattore|(?<![a-z])ratio"
    r"|(?<![a-z])z(?![a-z]|\s*=)"
)
_SYSTEM = (
    r"(?<![a-z])(?:sdof|1[\s.-]*(?:dof|g\.?d\.?l)|bilinear)|oscillator|(?:single|un|1)[\s-]+(?:degree|grado)"
)
_EQUIVALENT_HEADING = re.compile(
    rf"(?i){_SYSTEM}|(?<!telaio )equiv(?!alent frame)|ridott|reduced|spettral|spectral|/\s*(?:γ|gamma)"
    r"|(?<![a-z])(?:[dfuv]?(?:eq|star)|sd|sa)(?![a-z])|[*∗﹡＊](?!\s*\d)"
)
_EQUIVALENT_TITLE = re.compile(
    rf"(?i){_SYSTEM}|(?:sistema|curva)[\s_-]+(?:equiv|ridott)|equivalent[\s_-]+(?:system|curve)"
    r"|(?<![a-z])(?:[fv]\*\W+d\*|d\*\W+[fv]\*)|(?:divis[aeio] per|divided by)\s+(?:γ|gamma)"
)
# A line that gives the system's mass or period says nothing about the curve.
_PARAMETER = re.compile(
    r"(?i)(?<![a-z])(?:massa?|periodo?|rigidezza|stiffness|partecipazione|participation)\b"
)


@dataclass(frozen=True)
class Column:
    """A column to find. Its heading holds one of `words` or, failing any such, one of `rarer_words`.

    `name` is the heading to recommend; `units` maps each unit to the factor that converts it.
    """

    name: str
    words: str
    rarer_words: str
    units: Mapping[str, float]

    def places(self, headings: Sequence[Heading], *, equivalent: bool) -> list[int]:
        """Of the headings that name it, those of the equivalent system or those of the building."""
        own = [
            (place, heading)
            for place, heading in enumerate(headings)
            if not _OTHER_QUANTITY.search(str(heading))
            and bool(_EQUIVALENT_HEADING.search(str(heading))) == equivalent
        ]
        for words in (self.words, self.rarer_words):
            if named := [place for place, heading in own if self._names(heading, words.split())]:
                return named
        return []

    def _names(self, heading: Heading, words: list[str]) -> bool:
        # The t of "mass [t]" is a unit, not the symbol of a shear.
        return not (heading.words - set(heading.stated_units(self.units))).isdisjoint(words)


DISPLACEMENT = Column(
    name="displacement_mm",
    words="displacement displacements displ disp spostamento spostamenti spost d dc u",
    rarer_words="ux uy dx dy dcx dcy dispx dispy spostx sposty dm sp dtop utop delta δ sd deq ueq dstar",
    units=LENGTHS_MM,
)
BASE_SHEAR = Column(
    name="base_shear_kN",
    words="shear baseshear force baseforce taglio tagliante forza f fb v vb",
    rarer_words="vx vy fx fy tx ty vbx vby fbx fby vbase fbase t tb"
    " h tagl globalfx globalfy load carico reaction reazione sa feq fstar",
    units=FORCES_KN,
)
COLUMNS = (DISPLACEMENT, BASE_SHEAR)


def axis(heading: Heading) -> str | None:
    """The direction in plan, "x" or "y", if the heading names one."""
    found = {word[-1] for word in heading.words if re.fullmatch(r"(?:[udvft][bc]?|disp|spost)?[xy]", word)}
    return found.pop() if len(found) == 1 else None


def tells_of_equivalent_system(title: str) -> bool:
    return bool(_EQUIVALENT_TITLE.search(title)) and not _PARAMETER.search(title)
