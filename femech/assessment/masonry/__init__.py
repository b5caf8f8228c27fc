"""The linear checks of piers and spandrels."""
