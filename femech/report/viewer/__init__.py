"""The 3D view of the HTML pages. Its script is in `templates/viewer/`."""
