"""The jobs that a worker runs."""
