"""Shell meshes made by gmsh."""
