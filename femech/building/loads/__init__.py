"""The load take-down."""
