"""Existing reinforced-concrete members (NTC 8.7.2).

Units are m, kN, kNm, MPa and radians. Axial force is positive in compression. Forces, shear spans and
ductilities may be arrays, and broadcast against each other.
"""
