"""The hand values that go with the three single-panel pushovers."""

from femech.ntc.masonry import MasonryProperties, flexure, shear


def compute(case):
    data, material = case.inputs, case.common["material"]
    length, height, t = data["length_m"], data["height_m"], data["thickness_m"]
    masonry = MasonryProperties(
        fm_MPa=material["fm_MPa"],
        fhm_MPa=material["fm_horizontal_MPa"],
        tau0_MPa=material["tau0_MPa"],
        E_MPa=material["E_MPa"],
        G_MPa=material["E_MPa"] / (2 + 2 * material["poisson"]),
        weight_kN_m3=material["unit_weight_N_m3"] / 1e3,
        confidence_factor=1.0,
    )
    area = length * t
    weight = masonry.weight_kN_m3 * area * height
    # The source takes b = 1.5 whatever the shape, where the code gives the squat panel b = 1.
    Tu = shear.diagonal_strength(masonry, length, 1.5 * length, t, weight / 2).value
    formula = flexure.flexural_strength if data["direction"] == "in_plane" else flexure.out_of_plane_strength
    return {
        "area_m2": area,
        "sigma0_mid_height_Pa": 1e3 * weight / 2 / area,
        "sigma0_base_Pa": 1e3 * weight / area,
        "Tu_N": 1e3 * Tu,
        "base_edge_stress_Pa": 1e3 * (weight / area - Tu * height / (area * length / 6)),
        "Mu_Nm": 1e3 * formula(masonry, length, t, weight, material["gamma_m"]).value,
    }
