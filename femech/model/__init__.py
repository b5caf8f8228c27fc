"""Input types, and reading them from files."""
