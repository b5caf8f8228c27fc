"""The shells in OpenSees.

A shell's section is eight uncoupled uniaxial layers, one per stress resultant. Walls resist in plane only:
their nodes do not rotate, and a trace of transverse shear keeps each one in its wall.
"""

import numpy as np

from femech.fe.elements.shell_strains import gauss_strains
from femech.fe.solver.session import UNBOUNDED, Session, translations
from femech.fe.structure.data import Shells
from femech.mesh.arrays import Floats, Ints

HARDENING = 1e-4  # of G: what a yielded shell keeps, so that the tangent stays regular
_OUT_OF_PLANE = 1e-4  # of G
_UNBENT = -1e3  # m²: bending never strains, but a triangle reads its thickness here, in the plate's sign
_NIL = 1e-9


class ShellElements:
    """They must be the first elements, so that a shell's tag is its number plus one."""

    def __init__(self, session: Session, shells: Shells, yielding: Ints) -> None:
        self.session, self.shells = session, shells
        self._yields = np.isin(np.arange(len(shells.nodes)), yielding)
        self._parameters = np.zeros(len(shells.nodes), dtype=np.int64)
        # Per shell, in-plane strain and Gauss point: the predictor's law, and its share in the nodal forces.
        self._laws = np.zeros((len(shells.nodes), 3, 4), dtype=np.int64)
        self._shares = np.zeros((*self._laws.shape, 12))
        for shell in range(len(shells.nodes)):
            self._add(shell)
        is_triangle = shells.nodes[:, 2] == shells.nodes[:, 3]
        for corners, chosen in ((4, np.flatnonzero(~is_triangle)), (3, np.flatnonzero(is_triangle))):
            if len(chosen):
                self._mirror(chosen, corners)

    def set_shear_strengths(self, shells: Ints, kN_per_m: Floats) -> None:
        self.session.changes |= zip(self._parameters[shells].tolist(), kN_per_m.tolist(), strict=True)
        predictor, laws = self.session.predictor, self._laws[shells, 2]
        predictor.lower[laws], predictor.upper[laws] = -kN_per_m[:, None], kN_per_m[:, None]

    def shear_flows(self, law_forces: Floats) -> Floats:
        """Each shell's shear, in kN/m."""
        return np.asarray(law_forces[self._laws[:, 2]].mean(axis=1))

    def compressions(self, law_forces: Floats) -> Floats:
        """Each wall shell's vertical compression, in kN/m."""
        return np.asarray(-law_forces[self._laws[:, 1]].mean(axis=1))

    def nodal_forces(self, shells: Ints, law_forces: Floats) -> Floats:
        """(quadrilaterals, 4, 3): the in-plane part of what OpenSees gives for the same state."""
        forces = np.einsum("slp,slpd->sd", law_forces[self._laws[shells]], self._shares[shells])
        return np.asarray(forces.reshape(-1, 4, 3))

    def _add(self, shell: int) -> None:
        session = self.session
        along, across, shear = self.shells.stiffness[shell].tolist()
        # The element takes its drilling stiffness from the shear layer it is made with. With rotations
        # fixed that must be nil, so the layer gets its modulus afterwards.
        moduli: list[tuple[tuple[object, ...], float]]
        if self._yields[shell]:
            law, trace = (
                session.material("ElasticPP", _NIL, UNBOUNDED / _NIL),
                session.material("Elastic", _NIL),
            )
            in_shear = session.material("Parallel", law, trace)
            moduli = [(("material", law, "E"), shear), (("material", trace, "E"), HARDENING * shear)]
        else:
            in_shear = session.material("Elastic", _NIL)
            moduli = [(("E",), shear)]
        x, y, bending, transverse = map(
            session.elastic, (along, across, _UNBENT * along, _OUT_OF_PLANE * shear)
        )
        layers = [x, y, in_shear, bending, bending, bending, transverse, transverse]
        section = session.section("Aggregator", *(word for layer in layers for word in (layer, "P")))
        nodes = list(dict.fromkeys(self.shells.nodes[shell].tolist()))
        if len(nodes) == 4:  # a rectangle, whose first side is its x axis
            tag = session.element("ShellMITC4", nodes, section)
        else:
            x_axis = self.shells.x_axis[shell].tolist()
            tag = session.element("ASDShellT3", nodes, section, "-reducedIntegration", "-local", *x_axis)
        for path, modulus in moduli:
            session.ops.updateParameter(session.parameter(tag, "addition", in_shear, *path), modulus)
        if self._yields[shell]:
            self._parameters[shell] = session.parameter(tag, "addition", in_shear, "material", law, "Fy")

    def _mirror(self, chosen: Ints, corners: int) -> None:
        nodes = self.shells.nodes[chosen, :corners]
        strains, areas = gauss_strains(self.session.places[nodes], self.shells.x_axis[chosen])
        points = areas.shape[1]
        dofs = np.repeat(translations(nodes), points, axis=0)
        moduli = np.repeat(self.shells.stiffness[chosen][:, [0, 1, 2, 2, 2]], points, axis=0).T
        moduli[3:] *= _OUT_OF_PLANE
        for component, (factors, modulus) in enumerate(zip(strains, moduli, strict=True)):
            trace = HARDENING * modulus * np.repeat(self._yields[chosen], points) * (component == 2)
            laws = self.session.predictor.add_laws(
                dofs, factors.reshape(dofs.shape), modulus, areas.ravel(), trace, plastic=True
            )
            if component < 3:
                self._laws[chosen, component] = laws.reshape(-1, points)
                self._shares[chosen, component, :points, : 3 * corners] = factors * areas[..., None]
