"""Published and laboratory cases, their runner, and benchmarks."""
