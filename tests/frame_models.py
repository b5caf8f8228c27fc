"""Small frames, and their capacities by hand."""

import math

import femech

FC, FY, E_KPA = 20, 380, 27e6
BARS, D = 2 * math.pi * 0.007**2, 0.262  # of the column: the area of one row, and the effective depth
H, CLEAR, SPAN, P = 3.0, 2.7, 5.0, 200.0
PGA, PLATEAU = 0.2, 0.5
SPECTRUM = {"ag_g": PGA, "F0": 2.5, "TB_s": 0.001, "TC_s": 2, "TD_s": 3}
CORNERS = {"A": (0, 0), "B": (5, 0), "C": (5, 4), "D": (0, 4)}


def section(width, depth, count, diameter, spacing=200):
    bars = {"count": count, "diameter_mm": diameter}
    sizes = {"width": width, "depth": depth, "concrete": "c", "steel": "s", "cover_mm": 25}
    return sizes | {
        "top_bars": bars,
        "bottom_bars": bars,
        "stirrups": {"diameter_mm": 6, "spacing_mm": spacing},
    }


def column(name, at, bottom=0, top=H, **keys):
    return {"name": name, "at": at, "bottom": bottom, "top": top, "section": "column"} | keys


def beam(name, start, end, z=H):
    return {"name": name, "start": start, "end": end, "z": z, "section": "beam"}


def infill(start=(0, 0), end=(SPAN, 0), name="infill", **keys):
    wall = {"name": name, "role": "infill", "start": start, "end": end, "bottom": 0, "top": H}
    return wall | {"thickness": 0.3, "masonry": "m"} | keys


def floor(outline, z=H, name="roof", **keys):
    slab = {"name": name, "z": z, "outline": outline, "diaphragm": "rigid", "span_direction_deg": 0}
    return slab | {"G1_kN_m2": 5} | keys


def frame(**tables):
    masonry = {"fm_MPa": 2.4, "tau0_MPa": 0.06, "E_MPa": 1200, "G_MPa": 400, "weight_kN_m3": 16}
    common = {
        "site": {
            "spectrum": {"SLD": SPECTRUM | {"ag_g": 0.08}, "SLV": SPECTRUM, "SLC": SPECTRUM | {"ag_g": 0.25}}
        },
        "analysis": {"mesh_size": 1.4, "eccentricity_percent": 0, "patterns": ["uniform"]},
        "concrete": {"c": {"fcm_MPa": FC, "E_MPa": E_KPA / 1000, "confidence_factor": 1.2}},
        "steel": {"s": {"fym_MPa": FY, "confidence_factor": 1.2}},
        "masonry": {"m": masonry | {"confidence_factor": 1.2}},
        "section": {"column": section(0.3, 0.3, 2, 14), "beam": section(0.3, 0.6, 4, 20, 100)},
    }
    return femech.Model(format=1, **common | tables)


def portal(span=SPAN, **tables):
    ends = {"left": 0, "right": span}
    parts = {
        "column": [column(name, (x, 0)) for name, x in ends.items()],
        "beam": [beam("beam", (0, 0), (span, 0))],
        "point_load": [{"name": name, "at": (x, 0, H), "G1_kN": P} for name, x in ends.items()],
    }
    return frame(**parts | tables)


def ring(corners, z=H):
    points = list(corners.values())
    return [beam(f"{name} at {z}", points[i - 1], points[i], z) for i, name in enumerate(corners)]


def table(corners=CORNERS, turned=0, **tables):
    """Four columns under a rigid roof."""
    parts = {
        "column": [column(name, at, rotation_deg=turned) for name, at in corners.items()],
        "beam": ring(corners),
        "floor": [floor(list(corners.values()))],
    }
    return frame(**parts | tables)


def moment_kNm(N, fc=FC, fy=FY):
    """The column's resistance, by a rectangular stress block."""
    low, high = 1e-4, 0.3
    for _ in range(50):
        x = (low + high) / 2
        block = 0.8 * x * 0.3 * 1000 * fc
        near, far = (BARS * 1000 * max(-fy, min(fy, 735 * (x - d) / x)) for d in (0.3 - D, D))
        low, high = (x, high) if block + near + far < N else (low, x)
    return block * (0.15 - 0.4 * x) + (near - far) * (D - 0.15)


def ultimate_rotation(N, Lv):
    """[C8.7.2.1] for the column: equal rows of bars, open stirrups, no seismic detailing."""
    fc = FC / 1.2
    return 0.85 * 0.016 / 1.5 * 0.3 ** (N / (90 * fc)) * fc**0.225 * (Lv / 0.3) ** 0.35


def stirrup_shear_kN(spacing=0.2, d=D):
    """Two legs of 6 mm at cot θ = 2.5."""
    return 0.9 * d * 2 * math.pi * 0.003**2 / spacing * 1000 * FY / 1.2 / 1.15 * 2.5
