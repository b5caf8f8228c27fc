"""The strains at the shells' Gauss points, as the predictor needs them."""

import numpy as np

from femech.mesh.arrays import Floats

_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
# Per Gauss point: the derivatives of the shape functions in natural coordinates, and the weight.
_RULES = {
    4: [(_CORNERS.T * (1 + (_CORNERS * point)[:, ::-1].T) / 4, 1.0) for point in _CORNERS / np.sqrt(3)],
    3: [(np.array([[-1.0, 1, 0], [-1, 0, 1]]), 0.5)],
}


def gauss_strains(corners: Floats, x_axis: Floats) -> tuple[Floats, Floats]:
    """For shells of one shape, with `corners` (shells, nodes, 3) and no nodal rotation.

    Returns the factors on the nodal translations, (5, shells, points, 3·nodes), of εxx, εyy, γxy, γxz and
    γyz, and each point's area, (shells, points).
    """
    normal = np.cross(corners[:, 1] - corners[:, 0], corners[:, -1] - corners[:, 0])
    normal /= np.linalg.norm(normal, axis=1, keepdims=True)
    y = np.cross(normal, x_axis)
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    x = np.cross(y, normal)
    local = (corners - corners[:, :1]) @ np.stack([x, y], axis=2)

    def along(slopes: Floats, direction: Floats) -> Floats:
        return np.asarray((slopes[:, :, None] * direction[:, None]).reshape(len(corners), -1))

    strains, areas = [], []
    for natural, weight in _RULES[corners.shape[1]]:
        jacobian = natural @ local
        dx, dy = (np.linalg.inv(jacobian) @ natural).transpose(1, 0, 2)
        strains.append(
            [along(dx, x), along(dy, y), along(dy, x) + along(dx, y), along(dx, normal), along(dy, normal)]
        )
        areas.append(weight * abs(np.linalg.det(jacobian)))
    return np.array(strains).transpose(1, 2, 0, 3), np.array(areas).T
