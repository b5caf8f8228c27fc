"""Output folders: one writer at a time, and files that belong together appear together."""
