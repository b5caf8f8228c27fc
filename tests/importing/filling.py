"""Fills the blanks of an imported model, as its engineer would."""

import re

ANSWERS = {
    "latitude": "42.35",
    "longitude": "13.4",
    "soil": '"B"',
    "topography": '"T1"',
    "use_class": '"II"',
    "type": '"solid_brick"',
    "knowledge_level": '"LC2"',
    "thickness": "0.4",
    "diaphragm": '"rigid"',
    "span_direction_deg": "90",
    "G1_kN_m2": "3",
    "G2_kN_m2": "1",
    "Q_kN_m2": "2",
    "psi2": "0.3",
    "fcm_MPa": "20",
    "fym_MPa": "400",
    "fy_MPa": "235",
    "fmk_MPa": "24",
    "fvk_MPa": "4",
    "confidence_factor": "1.2",
    "ribbed": "true",
    "cover_mm": "25",
    "count": "2",
    "diameter_mm": "12",
    "spacing_mm": "200",
}


def filled(text):
    text = text.replace('roof = { type = "FILL IN"', 'roof = { type = "trusses"')
    return re.sub(r'(\w+) = "FILL IN"', lambda blank: f"{blank[1]} = {ANSWERS[blank[1]]}", text)
