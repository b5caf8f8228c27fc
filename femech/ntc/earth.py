"""Earth against a wall that cannot yield. Recalled from the literature, and not checked against a text."""

import math


def at_rest_kN_m2(depth: float, weight_kN_m3: float, friction_deg: float, surcharge_kN_m2: float) -> float:
    """Jaky's pressure, `depth` metres under level ground."""
    return (1 - math.sin(math.radians(friction_deg))) * (weight_kN_m3 * depth + surcharge_kN_m2)


def shaken_kN_m2(height: float, weight_kN_m3: float) -> float:
    """Wood's increment for each g of ground acceleration, uniform over the `height` retained."""
    return weight_kN_m3 * height
