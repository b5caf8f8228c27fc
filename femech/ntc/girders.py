"""Static resistances of steel and timber beams that are held against lateral buckling. kN and m."""

import math

from femech.ntc.masonry.capacity import KPA

GAMMA_STEEL = 1.05  # Tab. 4.2.VII
GAMMA_TIMBER = 1.5  # Tab. 4.4.III, column A, solid timber
# Tab. 4.4.IV by service class: under permanent loads alone, and with loads of medium duration.
_K_MOD = {1: (0.6, 0.8), 2: (0.6, 0.8), 3: (0.5, 0.65)}


def steel_moment_kNm(modulus: float, fy_MPa: float) -> float:
    """4.2.4.1.2: the elastic moment, which holds up to class 3. `modulus` is Wel in m³."""
    return modulus * KPA * fy_MPa / GAMMA_STEEL


def steel_shear_kN(shear_area: float, fy_MPa: float) -> float:
    """4.2.4.1.2: Av·fy/(√3·γM0), with Av in m²."""
    return shear_area * KPA * fy_MPa / math.sqrt(3) / GAMMA_STEEL


def timber_factor(service_class: int, permanent: bool) -> float:
    """[4.4.1]: kmod/γM."""
    return _K_MOD[service_class][not permanent] / GAMMA_TIMBER


def timber_shear_area(area: float, fvk_MPa: float) -> float:
    """Two thirds of a rectangle, on the width that splits leave: kcr of EN 1995-1-1, or 2/fvk if less."""
    return 2 / 3 * area * min(0.67, 2 / fvk_MPa)
