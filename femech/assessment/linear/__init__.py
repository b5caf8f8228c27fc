"""Modal and linear analyses."""
