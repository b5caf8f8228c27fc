"""What users try to describe and femech does not model, with a way round that is on the safe side."""

import re

# Each pattern must fit a whole key. The first that does is used.
_ADVICE = {
    r"(cloister|pavilion|sail)(_vaults?)?|domes?|cupola|padiglione|vela": (
        "domes and cloister, sail and other vaults are not modelled; give a two_way floor with their"
        ' weight and diaphragm = "none", and their greatest thrust on every wall as thrust_kN_m in a'
        " [[floor_connection]]. It acts in the mechanisms only, so check the piers under it by hand"
    ),
    r"hips?|hipped(_roof)?": (
        "hips are not modelled; give a two_way floor with its loads on plan and its thrust_kN_m in a"
        " [[floor_connection]], and list each corner under its hip rafter's thrust as a [[mechanism]]"
    ),
    r"arch|arches|arcades?|porticos?|buttress(es)?": (
        "a free arch or a buttress is not modelled; leave a buttress out, draw an arcade as a wall with"
        " openings, and list the pier that takes the last arch's thrust as a [[mechanism]] with that"
        " thrust"
    ),
    r"radius|curved?(_walls?)?|arc|bulge|apses?": (
        "a curved wall is not modelled; draw it as straight walls with toothed = false at their corners,"
        " and list the overturning of the whole as a [[mechanism]]"
    ),
    r"(out_of_plumb|lean|tilt|batter)(_deg|_mm|_percent)?": (
        "a leaning or tapering wall is not modelled; give each storey its least thickness, and list the"
        " wall's overturning as a [[mechanism]] with its weights where they are"
    ),
    r"leaves|leaf|cavity|wythes?": (
        "separate leaves are not modelled; give the load-bearing leaf alone, the other's weight as a"
        " [[line_load]], and list the overturning of each leaf as a [[mechanism]]"
    ),
    r"cracks?|damaged?": (
        "existing damage is not modelled; give a cracked corner toothed = false in a"
        " [[corner_connection]], and list each block that the cracks cut out as a [[mechanism]]"
    ),
    r"chimneys?|parapets?|pinnacles?|bell_gables?": (
        "it is not modelled as such; give its weight as a [[point_load]] or [[line_load]], and list its"
        " overturning as a [[mechanism]] with its height"
    ),
    r"partitions?": (
        "partitions are not modelled; add their weight to the floor's G2_kN_m2, and list the overturning"
        " of a heavy one as a [[mechanism]]"
    ),
    r"water(_table|_level)?|groundwater": (
        "water in the ground is not modelled; give the [[earth]] its saturated weight and friction_deg ="
        " 0, which makes it press as a fluid"
    ),
    r"(ground_|backfill_)?slope(_deg)?": (
        "a slope is not modelled as such. For the ground, give the lowest ground_level, and an [[earth]]"
        " for each uphill wall with its highest level and a surcharge for the earth above. For a roof,"
        " give the floor roof = { type, pitch_deg }"
    ),
    r"(soil_)?springs?|winkler\w*|subgrade\w*|piles?|footings?|settlements?(_mm)?": (
        "the soil and the foundations are not modelled, and the base is fixed; check them by other means,"
        " and say so in [foundations]"
    ),
    r"wind\w*(?<!dow)(?<!dows)|thermal\w*|temperature\w*": (
        "wind and temperature are not modelled; check slender walls, gables and roofs under them by hand"
    ),
    r"vertical_(component|earthquake|action|seismic\w*)": (
        "the vertical earthquake is not modelled; where NTC 7.2.2 asks for it, run the model again with"
        " the loads of those parts raised by it, and again with them lowered, and rely on the lowest index"
    ),
    r"pounding|(seismic|expansion)_joints?": (
        "pounding is not modelled; assess each part alone, and compare the gap with the sum of their"
        " displacements by hand"
    ),
    r"(base_)?isolators?|isolation|dampers?|braces?|bracings?": (
        "isolators, dampers and braces are not modelled, and leaving them out is not safe for the members"
        " that they load; use another program"
    ),
}
# What is modelled, under another name than the one tried.
_ELSEWHERE = {
    r"vaults?": ("a vault is a [[floor]] with vault = { type, rise, thickness, fill_kN_m3 }"),
    r"roofs?|pitch(_deg)?": ("a pitched roof is a [[floor]] at the eaves with roof = { type, pitch_deg }"),
    r"balcon(y|ies)": ("a balcony is a [[floor]] drawn outwards from its wall"),
    r"pillars?|masonry_(column|pillar)s?": ("a masonry pillar is a short [[wall]] along its longer side"),
    r"landings?|flights?|staircases?": ("each flight or landing is a [[stair]]"),
    r"holes?|voids?|stair_?wells?": (
        "a hole in a floor is one of its wells, and in a wall one of its openings"
    ),
    r"basements?|buried|earth_pressure\w*|retaining\w*": (
        "give ground_level at the top of the file, and an [[earth]] where the earth is higher"
    ),
    r"aggregates?|party(_walls?)?|adjacent\w*": (
        "each adjoining building is a [[neighbour]] with its party walls"
    ),
}


def advice(key: str) -> str | None:
    """What to do instead of a key, or of a value, that femech does not know."""
    for pattern, text in (_ADVICE | _ELSEWHERE).items():
        if re.fullmatch(pattern, key.strip().casefold()):
            return text
    return None
