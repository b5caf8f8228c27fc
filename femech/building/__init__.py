"""What the geometry implies: wall planes, piers and spandrels, loads."""
