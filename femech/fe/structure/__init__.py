"""The finite-element model as data, and how it is made from a mesh."""
