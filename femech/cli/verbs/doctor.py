"""`femech doctor`."""

from femech.cli.common import AsJson, print_json, print_table
from femech.errors import DependencyError, FemechError


def command(as_json: AsJson = False) -> None:
    """Check that gmsh and OpenSeesPy load and work."""
    from femech.fe.analyses.probe import probe_opensees
    from femech.libraries import python_and_processor
    from femech.mesh.session import probe_gmsh

    checks = [{"name": "python", "ok": True, "detail": python_and_processor()}]
    for name, probe in (("gmsh", probe_gmsh), ("openseespy", probe_opensees)):
        try:
            checks.append({"name": name, "ok": True, "detail": probe()})
        except FemechError as error:
            checks.append({"name": name, "ok": False, "detail": str(error)})
    if as_json:
        print_json([], {"checks": checks})
    else:
        rows = [[check["name"], "ok" if check["ok"] else "FAILS", check["detail"]] for check in checks]
        print_table("Environment", ["", "", "version, or what to do"], rows)
    if problems := [str(check["detail"]) for check in checks if not check["ok"]]:
        raise DependencyError("\n".join(problems))
