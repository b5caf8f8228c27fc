"""Child processes and the store of finished runs."""
